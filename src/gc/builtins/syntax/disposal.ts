import { Kind } from '../../heap/layout';
import { Special, type Value } from '../../heap/values';
import { prototypeFor, type Arguments } from '../../vm/interpreter/arguments';
import { typeError } from '../../vm/interpreter/signals';
import type { Machine } from '../../vm/machine';
import { adopt, newObjectOfKind } from '../../vm/objects/objects';
import { privateNameOf } from '../../vm/objects/private-names';
import { addProperty, findOwn } from '../../vm/objects/properties';
import { Flag } from '../../vm/objects/shapes';
import { accessor, constant, defineClass, link, method } from '../../vm/realm/library';
import type { Library, Members, Native, ObjectDefinition } from '../../vm/realm/library';
import { isObject, type Key } from '../../vm/values/conversions';
import { describeValue } from '../../vm/values/describe';
import { handOver } from '../object/internal-methods';
import hosted from './disposal.hosted.js';

// `using`, and the two stacks that do the same by calls. A stack keeps its resources in a private field.

function resourcesKey(vm: Machine, type: string): Key {
  return privateNameOf(vm, type, '#resources');
}

/** (new.target or undefined, class name, resources) */
function newDisposableStack(vm: Machine, args: Arguments): Value {
  const type = args.text(1);
  const stack = newObjectOfKind(vm, Kind.Object, prototypeFor(vm, args.at(0), `${type}.prototype`), 2);
  addProperty(vm, stack, resourcesKey(vm, type), args.at(2), Flag.Writable);
  return adopt(vm, stack);
}

/** (stack, class name, the name of the method that asks) */
function resourcesOf(vm: Machine, args: Arguments): Value {
  const [stack, type] = [args.at(0), args.text(1)];
  const resources = isObject(vm, stack) ? findOwn(vm, stack, resourcesKey(vm, type)) : undefined;
  if (resources) return resources.value;
  throw typeError(
    `Method ${type}.prototype.${args.text(2)} called on incompatible receiver ${describeValue(vm, stack)}`,
  );
}

function defineStack(type: string, disposal: Members): Record<string, ObjectDefinition> {
  const shared =
    (name: string): Native =>
    (vm, args) =>
      handOver(vm, args, name, args.self, vm.atoms.intern(type), args.at(0), args.at(1));
  return defineClass(type, {
    length: 0,
    native(vm, args) {
      if (args.newTarget === Special.Undefined) throw typeError(`Constructor ${type} requires 'new'`);
      return handOver(vm, args, 'stackConstruct', args.newTarget, vm.atoms.intern(type));
    },
    prototype: {
      use: method(1, shared('stackUse')),
      ...disposal,
      adopt: method(2, shared('stackAdopt')),
      defer: method(1, shared('stackDefer')),
      move: method(0, shared('stackMove')),
      disposed: accessor(shared('stackIsDisposed')),
      '@@toStringTag': constant(type, Flag.Configurable),
    },
  });
}

export const disposalLibrary: Library = {
  hosted,
  globals: { DisposableStack: link('DisposableStack'), AsyncDisposableStack: link('AsyncDisposableStack') },
  intrinsics: { newDisposableStack, resourcesOf },
  objects: {
    ...defineStack('DisposableStack', {
      dispose: method(0, 'stackDispose'),
      '@@dispose': link('DisposableStack.prototype.dispose'),
    }),
    ...defineStack('AsyncDisposableStack', {
      disposeAsync: method(0, 'stackDisposeAsync'),
      '@@asyncDispose': link('AsyncDisposableStack.prototype.disposeAsync'),
    }),
  },
};
