import { isNumber, numberOf } from '../../heap/numbers';
import { isString } from '../../heap/strings';
import { fromBoolean, isBoolean, Special, type Value } from '../../heap/values';
import type { Machine } from '../../vm/machine';
import { newObject } from '../../vm/objects/objects';
import { defineProperty, ownKeys } from '../../vm/objects/properties';
import { behindProxies } from '../../vm/objects/proxies';
import { fromNumber, isCallable, isObject, isSymbol, keyText, toBoolean } from '../../vm/values/conversions';
import type { Reader } from './reader';

/** The intrinsic that a script knows as `inspect.defaultOptions`. */
export const SCRIPT_DEFAULTS = 'inspect.defaults';

/** The options of Node's `util.inspect`, in its order. */
export const INSPECT_DEFAULTS = {
  showHidden: false,
  depth: 2,
  colors: false,
  customInspect: true,
  showProxy: false,
  maxArrayLength: 100,
  maxStringLength: 10_000,
  breakLength: 80,
  compact: 3,
  sorted: false,
  getters: false,
  numericSeparator: false,
};

/** Those with no comment mean what they do to Node's `util.inspect`. */
export interface FormatOptions {
  readonly showHidden: boolean;
  readonly depth: number | null;
  readonly colors: boolean;
  readonly customInspect: boolean;
  readonly showProxy: boolean;
  readonly maxArrayLength: number;
  readonly maxStringLength: number;
  readonly breakLength: number;
  readonly compact: number | boolean;
  readonly sorted: boolean;
  readonly getters: boolean | 'get' | 'set';
  readonly numericSeparator: boolean;
  /** The script's function, if it gave one for `sorted`. */
  readonly comparator?: Value;
  /** The script's function, if it gave one that is not ours. */
  readonly stylize?: Value;
  /** The script's options that only its own inspection methods know. */
  readonly extras?: readonly (readonly [key: Value, value: Value])[];
  /** Steps after which whatever is left is only counted. Shared data can be exponentially larger as text. */
  readonly budget: number;
}

export const DEFAULT_FORMAT: FormatOptions = { ...INSPECT_DEFAULTS, budget: 100_000_000 };

/** The defaults, as the script has left them. */
export function currentDefaults(vm: Machine, reader: Reader): FormatOptions {
  const defaults = vm.realm.ifMade(SCRIPT_DEFAULTS);
  return defaults === undefined ? DEFAULT_FORMAT : withOptions(vm, reader, DEFAULT_FORMAT, defaults);
}

/** `base`, changed by the own properties of `given` if that is an object. */
export function withOptions(vm: Machine, reader: Reader, base: FormatOptions, given: Value): FormatOptions {
  if (!isObject(vm, given)) return base;
  const object = behindProxies(vm, given);
  const extras: [Value, Value][] = [];
  const options = { ...base, extras };
  for (const key of ownKeys(vm, object, true)) {
    if (isSymbol(vm, key)) continue;
    const value = reader.getKey(object, key);
    const change = optionOf(vm, keyText(vm, key), value);
    if (change) Object.assign(options, change);
    else extras.push([key, value]);
    vm.heap.work += 30;
  }
  return options;
}

/** What giving that option changes; undefined for a name that is no option. */
export function optionOf(vm: Machine, name: string, value: Value): Partial<FormatOptions> | undefined {
  const number = isNumber(vm.heap, value) ? numberOf(vm.heap, value) : undefined;
  const flag = toBoolean(vm, value);
  const callee = isCallable(vm, value) ? value : undefined;
  switch (name) {
    case 'depth':
      return { depth: number ?? (isBoolean(value) ? Number(flag) : null) };
    case 'maxArrayLength':
    case 'maxStringLength':
      return { [name]: number === undefined ? Infinity : Math.max(0, Math.floor(number) || 0) };
    case 'breakLength':
      return { breakLength: number ?? (value === Special.Null ? 0 : Infinity) };
    case 'compact':
      return { compact: number ?? value === Special.True };
    case 'sorted':
      return { sorted: flag, comparator: callee };
    case 'getters': {
      const half = isString(vm.heap, value) ? keyText(vm, value) : '';
      return { getters: half === 'get' || half === 'set' ? half : value === Special.True };
    }
    case 'stylize':
      return { stylize: callee === vm.realm.ifMade('stylizeNoColor') ? undefined : callee };
    default:
      return Object.hasOwn(INSPECT_DEFAULTS, name) ? { [name]: flag } : undefined;
  }
}

/** The options as a custom inspection method is given them. */
export function optionsObject(vm: Machine, options: FormatOptions): Value {
  const { realm } = vm;
  const object = newObject(vm, 14);
  const stylize = options.colors ? realm.named('stylizeWithColor') : options.stylize;
  defineProperty(vm, object, realm.key('stylize'), stylize ?? realm.named('stylizeNoColor'));
  for (const name of Object.keys(INSPECT_DEFAULTS) as (keyof typeof INSPECT_DEFAULTS)[]) {
    const comparator = name === 'sorted' ? options.comparator : undefined;
    defineProperty(vm, object, realm.key(name), comparator ?? fromOption(vm, options[name]));
  }
  for (const [key, value] of options.extras ?? []) defineProperty(vm, object, key, value);
  return object;
}

export function fromOption(vm: Machine, option: string | number | boolean | null): Value {
  if (typeof option === 'string') return vm.atoms.intern(option);
  if (typeof option === 'number') return fromNumber(vm, option);
  return option === null ? Special.Null : fromBoolean(option);
}
