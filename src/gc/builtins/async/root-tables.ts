import { ContentField, Kind } from '../../heap/layout';
import { deleteKey, tableCount } from '../../heap/tables';
import { Special, toAddress, type Value } from '../../heap/values';
import type { EngineRoot } from '../../vm/engine-roots';
import type { Machine } from '../../vm/machine';
import { contentOf, newObjectOfKind } from '../../vm/objects/objects';
import { getEntry, putEntry } from '../collections/collections';

// A table in one of the engine's roots. It exists only while it has entries, so an idle script shows none.

export function putInRoot(vm: Machine, root: EngineRoot, key: Value, value: Value, kind = Kind.Map): void {
  const known = vm.engineRoot(root);
  const table = known === Special.Undefined ? newObjectOfKind(vm, kind, Special.Null) : known;
  putEntry(vm, table, key, value);
  vm.setEngineRoot(root, table);
}

export function getFromRoot(vm: Machine, root: EngineRoot, key: Value): Value {
  const table = vm.engineRoot(root);
  return table === Special.Undefined ? table : getEntry(vm, table, key);
}

export function countInRoot(vm: Machine, root: EngineRoot): number {
  const table = vm.engineRoot(root);
  return table === Special.Undefined ? 0 : tableCount(vm.heap, contentOf(vm, table));
}

/** It may allocate, before it changes anything. */
export function deleteFromRoot(vm: Machine, root: EngineRoot, key: Value): void {
  const table = vm.engineRoot(root);
  if (table === Special.Undefined) return;
  deleteKey(vm.heap, toAddress(table), ContentField.Content, key);
  if (countInRoot(vm, root) === 0) vm.setEngineRoot(root, Special.Undefined);
}
