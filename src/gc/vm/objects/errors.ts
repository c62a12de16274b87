import { FunctionKind } from '../../compiler/function-kind';
import { ContentField, ElementsField, Kind } from '../../heap/layout';
import { isString, readString } from '../../heap/strings';
import { fromInt, Special, toAddress, toInt, type Site, type Value } from '../../heap/values';
import { Frame, stackTrace } from '../interpreter/frames';
import type { Machine } from '../machine';
import { isObject } from '../values/conversions';
import { describeValue } from '../values/describe';
import { newElements } from './arrays';
import { adopt, contentOf, field, newObjectOfKind, setField } from './objects';
import { addProperty, getWithoutCalling } from './properties';
import { Flag } from './shapes';

/**
 * The slots of an error's content. Its `stack` text is made from them only if the script reads it. As in Node, the name
 * and message are fixed when `stack` is first read: they are holes until then.
 */
const enum Trace {
  Name = ElementsField.First,
  Message = ElementsField.First + 1,
  Sites = ElementsField.First + 2,
}

const MAX_HEADLINE = 2000;

/** `message` is a string or undefined. */
export function newError(vm: Machine, prototype: Value, message: Value): Value {
  const { realm } = vm;
  // A subclass's constructors are part of making the error, not of where it was made.
  const sites = stackTrace(vm, (frame) => {
    const constructing = frame.function?.code.kind === FunctionKind.DerivedConstructor;
    return constructing && vm.heap.words[frame.fp + 1] === Special.Hole && isBeingConstructed(vm);
  });
  const trace = newTrace(vm, sites);
  const error = newObjectOfKind(vm, Kind.Error, prototype, 3);
  setField(vm, error, ContentField.Content, trace);
  addProperty(
    vm,
    error,
    realm.key('stack'),
    realm.named('ErrorInstance.stack'),
    Flag.Accessor | Flag.Configurable,
  );
  if (message !== Special.Undefined) addProperty(vm, error, realm.key('message'), message, Flag.Hidden);
  return adopt(vm, error);
}

/** An error's content. */
export function newTrace(vm: Machine, sites: readonly Site[]): Value {
  const trace = newElements(vm, Trace.Sites - Trace.Name + sites.length);
  vm.heap.words.set(sites.map(fromInt), toAddress(trace) + Trace.Sites);
  return trace;
}

/** Where an error was made, innermost first. */
export function sitesOfError(vm: Machine, error: Value): Site[] {
  const trace = contentOf(vm, error);
  const sites: Site[] = [];
  for (let at = Trace.Sites; at < vm.heap.sizeOf(toAddress(trace)); at++) {
    if (field(vm, trace, at) !== Special.Hole) sites.push(toInt(field(vm, trace, at)));
  }
  return sites;
}

/** Whether the script has read the error's `stack`. */
export function isStackSettled(vm: Machine, error: Value): boolean {
  return field(vm, contentOf(vm, error), Trace.Name) !== Special.Hole;
}

/** Fixes the first line of the error's stack, unless that is done. */
export function settleStack(vm: Machine, error: Value): void {
  if (isStackSettled(vm, error)) return;
  const trace = contentOf(vm, error);
  const text = (key: string): Value => {
    const value = getWithoutCalling(vm, error, vm.realm.key(key));
    return isString(vm.heap, value) ? value : Special.Undefined;
  };
  const [name, message] = [text('name'), text('message')];
  setField(vm, trace, Trace.Name, name);
  setField(vm, trace, Trace.Message, message);
}

/** `read` gets the error's `name` and `message`, if its stack is not settled. */
export function stackText(
  vm: Machine,
  error: Value,
  read = (key: string): Value => getWithoutCalling(vm, error, vm.realm.key(key)),
): string {
  const trace = contentOf(vm, error);
  const settled = isStackSettled(vm, error);
  const name = settled ? field(vm, trace, Trace.Name) : read('name');
  const message = settled ? field(vm, trace, Trace.Message) : read('message');
  return formatStack(vm, name, message, sitesOfError(vm, error));
}

export function formatStack(vm: Machine, name: Value, message: Value, sites: readonly Site[]): string {
  vm.heap.work += 200 + 100 * sites.length;
  return headline(vm, name, message) + sites.map((site) => `\n    at ${frameText(vm, site)}`).join('');
}

/** One line of a stack, after its `at`. */
export function frameText(vm: Machine, site: Site): string {
  const { file, line, column } = vm.program.locate(site) ?? {};
  const caller = callerName(vm, site);
  return caller ? `${caller} (${file}:${line}:${column})` : `${file}:${line}:${column}`;
}

/** The function that a site is in, as a stack shows it; empty at the top level. */
export function callerName(vm: Machine, site: Site): string {
  const code = vm.program.functionAt(site)?.code;
  if (!code || code.kind === FunctionKind.Script || code.name.startsWith('%')) return '';
  return code.kind >= FunctionKind.BaseConstructor ? `new ${code.name}` : code.name;
}

/** "TypeError: x is not a function", or "Uncaught 42" for what is no error. */
export function describeException(vm: Machine, exception: Value): string {
  if (!isObject(vm, exception)) return `Uncaught ${describeValue(vm, exception)}`;
  const message = getWithoutCalling(vm, exception, vm.realm.key('message'));
  const isError = vm.heap.kindOfValue(exception) === Kind.Error;
  if (isError) return headline(vm, getWithoutCalling(vm, exception, vm.realm.nameKey), message);
  const detail = isString(vm.heap, message) ? `: ${readString(vm.heap, message, MAX_HEADLINE)}` : '';
  return `Uncaught ${describeValue(vm, exception)}${detail}`;
}

function headline(vm: Machine, name: Value, message: Value): string {
  const text = (value: Value): string =>
    isString(vm.heap, value) ? readString(vm.heap, value, MAX_HEADLINE) : '';
  return [text(name) || 'Error', text(message)].filter(Boolean).join(': ');
}

/** Whether the script asked for this error with `new`, rather than the VM throwing it. */
function isBeingConstructed(vm: Machine): boolean {
  return vm.pendingError === undefined && vm.frames[vm.frameTop - Frame.Words + Frame.Constructing] === 1;
}
