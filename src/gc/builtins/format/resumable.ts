import { fromInt, Special, type Value } from '../../heap/values';
import type { Arguments } from '../../vm/interpreter/arguments';
import type { Machine } from '../../vm/machine';
import { arrayLength, arrayOf, elementAt, isArray } from '../../vm/objects/arrays';
import type { Native } from '../../vm/realm/library';
import { fromText, keyText } from '../../vm/values/conversions';
import { Reader } from './reader';

/** A call that formatting waits on, as `formatCallBack` has it. */
const enum Call {
  Callee,
  This,
  Arguments,
  Variant,
  Result,
  Slots,
}

/** One attempt at the text. There may be several, so it changes nothing. */
export type Compose<Text> = (vm: Machine, args: Arguments, reader: Reader) => Text;

/**
 * Formatting can need results from the script: a getter for an error's name or an object's tag, a custom inspection
 * method, or `%j`. A pass that lacks some notes them all, has `formatCallBack` make the calls, and is run again
 * with the results. `name` is the intrinsic that the native is for.
 */
export function resumable<Text>(
  name: string,
  compose: Compose<Text>,
  finish: (vm: Machine, text: Text, args: Arguments) => Value,
): Native {
  return (vm, args) => {
    const calls = resumedCalls(vm, args);
    const answered = calls.length;
    const positions = new Map<string, number>();
    for (let at = 0; at < answered; at += Call.Slots, vm.heap.work += 50) {
      const variant = keyText(vm, calls[at + Call.Variant]);
      positions.set(`${calls[at + Call.Callee]} ${calls[at + Call.This]} ${variant}`, at);
    }
    const reader = new Reader(vm, (callee, self, variant = '', values = () => []) => {
      const question = `${callee} ${self} ${variant}`;
      const at = positions.get(question);
      if (at !== undefined) return at < answered ? calls[at + Call.Result] : undefined;
      positions.set(question, calls.length);
      calls.push(callee, self, arrayOf(vm, values()), fromText(vm, variant), Special.Undefined);
      return undefined;
    });
    const text = compose(vm, args, reader);
    if (calls.length === answered) return finish(vm, text, args);
    const values = [vm.realm.named(name), arrayOf(vm, calls), fromInt(answered), arrayOf(vm, args.from(0))];
    return args.forward(vm.realm.named('formatCallBack'), Special.Undefined, values);
  };
}

/**
 * A resumed native's `this` is the list of calls. It starts with `formatResume`, which no script can reach, so it
 * cannot be forged.
 */
function resumedCalls(vm: Machine, { self }: Arguments): Value[] {
  if (!isArray(vm, self) || elementAt(vm, self, 0) !== vm.realm.named('formatResume')) return [];
  return elementsIn(vm, self).slice(1);
}

export const formatResume: Native = (vm, args) => {
  const calls = arrayOf(vm, [vm.realm.named('formatResume'), ...elementsIn(vm, args.at(1))]);
  return args.forward(args.at(0), calls, elementsIn(vm, args.at(2)));
};

export function elementsIn(vm: Machine, array: Value): Value[] {
  return Array.from({ length: arrayLength(vm, array) }, (_, index) => elementAt(vm, array, index));
}
