import { isBigInt } from '../../heap/bigints';
import { isNumber, numberOf } from '../../heap/numbers';
import { isString } from '../../heap/strings';
import { Special, type Value } from '../../heap/values';
import type { Arguments } from '../../vm/interpreter/arguments';
import type { Machine } from '../../vm/machine';
import { findProperty } from '../../vm/objects/properties';
import { behindProxies } from '../../vm/objects/proxies';
import { isTypedArray } from '../../vm/objects/typed-arrays';
import {
  checkStringLength,
  isCallable,
  isObject,
  isSymbol,
  keyText,
  toText,
} from '../../vm/values/conversions';
import { Inspector } from './inspector';
import { currentDefaults, withOptions, type FormatOptions } from './options';
import type { Reader } from './reader';
import { numberText } from './text';

const SPECIFIER = /%[sdifjoOc%]/g;

/** The line that `console.log` makes of its arguments. */
export class Message {
  private readonly options: FormatOptions;

  /** `given` is the script's object of options, if it has one. */
  constructor(
    private readonly vm: Machine,
    private readonly args: Arguments,
    private readonly reader: Reader,
    given: Value = Special.Undefined,
  ) {
    this.options = withOptions(vm, reader, currentDefaults(vm, reader), given);
  }

  /** Of the arguments from `next` on. */
  text(next: number): string {
    const { vm, args } = this;
    const parts: string[] = [];
    let length = 0;
    const measured = (part: string): string => {
      checkStringLength((length += part.length));
      return part;
    };
    if (next < args.count - 1 && isString(vm.heap, args.at(next))) {
      const filled = args.text(next++).replace(SPECIFIER, (specifier) => {
        if (specifier === '%%') return '%';
        return next < args.count ? measured(this.substitute(specifier, next++)) : specifier;
      });
      parts.push(filled);
    }
    for (; next < args.count; next++) {
      parts.push(measured(isString(vm.heap, args.at(next)) ? args.text(next) : this.inspect(next)));
    }
    return parts.join(' ');
  }

  private number(number: number): string {
    return numberText(number, this.options.numericSeparator);
  }

  private inspect(index: number, options?: Partial<FormatOptions>): string {
    return new Inspector(
      this.vm,
      this.reader,
      options ? { ...this.options, ...options } : this.options,
    ).format(this.args.at(index));
  }

  private substitute(specifier: string, index: number): string {
    const { vm, args } = this;
    const symbol = isSymbol(vm, args.at(index));
    if (isBigInt(vm.heap, args.at(index)) && /[sdi]/.test(specifier))
      return this.inspect(index, { colors: false });
    switch (specifier) {
      case '%s':
        return this.asString(index);
      case '%d':
        return this.number(symbol ? NaN : args.number(index));
      case '%i':
        return this.number(symbol ? NaN : parseInt(args.text(index)));
      case '%f':
        return this.number(symbol ? NaN : parseFloat(args.text(index)));
      case '%j':
        return toText(vm, this.reader.ask(vm.realm.named('formatJson'), args.at(index)) ?? Special.Undefined);
      case '%o':
        return this.inspect(index, { showHidden: true, showProxy: true, depth: 4 });
      case '%O':
        return this.inspect(index);
      default:
        return '';
    }
  }

  /** An object is converted only if the script has said how, or if it is a function or a typed array. */
  private asString(index: number): string {
    const { vm, args } = this;
    const value = args.at(index);
    if (isNumber(vm.heap, value)) return this.number(numberOf(vm.heap, value));
    if (!isObject(vm, value)) return keyText(vm, value);
    const converts = ['@@toPrimitive', 'toString'].some((name) => {
      const method = findProperty(vm, behindProxies(vm, value), vm.realm.key(name));
      return method && isCallable(vm, method.value) && vm.heap.isCollectable(method.holder);
    });
    return converts || isCallable(vm, value) || isTypedArray(vm, value)
      ? args.text(index)
      : this.inspect(index, { depth: 0, colors: false, compact: 3 });
  }
}
