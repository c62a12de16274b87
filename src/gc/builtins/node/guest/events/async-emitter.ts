import { AsyncResource } from '../async-hooks';
import { validateString } from '../validation';
import { EventEmitter, type EmitterOptions, type EventName } from './emitter';

/** Its listeners run in the async context in which it was made. */
export class EventEmitterAsyncResource extends EventEmitter {
  readonly #resource: AsyncResource;

  constructor(options: string | (EmitterOptions & { name?: string }) | undefined = undefined) {
    const given = typeof options === 'string' ? { name: options } : options;
    if (new.target === EventEmitterAsyncResource) validateString(given?.name, 'options.name');
    super(given);
    this.#resource = Object.assign(new AsyncResource(given?.name || new.target.name), { eventEmitter: this });
  }

  override emit(name: EventName, ...values: unknown[]): boolean {
    return this.#resource.runInAsyncScope(() => super.emit(name, ...values));
  }

  emitDestroy(): void {
    this.#resource.emitDestroy();
  }

  get asyncId(): number {
    return this.#resource.asyncId();
  }

  get triggerAsyncId(): number {
    return this.#resource.triggerAsyncId();
  }

  get asyncResource(): AsyncResource {
    return this.#resource;
  }
}
