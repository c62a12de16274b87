import type { DebugProtocol } from '@vscode/debugprotocol';
import { heedMemoryLimits } from '../../api/node-limits';
import { HeapDebugAdapter } from '../../dap/adapter';
import { nodeFileSystem } from '../../modules/node-file-system';
import { hostPort } from '../worker/node-port';

heedMemoryLimits();
const host = hostPort();
const adapter = new HeapDebugAdapter(nodeFileSystem);
adapter.onDidSendMessage((message) => host.post(message));
// The host passes on only what the editor's debugger sent.
host.onMessage((message) => adapter.handleMessage(message as DebugProtocol.ProtocolMessage));
