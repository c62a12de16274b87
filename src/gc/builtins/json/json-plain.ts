import { isBigInt } from '../../heap/bigints';
import { Kind } from '../../heap/layout';
import { isNumber, numberOf } from '../../heap/numbers';
import { isString, readString } from '../../heap/strings';
import { isNullish, Special, type Value } from '../../heap/values';
import type { Arguments } from '../../vm/interpreter/arguments';
import type { Machine } from '../../vm/machine';
import { arrayLength, elementAt, isArray, isDense } from '../../vm/objects/arrays';
import { findProperty, getWithoutCalling, ownKeys } from '../../vm/objects/properties';
import {
  checkStringLength,
  fromText,
  isCallable,
  isObject,
  isSymbol,
  toText,
} from '../../vm/values/conversions';
import { withScriptErrors } from '../error/host-errors';

// The native fast path of `JSON.stringify`, for data that can be written without calling the script.

const MAX_INDENT = 10;
/** Deeper or larger data goes to the self-hosted fallback, which uses none of the host's stack and can be stopped. */
const MAX_DEPTH = 64;
const MAX_VALUES = 1_000_000;
const VALUE_COST = 80;

export function quote(vm: Machine, primitive: Value): string {
  const text = toText(vm, primitive);
  return withScriptErrors(() => JSON.stringify(text));
}

export function indentation({ heap }: Machine, space: Value): string {
  if (isString(heap, space)) return readString(heap, space, MAX_INDENT);
  return isNumber(heap, space) ? ' '.repeat(Math.max(0, Math.min(MAX_INDENT, numberOf(heap, space)))) : '';
}

export function stringifyPlainData(vm: Machine, args: Arguments): Value {
  if (!isNullish(args.at(1)) || isObject(vm, args.at(2))) return Special.Fallback;
  const writer = new PlainWriter(vm, indentation(vm, args.at(2)));
  if (writer.omits(args.at(0)) || !writer.write(args.at(0))) return Special.Fallback;
  return fromText(vm, writer.pieces.join(''));
}

/** Its methods return false on meeting anything that is not plain. */
class PlainWriter {
  readonly pieces: string[] = [];
  private readonly open: Value[] = [];
  private readonly toJsonKey: Value;
  private length = 0;
  private values = 0;

  constructor(
    private readonly vm: Machine,
    private readonly gap: string,
  ) {
    this.toJsonKey = vm.realm.key('toJSON');
  }

  omits(value: Value): boolean {
    const { vm } = this;
    if (isCallable(vm, value)) return !findProperty(vm, value, this.toJsonKey);
    return value === Special.Undefined || value === Special.Hole || isSymbol(vm, value);
  }

  write(value: Value): boolean {
    const { vm, open } = this;
    const { heap } = vm;
    if (value === Special.Fallback || isBigInt(heap, value) || !this.spend()) return false;
    if (!isObject(vm, value)) {
      const isNull = isNumber(heap, value) && !Number.isFinite(numberOf(heap, value));
      this.emit(isString(heap, value) ? quote(vm, value) : isNull ? 'null' : toText(vm, value));
      return true;
    }
    if (open.length === MAX_DEPTH || open.includes(value)) return false;
    const kind = heap.kindOfValue(value);
    if (kind === Kind.Wrapper || kind === Kind.RawJson || findProperty(vm, value, this.toJsonKey))
      return false;
    open.push(value);
    return isArray(vm, value) ? this.writeArray(value) : this.writeObject(value);
  }

  private writeArray(array: Value): boolean {
    if (!isDense(this.vm, array)) return false;
    const length = arrayLength(this.vm, array);
    this.emit('[');
    for (let index = 0; index < length; index++) {
      const element = elementAt(this.vm, array, index);
      this.startItem(index);
      if (!this.write(this.omits(element) ? Special.Null : element)) return false;
    }
    this.close(']', length);
    return true;
  }

  private writeObject(object: Value): boolean {
    const { vm } = this;
    let written = 0;
    this.emit('{');
    for (const key of ownKeys(vm, object, true)) {
      if (!this.spend()) return false;
      if (isSymbol(vm, key)) continue;
      const value = getWithoutCalling(vm, object, key);
      if (this.omits(value)) continue;
      this.startItem(written++);
      this.emit(quote(vm, key) + (this.gap ? ': ' : ':'));
      if (!this.write(value)) return false;
    }
    this.close('}', written);
    return true;
  }

  private spend(): boolean {
    this.vm.heap.work += VALUE_COST;
    return ++this.values <= MAX_VALUES;
  }

  private startItem(index: number): void {
    if (index > 0) this.emit(',');
    this.breakLine();
  }

  private close(bracket: string, items: number): void {
    this.open.pop();
    if (items > 0) this.breakLine();
    this.emit(bracket);
  }

  private breakLine(): void {
    if (this.gap) this.emit(`\n${this.gap.repeat(this.open.length)}`);
  }

  private emit(text: string): void {
    checkStringLength((this.length += text.length));
    this.pieces.push(text);
  }
}
