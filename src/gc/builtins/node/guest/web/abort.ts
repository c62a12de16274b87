import { illegalConstructor, invalidArgType } from '../errors';
import { MAX_TARGET_LISTENERS } from '../events/listener-limit';
import { clearTimeout, now, setTimeout, type TimerHandle } from '../scheduling';
import { CUSTOM_INSPECT, shownAs, type ShowOptions } from '../shown';
import { validateInteger } from '../validation';
import { dispatching, Event } from './event';
import { EventHandler, EventTarget, LISTENERS_CHANGED, targets } from './event-target';
import { defineInterface } from './interfaces';
import { domException } from './lazy-exception';

// A signal from `any` or `timeout` is held by its sources or its timer only while it has listeners. Until then it
// works out its state when asked. So one that is dropped is garbage, as it is on Node by way of weak references.

const INTERNAL = Symbol('internal');

let abortSignal: (signal: AbortSignal, reason: unknown) => void;

function defaultReason(): Error {
  return domException('This operation was aborted', 'AbortError');
}

export class AbortSignal extends EventTarget {
  /** When it was aborted. No two readings of the clock are equal. */
  #abortedAt: number | undefined;
  #reason: unknown;
  #handler: EventHandler | undefined;
  /** From `any`. None of them has sources of its own. */
  #sources: AbortSignal[] | undefined;
  #dependants: Set<AbortSignal> | undefined;
  /** From `timeout`. */
  #deadline: number | undefined;
  #timer: TimerHandle | undefined;

  static {
    abortSignal = (signal, reason) => signal.#abort(reason);
  }

  constructor(key: unknown = undefined) {
    if (key !== INTERNAL) throw illegalConstructor();
    super();
  }

  static abort(reason: unknown = defaultReason()): AbortSignal {
    const signal = new AbortSignal(INTERNAL);
    signal.#abort(reason);
    return signal;
  }

  static timeout(delay: unknown): AbortSignal {
    validateInteger(delay, 'delay', 0, 2 ** 32 - 1);
    const signal = new AbortSignal(INTERNAL);
    signal.#deadline = Math.floor(now()) + Math.max(1, delay);
    return signal;
  }

  static any(signals: Iterable<unknown>): AbortSignal {
    if (typeof Object(signals)[Symbol.iterator] !== 'function')
      throw invalidArgType('signals', 'Array', signals);
    const given = Array.from(signals, (each, index) => {
      if (typeof each === 'object' && each !== null && #reason in each) return each;
      throw invalidArgType(`signals[${index}]`, 'AbortSignal', each);
    });
    const signal = new AbortSignal(INTERNAL);
    const aborted = given.find((each) => each.aborted);
    if (aborted) signal.#abort(aborted.#reason);
    else signal.#sources = [...new Set(given.flatMap((each) => each.#sources ?? each))];
    return signal;
  }

  get aborted(): boolean {
    return this.#catchUp() !== undefined;
  }

  get reason(): unknown {
    this.#catchUp();
    return this.#reason;
  }

  throwIfAborted(): void {
    if (this.aborted) throw this.#reason;
  }

  get onabort(): unknown {
    return this.#handler?.callback ?? null;
  }

  set onabort(callback: unknown) {
    (this.#handler ??= new EventHandler(this, 'abort')).callback = callback;
  }

  override [CUSTOM_INSPECT](depth: number, options: ShowOptions): string {
    return shownAs(this, { aborted: this.aborted }, depth, options);
  }

  override [LISTENERS_CHANGED](type: string): void {
    if (type === 'abort') this.#follow();
  }

  /** Takes in what has happened while nothing was listening. Gives when it was aborted, if it was. */
  #catchUp(): number | undefined {
    if (this.#abortedAt !== undefined || this.#timer) return this.#abortedAt;
    if (this.#deadline !== undefined && now() >= this.#deadline)
      this.#settle(this.#timeoutReason(), this.#deadline);
    let first: AbortSignal | undefined;
    let firstAt = Infinity;
    for (let i = 0; this.#sources && i < this.#sources.length; i++) {
      const at = this.#sources[i].#catchUp() ?? Infinity;
      if (at < firstAt) [first, firstAt] = [this.#sources[i], at];
    }
    if (first) this.#settle(first.#reason, firstAt);
    return this.#abortedAt;
  }

  /** Has its timer or its sources hold it, if and only if something is waiting to hear of the abort. */
  #follow(): void {
    const isAwaited = !this.aborted && (targets.count(this, 'abort') > 0 || Boolean(this.#dependants?.size));
    for (let i = 0; this.#sources && i < this.#sources.length; i++) {
      const source = this.#sources[i];
      if (isAwaited) (source.#dependants ??= new Set()).add(this);
      else source.#dependants?.delete(this);
      source.#follow();
    }
    if (this.#deadline === undefined) return;
    if (isAwaited) this.#timer ??= this.#startTimer(this.#deadline);
    else this.#timer = void clearTimeout(this.#timer);
  }

  #startTimer(deadline: number): TimerHandle {
    return setTimeout(() => this.#abort(this.#timeoutReason()), deadline - Math.floor(now())).unref();
  }

  #timeoutReason(): Error {
    return domException('The operation was aborted due to timeout', 'TimeoutError');
  }

  #settle(reason: unknown, at = now()): void {
    this.#abortedAt = at;
    this.#reason = reason;
  }

  /** All are marked before any listener runs. */
  #abort(reason: unknown): void {
    if (this.#abortedAt !== undefined) return;
    const aborted = [this, ...(this.#dependants ?? [])].filter((signal) => signal.#abortedAt === undefined);
    for (const signal of aborted) signal.#settle(reason);
    for (const signal of aborted) {
      signal.#follow();
      signal.#sources = signal.#dependants = undefined;
      if (targets.count(signal, 'abort') > 0) targets.fire(signal, dispatching.trust(new Event('abort')));
    }
  }
}

defineInterface(AbortSignal);
// One signal often has many listeners, so Node does not warn of those.
AbortSignal.prototype[MAX_TARGET_LISTENERS] = 0;

export class AbortController {
  #signal = new AbortSignal(INTERNAL);

  get signal(): AbortSignal {
    return this.#signal;
  }

  abort(reason: unknown = undefined): void {
    if (!this.#signal.aborted) abortSignal(this.#signal, reason === undefined ? defaultReason() : reason);
  }

  [CUSTOM_INSPECT](depth: number, options: ShowOptions): string {
    return shownAs(this, { signal: this.signal }, depth, options);
  }
}

defineInterface(AbortController);
