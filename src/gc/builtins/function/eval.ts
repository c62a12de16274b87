import { FunctionField, Kind } from '../../heap/layout';
import { isString } from '../../heap/strings';
import { Special, type Value } from '../../heap/values';
import type { Arguments } from '../../vm/interpreter/arguments';
import { innermostVisibleSite } from '../../vm/interpreter/frames';
import { typeError } from '../../vm/interpreter/signals';
import type { Machine } from '../../vm/machine';
import { newClosure } from '../../vm/objects/functions';
import { field, isExtensible, newObjectOfKind } from '../../vm/objects/objects';
import { addProperty, defineProperty, findOwn, type Property } from '../../vm/objects/properties';
import { Flag } from '../../vm/objects/shapes';
import { method, type Library } from '../../vm/realm/library';
import { GLOBAL_OBJECT } from '../../vm/realm/registry';
import { keyText } from '../../vm/values/conversions';
import { elementValues } from './function';
import { textsToCompile } from './function-constructors';

function indirectEval(vm: Machine, args: Arguments): Value {
  if (!isString(vm.heap, args.at(0))) return args.at(0);
  const [text] = textsToCompile(vm, [args.at(0)]);
  // If one of Node's modules calls `eval` as a callback, the text still belongs to the script's own call.
  const code = vm.program.generated.loadIndirectEval(innermostVisibleSite(vm), text);
  return args.forward(newClosure(vm, code, Special.Undefined), globalObject(vm), []);
}

function callEval(vm: Machine, args: Arguments): Value {
  const values = elementValues(vm, args.at(2));
  if (args.at(0) !== vm.realm.named('eval')) return args.forward(args.at(0), args.at(1), values);
  const [source = Special.Undefined] = values;
  if (!isString(vm.heap, source)) return source;
  const [text] = textsToCompile(vm, [source]);
  const code = vm.program.generated.loadDirectEval(vm.pc, text);
  const isScope = vm.heap.kindOfValue(args.at(3)) === Kind.Scope;
  const scope = isScope ? args.at(3) : field(vm, args.at(3), FunctionField.Scope);
  return args.forward(newClosure(vm, code, scope), Special.Undefined, []);
}

function declareEvalVariable(vm: Machine, args: Arguments): Value {
  const holder =
    args.at(0) === Special.Undefined ? newObjectOfKind(vm, Kind.Object, Special.Null, 2) : args.at(0);
  if (!findOwn(vm, holder, args.at(1))) addProperty(vm, holder, args.at(1), Special.Undefined);
  return holder;
}

function globalObject(vm: Machine): Value {
  return vm.realm.named(GLOBAL_OBJECT);
}

/** The global of that name. Throws if there is none and can be none. */
function declarableGlobal(vm: Machine, name: Value): Property | undefined {
  const existing = findOwn(vm, globalObject(vm), name);
  if (existing || isExtensible(vm, globalObject(vm))) return existing;
  throw typeError(`Cannot add property ${keyText(vm, name)}, object is not extensible`);
}

function checkGlobalFunction(vm: Machine, args: Arguments): Value {
  const flags = declarableGlobal(vm, args.at(0))?.flags ?? Flag.Ordinary;
  if (flags & Flag.Configurable || flags === (Flag.Writable | Flag.Enumerable)) return Special.Undefined;
  throw typeError(`Identifier '${keyText(vm, args.at(0))}' has already been declared`);
}

function declareGlobalFunction(vm: Machine, args: Arguments): Value {
  const flags = declarableGlobal(vm, args.at(1))?.flags ?? Flag.Ordinary;
  defineProperty(
    vm,
    globalObject(vm),
    args.at(1),
    args.at(0),
    flags & Flag.Configurable ? Flag.Ordinary : flags,
  );
  return Special.Undefined;
}

export const evalLibrary: Library = {
  globals: { eval: method(1, indirectEval) },
  intrinsics: {
    callEval,
    declareEvalVariable,
    checkGlobalFunction,
    declareGlobalFunction,
    checkGlobalVariable(vm, args) {
      declarableGlobal(vm, args.at(0));
      return Special.Undefined;
    },
    declareGlobalVariable(vm, args) {
      if (!declarableGlobal(vm, args.at(0))) addProperty(vm, globalObject(vm), args.at(0), Special.Undefined);
      return Special.Undefined;
    },
  },
};
