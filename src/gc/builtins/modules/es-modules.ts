import { Kind } from '../../heap/layout';
import { fromInt, Special, type Value } from '../../heap/values';
import type { Arguments } from '../../vm/interpreter/arguments';
import { ScriptError } from '../../vm/interpreter/signals';
import type { Machine } from '../../vm/machine';
import { copyOf, DEFAULT, link, unlinkedGraph, wantNamespace } from '../../vm/modules/linker';
import { makeDueNamespaces } from '../../vm/modules/namespaces';
import { arrayOf } from '../../vm/objects/arrays';
import { ownKeys } from '../../vm/objects/properties';
import type { Library } from '../../vm/realm/library';
import { fromText, isObject, isSymbol, keyText } from '../../vm/values/conversions';
import { moduleAt, specifierText } from './common-js';
import hosted from './es-modules.hosted.js';

/** Steps for an `import()`, beyond finding its module. */
const IMPORT_COST = 2000;

/**
 * () -> the entries of the newly linked modules, for hoisting their functions. Begins the running module's evaluation.
 */
function linkModule(vm: Machine): Value {
  const { modules } = vm;
  const graph = unlinkedGraph(vm, modules.running);
  // In the boot space, so that an import leaves no garbage for the script to see.
  const entries = vm.heap.inBootSpace(() =>
    arrayOf(
      vm,
      [...graph.keys()].map((module) => modules.entryOf(module)),
    ),
  );
  link(vm, graph);
  modules.order.begin(modules.running.index);
  return entries;
}

/** () -> a CommonJS module that has run, and whose exports are still to be copied for importers; or undefined. */
function nextWithPendingExports({ modules }: Machine): Value {
  const index = [...modules.withPendingExports].find((candidate) => modules.at(candidate).isImported);
  return index === undefined ? Special.Undefined : fromInt(index);
}

/** (module, its exports) -> the names to read. */
function takeWantedNames(vm: Machine, args: Arguments): Value {
  const module = moduleAt(vm, args.at(0));
  const exports = args.at(1);
  const hasOwnNames =
    module.wantsAll && module.unit && vm.heap.kindOfValue(exports) !== Kind.Array && isObject(vm, exports);
  const own = hasOwnNames ? ownKeys(vm, exports, true).filter((key) => !isSymbol(vm, key)) : [];
  const all = module.wantsAll ? [...new Set([DEFAULT, ...own.map((key) => keyText(vm, key))])] : [];
  const names = new Set([...all, ...module.commonJsImports.map(({ name }) => name)]);
  const list = arrayOf(
    vm,
    [...names].map((name) => fromText(vm, name)),
  );
  if (module.wantsAll) module.names = all;
  module.wantsAll = false;
  vm.modules.withPendingExports.delete(module.index);
  return list;
}

/** (module, name, value) */
function supplyExport(vm: Machine, args: Arguments): Value {
  const module = moduleAt(vm, args.at(0));
  const name = args.text(1);
  const slots = module.commonJsImports.filter((imported) => imported.name === name).map(({ slot }) => slot);
  for (const slot of [copyOf(vm, module, name), ...slots]) {
    if (vm.heap.words[slot] !== Special.Hole) continue;
    vm.heap.words[slot] = args.at(2);
    vm.heap.instruments.provenance?.stored(slot, vm.site, vm.heap.words[slot]);
  }
  return Special.Undefined;
}

function checkSupplied(vm: Machine, args: Arguments): Value {
  const module = moduleAt(vm, args.at(0));
  const lacking = module.commonJsImports.find(
    ({ slot, isRequired }) => isRequired && vm.heap.words[slot] === Special.Hole,
  );
  module.commonJsImports = [];
  if (!lacking) return Special.Undefined;
  const message = `Named export '${lacking.name}' not found. ${module.file.name} is a CommonJS module that does not export it.`;
  throw new ScriptError('SyntaxError', message, undefined, { code: 'syntax-error' });
}

/** (module, specifier) */
function findImported(vm: Machine, args: Arguments): Value {
  const specifier = specifierText(vm, args.string(1));
  vm.heap.work += IMPORT_COST;
  return fromInt(vm.modules.request(specifier, moduleAt(vm, args.at(0)), 'import').index);
}

export const esModuleLibrary: Library = {
  hosted,
  intrinsics: {
    linkModule,
    nextWithPendingExports,
    takeWantedNames,
    supplyExport,
    checkSupplied,
    runningModule: (vm) => fromInt(vm.modules.running.index),
    findImported,
    // Undefined if it is yet to be made.
    wantNamespace(vm, args) {
      const namespace: Value = vm.heap.words[wantNamespace(vm, moduleAt(vm, args.at(0)))];
      return namespace === Special.Hole ? Special.Undefined : namespace;
    },
    markImported(vm, args) {
      moduleAt(vm, args.at(0)).isImported = true;
      return Special.Undefined;
    },
    makeDueNamespaces(vm) {
      makeDueNamespaces(vm);
      return Special.Undefined;
    },
  },
};
