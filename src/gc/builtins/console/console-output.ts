import { Kind } from '../../heap/layout';
import { Special, type Value } from '../../heap/values';
import type { Arguments } from '../../vm/interpreter/arguments';
import type { Machine } from '../../vm/machine';
import { arrayOf } from '../../vm/objects/arrays';
import { getWithoutCalling } from '../../vm/objects/properties';
import { checkStringLength, fromText, isCallable } from '../../vm/values/conversions';

/** Where in `vm.registers` the number of open groups is kept. */
const GROUP_DEPTH = 8;
const MAX_GROUP_DEPTH = 1000;

/** By intrinsic name. */
export type ConsoleStream = 'process.stdout' | 'process.stderr';
/** As in Node, the other methods of `console` print through these. */
export type Channel = 'log' | 'warn' | 'error';

/** Output that needs no more allocation. Calling it prints, and gives the native's result. */
export type Output = () => Value;

/** The object's method, if the script has put a function of its own there. */
function replacement(vm: Machine, object: Value | undefined, name: string): Value | undefined {
  const method = object === undefined ? Special.Undefined : getWithoutCalling(vm, object, vm.realm.key(name));
  return isCallable(vm, method) && vm.heap.kindOfValue(method) !== Kind.Builtin ? method : undefined;
}

/** A line for the host, or for the script's own `process.stdout.write`. */
export function lineTo(vm: Machine, args: Arguments, stream: ConsoleStream, text: string): Output {
  const margin = '  '.repeat(Math.min(vm.registers[GROUP_DEPTH] ?? 0, MAX_GROUP_DEPTH));
  if (margin) checkStringLength(text.length + margin.length * text.split('\n').length);
  const line = `${margin ? margin + text.replaceAll('\n', `\n${margin}`) : text}\n`;
  vm.heap.work += 99 + line.length;
  const object = vm.realm.ifMade(stream);
  if (object !== undefined && replacement(vm, object, 'write') !== undefined) {
    const values = [object, fromText(vm, line), vm.realm.named('consoleIgnore')];
    return () => args.forward(vm.realm.named('consoleWrite'), Special.Undefined, values);
  }
  return () => {
    vm.host.write(line);
    return Special.Undefined;
  };
}

/** The same, unless the script has replaced that method of `console`, which is then called with `values`. */
export function lineThrough(
  vm: Machine,
  args: Arguments,
  channel: Channel,
  text: string,
  values = (): Value[] => [fromText(vm, text)],
): Output {
  const console = vm.realm.named('console');
  const method = replacement(vm, console, channel);
  if (method === undefined)
    return lineTo(vm, args, channel === 'log' ? 'process.stdout' : 'process.stderr', text);
  const call = [method, console, arrayOf(vm, values())];
  return () => args.forward(vm.realm.named('consoleCall'), Special.Undefined, call);
}

export function changeGroupDepth(vm: Machine, change: number): Value {
  vm.registers[GROUP_DEPTH] = Math.max(0, (vm.registers[GROUP_DEPTH] ?? 0) + change);
  return Special.Undefined;
}
