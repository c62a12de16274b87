import { bigIntOf, isBigInt } from '../../heap/bigints';
import { AccessorField, Kind } from '../../heap/layout';
import { isNumber, numberOf } from '../../heap/numbers';
import { isString, readString, stringLength } from '../../heap/strings';
import { fromInt, Special, type Value } from '../../heap/values';
import { STACK_OVERFLOW } from '../../vm/interpreter/frames';
import { rangeError } from '../../vm/interpreter/signals';
import type { Machine } from '../../vm/machine';
import { arrayOf, elementAt, isArray } from '../../vm/objects/arrays';
import { field, prototypeOf } from '../../vm/objects/objects';
import { findOwn, type Property } from '../../vm/objects/properties';
import { behindProxies, isProxy, ProxyField } from '../../vm/objects/proxies';
import { Flag } from '../../vm/objects/shapes';
import { isTypedArray, typedArrayLength } from '../../vm/objects/typed-arrays';
import { fromText, isCallable, isObject, isSymbol, keyText, typeOf } from '../../vm/values/conversions';
import { inColor, type Paint } from './colors';
import { withRemainder, type Nested } from './contents';
import { inColumns, INDENT, MAX_UNGROUPED, onManyLines, onOneLine, packed, visible } from './lines';
import type { Listing, LineLimits } from './lines';
import { fromOption, optionsObject, type FormatOptions } from './options';
import { presentationOf, type Presentation } from './presentation';
import type { Reader } from './reader';
import { elementsIn } from './resumable';
import { counted, displayWidth, escapeText, numberText, propertyName, quote } from './text';
import { typeTitle, type Identity } from './titles';

/** Bounds the host's recursion, whatever depth is asked for. */
const MAX_DEPTH = 200;
const COLUMNS_PER_COMPACT_LEVEL = 4;
const MAX_COLUMNS = 15;
const MIN_SPLIT_STRING = 17;
const VALUE_COST = 120;
const OBJECT_COST = 1000;
const SORT_COST = 100;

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
    const text = isObject(this.vm, value) ? this.customised(value) : this.primitive(value, this.paint);
    this.vm.heap.work += VALUE_COST + text.length;
    return text;
  }

  private get exhausted(): boolean {
    return this.vm.heap.work > this.options.budget;
  }

  private get depth(): number {
    return Math.min(this.options.depth ?? MAX_DEPTH, MAX_DEPTH);
  }

  /** An object with this many levels below it is never put on one line. */
  private get levelsOnALine(): number {
    const { compact } = this.options;
    return typeof compact === 'number' && compact >= 1 ? compact : 0;
  }

  private get page(): LineLimits {
    const { breakLength: width, colors } = this.options;
    const maxColumns = Math.min(Math.floor(this.levelsOnALine * COLUMNS_PER_COMPACT_LEVEL), MAX_COLUMNS);
    return { indent: this.indent, width, colors, maxColumns };
  }

  private readonly paint: Paint = (text, style) => {
    const { vm, options } = this;
    if (options.colors) return inColor(vm, text, style);
    if (options.stylize === undefined) return text;
    const values = (): Value[] => [fromText(vm, text), vm.atoms.intern(style)];
    const styled = this.reader.ask(
      vm.realm.named('formatStylize'),
      options.stylize,
      `${style} ${text}`,
      values,
    );
    return styled === undefined ? text : keyText(vm, styled);
  };

  private indented(text: string): string {
    return text && text.replaceAll('\n', `\n${' '.repeat(this.indent)}`);
  }

  private number(number: number | bigint, paint: Paint): string {
    return paint(numberText(number, this.options.numericSeparator), typeof number);
  }

  private primitive(value: Value, paint: Paint, room = this.options.breakLength - this.indent - 4): string {
    const { vm, options } = this;
    const { heap } = vm;
    if (isNumber(heap, value)) return this.number(numberOf(heap, value), paint);
    if (isBigInt(heap, value)) {
      return options.numericSeparator
        ? this.number(bigIntOf(heap, value), paint)
        : paint(`${keyText(vm, value)}n`, 'bigint');
    }
    if (!isString(heap, value))
      return paint(keyText(vm, value), value === Special.Null ? 'null' : typeOf(vm, value));
    const text = readString(heap, value, this.exhausted ? MIN_SPLIT_STRING : options.maxStringLength);
    const cut = stringLength(heap, value) - text.length;
    const splits = options.compact !== true && text.length >= MIN_SPLIT_STRING && text.length > room;
    const lines = (splits ? text.split(/(?<=\n)/) : [text]).map((line) => paint(quote(line), 'string'));
    const quoted = lines.join(` +\n${' '.repeat(this.indent + INDENT)}`);
    return cut > 0 ? `${quoted}... ${counted(cut, 'more character')}` : quoted;
  }

  /**
   * Shows an object by its custom inspection method, if it has one. A proxy is shown as its target, with no trap run.
   */
  private customised(object: Value): string {
    const { vm, reader, options } = this;
    for (let turn = 0; turn < MAX_DEPTH; turn++) {
      if (options.showProxy && isProxy(vm, object)) return this.proxy(object);
      const target = behindProxies(vm, object);
      if (isProxy(vm, target)) return this.paint('<Revoked Proxy>', 'special');
      const method = options.customInspect && !this.exhausted ? reader.customInspection(target) : undefined;
      const result = method === undefined ? object : this.askToInspect(object, method);
      if (result === object) return this.object(target);
      if (result === undefined) return '';
      if (isString(vm.heap, result)) return this.indented(keyText(vm, result));
      if (!isObject(vm, result)) return this.format(result);
      object = result;
    }
    throw rangeError(STACK_OVERFLOW);
  }

  private askToInspect(object: Value, method: Value): Value | undefined {
    const { vm, options, path } = this;
    return this.reader.ask(method, object, `${path.length}`, () => [
      fromOption(vm, options.depth === null ? null : options.depth - path.length),
      optionsObject(vm, options),
      vm.realm.named('inspect'),
    ]);
  }

  private proxy(proxy: Value): string {
    const { vm, path } = this;
    if (path.length > this.depth || this.exhausted) return this.paint('Proxy [Array]', 'special');
    const contents = (show: Nested): string[] =>
      [ProxyField.Target, ProxyField.Handler].map((part) => show.value(field(vm, proxy, part)));
    path.push(proxy);
    const entries = this.entries({ builtin: 'Proxy', contents, properties: [] }, proxy);
    path.pop();
    return this.arrange({ lead: '', open: 'Proxy [', close: ']', entries });
  }

  private object(object: Value): string {
    const { vm, reader, path, circular, options, paint } = this;
    if (path.includes(object)) {
      if (!circular.includes(object)) circular.push(object);
      return paint(`[Circular *${circular.indexOf(object) + 1}]`, 'special');
    }
    if (this.exhausted) return isArray(vm, object) ? '[Array]' : '[Object]';
    vm.heap.work += OBJECT_COST;
    const tooDeep = path.length > this.depth;
    const identity = this.identify(object);
    const presentation = presentationOf(vm, reader, {
      object,
      identity,
      properties: options.showHidden ? this.allProperties(object) : reader.properties(object, false),
      showHidden: options.showHidden,
      primitive: (value) => this.primitive(value, (text) => text, Infinity),
    });
    const lead = this.indented(presentation.lead ?? '');
    const open = (presentation.title ? `${presentation.title} ` : '') + (presentation.isList ? '[' : '{');
    const close = presentation.isList ? ']' : '}';
    if (!presentation.contents && presentation.properties.length === 0) {
      return presentation.style ? paint(lead, presentation.style) : lead || open + close;
    }
    if (tooDeep) {
      if (presentation.brief) return paint(presentation.brief, presentation.style ?? 'special');
      const title = typeTitle(identity, presentation.builtin);
      return paint(identity.className === undefined ? title : `[${title}]`, 'special');
    }

    this.lastOpenedDepth = path.length;
    path.push(object);
    const entries = this.sorted(this.entries(presentation, object), presentation);
    path.pop();
    const reference = circular.includes(object)
      ? paint(`<ref *${circular.indexOf(object) + 1}>`, 'special')
      : '';
    const referenced = (text: string): string =>
      reference && text ? `${reference} ${text}` : reference || text;
    const listing =
      options.compact === true
        ? { lead, open: referenced(open), close, entries }
        : { lead: referenced(lead), open, close, entries };
    const rows =
      presentation.isList && entries.length > MAX_UNGROUPED ? this.rows(object, entries) : undefined;
    return rows ? onManyLines({ ...listing, entries: rows }, this.page) : this.arrange(listing);
  }

  /** A list keeps its elements in their order. */
  private sorted(entries: string[], { isList, properties }: Presentation): string[] {
    const { vm, reader } = this;
    const { sorted, comparator } = this.options;
    const first = isList ? Math.max(0, entries.length - properties.length) : 0;
    if (!sorted || entries.length - first < 2) return entries;
    const unsorted = entries.splice(first);
    vm.heap.work += unsorted.length * SORT_COST;
    if (comparator === undefined) return entries.concat(unsorted.sort());
    const values = (): Value[] => [
      arrayOf(
        vm,
        unsorted.map((entry) => fromText(vm, entry)),
      ),
    ];
    const list = reader.ask(vm.realm.named('formatSort'), comparator, JSON.stringify(unsorted), values);
    return entries.concat(
      list === undefined ? unsorted : elementsIn(vm, list).map((entry) => keyText(vm, entry)),
    );
  }

  private identify(object: Value): Identity {
    const { vm, reader, options } = this;
    const ownTag = findOwn(vm, object, vm.realm.key('@@toStringTag'));
    const listed = ownTag && (options.showHidden || ownTag.flags & Flag.Enumerable);
    const tag = listed ? '' : (reader.text(object, '@@toStringTag') ?? '');
    const levels = this.depth - this.path.length;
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

  private entries({ contents, properties, isList }: Presentation, object: Value): string[] {
    const show: Nested = {
      maxItems: this.options.maxArrayLength,
      paint: this.paint,
      number: (number) => this.number(number, this.paint),
      value: (value) => this.format(value),
      property: (property) => this.propertyValue(property, object),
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
      entries.push(this.property(properties[shown], object, this.options.compact === true && !isList));
    }
    this.indent -= INDENT;
    return withRemainder(entries, properties.length - shown);
  }

  /** With `hangs`, a long value starts on a line of its own, one column further in than its key. */
  private property(property: Property, object: Value, hangs: boolean): string {
    const key = this.propertyKey(property);
    if (!hangs || property.flags & Flag.Accessor) return `${key}: ${this.propertyValue(property, object)}`;
    this.indent++;
    const value = this.propertyValue(property, object);
    const isLong = displayWidth(visible(value, this.page)) > this.options.breakLength;
    const gap = isLong ? this.indented('\n') : ' ';
    this.indent--;
    return `${key}:${gap}${value}`;
  }

  private propertyKey({ key, flags }: Property): string {
    const text = keyText(this.vm, key);
    if (isSymbol(this.vm, key)) return `[${this.paint(escapeText(text), 'symbol')}]`;
    return flags & Flag.Enumerable ? propertyName(text, this.paint) : `[${escapeText(text)}]`;
  }

  private propertyValue(property: Property, object: Value): string {
    const { vm, reader, paint } = this;
    if (
      vm.heap.kindOfValue(property.holder) === Kind.Namespace &&
      vm.heap.words[property.slot] === Special.Hole
    ) {
      return paint('<uninitialized>', 'special');
    }
    if (!(property.flags & Flag.Accessor)) return this.format(property.value);
    if (reader.isUnreadStack(property))
      return paint(quote(reader.text(property.holder, 'stack') ?? ''), 'string');
    const getter = field(vm, property.value, AccessorField.Getter);
    const hasSetter = field(vm, property.value, AccessorField.Setter) !== Special.Undefined;
    if (getter === Special.Undefined) return hasSetter ? paint('[Setter]', 'special') : this.format(getter);
    const label = hasSetter ? 'Getter/Setter' : 'Getter';
    const { getters } = this.options;
    const isCalled = getters === true || getters === (hasSetter ? 'set' : 'get');
    const outcome = isCalled
      ? reader.ask(
          vm.realm.named('formatGetter'),
          object,
          `${this.path.length} ${keyText(vm, property.key)}`,
          () => [getter],
        )
      : undefined;
    return outcome === undefined ? paint(`[${label}]`, 'special') : this.gotten(label, outcome);
  }

  /** `outcome` is what `formatGetter` gave. */
  private gotten(label: string, outcome: Value): string {
    const { vm, paint } = this;
    const value = isArray(vm, outcome) ? elementAt(vm, outcome, 0) : undefined;
    if (value !== undefined && isObject(vm, value))
      return `${paint(`[${label}]`, 'special')} ${this.format(value)}`;
    const text = value === undefined ? `<Inspection threw (${keyText(vm, outcome)})>` : this.format(value);
    return `${paint(`[${label}:`, 'special')} ${text}${paint(']', 'special')}`;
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
    if (this.options.compact === true) return packed(listing, this.page);
    const { levelsOnALine } = this;
    const shallow = levelsOnALine > 0 && this.lastOpenedDepth - this.path.length < levelsOnALine;
    return (shallow && onOneLine(listing, this.page)) || onManyLines(listing, this.page);
  }
}
