import '@vscode/codicons/dist/codicon.css';
import './theme.css';
import { h, render } from 'preact';
import type { HostMessage } from '../view/protocol';
import { App } from './shell/app';
import { autoplay } from './store/autoplay';
import { followCursor } from './store/follow-cursor';
import { HostConnection } from './store/host-connection';
import { Store } from './store/store';
import { listenForShortcuts } from './views/controls/shortcuts';

const api = acquireVsCodeApi();
const host = new HostConnection((message) => api.postMessage(message));
const store = new Store(host);

window.addEventListener('message', ({ data }: MessageEvent<HostMessage>) => {
  if (data.type === 'reply') host.settle(data.id, data.reply);
  else store.receive(data);
});
autoplay(store);
followCursor(store);
listenForShortcuts(store);
render(h(App, { store }), document.body);
// VS Code brings a panel back after a reload only if it has state. The real state is the host's.
api.setState({});
host.post({ type: 'ready' });
