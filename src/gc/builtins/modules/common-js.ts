import { BoundField, Kind } from '../../heap/layout';
import { isString, stringLength } from '../../heap/strings';
import { fromBoolean, fromInt, Special, toInt, type Value } from '../../heap/values';
import type { Arguments } from '../../vm/interpreter/arguments';
import { ScriptError, unsupported } from '../../vm/interpreter/signals';
import type { Machine } from '../../vm/machine';
import { isBuiltIn } from '../../vm/modules/built-in-modules';
import { COMPILED_DEFAULT, DEFAULT } from '../../vm/modules/linker';
import { ModuleStatus, type Module } from '../../vm/modules/modules';
import { newNamespace } from '../../vm/modules/namespaces';
import { isNodeModule } from '../../vm/modules/sources';
import { arrayOf } from '../../vm/objects/arrays';
import { adopt, newObject, newObjectOfKind, setField } from '../../vm/objects/objects';
import { addProperty, defineProperty, getWithoutCalling } from '../../vm/objects/properties';
import { Flag } from '../../vm/objects/shapes';
import { accessor, method, type Library } from '../../vm/realm/library';
import { fromText, isObject, toText } from '../../vm/values/conversions';
import hosted from './common-js.hosted.js';

// Self-hosted code knows a module by its index.

const MAX_SPECIFIER_LENGTH = 1024;
/** Steps for finding a module that has been asked for before. */
const REQUEST_COST = 400;

export function moduleAt(vm: Machine, index: Value): Module {
  return vm.modules.at(toInt(index));
}

function moduleObject(vm: Machine, module: Module): Value {
  const { atoms, realm } = vm;
  return vm.modules.keep(module, 'module', () => {
    const object = newObjectOfKind(vm, Kind.Object, realm.named('ModulePrototype'), 5);
    const exports = newObject(vm);
    addProperty(vm, object, realm.key('id'), atoms.intern(module.index === 0 ? '.' : module.file.path));
    addProperty(vm, object, realm.key('path'), atoms.intern(module.file.folder));
    addProperty(vm, object, realm.key('exports'), exports);
    addProperty(vm, object, realm.key('filename'), atoms.intern(module.file.path));
    addProperty(vm, object, realm.key('loaded'), Special.False);
    adopt(vm, exports);
    return object;
  });
}

/** The module that a `module` object stands for. */
function moduleOf(vm: Machine, object: Value): Module {
  const { modules } = vm;
  const filename = isObject(vm, object) ? getWithoutCalling(vm, object, vm.realm.key('filename')) : object;
  const path = isString(vm.heap, filename) ? specifierText(vm, filename) : undefined;
  const name = modules.sources.all.find(({ file }) => file.path === path)?.file.name;
  const module = (name !== undefined && modules.named(name)) || modules.running;
  // A built-in module's `require` can load internal files, so the script's own module is used instead.
  return isBuiltIn(module.file) ? vm.modules.at(0) : module;
}

/** A function that calls the intrinsic with the module's index as `this`. */
export function boundTo(vm: Machine, module: Module, intrinsic: string, name: string): Value {
  const { realm } = vm;
  const bound = newObjectOfKind(vm, Kind.Bound, realm.functionPrototype, 6);
  setField(vm, bound, BoundField.Target, realm.named(intrinsic));
  setField(vm, bound, BoundField.This, fromInt(module.index));
  addProperty(vm, bound, realm.lengthKey, fromInt(1), Flag.Configurable);
  addProperty(vm, bound, realm.nameKey, vm.atoms.intern(name), Flag.Configurable);
  return bound;
}

/** It holds nothing but its module's index, so it lives in the boot space. */
export function requireOf(vm: Machine, module: Module): Value {
  const { realm } = vm;
  const make = (): Value => {
    const require = boundTo(vm, module, 'requireModule', 'require');
    addProperty(vm, require, realm.key('resolve'), boundTo(vm, module, 'resolveModule', 'resolve'));
    for (const key of ['main', 'cache'])
      addProperty(vm, require, realm.key(key), realm.named(`RequireFunction.${key}`), Flag.Accessor);
    if (isBuiltIn(module.file))
      addProperty(vm, require, realm.key('intrinsic'), realm.named('namedIntrinsic'));
    return require;
  };
  return vm.modules.keep(module, 'require', () => vm.heap.inBootSpace(make));
}

function moduleVariable(vm: Machine, args: Arguments): Value {
  const module = vm.modules.running;
  const name = args.text(0);
  if (name === 'require' || name === '%require') return requireOf(vm, module);
  // The rest of these are what lowered TypeScript calls.
  if (name.startsWith('%')) return vm.realm.named(name.slice(1));
  if (name === '__filename') return vm.atoms.intern(module.file.path);
  if (name === '__dirname') return vm.atoms.intern(module.file.folder);
  const object = moduleObject(vm, module);
  return name === 'module' ? object : getWithoutCalling(vm, object, vm.realm.key('exports'));
}

/** Specifiers are remembered outside the heap, so their size is bounded. */
export function specifierText(vm: Machine, string: Value): string {
  vm.heap.work += REQUEST_COST;
  if (stringLength(vm.heap, string) <= MAX_SPECIFIER_LENGTH) return toText(vm, string);
  const message = `A module specifier can have at most ${MAX_SPECIFIER_LENGTH} characters`;
  throw new ScriptError('TypeError', message, 'ERR_INVALID_MODULE_SPECIFIER');
}

function specifierOf(vm: Machine, value: Value): string {
  const specifier = isString(vm.heap, value) ? specifierText(vm, value) : undefined;
  if (specifier) return specifier;
  throw new ScriptError(
    'TypeError',
    'The "id" argument must be a string that is not empty',
    'ERR_INVALID_ARG_TYPE',
  );
}

/** `this` is the index of the module that asks. */
function resolveModule(vm: Machine, args: Arguments): Value {
  const specifier = specifierOf(vm, args.at(0));
  const options = args.at(1);
  if (isNodeModule(specifier)) return args.at(0);
  if (isObject(vm, options) && getWithoutCalling(vm, options, vm.realm.key('paths')) !== Special.Undefined)
    throw unsupported('The `paths` option of `require.resolve`');
  return fromText(vm, vm.modules.sources.pathOf(specifier, moduleAt(vm, args.self).file, 'require'));
}

/** Where packages are looked for, nearest first. */
function modulePaths(vm: Machine, { self }: Arguments): Value {
  const module = moduleOf(vm, self);
  const segments = module.file.folder.replace(/\/$/, '').split('/');
  const folders = segments.flatMap((name, index) =>
    name === 'node_modules' ? [] : [...segments.slice(0, index + 1), 'node_modules'].join('/'),
  );
  return vm.modules.keep(module, 'paths', () =>
    arrayOf(
      vm,
      folders.reverse().map((folder) => vm.atoms.intern(folder)),
    ),
  );
}

function mainModule(vm: Machine): Value {
  const main = vm.modules.at(0);
  return main.unit?.module && !main.file.expectsCommonJs ? Special.Undefined : moduleObject(vm, main);
}

/** (module, whether it ran to its end). One that threw is run afresh when it is next asked for. */
function endCommonJs(vm: Machine, args: Arguments): Value {
  const module = moduleAt(vm, args.at(0));
  if (args.at(1) === Special.True) {
    defineProperty(vm, moduleObject(vm, module), vm.realm.key('loaded'), Special.True);
  } else {
    module.progress = ModuleStatus.NotRun;
    vm.heap.words[vm.modules.slotOf(module, 'module')] = Special.Hole;
  }
  return Special.Undefined;
}

/** (ES module, its namespace) -> what `require` gives for it. */
function requiredNamespace(vm: Machine, args: Arguments): Value {
  const module = moduleAt(vm, args.at(0));
  if (!module.unit?.module?.exports.has(DEFAULT)) return args.at(1);
  return vm.modules.keep(module, 'required', () => newNamespace(vm, module, true));
}

export const commonJsLibrary: Library = {
  hosted,
  intrinsics: {
    moduleVariable,
    endCommonJs,
    requiredNamespace,
    moduleObject: (vm, args) => moduleObject(vm, moduleAt(vm, args.at(0))),
    isEsModule: (vm, args) => fromBoolean(moduleAt(vm, args.at(0)).unit?.module !== undefined),
    moduleName: (vm, args) => vm.atoms.intern(moduleAt(vm, args.at(0)).file.name),
    findRequired: (vm, args) =>
      fromInt(vm.modules.request(specifierOf(vm, args.at(1)), moduleAt(vm, args.at(0)), 'require').index),
    resolveModule,
    wantsCompiledDefault: (vm, args) =>
      fromBoolean(vm.modules.hasSlot(moduleAt(vm, args.at(0)), COMPILED_DEFAULT)),
    supplyCompiledDefault(vm, args) {
      vm.heap.words[vm.modules.slotOf(moduleAt(vm, args.at(0)), COMPILED_DEFAULT)] = args.at(1);
      return Special.Undefined;
    },
    parseJsonModule: (vm, args) =>
      args.forward(vm.realm.named('JSON.parse'), Special.Undefined, [
        fromText(vm, moduleAt(vm, args.at(0)).file.text),
      ]),
    refuseAsyncModule(vm, args) {
      const message = `require() cannot be used on an ESM graph with top-level await. Use import() for ${moduleAt(vm, args.at(0)).file.name} instead.`;
      throw new ScriptError('Error', message, 'ERR_REQUIRE_ASYNC_MODULE');
    },
  },
  objects: {
    RequireFunction: {
      members: {
        main: accessor(mainModule),
        cache: accessor(() => {
          throw unsupported('`require.cache`');
        }),
      },
    },
    ModulePrototype: {
      members: {
        require: method(1, (vm, args) =>
          args.forward(requireOf(vm, moduleOf(vm, args.self)), Special.Undefined, args.from(0)),
        ),
        paths: accessor(modulePaths),
        parent: accessor((vm, { self }) => {
          const { parent } = moduleOf(vm, self);
          return parent === undefined ? Special.Null : moduleObject(vm, vm.modules.at(parent));
        }),
      },
    },
  },
};
