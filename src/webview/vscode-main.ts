// The page's entry point in a webview of VS Code, and the only part of the page that calls the editor's API.
import type { HostMessage } from '../view/protocol';
import { startPage } from './start-page';

const api = acquireVsCodeApi();
// VS Code brings a panel back after a reload only if it has state. The real state is the controller's.
api.setState({});

startPage({
  send: (message) => api.postMessage(message),
  listen(receive) {
    const listener = ({ data }: MessageEvent<HostMessage>): void => receive(data);
    window.addEventListener('message', listener);
    return () => window.removeEventListener('message', listener);
  },
});
