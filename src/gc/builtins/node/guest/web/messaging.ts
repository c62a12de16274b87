import { illegalConstructor, invalidArgType, missingArgs } from '../errors';
import type { TimerHandle } from '../scheduling';
import { CUSTOM_INSPECT, shownAs, type ShowOptions } from '../shown';
import { structuredClone } from '../structured-clone';
import type { AnyFunction } from '../validation';
import { DOMException } from './dom-exception';
import { Event, type EventInit } from './event';
import { EventHandler, EventTarget, LISTENERS_CHANGED, targets } from './event-target';
import { defineInterface } from './interfaces';

interface MessageInit extends EventInit {
  readonly data?: unknown;
  readonly origin?: unknown;
  readonly lastEventId?: unknown;
  readonly source?: MessagePort | null;
  readonly ports?: Iterable<MessagePort>;
}

interface Message {
  readonly data: unknown;
  readonly ports: MessagePort[];
}

const INTERNAL = Symbol('internal');
const CLOSE = Symbol('close');
const queueMessage = require.intrinsic<(deliver: () => void) => TimerHandle>('queueMessage');

/** A port that is listened to stays alive until it is closed, as a message could still come. */
const listeningPorts = new Set<MessagePort>();
let entangle: (first: MessagePort, second: MessagePort) => void;

export class MessageEvent extends Event {
  #data: unknown;
  #origin: string;
  #lastEventId: string;
  #source: MessagePort | null;
  #ports: readonly MessagePort[];

  constructor(type: unknown, options: MessageInit = {}) {
    super(type, options);
    this.#data = options.data === undefined ? null : options.data;
    this.#origin = `${options.origin ?? ''}`;
    this.#lastEventId = `${options.lastEventId ?? ''}`;
    this.#source = options.source ?? null;
    this.#ports = Object.freeze([...(options.ports ?? [])]);
  }

  get data(): unknown {
    return this.#data;
  }

  get origin(): string {
    return this.#origin;
  }

  get lastEventId(): string {
    return this.#lastEventId;
  }

  get source(): MessagePort | null {
    return this.#source;
  }

  get ports(): readonly MessagePort[] {
    return this.#ports;
  }
}

export class MessagePort extends EventTarget {
  #peer: MessagePort | undefined;
  #inbox: (Message | typeof CLOSE)[] = [];
  #isStarted = false;
  #isClosed = false;
  #isReferenced = false;
  #handlers = new Map<string, EventHandler>();
  /** For `on` and `once`, whose listeners get the data and not the event: what stands for each. */
  #relays = new Map<string, Map<AnyFunction, (event: Event) => unknown>>();

  static {
    entangle = (first, second) => {
      first.#peer = second;
      second.#peer = first;
    };
  }

  constructor(key: unknown = undefined) {
    if (key !== INTERNAL) throw illegalConstructor();
    super();
  }

  postMessage(
    value: unknown,
    options: Iterable<unknown> | { transfer?: Iterable<unknown> } | undefined = undefined,
  ): void {
    if (arguments.length === 0) throw missingArgs('message');
    if (options !== undefined && typeof options !== 'object')
      throw invalidArgType('transferList', 'Array', options);
    const listed = [...(options && Symbol.iterator in options ? options : (options?.transfer ?? []))];
    const sent = listed.filter((each) => each instanceof MessagePort);
    if (sent.some((port) => port === this || port.#isClosed))
      throw new DOMException('The transfer list has a port that cannot be sent', 'DataCloneError');
    const moved = new Map(sent.map((port) => [port, new MessagePort(INTERNAL)]));
    const transfer = listed.filter((each) => !(each instanceof MessagePort));
    const data = structuredClone(value, { transfer }, moved);
    for (const [port, successor] of moved) port.#handOver(successor);
    if (this.#peer) this.#peer.#receive({ data, ports: [...moved.values()] });
  }

  start(): void {
    if (this.#isStarted) return;
    this.#isStarted = true;
    this.#inbox.forEach(() => this.#schedule());
  }

  close(callback: AnyFunction | undefined = undefined): void {
    if (callback) this.once('close', callback);
    const peer = this.#peer;
    if (!peer) return;
    this.#peer = peer.#peer = undefined;
    this.#inbox = [];
    this.#receive(CLOSE);
    peer.#receive(CLOSE);
  }

  ref(): void {
    this.#isReferenced = true;
  }

  unref(): void {
    this.#isReferenced = false;
  }

  hasRef(): boolean {
    return this.#isReferenced;
  }

  get onmessage(): unknown {
    return this.#handler('message').callback;
  }

  set onmessage(callback: unknown) {
    this.#handler('message').callback = callback;
  }

  get onmessageerror(): unknown {
    return this.#handler('messageerror').callback;
  }

  set onmessageerror(callback: unknown) {
    this.#handler('messageerror').callback = callback;
  }

  on(type: string, listener: AnyFunction): this {
    return this.#listen(type, listener, false);
  }

  addListener(type: string, listener: AnyFunction): this {
    return this.#listen(type, listener, false);
  }

  once(type: string, listener: AnyFunction): this {
    return this.#listen(type, listener, true);
  }

  off(type: string, listener: AnyFunction): this {
    this.removeEventListener(type, this.#relays.get(type)?.get(listener) ?? listener);
    this.#relays.get(type)?.delete(listener);
    return this;
  }

  removeListener(type: string, listener: AnyFunction): this {
    return this.off(type, listener);
  }

  removeAllListeners(type: string | undefined = undefined): this {
    for (const each of type === undefined
      ? ['message', 'messageerror', 'close', ...this.#relays.keys()]
      : [type]) {
      for (const callback of targets.callbacks(this, each)) this.removeEventListener(each, callback);
      this.#relays.delete(each);
    }
    return this;
  }

  listenerCount(type: string): number {
    return targets.count(this, type);
  }

  override [CUSTOM_INSPECT](depth: number, options: ShowOptions): string {
    return shownAs(this, { active: !this.#isClosed, refed: this.#isReferenced }, depth, options);
  }

  override [LISTENERS_CHANGED](type: string): void {
    if (type !== 'message' || this.#isClosed) return;
    this.#isReferenced = targets.count(this, type) > 0;
    if (!this.#isReferenced) {
      this.#isStarted = false;
      listeningPorts.delete(this);
      return;
    }
    listeningPorts.add(this);
    this.start();
  }

  #handler(type: string): EventHandler {
    const handler = this.#handlers.get(type) ?? new EventHandler(this, type);
    this.#handlers.set(type, handler);
    return handler;
  }

  #listen(type: string, listener: AnyFunction, once: boolean): this {
    const relays = this.#relays.get(type) ?? new Map<AnyFunction, (event: Event) => unknown>();
    if (relays.has(listener)) return this;
    const relay = (event: Event): unknown => {
      if (once) this.off(type, listener);
      return listener.call(this, event instanceof MessageEvent ? event.data : event);
    };
    this.#relays.set(type, relays.set(listener, relay));
    this.addEventListener(type, relay);
    return this;
  }

  /** A port that is sent is closed, and another takes over its end of the channel. */
  #handOver(successor: MessagePort): void {
    if (this.#peer) entangle(successor, this.#peer);
    successor.#inbox = this.#inbox.splice(0);
    this.#peer = undefined;
    this.#receive(CLOSE);
  }

  #receive(message: Message | typeof CLOSE): void {
    this.#inbox.push(message);
    if (this.#isStarted || message === CLOSE) this.#schedule();
  }

  #schedule(): void {
    queueMessage(() => this.#deliver());
  }

  #deliver(): void {
    const message = this.#inbox[0];
    if (message === undefined || (message !== CLOSE && !this.#isStarted)) return;
    this.#inbox.shift();
    if (message !== CLOSE) return targets.fire(this, new MessageEvent('message', message));
    this.#isClosed = true;
    this.#isReferenced = false;
    listeningPorts.delete(this);
    targets.fire(this, new Event('close'));
  }
}

export class MessageChannel {
  readonly port1 = new MessagePort(INTERNAL);
  readonly port2 = new MessagePort(INTERNAL);

  constructor() {
    entangle(this.port1, this.port2);
  }
}

defineInterface(MessageEvent);
defineInterface(MessagePort);
