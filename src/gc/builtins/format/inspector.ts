import { isBigInt } from '../../heap/bigints';
import { AccessorField, Kind } from '../../heap/layout';
import { isNumber, numberOf } from '../../heap/numbers';
import { isString, readString, stringLength } from '../../heap/strings';
import { fromBoolean, fromInt, Special, type Value } from '../../heap/values';
import { isArray } from '../../vm/arrays';
import { fromNumber, isCallable, isObject, isSymbol, keyText } from '../../vm/conversions';
import { STACK_OVERFLOW } from '../../vm/frames';
import type { Machine } from '../../vm/machine';
import { field, prototypeOf } from '../../vm/objects';
import { findOwn, type Property } from '../../vm/properties';
import { behindProxies, isProxy, ProxyField } from '../../vm/proxies';
import { Flag } from '../../vm/shapes';
import { rangeError } from '../../vm/signals';
import { isTypedArray, typedArrayLength } from '../../vm/typed-arrays';
import { withRemainder, type Nested } from './contents';
import { inColumns, INDENT, MAX_UNGROUPED, onManyLines, onOneLine, type Listing, type Page } from './lines';
import { outlineOf, type Outline } from './outline';
import type { Reader } from './reader';
import { counted, escapeText, numberText, propertyName, quote } from './text';
import { typeTitle, type Identity } from './titles';

/** These mean what they do to Node's `util.inspect`. */
export interface FormatOptions {
  readonly depth: number;
  readonly breakLength: number;
  readonly maxArrayLength: number;
  readonly maxStringLength: number;
  readonly showHidden: boolean;
  readonly showProxy: boolean;
  readonly customInspect: boolean;
  /** Steps after which whatever is left is only counted. Shared data can be exponentially larger as text. */
  readonly budget: number;
}

export const DEFAULT_FORMAT: FormatOptions = {
  depth: 2,
  breakLength: 80,
  maxArrayLength: 100,
  maxStringLength: 10_000,
  showHidden: false,
  showProxy: false,
  customInspect: false,
  budget: 100_000_000,
};

/** Bounds the host's recursion, whatever depth is asked for. */
const MAX_DEPTH = 200;
/** An object with this many levels below it is never put on one line. */
const MAX_LEVELS_ON_A_LINE = 3;
const MIN_SPLIT_STRING = 17;
const VALUE_COST = 120;
const OBJECT_COST = 1000;

/** Turns one value into text. */
export class Inspector {
  /** The objects that the one at hand is inside, outermost first. */
  private readonly path: Value[] = [];
  private readonly circular: Value[] = [];
  private indent = 0;
  private lastOpenedDepth = 0;

  constructor(
    private readonly vm: Machine,
    private readonly reader: Reader,
    private readonly options: FormatOptions,
  ) {}

  format(value: Value): string {
    const text = isObject(this.vm, value) ? this.customised(value) : this.primitive(value);
    this.vm.heap.work += VALUE_COST + text.length;
    return text;
  }

  private get exhausted(): boolean {
    return this.vm.heap.work > this.options.budget;
  }

  private get page(): Page {
    return { indent: this.indent, width: this.options.breakLength };
  }

  private primitive(value: Value, room = this.options.breakLength - this.indent - 4): string {
    const { heap } = this.vm;
    if (isNumber(heap, value)) return numberText(numberOf(heap, value));
    if (isBigInt(heap, value)) return `${keyText(this.vm, value)}n`;
    if (!isString(heap, value)) return keyText(this.vm, value);
    const text = readString(heap, value, this.exhausted ? MIN_SPLIT_STRING : this.options.maxStringLength);
    const cut = stringLength(heap, value) - text.length;
    const lines = text.length >= MIN_SPLIT_STRING && text.length > room ? text.split(/(?<=\n)/) : [text];
    const quoted = lines.map(quote).join(` +\n${' '.repeat(this.indent + INDENT)}`);
    return cut > 0 ? `${quoted}... ${counted(cut, 'more character')}` : quoted;
  }

  /** An object as it asks to be shown, and a proxy as its target, with no trap run. */
  private customised(object: Value): string {
    const { vm, reader, options } = this;
    for (let turn = 0; turn < MAX_DEPTH; turn++) {
      if (options.showProxy && isProxy(vm, object)) return this.proxy(object);
      const target = behindProxies(vm, object);
      if (isProxy(vm, target)) return '<Revoked Proxy>';
      const method = options.customInspect && !this.exhausted ? reader.customInspection(target) : undefined;
      const result = method === undefined ? object : this.askToInspect(object, method);
      if (result === object) return this.object(target);
      if (result === undefined) return '';
      if (!isObject(vm, result)) return keyText(vm, result).replaceAll('\n', `\n${' '.repeat(this.indent)}`);
      object = result;
    }
    throw rangeError(STACK_OVERFLOW);
  }

  private askToInspect(object: Value, method: Value): Value | undefined {
    const { vm, options, path } = this;
    const { depth, showHidden, showProxy, maxArrayLength, maxStringLength, breakLength } = options;
    return this.reader.ask(vm.realm.named('consoleInspectCustom'), object, path.length, () => [
      method,
      fromNumber(vm, depth - path.length),
      ...[showHidden, showProxy].map(fromBoolean),
      ...[maxArrayLength, maxStringLength, breakLength].map((limit) => fromNumber(vm, limit)),
    ]);
  }

  private proxy(proxy: Value): string {
    const { vm, path } = this;
    if (path.length > Math.min(this.options.depth, MAX_DEPTH) || this.exhausted) return 'Proxy [Array]';
    const contents = (show: Nested): string[] =>
      [ProxyField.Target, ProxyField.Handler].map((part) => show.value(field(vm, proxy, part)));
    path.push(proxy);
    const entries = this.entries({ builtin: 'Proxy', contents, properties: [] });
    path.pop();
    return this.arrange({ lead: '', open: 'Proxy [', close: ']', entries });
  }

  private object(object: Value): string {
    const { vm, reader, path, circular, options } = this;
    if (path.includes(object)) {
      if (!circular.includes(object)) circular.push(object);
      return `[Circular *${circular.indexOf(object) + 1}]`;
    }
    if (this.exhausted) return isArray(vm, object) ? '[Array]' : '[Object]';
    vm.heap.work += OBJECT_COST;
    const tooDeep = path.length > Math.min(options.depth, MAX_DEPTH);
    const identity = this.identify(object);
    const outline = outlineOf(vm, reader, {
      object,
      identity,
      properties: options.showHidden ? this.allProperties(object) : reader.properties(object, false),
      showHidden: options.showHidden,
      primitive: (value) => this.primitive(value, Infinity),
    });
    const lead = outline.lead?.replaceAll('\n', `\n${' '.repeat(this.indent)}`) ?? '';
    const open = (outline.title ? `${outline.title} ` : '') + (outline.isList ? '[' : '{');
    const close = outline.isList ? ']' : '}';
    if (!outline.contents && outline.properties.length === 0) return lead || open + close;
    if (tooDeep) {
      if (outline.brief) return outline.brief;
      const title = typeTitle(identity, outline.builtin);
      return identity.className === undefined ? title : `[${title}]`;
    }

    this.lastOpenedDepth = path.length;
    path.push(object);
    const entries = this.entries(outline);
    path.pop();
    const reference = circular.includes(object) ? `<ref *${circular.indexOf(object) + 1}>` : '';
    const listing = { lead: [reference, lead].filter(Boolean).join(' '), open, close, entries };
    const rows = outline.isList && entries.length > MAX_UNGROUPED ? this.rows(object, entries) : undefined;
    return rows ? onManyLines({ ...listing, entries: rows }, this.page) : this.arrange(listing);
  }

  private identify(object: Value): Identity {
    const { vm, reader, options } = this;
    const ownTag = findOwn(vm, object, vm.realm.key('@@toStringTag'));
    const listed = ownTag && (options.showHidden || ownTag.flags & Flag.Enumerable);
    const tag = listed ? '' : (reader.text(object, '@@toStringTag') ?? '');
    const levels = Math.min(options.depth, MAX_DEPTH) - this.path.length;
    return { className: reader.className(object) ?? this.ancestry(object, levels), tag };
  }

  /** Stands in for the class of an object that has prototypes but no constructor. */
  private ancestry(object: Value, levels: number): string | undefined {
    const { vm } = this;
    const prototype = prototypeOf(vm, object);
    if (prototype === Special.Null) return undefined;
    const inherited =
      levels < 0
        ? 'Complex prototype'
        : (this.ancestry(prototype, levels - 1) ??
          new Inspector(vm, this.reader, { ...this.options, depth: -1, customInspect: false }).format(
            prototype,
          ));
    return `${isArray(vm, object) ? 'Array' : 'Object'} <${inherited}>`;
  }

  /** With what the script's own prototypes add, other than methods. */
  private allProperties(object: Value): Property[] {
    const { vm, reader } = this;
    const length = isArray(vm, object) ? findOwn(vm, object, vm.realm.lengthKey) : undefined;
    const all = reader.properties(object, true);
    if (length) all.splice(all.findLastIndex(({ key }) => /^\d+$/.test(keyText(vm, key))) + 1, 0, length);
    let link = prototypeOf(vm, object);
    for (let level = 0; level < 3 && vm.heap.isCollectable(link); level++, link = prototypeOf(vm, link)) {
      const seen = new Set(all.map(({ key }) => key)).add(vm.realm.constructorKey);
      for (const property of isCallable(vm, link) ? [] : reader.properties(link, true)) {
        if (!seen.has(property.key) && !isCallable(vm, property.value)) all.push(property);
      }
    }
    return all;
  }

  private entries({ contents, properties }: Outline): string[] {
    const show: Nested = {
      maxItems: this.options.maxArrayLength,
      value: (value) => this.format(value),
      property: (property) => this.propertyValue(property),
      pair: (key, value) => {
        return this.arrange({
          lead: '',
          open: '[',
          close: ']',
          entries: [this.format(key), this.format(value)],
        });
      },
    };
    this.indent += INDENT;
    const entries = contents?.(show) ?? [];
    let shown = 0;
    for (; shown < properties.length && !this.exhausted; shown++) {
      entries.push(`${this.propertyKey(properties[shown])}: ${this.propertyValue(properties[shown])}`);
    }
    this.indent -= INDENT;
    return withRemainder(entries, properties.length - shown);
  }

  private propertyKey({ key, flags }: Property): string {
    const text = keyText(this.vm, key);
    return isSymbol(this.vm, key) || !(flags & Flag.Enumerable)
      ? `[${escapeText(text)}]`
      : propertyName(text);
  }

  private propertyValue(property: Property): string {
    const { vm, reader } = this;
    if (
      vm.heap.kindOfValue(property.holder) === Kind.Namespace &&
      vm.heap.words[property.slot] === Special.Hole
    ) {
      return '<uninitialized>';
    }
    if (!(property.flags & Flag.Accessor)) return this.format(property.value);
    if (reader.isUnreadStack(property)) return quote(reader.text(property.holder, 'stack') ?? '');
    const has = (half: AccessorField): boolean => field(vm, property.value, half) !== Special.Undefined;
    const halves = [has(AccessorField.Getter) && 'Getter', has(AccessorField.Setter) && 'Setter'].filter(
      Boolean,
    );
    return halves.length > 0 ? `[${halves.join('/')}]` : 'undefined';
  }

  private rows(array: Value, entries: readonly string[]): string[] | undefined {
    const { vm, reader } = this;
    const cells = entries.length - Number(entries.length > this.options.maxArrayLength);
    const numeric = entries.every((_, index) => {
      if (isTypedArray(vm, array)) return index < typedArrayLength(vm, array);
      const value = reader.ownValue(array, fromInt(index));
      return isNumber(vm.heap, value) || isBigInt(vm.heap, value);
    });
    return inColumns(entries, cells, numeric, this.page);
  }

  private arrange(listing: Listing): string {
    const shallow = this.lastOpenedDepth - this.path.length < MAX_LEVELS_ON_A_LINE;
    return (shallow && onOneLine(listing, this.page)) || onManyLines(listing, this.page);
  }
}
