import type { Value } from '../../heap/values';
import type { Arguments } from '../../vm/interpreter/arguments';
import { unsupported } from '../../vm/interpreter/signals';
import type { Machine } from '../../vm/machine';
import { isBuiltIn } from '../../vm/modules/built-in-modules';
import { NODE_BUILTINS } from '../../vm/modules/sources';
import { arrayOf } from '../../vm/objects/arrays';
import type { Library } from '../../vm/realm/library';
import { requireOf } from '../modules/common-js';

/** (path) -> the `require` of that file, or of another in its folder. The loader knows only files that it has read. */
function requireAt(vm: Machine, args: Arguments): Value {
  const path = args.text(0);
  const folder = path.slice(0, path.lastIndexOf('/'));
  const loaded = vm.modules.all.filter(({ file }) => !isBuiltIn(file));
  vm.heap.work += 20 * loaded.length;
  const module =
    loaded.find(({ file }) => file.path === path) ??
    loaded.find(({ file }) => file.folder.replace(/\/$/, '') === folder);
  if (!module) throw unsupported('`createRequire` for a folder from which no file is loaded');
  return requireOf(vm, module);
}

export const moduleAccessLibrary: Library = {
  intrinsics: {
    requireAt,
    nodeModuleNames: (vm) =>
      arrayOf(
        vm,
        [...NODE_BUILTINS].map((name) => vm.atoms.intern(name)),
      ),
  },
};
