import type { Port } from '../port';

interface Events {
  message: { readonly data: unknown };
  error: { readonly message?: string; preventDefault(): void };
}

/** Either side of a web worker. The extension is compiled without the DOM's types. */
export interface WorkerScope {
  postMessage(message: unknown): void;
  addEventListener<Type extends keyof Events>(
    type: Type,
    listener: (event: Events[Type]) => void,
    options?: { once: boolean },
  ): void;
}

export function portOf(scope: WorkerScope): Port {
  return {
    post: (message) => scope.postMessage(message),
    onMessage: (listener) => scope.addEventListener('message', ({ data }) => listener(data)),
  };
}
