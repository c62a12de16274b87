import { stringLength } from '../../heap/strings';
import { Special, type Value } from '../../heap/values';
import { prototypeFor } from '../../vm/interpreter/arguments';
import { innermostVisibleSite } from '../../vm/interpreter/frames';
import { Halt } from '../../vm/interpreter/signals';
import type { Machine } from '../../vm/machine';
import { newClosure } from '../../vm/objects/functions';
import { adopt, setPrototype } from '../../vm/objects/objects';
import { MAX_GENERATED_LENGTH } from '../../vm/program/generated-code';
import type { Native } from '../../vm/realm/library';
import { toString, toText } from '../../vm/values/conversions';

/** By what stands before `Function` in the constructor's name. */
const KEYWORDS = {
  '': 'function',
  Async: 'async function',
  Generator: 'function*',
  AsyncGenerator: 'async function*',
} as const;

/** The host's copies of strings that are to be compiled together. */
export function textsToCompile(vm: Machine, strings: readonly Value[]): string[] {
  const length = strings.reduce((sum: number, string) => sum + stringLength(vm.heap, string), 0);
  if (length <= MAX_GENERATED_LENGTH) return strings.map((string) => toText(vm, string));
  const limit = MAX_GENERATED_LENGTH.toLocaleString('en-US');
  throw new Halt('limit', `\`eval\` and \`new Function\` compile at most ${limit} characters at a time.`);
}

export function functionConstructor(family: keyof typeof KEYWORDS): Native {
  return (vm, args) => {
    const strings = args.from(0).map((_, index) => toString(vm, args.primitive(index, 'string')));
    const texts = textsToCompile(vm, strings);
    const body = texts.pop() ?? '';
    const code = vm.program.generated.loadFunction(innermostVisibleSite(vm), KEYWORDS[family], texts, body);
    const prototype = prototypeFor(vm, args.newTarget, `${family}Function.prototype`);
    const closure = newClosure(vm, code, Special.Undefined);
    setPrototype(vm, closure, prototype);
    return adopt(vm, closure);
  };
}
