import { EventEmitter, type EmitterState } from '../events/emitter';

/** Puts EventEmitter behind a built-in prototype, in place of the getters that stood for its methods. */
export function inheritEmitter(prototype: object, ...instances: object[]): void {
  for (const name of Object.keys(EventEmitter.prototype)) Reflect.deleteProperty(prototype, name);
  Object.setPrototypeOf(prototype, EventEmitter.prototype);
  for (const instance of instances) EventEmitter.init.call(instance as EmitterState);
}
