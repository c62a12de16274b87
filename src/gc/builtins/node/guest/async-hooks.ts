import { codedError } from './errors';
import { refuse, refuseMembers, refuseProperties } from './refusals';
import { validateFunction, validateObject, validateString, type AnyFunction } from './validation';

/** Never changed once it is current: each job and timer keeps the one that it was made in. */
type Context = ReadonlyMap<AsyncLocalStorage, unknown> | undefined;

const currentContext = require.intrinsic<() => Context>('asyncContext');
/** Gives the one that was current. */
const swapContext = require.intrinsic<(context: Context) => Context>('swapAsyncContext');

function runIn<T>(
  context: Context,
  callback: (...values: unknown[]) => T,
  self: unknown,
  values: unknown[],
): T {
  const outer = swapContext(context);
  try {
    return Reflect.apply(callback, self, values);
  } finally {
    swapContext(outer);
  }
}

const TOP_LEVEL_ID = 1;
let lastId = TOP_LEVEL_ID;
let runningResource: AsyncResource | undefined;

export class AsyncResource {
  readonly #context = currentContext();
  readonly #id = ++lastId;
  readonly #triggerId: number;

  constructor(type: unknown, options: number | { triggerAsyncId?: number } = {}) {
    validateString(type, 'type');
    const trigger = typeof options === 'number' ? options : options.triggerAsyncId;
    this.#triggerId = trigger ?? runningResource?.asyncId() ?? TOP_LEVEL_ID;
    if (!Number.isSafeInteger(this.#triggerId) || this.#triggerId < -1)
      throw codedError(RangeError, 'ERR_INVALID_ASYNC_ID', `Invalid triggerAsyncId value: ${trigger}`);
  }

  static bind(callback: AnyFunction, type?: string, self?: unknown): AnyFunction {
    return new AsyncResource(type || callback.name || 'bound-anonymous-fn').bind(callback, self);
  }

  runInAsyncScope<T>(callback: (...values: unknown[]) => T, self?: unknown, ...values: unknown[]): T {
    const outer = swapResource(this);
    try {
      return runIn(this.#context, callback, self, values);
    } finally {
      swapResource(outer);
    }
  }

  bind(callback: unknown, self?: unknown): AnyFunction {
    validateFunction(callback, 'fn');
    const run = this.runInAsyncScope.bind(this, callback);
    function bound(this: unknown, ...values: unknown[]): unknown {
      return run(self === undefined ? this : self, ...values);
    }
    return Object.defineProperty(bound, 'length', { value: callback.length });
  }

  /** Only hooks would hear of it, and there are none. */
  emitDestroy(): this {
    return this;
  }

  asyncId(): number {
    return this.#id;
  }

  triggerAsyncId(): number {
    return this.#triggerId;
  }
}

function swapResource(resource: AsyncResource | undefined): AsyncResource | undefined {
  const outer = runningResource;
  runningResource = resource;
  return outer;
}

export class AsyncLocalStorage {
  readonly #name: string;
  readonly #defaultValue: unknown;

  constructor(options: unknown = {}) {
    validateObject(options, 'options');
    this.#name = `${options.name ?? ''}`;
    this.#defaultValue = options.defaultValue;
  }

  static bind(callback: unknown): AnyFunction {
    validateFunction(callback, 'fn');
    return AsyncResource.bind(callback);
  }

  static snapshot(): AnyFunction {
    return AsyncLocalStorage.bind((callback: AnyFunction, ...values: unknown[]) => callback(...values));
  }

  get name(): string {
    return this.#name;
  }

  getStore(): unknown {
    const context = currentContext();
    return context?.has(this) ? context.get(this) : this.#defaultValue;
  }

  enterWith(store: unknown): void {
    swapContext(new Map(currentContext()).set(this, store));
  }

  run<T>(store: unknown, callback: (...values: unknown[]) => T, ...values: unknown[]): T {
    return runIn(new Map(currentContext()).set(this, store), callback, null, values);
  }

  exit<T>(callback: (...values: unknown[]) => T, ...values: unknown[]): T {
    return this.run(undefined, callback, ...values);
  }

  disable(): void {
    const context = new Map(currentContext());
    context.delete(this);
    swapContext(context);
  }
}

/** Node numbers its own timers, ticks and promises too, which the VM does not. */
function resourceInScope(asker: string): AsyncResource {
  return runningResource ?? refuse(`\`async_hooks.${asker}\` outside \`runInAsyncScope\``);
}

const asyncHooks = {
  AsyncLocalStorage,
  AsyncResource,
  executionAsyncId: () => resourceInScope('executionAsyncId').asyncId(),
  triggerAsyncId: () => resourceInScope('triggerAsyncId').triggerAsyncId(),
  executionAsyncResource: () => resourceInScope('executionAsyncResource'),
};
refuseMembers(asyncHooks, 'async_hooks', ['createHook']);
refuseProperties(asyncHooks, 'async_hooks', ['asyncWrapProviders']);

export default asyncHooks;
