import { nodeFileSystem } from '../../modules/node-file-system';
import { hostPort } from '../worker/node-port';
import { serve } from '../worker/serve';
import { RunService } from './run-service';

serve(hostPort(), (notify) => new RunService(notify, nodeFileSystem));
