const attempt = (work) => {
  try {
    console.log(work());
  } catch (error) {
    console.log(error.name, error.code, error.message);
  }
};
const pause = (delay) => new Promise((resolve) => setTimeout(resolve, delay));

class Store extends EventTarget {}
const store = new Store();
const twice = (event) =>
  console.log('once only', event.detail, event.currentTarget === store, event.eventPhase);
store.addEventListener('set', twice);
store.addEventListener('set', twice);
store.addEventListener('set', { handleEvent: (event) => event.preventDefault() }, { once: true });
const event = new CustomEvent('set', { detail: { key: 1 }, cancelable: true });
console.log(
  store.dispatchEvent(event),
  event.defaultPrevented,
  event.target === store,
  event.currentTarget,
  event.isTrusted,
);
console.log(
  store.dispatchEvent(new CustomEvent('set', { cancelable: true })),
  store,
  String(store),
  String(event),
);
store.addEventListener('stop', (each) => each.stopImmediatePropagation());
store.addEventListener('stop', () => console.log('not reached'));
store.dispatchEvent(new Event('stop'));
attempt(() => store.dispatchEvent({ type: 'set' }));
attempt(() => store.addEventListener('set'));
attempt(() => new Event());
attempt(() => new AbortSignal());

process.once('uncaughtException', (error) => console.log('uncaught', error.message));
store.addEventListener('bad', () => {
  throw new Error('in a listener');
});
store.addEventListener('bad', () => console.log('still called'));
store.dispatchEvent(new Event('bad'));
await pause(1);

const [first, second] = [new AbortController(), new AbortController()];
const either = AbortSignal.any([first.signal, second.signal]);
const unheard = AbortSignal.any([either]);
store.addEventListener('tied', () => console.log('tied'), { signal: either });
either.onabort = ({ type, isTrusted }) => console.log('either', type, isTrusted, either.reason);
second.signal.addEventListener('abort', () => console.log('second', either.aborted, unheard.aborted));
store.dispatchEvent(new Event('tied'));
console.log(second, either);
second.abort('because');
first.abort();
store.dispatchEvent(new Event('tied'));
console.log(
  unheard.reason,
  first.signal.reason instanceof DOMException,
  first.signal.reason instanceof Error,
);
attempt(() => first.signal.throwIfAborted());
attempt(() => AbortSignal.any([AbortSignal.abort(7)]).reason);
attempt(() => AbortSignal.any([{}]));

const [quiet, heard] = [AbortSignal.timeout(30), AbortSignal.any([AbortSignal.timeout(30)])];
heard.addEventListener('abort', () => console.log('timed out', heard.reason.name));
console.log(quiet.aborted);
await pause(90);
attempt(() => quiet.throwIfAborted());
AbortSignal.timeout(1e9).addEventListener('abort', () => console.log('the script does not wait for this'));

const exception = new DOMException('no', { name: 'NotFoundError', cause: 1 });
console.log(
  String(exception),
  exception.code,
  exception.cause,
  DOMException.ABORT_ERR,
  new DOMException().code,
  Object.keys(exception),
);
