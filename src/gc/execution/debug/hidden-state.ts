import { PromiseState, resultOf, stateOf } from '../../builtins/async/promise-state';
import { BoundField, FrameField, FunctionField, Kind, WeakCellField } from '../../heap/layout';
import { Special, toAddress, toInt, type Value } from '../../heap/values';
import { TimerField } from '../../vm/event-loop/timers';
import { CoroutineField, hasStatus, Status } from '../../vm/interpreter/coroutines';
import type { Machine } from '../../vm/machine';
import { arrayLength } from '../../vm/objects/arrays';
import { ViewField } from '../../vm/objects/buffers';
import { contentOf, field } from '../../vm/objects/objects';
import { ProxyField } from '../../vm/objects/proxies';
import { lineName, localBindings, type Binding } from './bindings';

/** A value, words about the object, or the variables of a suspended call. */
export type InternalSlot = readonly [name: string, content: Value | string | Binding[]];

const PROMISE_STATES = {
  [PromiseState.Pending]: 'pending',
  [PromiseState.Fulfilled]: 'fulfilled',
  [PromiseState.Rejected]: 'rejected',
};

/** What an object holds apart from its properties, its prototype and its entries. */
export function hiddenState(vm: Machine, object: Value): InternalSlot[] {
  const link = (name: string, value: Value): InternalSlot[] =>
    value === Special.Undefined ? [] : [[name, value]];
  const at = (name: string, offset: number): InternalSlot[] => link(name, field(vm, object, offset));
  switch (vm.heap.kindOfValue(object)) {
    case Kind.Closure:
      return at('Scope', FunctionField.Scope);
    case Kind.Bound:
      return [...at('Target', BoundField.Target), ...at('This', BoundField.This)];
    case Kind.WeakRef:
      return link('Target', field(vm, contentOf(vm, object), WeakCellField.Target));
    case Kind.Wrapper:
    case Kind.Date:
      return link('Value', contentOf(vm, object));
    case Kind.Proxy:
    case Kind.CallableProxy:
      return [...at('Target', ProxyField.Target), ...at('Handler', ProxyField.Handler)];
    case Kind.TypedArray:
    case Kind.DataView:
      return [...at('Buffer', ViewField.Buffer), ...at('ByteOffset', ViewField.Offset)];
    case Kind.Timer:
      return [...at('Callback', TimerField.Callback), ...at('Arguments', TimerField.Arguments)];
    case Kind.Promise:
      return promiseState(vm, object);
    case Kind.Generator:
    case Kind.AsyncGenerator:
    case Kind.AsyncCall:
      return coroutineState(vm, object);
    default:
      return [];
  }
}

function promiseState(vm: Machine, promise: Value): InternalSlot[] {
  const state = stateOf(vm, promise);
  return [
    ['PromiseState', PROMISE_STATES[state]],
    state === PromiseState.Pending
      ? ['Reactions', `${arrayLength(vm, promise)} waiting`]
      : ['PromiseResult', resultOf(vm, promise)],
  ];
}

function coroutineState(vm: Machine, coroutine: Value): InternalSlot[] {
  const saved = field(vm, coroutine, CoroutineField.Frame);
  if (hasStatus(vm, coroutine, Status.Finished)) return [['State', 'finished']];
  if (saved === Special.Undefined) return [['State', 'running']];
  const pc = toInt(field(vm, coroutine, CoroutineField.Position));
  const [loaded, location] = [vm.program.functionAt(pc), vm.program.locate(pc)];
  if (!loaded || !location) return [['State', 'suspended']];
  const fp = toAddress(saved) + FrameField.First;
  const end = fp + vm.heap.words[toAddress(saved) + FrameField.Count];
  return [
    ['State', `suspended on ${lineName(vm, location)}`],
    ['Locals', localBindings(vm, { function: loaded, pc, fp, end })],
  ];
}
