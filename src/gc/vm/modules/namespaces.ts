import { Kind, ObjectField } from '../../heap/layout';
import { appendEntry, newTable } from '../../heap/tables';
import { fromInt, Special, type Value } from '../../heap/values';
import type { Machine } from '../machine';
import { newObjectOfShape, setField } from '../objects/objects';
import { Flag, Trait } from '../objects/shapes';
import { toKey } from '../values/conversions';
import { DEFAULT, requestedBy, resolveExport, starClosure } from './linker';
import type { Module } from './modules';

/** Makes each wanted namespace whose names are all known by now. */
export function makeDueNamespaces(vm: Machine): void {
  const { modules } = vm;
  for (const index of modules.namespacesDue) {
    const module = modules.at(index);
    if (![...starClosure(vm, module)].every((member) => hasKnownNames(vm, member))) continue;
    modules.keep(module, 'namespace', () => newNamespace(vm, module, false));
    modules.namespacesDue.delete(index);
  }
}

function hasKnownNames(vm: Machine, module: Module): boolean {
  if (!module.unit?.module) return module.names !== undefined;
  return [...possibleTypes(vm, module).values()].every(({ isImported }) => isImported);
}

/** The names that a TypeScript file re-exports from CommonJS modules. Until those have run, each may be only a type. */
function possibleTypes(vm: Machine, module: Module): Map<string, Module> {
  const origins = new Map<string, Module>();
  if (!module.file.isTypeScript) return origins;
  for (const [name, origin] of module.unit?.module?.exports ?? []) {
    if (typeof origin === 'number' || origin.name === undefined) continue;
    const target = requestedBy(vm, module, origin.request);
    if (!target.unit?.module) origins.set(name, target);
  }
  return origins;
}

/** It holds only the addresses of variables, so it lives in the boot space. `forRequire` adds `__esModule`. */
export function newNamespace(vm: Machine, module: Module, forRequire: boolean): Value {
  const { heap, atoms, realm } = vm;
  const names = new Set<string>();
  for (const member of starClosure(vm, module)) {
    for (const name of member.unit?.module?.exports.keys() ?? member.names ?? []) {
      if (member === module || name !== DEFAULT) names.add(name);
    }
    for (const name of possibleTypes(vm, member).keys()) {
      const slot = resolveExport(vm, member, name, false);
      if (
        typeof slot === 'number' &&
        resolveExport(vm, module, name, false) === slot &&
        heap.words[slot] === Special.Hole
      )
        names.delete(name);
    }
  }
  const marker = forRequire && !names.has('__esModule') ? '__esModule' : undefined;
  if (marker) names.add(marker);
  return heap.inBootSpace(() => {
    const table = newTable(heap, Kind.Table, names.size + 1);
    for (const name of [...names].sort()) {
      const key = toKey(vm, atoms.intern(name));
      const slot = name === marker ? undefined : resolveExport(vm, module, name);
      if (slot === undefined) appendEntry(heap, table, key, Special.True, Flag.Enumerable);
      else if (typeof slot === 'number') appendEntry(heap, table, key, fromInt(slot), Flag.Binding);
    }
    appendEntry(heap, table, realm.key('@@toStringTag'), atoms.intern('Module'), Flag.None);
    const shape = vm.shapes.root(Kind.Namespace, 0, Trait.Dictionary | Trait.NotExtensible);
    const namespace = newObjectOfShape(vm, shape, Special.Null);
    setField(vm, namespace, ObjectField.Properties, table);
    return namespace;
  });
}
