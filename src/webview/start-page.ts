import '@vscode/codicons/dist/codicon.css';
import './theme.css';
import { h, render } from 'preact';
import type { PageTransport } from '../view/protocol';
import { App } from './shell/app';
import { autoplay } from './store/autoplay';
import { followCursor } from './store/follow-cursor';
import { HostConnection } from './store/host-connection';
import { Store } from './store/store';
import { listenForShortcuts } from './views/controls/shortcuts';

/** Fills the document with the heap view, which shows whatever the controller at the transport's other end has. */
export function startPage(transport: PageTransport): void {
  const host = new HostConnection(transport);
  const store = new Store(host);
  transport.listen((message) => {
    if (message.type === 'reply') host.settle(message.id, message.reply);
    else store.receive(message);
  });
  autoplay(store);
  followCursor(store);
  listenForShortcuts(store);
  render(h(App, { store }), document.body);
  host.send({ type: 'ready' });
}
