import { fromInt, Special, type Value } from '../../heap/values';
import type { Arguments } from '../../vm/interpreter/arguments';
import type { Machine } from '../../vm/machine';
import { newArray } from '../../vm/objects/arrays';
import { addProperty, restrict } from '../../vm/objects/properties';
import { Flag, Trait } from '../../vm/objects/shapes';
import type { Library } from '../../vm/realm/library';

function frozenStrings(vm: Machine, texts: (string | null)[], raw?: Value): Value {
  const array = newArray(vm);
  texts.forEach((text, index) => {
    addProperty(
      vm,
      array,
      fromInt(index),
      text === null ? Special.Undefined : vm.atoms.intern(text),
      Flag.Enumerable,
    );
  });
  if (raw !== undefined) addProperty(vm, array, vm.realm.key('raw'), raw, Flag.None);
  restrict(vm, array, Trait.FixedLength);
  restrict(vm, array, Trait.NotExtensible);
  return array;
}

/** It is one of the program's constants, so it lives in the boot space. */
function templateObject(vm: Machine, args: Arguments): Value {
  const { templates } = vm.program;
  const known = templates.get(vm.pc);
  if (known !== undefined) return known;
  const parts: [cooked: string | null, raw: string][] = JSON.parse(args.text(0));
  const template = vm.heap.inBootSpace(() =>
    frozenStrings(
      vm,
      parts.map(([cooked]) => cooked),
      frozenStrings(
        vm,
        parts.map(([, raw]) => raw),
      ),
    ),
  );
  templates.set(vm.pc, template);
  return template;
}

export const templateLibrary: Library = { intrinsics: { templateObject } };
