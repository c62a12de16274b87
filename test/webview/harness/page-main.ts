// The page's entry point in the tests: its end of the transport in browser-transport.ts.
import { startPage } from '../../../src/webview/start-page';

declare function sendToController(json: string): Promise<void>;

startPage({
  send: (message) => void sendToController(JSON.stringify(message)),
  listen(receive) {
    const listener = ({ detail }: CustomEventInit<string>) => receive(JSON.parse(detail!));
    addEventListener('from-controller', listener);
    return () => removeEventListener('from-controller', listener);
  },
});
