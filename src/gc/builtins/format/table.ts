import { Kind } from '../../heap/layout';
import { isString } from '../../heap/strings';
import { Special, type Value } from '../../heap/values';
import { ScriptError } from '../../vm/interpreter/signals';
import type { Machine } from '../../vm/machine';
import { isArray } from '../../vm/objects/arrays';
import { ownKeys } from '../../vm/objects/properties';
import { behindProxies } from '../../vm/objects/proxies';
import {
  checkStringLength,
  isCallable,
  isObject,
  isSymbol,
  keyText,
  type Key,
} from '../../vm/values/conversions';
import { tableEntries } from './contents';
import { Inspector } from './inspector';
import { currentDefaults } from './options';
import type { Reader } from './reader';
import type { Compose } from './resumable';
import { displayWidth } from './text';

/** A heading, and cells by row, with holes. */
type Column = readonly [heading: string, cells: readonly (string | undefined)[]];

const CELL_FORMAT = { maxArrayLength: 3, breakLength: Infinity };
const MAX_KEYS_IN_A_CELL = 2;

/** (data, columns). What `console.table` prints. */
export const tableText: Compose<string> = (vm, args, reader) => {
  const [data, columns] = [args.at(0), behindProxies(vm, args.at(1))];
  if (columns !== Special.Undefined && !isArray(vm, columns)) {
    const message = 'The "properties" argument must be an instance of Array.';
    throw new ScriptError('TypeError', message, 'ERR_INVALID_ARG_TYPE');
  }
  if (isObject(vm, data) && !isCallable(vm, data)) return new Table(vm, reader).text(data, columns);
  return isString(vm.heap, data)
    ? args.text(0)
    : new Inspector(vm, reader, currentDefaults(vm, reader)).format(data);
};

class Table {
  private length = 0;

  constructor(
    private readonly vm: Machine,
    private readonly reader: Reader,
  ) {}

  /** `wanted` is an array of the names of the columns, or undefined. */
  text(data: Value, wanted: Value): string {
    const object = behindProxies(this.vm, data);
    const kind = this.vm.heap.kindOfValue(object);
    const isCollection = kind === Kind.Map || kind === Kind.Set;
    return this.draw(
      isCollection ? this.ofCollection(object, kind === Kind.Map) : this.ofObject(object, wanted),
    );
  }

  private ofCollection(collection: Value, isMap: boolean): Column[] {
    const entries = [...tableEntries(this.vm, collection, { serial: 0, index: 0 })];
    const indices: Column = ['(iteration index)', entries.map((_, index) => String(index))];
    const keys = entries.map(([key]) => this.cell(key));
    if (!isMap) return [indices, ['Values', keys]];
    return [indices, ['Key', keys], ['Values', entries.map(([, value]) => this.cell(value))]];
  }

  private ofObject(object: Value, wanted: Value): Column[] {
    const { vm, reader } = this;
    const chosen = isArray(vm, wanted) ? this.namesIn(wanted) : undefined;
    // As in Node, columns whose names are indices come first.
    const named: Record<string, string[]> = Object.create(null);
    const primitives: string[] = [];
    const rows = this.keys(object);
    rows.forEach((rowKey, row) => {
      const item = behindProxies(vm, reader.getKey(object, rowKey));
      if (!chosen && !isObject(vm, item)) primitives[row] = this.cell(item);
      for (const name of chosen ?? []) named[name] ??= [];
      vm.heap.work += chosen?.size ?? 0;
      for (const key of isObject(vm, item) ? this.keys(item) : []) {
        const name = keyText(vm, key);
        if (!chosen || chosen.has(name)) (named[name] ??= [])[row] = this.cell(reader.getKey(item, key));
      }
    });
    const columns: Column[] = [['(index)', rows.map((key) => keyText(vm, key))], ...Object.entries(named)];
    return primitives.length > 0 ? [...columns, ['Values', primitives]] : columns;
  }

  private namesIn(array: Value): Set<string> {
    const { vm, reader } = this;
    const names = this.keys(array).map((key) => reader.getKey(array, key));
    return new Set(names.filter((name) => !isObject(vm, name)).map((name) => keyText(vm, name)));
  }

  private keys(object: Value): Key[] {
    return ownKeys(this.vm, object, true).filter((key) => !isSymbol(this.vm, key));
  }

  private cell(value: Value): string {
    const { vm } = this;
    const target = behindProxies(vm, value);
    const isRecord = isObject(vm, target) && !isArray(vm, target) && !isCallable(vm, target);
    const depth = isRecord && this.keys(target).length > MAX_KEYS_IN_A_CELL ? -1 : 0;
    const text = new Inspector(vm, this.reader, {
      ...currentDefaults(vm, this.reader),
      ...CELL_FORMAT,
      depth,
    }).format(value);
    checkStringLength((this.length += text.length));
    return text;
  }

  private draw(columns: readonly Column[]): string {
    const count = columns[0][1].length;
    checkStringLength(count * columns.length * 4);
    const widths = columns.map(([heading, cells]) =>
      cells.reduce((widest, cell = '') => Math.max(widest, displayWidth(cell)), displayWidth(heading)),
    );
    checkStringLength((count + 4) * widths.reduce((sum, width) => sum + width + 3, 2));
    this.vm.heap.work += count * columns.length * 20;
    const rule = ([left, middle, right]: string): string =>
      left + widths.map((width) => '─'.repeat(width + 2)).join(middle) + right;
    const line = (cells: readonly string[]): string =>
      `│ ${cells.map((cell, at) => cell + ' '.repeat(widths[at] - displayWidth(cell))).join(' │ ')} │`;
    const body = Array.from({ length: count }, (_, row) =>
      line(columns.map(([, cells]) => cells[row] ?? '')),
    );
    return [rule('┌┬┐'), line(columns.map(([heading]) => heading)), rule('├┼┤'), ...body, rule('└┴┘')].join(
      '\n',
    );
  }
}
