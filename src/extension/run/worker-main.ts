import { heedMemoryLimits } from '../../api/node-limits';
import { nodeFileSystem } from '../../modules/node-file-system';
import { SnapshotService } from '../snapshot/snapshot-service';
import { hostPort } from '../worker/node-port';
import { serve } from '../worker/serve';

heedMemoryLimits();
serve(hostPort(), (notify) => new SnapshotService(notify, nodeFileSystem));
