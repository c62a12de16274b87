import { heedMemoryLimits } from '../../api/node-limits';
import { hostPort } from '../worker/node-port';
import { serve } from '../worker/serve';
import { HeapViewService } from '../../view/replay/heap-view-service';

heedMemoryLimits();
serve(hostPort(), () => new HeapViewService());
