import type { FieldName, V8EdgeName, V8NodeName } from '../../../graph';
import { clipped } from '../../../text';
import { Kind, KIND_NAMES, ObjectField, RopeField } from '../../heap/layout';
import { readString } from '../../heap/strings';
import { Entry, entryOfSlot } from '../../heap/tables';
import { toAddress, toReference, type Address } from '../../heap/values';
import type { Machine } from '../../vm/machine';
import { isDictionary } from '../../vm/objects/objects';
import { fieldName } from '../naming/fields';
import { labelOf, preview, typeNameOf } from '../naming/names';
import { TypeNames } from '../naming/type-names';
import { blockId } from './block-ids';

/** Where V8 cuts a string's text. */
const MAX_TEXT_LENGTH = 1024;

const OBJECT_KEY = /^(get\((?!Symbol\().* )#\d+\)$/;

/** The links that viewers know by V8's names. */
const V8_LINKS: Readonly<Partial<Record<string, V8EdgeName>>> = {
  '(prototype)': { type: 'property', name: '__proto__' },
  '(bytes)': { type: 'internal', name: 'backing_store' },
  '(scope)': { type: 'internal', name: 'context' },
  '(outer scope)': { type: 'internal', name: 'previous' },
};

/** Names blocks and their fields as V8 would, for as long as the machine stays where it is. */
export class V8Names {
  private readonly typeNames: TypeNames;
  /** Finding a field's name is slow, and most objects of a big heap share a shape with many others. */
  private readonly byShape = new Map<number, (V8EdgeName | undefined)[]>();

  constructor(private readonly vm: Machine) {
    this.typeNames = new TypeNames(vm);
  }

  node(block: Address): V8NodeName {
    const { type, name } = this.unlabelled(block);
    const label = labelOf(this.vm.heap, block);
    return { type, name: label ? `${name || '(anonymous)'} / ${clipped(label, MAX_TEXT_LENGTH)}` : name };
  }

  /** For a slot that `forEachField` visits. */
  field(owner: Address, block: Address, slot: Address, weak: boolean): V8EdgeName {
    const { vm } = this;
    const kind = vm.heap.kindOf(owner);
    if (kind === Kind.Map || kind === Kind.WeakMap) return edgeOf(this.mapField(owner, block, slot), weak);
    const isPlain = kind === Kind.Object || kind === Kind.Pair;
    if (!isPlain || block !== owner || isDictionary(vm, toReference(owner)))
      return edgeOf(fieldName(vm, owner, block, slot), weak);
    const shape = vm.heap.words[owner + ObjectField.Shape];
    let names = this.byShape.get(shape);
    if (!names) this.byShape.set(shape, (names = []));
    return (names[slot - owner] ??= edgeOf(fieldName(vm, owner, block, slot), weak));
  }

  /** For any other reference that keeps something alive, such as a dictionary's key. */
  link(block: Address, slot: Address): V8EdgeName {
    const { heap } = this.vm;
    const kind = heap.kindOf(block);
    const isOutside = slot < block || slot >= block + heap.sizeOf(block);
    if (isOutside || kind === Kind.WeakTable) return { type: 'internal', name: 'value in a WeakMap' };
    if (kind === Kind.Rope)
      return { type: 'internal', name: slot === block + RopeField.Left ? 'first' : 'second' };
    return { type: 'internal', name: kind === Kind.Table ? 'key' : `slot ${slot - block}` };
  }

  /** An object that is a key goes by the id that the viewer shows for it, and not by ours. */
  private mapField(map: Address, block: Address, slot: Address): FieldName {
    const { heap } = this.vm;
    const field = fieldName(this.vm, map, block, slot);
    if (!OBJECT_KEY.test(field.text)) return field;
    const key = toAddress(heap.words[entryOfSlot(heap, block, slot) + Entry.Key]);
    if (heap.instruments.labels.get(key)) return field;
    return { ...field, text: field.text.replace(OBJECT_KEY, `$1@${blockId(heap, key)})`) };
  }

  private unlabelled(block: Address): V8NodeName {
    const { vm } = this;
    const kind = vm.heap.kindOf(block);
    const value = toReference(block);
    switch (kind) {
      case Kind.String:
        return { type: 'string', name: readString(vm.heap, value, MAX_TEXT_LENGTH) };
      case Kind.Rope:
        return { type: 'concatenated string', name: '(concatenated string)' };
      case Kind.Number:
        return { type: 'number', name: preview(vm, value) };
      case Kind.BigInt:
        return { type: 'bigint', name: preview(vm, value) };
      case Kind.Symbol:
        return { type: 'symbol', name: preview(vm, value) };
      case Kind.Bytes:
        return { type: 'native', name: 'system / JSArrayBufferData' };
      case Kind.Scope:
        return { type: 'object', name: typeNameOf(vm, block).replace('scope', 'system / Context') };
      case Kind.Closure:
      case Kind.Builtin:
      case Kind.Bound:
        return { type: 'closure', name: typeNameOf(vm, block).replace(/^(?:closure|function|class) ?/, '') };
      default:
        if (kind < Kind.Scope) return { type: 'array', name: `(${KIND_NAMES[kind]})` };
        return { type: 'object', name: this.typeNames.of(block) };
    }
  }
}

function edgeOf({ syntax, text }: FieldName, weak: boolean): V8EdgeName {
  const bare = syntax === 'hidden' || syntax === 'subscript' ? text.slice(1, -1) : text;
  if (weak) return { type: 'weak', name: bare };
  if (syntax === 'hidden') return V8_LINKS[text] ?? { type: 'internal', name: bare };
  if (syntax === 'variable') return { type: 'context', name: text };
  if (syntax === 'accessor') return { type: 'property', name: text };
  if (/^\d+$/.test(bare)) return { type: 'element', name: Number(bare) };
  return { type: 'property', name: bare.replace(/^"(.*)"$/s, '$1') };
}
