import { clipped, formatBytes, hex } from '../../../text';
import { nameOf, typeNameOf } from '../../analysis/naming/names';
import { formatValue } from '../../builtins/format';
import { AccessorField, Kind, ObjectField, ScopeField } from '../../heap/layout';
import { Entry, forEachEntry, tableCount } from '../../heap/tables';
import {
  isReference,
  NO_ADDRESS,
  Special,
  toAddress,
  WORD_BYTES,
  type Address,
  type Value,
} from '../../heap/values';
import { Halt } from '../../vm/interpreter/signals';
import type { Machine } from '../../vm/machine';
import { arrayLength, capacityOf, elementAt, hasElements } from '../../vm/objects/arrays';
import { contentOf, field, isDictionary, prototypeOf } from '../../vm/objects/objects';
import { findOwn, storedProperties, type Property } from '../../vm/objects/properties';
import { Flag } from '../../vm/objects/shapes';
import { hostArrayOf } from '../../vm/objects/typed-arrays';
import { isObject, isPrivateName, isSymbol, keyText, typeOf } from '../../vm/values/conversions';
import { lineName, scopeBindings, type Binding } from './bindings';
import { hiddenState } from './hidden-state';
import type { WatchTarget } from './watchpoints';

// What a debugger's Variables view shows. Nothing here runs the script's code.

export interface VariableRow {
  readonly name: string;
  readonly text: string;
  readonly type?: string;
  readonly children?: Children;
  /** An expression that gives the value. */
  readonly expression?: string;
  /** For an object in the arena. The address is in bytes. */
  readonly object?: { readonly id: number; readonly address: number; readonly name: string };
  /** What a data breakpoint on this row watches, which is also where setting it stores. */
  readonly watched?: WatchTarget;
  readonly isWritable?: boolean;
  /** The row is the debugger's own, and not a variable or a property. */
  readonly isVirtual?: boolean;
}

export interface Children {
  readonly indexedCount: number;
  /** Rows are made one at a time, as there may be millions. */
  at(index: number): VariableRow | undefined;
  /** The names of the indexed rows, unless those are their indexes. */
  keys?(): string[];
  named(): VariableRow[];
}

const PREVIEW = { depth: 0, breakLength: Infinity, maxArrayLength: 10, maxStringLength: 100, budget: 50_000 };
const MAX_TEXT = 200;
/** An object with more properties than this has them in pages. */
const MAX_NAMED = 100;
const IDENTIFIER = /^[\p{ID_Start}$_#][\p{ID_Continue}$]*$/u;

export function listOf(named: () => VariableRow[]): Children {
  return { indexedCount: 0, at: () => undefined, named };
}

export function pagesOf<Item>(
  items: readonly Item[],
  row: (item: Item, index: number) => VariableRow,
  named = (): VariableRow[] => [],
  keyOf = (item: Item, index: number): string => row(item, index).name,
): Children {
  if (items.length <= MAX_NAMED) return listOf(() => [...items.map(row), ...named()]);
  return {
    ...numbered(items.length, (index) => row(items[index], index), named),
    keys: () => items.map(keyOf),
  };
}

function numbered(
  indexedCount: number,
  row: (index: number) => VariableRow,
  named: () => VariableRow[],
): Children {
  return {
    indexedCount,
    at: (index) => (index >= 0 && index < indexedCount ? row(index) : undefined),
    named,
  };
}

export function note(name: string, text: string, children?: Children): VariableRow {
  return { name, text, children, isVirtual: true };
}

export function valueRow(vm: Machine, name: string, value: Value, expression?: string): VariableRow {
  const { heap } = vm;
  if (value === Special.Hole) return { name, text: '<uninitialized>' };
  const kind = heap.kindOfValue(value);
  if (kind !== Kind.Scope && kind < Kind.FirstObject) {
    const isPart = isReference(value) && kind > Kind.Number && kind !== Kind.Rope && kind !== Kind.Symbol;
    const text = isPart ? nameOf(vm, toAddress(value)) : formatValue(vm, value, { breakLength: Infinity });
    return { name, text, type: isPart ? undefined : typeOf(vm, value), expression };
  }
  const block = toAddress(value);
  const id = heap.isCollectable(value) ? heap.instruments.provenance?.idOf(block) : 0;
  const object = id ? { id, address: vm.heap.byteAddress(block), name: nameOf(vm, block) } : undefined;
  const children = kind === Kind.Scope ? scopeChildren(vm, block) : objectChildren(vm, value, expression);
  return { name, text: objectText(vm, value), type: typeNameOf(vm, block), expression, object, children };
}

export function bindingRows(vm: Machine, bindings: readonly Binding[], owner?: number): Children {
  const { heap } = vm;
  const isShown = ({ name, slot }: Binding): boolean =>
    !/^[%#]/.test(name) && (name !== 'this' || heap.words[slot] !== Special.Undefined);
  return pagesOf(bindings.filter(isShown), ({ name, slot, scope, constant }) => ({
    ...valueRow(vm, name, heap.words[slot], name),
    watched:
      scope === NO_ADDRESS
        ? { name, slot, function: owner }
        : { name, id: heap.instruments.provenance?.idOf(scope) ?? 0 },
    isWritable: !constant && name !== 'this' && heap.words[slot] !== Special.Hole,
  }));
}

function objectText(vm: Machine, value: Value): string {
  const { heap } = vm;
  const block = toAddress(value);
  if (heap.kindOf(block) === Kind.Scope) return nameOf(vm, block);
  const tag =
    heap.instruments.labels.get(block) ??
    (heap.isCollectable(value) ? `#${heap.instruments.provenance?.idOf(block)}` : '');
  try {
    return clipped(`${tag} ${formatValue(vm, value, PREVIEW).split('\n')[0]}`.trim(), MAX_TEXT);
  } catch (error) {
    // Formatting a built-in can read a member that the VM refuses.
    if (error instanceof Halt) return nameOf(vm, block);
    throw error;
  }
}

function scopeChildren(vm: Machine, scope: Address): Children {
  const variables = bindingRows(vm, scopeBindings(vm, scope));
  const parent = vm.heap.words[scope + ScopeField.Parent];
  const unnamed = (rows: VariableRow[]): VariableRow[] =>
    rows.map((row) => ({ ...row, expression: undefined }));
  return {
    ...variables,
    named: () => [
      ...unnamed(variables.named()),
      ...(isReference(parent) ? [hidden(vm, 'Outer', parent)] : []),
    ],
  };
}

function objectChildren(vm: Machine, object: Value, path: string | undefined): Children {
  const { heap } = vm;
  const kind = heap.kindOfValue(object);
  const id = heap.isCollectable(object) ? (heap.instruments.provenance?.idOf(toAddress(object)) ?? 0) : 0;
  const own = (name: string, value: Value, isWritable: boolean, access: string | undefined): VariableRow => ({
    ...valueRow(vm, name, value, path && access && path + access),
    watched: id ? { name, id } : undefined,
    isWritable: isWritable && id !== 0,
  });
  const propertyRow = (stored: Property): VariableRow => {
    const name = keyText(vm, stored.key);
    const isNameable = !isSymbol(vm, stored.key) || isPrivateName(vm, stored.key);
    const access = !isNameable ? undefined : IDENTIFIER.test(name) ? `.${name}` : `[${JSON.stringify(name)}]`;
    const property = realised(vm, stored);
    if (!property) return note(name, '<not supported>');
    if (property.flags & Flag.Accessor)
      return { ...accessorRow(vm, name, property.value), expression: path && access && path + access };
    return own(name, property.value, (property.flags & Flag.Writable) !== 0, access);
  };
  const extras = (): VariableRow[] => [
    ...(kind === Kind.Array
      ? [own('length', findOwn(vm, object, vm.realm.lengthKey)?.value ?? 0, false, '.length')]
      : []),
    ...internals(vm, object),
  ];
  const properties = (): VariableRow[] => [...storedProperties(vm, object).map(propertyRow), ...extras()];

  if (hasElements(kind) && !isDictionary(vm, object)) {
    const length = Math.min(arrayLength(vm, object), capacityOf(vm, object));
    const element = (index: number): VariableRow => {
      const value = elementAt(vm, object, index);
      return value === Special.Hole
        ? { name: String(index), text: '<empty>' }
        : own(String(index), value, true, `[${index}]`);
    };
    return numbered(length, element, properties);
  }
  if (kind === Kind.TypedArray) {
    const elements = hostArrayOf(vm, object);
    // Elements are shown from the host's numbers, since boxing one could find the heap full.
    const element = (index: number): VariableRow => {
      const value = elements[index];
      const text = typeof value === 'bigint' ? `${value}n` : Object.is(value, -0) ? '-0' : String(value);
      return { name: String(index), text, type: typeof value, expression: path && `${path}[${index}]` };
    };
    return numbered(elements.length, element, properties);
  }
  if (kind >= Kind.Map && kind <= Kind.WeakSet) {
    const indexedCount = tableCount(heap, contentOf(vm, object));
    return numbered(indexedCount, entryRows(vm, object), properties);
  }
  const isLarge =
    isDictionary(vm, object) && tableCount(heap, field(vm, object, ObjectField.Properties)) > MAX_NAMED;
  return isLarge
    ? pagesOf(storedProperties(vm, object), propertyRow, extras, ({ key }) => keyText(vm, key))
    : listOf(properties);
}

/** The property, with a lazy built-in made. Undefined for a built-in that the VM lacks. */
function realised(vm: Machine, stored: Property): Property | undefined {
  try {
    return stored.flags & Flag.Lazy ? findOwn(vm, stored.holder, stored.key) : stored;
  } catch (error) {
    if (error instanceof Halt) return undefined;
    throw error;
  }
}

function accessorRow(vm: Machine, name: string, accessor: Value): VariableRow {
  const halves = [AccessorField.Getter, AccessorField.Setter]
    .map((half, i): [string, Value] => [['Getter', 'Setter'][i], field(vm, accessor, half)])
    .filter(([, half]) => half !== Special.Undefined);
  const text = `[${halves.map(([title]) => title).join('/')}]`;
  return { name, text, children: listOf(() => halves.map(([title, half]) => hidden(vm, title, half))) };
}

function entryRows(vm: Machine, collection: Value): (index: number) => VariableRow {
  const { heap } = vm;
  const isMap = [Kind.Map, Kind.WeakMap].includes(heap.kindOfValue(collection));
  const entries: Address[] = [];
  return (index) => {
    if (entries.length === 0) forEachEntry(heap, contentOf(vm, collection), (entry) => entries.push(entry));
    const name = String(index);
    const key = valueRow(vm, isMap ? 'key' : name, heap.words[entries[index] + Entry.Key]);
    if (!isMap) return key;
    const value = valueRow(vm, 'value', heap.words[entries[index] + Entry.Value]);
    return { name, text: `${key.text} => ${value.text}`, children: listOf(() => [key, value]) };
  };
}

function hidden(vm: Machine, name: string, value: Value): VariableRow {
  return { ...valueRow(vm, `[[${name}]]`, value), isVirtual: true };
}

function internals(vm: Machine, object: Value): VariableRow[] {
  const { heap } = vm;
  const rows = hiddenState(vm, object).map(([name, content]): VariableRow => {
    if (typeof content === 'number') return hidden(vm, name, content);
    if (typeof content === 'string') return note(`[[${name}]]`, content);
    // A suspended call's variables are in a block that moves, and that no expression can name.
    const variables = (): VariableRow[] =>
      bindingRows(vm, content)
        .named()
        .map((row) => ({ ...row, expression: undefined, watched: undefined, isWritable: false }));
    return note(`[[${name}]]`, '', listOf(variables));
  });
  if (isObject(vm, prototypeOf(vm, object))) rows.push(hidden(vm, 'Prototype', prototypeOf(vm, object)));
  return heap.isCollectable(object) ? [...rows, blockRow(vm, toAddress(object))] : rows;
}

function blockRow(vm: Machine, block: Address): VariableRow {
  const { heap, program } = vm;
  const size = formatBytes(heap.sizeOf(block) * WORD_BYTES);
  const made = program.locate(heap.instruments.provenance?.siteOf(block) ?? 0);
  const watched = { name: nameOf(vm, block), freed: heap.instruments.provenance?.idOf(block) ?? 0 };
  const text = `${size} at ${hex(heap.byteAddress(block))}${made ? `, made on ${lineName(vm, made)}` : ''}`;
  return { ...note('[[Block]]', text), watched };
}
