import { hostPort } from '../worker/node-port';
import { serve } from '../worker/serve';
import { HeapViewService } from './heap-view-service';

serve(hostPort(), () => new HeapViewService());
