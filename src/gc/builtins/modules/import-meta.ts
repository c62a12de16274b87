import { Kind } from '../../heap/layout';
import { Special, type Value } from '../../heap/values';
import type { Library } from '../../vm/library';
import type { Machine } from '../../vm/machine';
import { newObjectOfKind } from '../../vm/objects';
import { addProperty } from '../../vm/properties';

function importMeta(vm: Machine): Value {
  const module = vm.modules.running;
  const { path, folder } = module.file;
  return vm.modules.keep(module, 'meta', () => {
    const meta = newObjectOfKind(vm, Kind.Object, Special.Null, 3);
    const url = `file:///${path.replace(/^\//, '').replace(/[\p{L} %#?]/gu, encodeURIComponent)}`;
    for (const [key, text] of Object.entries({ dirname: folder, filename: path, url })) {
      addProperty(vm, meta, vm.realm.key(key), vm.atoms.intern(text));
    }
    return meta;
  });
}

export const importMetaLibrary: Library = { intrinsics: { importMeta } };
