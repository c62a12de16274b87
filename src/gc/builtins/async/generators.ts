import { Resume } from '../../compiler/opcodes';
import { Kind } from '../../heap/layout';
import { fromBoolean, Special, toInt, type Value } from '../../heap/values';
import { prototypeFor, type Arguments } from '../../vm/interpreter/arguments';
import {
  CoroutineField,
  hasStatus,
  newCoroutine,
  resume,
  setStatus,
  Status,
} from '../../vm/interpreter/coroutines';
import { throwValue } from '../../vm/interpreter/exceptions';
import { typeError } from '../../vm/interpreter/signals';
import type { Machine } from '../../vm/machine';
import { dropFirst, elementAt, newArray } from '../../vm/objects/arrays';
import { codeOf } from '../../vm/objects/functions';
import { adopt, field, newObject } from '../../vm/objects/objects';
import { addProperty } from '../../vm/objects/properties';
import { method, type Library, type Member, type Native } from '../../vm/realm/library';
import { fromText, isObject } from '../../vm/values/conversions';
import { describeValue } from '../../vm/values/describe';
import delegation from './delegation.hosted.js';
import { defineFunctionFamily } from './function-families';
import hosted from './generators.hosted.js';

/** Steps for a result, and for the suspension that comes with it. */
const RESULT_COST = 40;

function newResult(vm: Machine, value: Value, done: boolean): Value {
  vm.heap.work += RESULT_COST;
  const result = newObject(vm, 2);
  addProperty(vm, result, vm.atoms.intern('value'), value);
  addProperty(vm, result, vm.atoms.intern('done'), fromBoolean(done));
  return result;
}

function newGenerator(vm: Machine, args: Arguments): Value {
  const callee = args.at(0);
  const generator = codeOf(vm, callee).code.isAsync
    ? newCoroutine(vm, Kind.AsyncGenerator, prototypeFor(vm, callee, 'AsyncGeneratorPrototype'), newArray(vm))
    : newCoroutine(vm, Kind.Generator, prototypeFor(vm, callee, 'GeneratorPrototype'));
  return adopt(vm, generator);
}

function finishGenerator(vm: Machine, args: Arguments): Value {
  const result = newResult(vm, args.at(1), true);
  setStatus(vm, args.at(0), Status.Finished, true);
  return result;
}

function generatorMethod(name: string, mode: Resume): Member {
  return method(1, (vm, args) => {
    const { self } = args;
    if (vm.heap.kindOfValue(self) !== Kind.Generator) {
      throw typeError(
        `Method [Generator].prototype.${name} called on incompatible receiver ${describeValue(vm, self)}`,
      );
    }
    if (field(vm, self, CoroutineField.Frame) !== Special.Undefined)
      return resume(vm, self, args.at(0), mode);
    if (!hasStatus(vm, self, Status.Finished)) throw typeError('Generator is already running');
    if (mode !== Resume.Throw)
      return newResult(vm, mode === Resume.Return ? args.at(0) : Special.Undefined, true);
    throwValue(vm, args.at(0), vm.site);
    return Special.Forwarded;
  });
}

function statusSetter(status: Status): Native {
  return (vm, args) => {
    setStatus(vm, args.at(0), status, args.at(1) === Special.True);
    return Special.Undefined;
  };
}

function takeRequest(vm: Machine, args: Arguments): Value {
  const requests = field(vm, args.at(0), CoroutineField.Outlet);
  const oldest = elementAt(vm, requests, 0);
  dropFirst(vm, requests);
  return oldest;
}

function requireResult(vm: Machine, args: Arguments): Value {
  if (isObject(vm, args.at(0))) return args.at(0);
  throw typeError(`Iterator result ${describeValue(vm, args.at(0))} is not an object`);
}

export const generatorLibrary: Library = {
  hosted: `${hosted}\n${delegation}`,
  intrinsics: {
    newGenerator,
    finishGenerator,
    takeRequest,
    requireResult,
    subjectOfCaller: (vm, args) =>
      fromText(vm, vm.program.subjectAt(vm.site) ?? describeValue(vm, args.at(0))),
    yieldResult: (vm, args) => newResult(vm, args.at(0), false),
    resumeCoroutine: (vm, args) => resume(vm, args.at(0), args.at(1), toInt(args.at(2))),
    isAsyncGenerator: (vm, args) => fromBoolean(vm.heap.kindOfValue(args.at(0)) === Kind.AsyncGenerator),
    isGeneratorBusy: (vm, args) => fromBoolean(hasStatus(vm, args.at(0), Status.Busy)),
    isGeneratorFinished: (vm, args) => fromBoolean(hasStatus(vm, args.at(0), Status.Finished)),
    setGeneratorBusy: statusSetter(Status.Busy),
    setGeneratorFinished: statusSetter(Status.Finished),
  },
  objects: {
    AsyncIteratorPrototype: {
      members: {
        '@@asyncIterator': method(0, (_vm, args) => args.self),
        '@@asyncDispose': method(0, 'asyncIteratorDispose'),
      },
    },
    ...defineFunctionFamily('Generator', {
      inherits: 'IteratorPrototype',
      members: {
        next: generatorMethod('next', Resume.Next),
        return: generatorMethod('return', Resume.Return),
        throw: generatorMethod('throw', Resume.Throw),
      },
    }),
    ...defineFunctionFamily('AsyncGenerator', {
      inherits: 'AsyncIteratorPrototype',
      members: {
        next: method(1, 'asyncGeneratorNext'),
        return: method(1, 'asyncGeneratorReturn'),
        throw: method(1, 'asyncGeneratorThrow'),
      },
    }),
  },
};
