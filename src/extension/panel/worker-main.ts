import { heedMemoryLimits } from '../../api/node-limits';
import { HeapViewService } from '../../view/replay/heap-view-service';
import { hostPort } from '../worker/node-port';
import { serve } from '../worker/serve';

heedMemoryLimits();
serve(hostPort(), () => new HeapViewService());
