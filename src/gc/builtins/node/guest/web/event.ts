import { missingArgs } from '../errors';
import { now } from '../scheduling';
import { CUSTOM_INSPECT, shownAs, type ShowOptions } from '../shown';
import { validateObject } from '../validation';
import { defineConstants, defineInterface } from './interfaces';

export interface EventInit {
  readonly bubbles?: unknown;
  readonly cancelable?: unknown;
  readonly composed?: unknown;
}

const NONE = 0;
const AT_TARGET = 2;

/** What only the dispatcher may do to an event. */
export let dispatching: {
  isEvent(value: unknown): value is Event;
  begin(event: Event, target: object): void;
  setPassive(event: Event, isPassive: boolean): void;
  isStopped(event: Event): boolean;
  end(event: Event): void;
  trust(event: Event): Event;
};

/** As on Node, there is no tree of targets, so an event is only ever at its target. */
export class Event {
  #type: string;
  #bubbles: boolean;
  #cancelable: boolean;
  #composed: boolean;
  #timeStamp = now();
  #target: object | null = null;
  #isDispatched = false;
  #isPassive = false;
  #isPrevented = false;
  #stopsPropagation = false;
  #stopsAtOnce = false;
  #isTrusted = false;

  static {
    dispatching = {
      isEvent: (value): value is Event => typeof value === 'object' && value !== null && #type in value,
      begin(event, target) {
        event.#target = target;
        event.#isDispatched = true;
      },
      setPassive: (event, isPassive) => void (event.#isPassive = isPassive),
      isStopped: (event) => event.#stopsAtOnce,
      end: (event) => void (event.#isDispatched = event.#isPassive = false),
      trust: (event) => ((event.#isTrusted = true), event),
    };
  }

  constructor(type: unknown, options: EventInit | null | undefined = undefined) {
    if (arguments.length === 0) throw missingArgs('type');
    if (options !== undefined && options !== null) validateObject(options, 'options');
    this.#type = `${type}`;
    this.#bubbles = Boolean(options?.bubbles);
    this.#cancelable = Boolean(options?.cancelable);
    this.#composed = Boolean(options?.composed);
  }

  initEvent(type: unknown, bubbles = false, cancelable = false): void {
    if (this.#isDispatched) return;
    this.#type = `${type}`;
    this.#bubbles = Boolean(bubbles);
    this.#cancelable = Boolean(cancelable);
  }

  stopImmediatePropagation(): void {
    this.#stopsPropagation = this.#stopsAtOnce = true;
  }

  stopPropagation(): void {
    this.#stopsPropagation = true;
  }

  preventDefault(): void {
    if (this.#cancelable && !this.#isPassive) this.#isPrevented = true;
  }

  composedPath(): (object | null)[] {
    return this.#isDispatched ? [this.#target] : [];
  }

  get type(): string {
    return this.#type;
  }

  get target(): object | null {
    return this.#target;
  }

  get srcElement(): object | null {
    return this.#target;
  }

  get currentTarget(): object | null {
    return this.#isDispatched ? this.#target : null;
  }

  get eventPhase(): number {
    return this.#isDispatched ? AT_TARGET : NONE;
  }

  get bubbles(): boolean {
    return this.#bubbles;
  }

  get cancelable(): boolean {
    return this.#cancelable;
  }

  get composed(): boolean {
    return this.#composed;
  }

  get defaultPrevented(): boolean {
    return this.#isPrevented;
  }

  get returnValue(): boolean {
    return !this.#isPrevented;
  }

  get timeStamp(): number {
    return this.#timeStamp;
  }

  get isTrusted(): boolean {
    return this.#isTrusted;
  }

  get cancelBubble(): boolean {
    return this.#stopsPropagation;
  }

  set cancelBubble(value: unknown) {
    if (value) this.#stopsPropagation = true;
  }

  [CUSTOM_INSPECT](depth: number, options: ShowOptions): string {
    const { type, defaultPrevented, cancelable, timeStamp } = this;
    return shownAs(this, { type, defaultPrevented, cancelable, timeStamp }, depth, options);
  }
}

defineInterface(Event);
defineConstants(Event, { NONE, CAPTURING_PHASE: 1, AT_TARGET, BUBBLING_PHASE: 3 });
