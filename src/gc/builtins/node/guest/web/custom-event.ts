import { missingArgs } from '../errors';
import { Event, type EventInit } from './event';
import { defineInterface } from './interfaces';

export class CustomEvent extends Event {
  #detail: unknown;

  constructor(type: unknown, options: (EventInit & { detail?: unknown }) | undefined = undefined) {
    if (arguments.length === 0) throw missingArgs('type');
    super(type, options);
    this.#detail = options?.detail ?? null;
  }

  get detail(): unknown {
    return this.#detail;
  }
}

defineInterface(CustomEvent);
