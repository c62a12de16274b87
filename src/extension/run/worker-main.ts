import { nodeFileSystem } from '../../modules/node-file-system';
import { SnapshotService } from '../snapshot/snapshot-service';
import { hostPort } from '../worker/node-port';
import { serve } from '../worker/serve';

serve(hostPort(), (notify) => new SnapshotService(notify, nodeFileSystem));
