import type * as vscode from 'vscode';
import type { HostTransport } from '../../view/protocol';

export function webviewTransport(webview: vscode.Webview): HostTransport {
  return {
    send: (message) => void webview.postMessage(message),
    listen(receive) {
      const subscription = webview.onDidReceiveMessage(receive);
      return () => subscription.dispose();
    },
  };
}
