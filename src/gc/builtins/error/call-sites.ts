import { Kind } from '../../heap/layout';
import { fromBoolean, fromInt, Special, toInt, type Site, type Value } from '../../heap/values';
import { activeFrames } from '../../vm/interpreter/frames';
import { typeError } from '../../vm/interpreter/signals';
import type { Machine } from '../../vm/machine';
import { arrayOf } from '../../vm/objects/arrays';
import { callerName, frameText } from '../../vm/objects/errors';
import { isClassConstructor } from '../../vm/objects/functions';
import { adopt, newObjectOfKind } from '../../vm/objects/objects';
import { privateNameOf } from '../../vm/objects/private-names';
import { addProperty, findOwn, getWithoutCalling } from '../../vm/objects/properties';
import { Flag } from '../../vm/objects/shapes';
import { isGenerated } from '../../vm/program/generated-code';
import type { LoadedFunction } from '../../vm/program/program';
import { defineClass, method, type Library, type Member } from '../../vm/realm/library';
import { fromText, isCallable, isObject, type Key } from '../../vm/values/conversions';
import hosted from './call-sites.hosted.js';

// What `Error.prepareStackTrace` is given. A call site knows its place in the code, and keeps nothing alive.

function siteKey(vm: Machine): Key {
  return privateNameOf(vm, 'CallSite', '#site');
}

/** Whether the script has a `prepareStackTrace` of its own, and is not inside it. */
export function wantsCallSites(vm: Machine): boolean {
  const { realm } = vm;
  const hook = getWithoutCalling(vm, realm.named('Error'), realm.key('prepareStackTrace'));
  if (hook !== Special.Fallback && (!isCallable(vm, hook) || hook === realm.named('Error.prepareStackTrace')))
    return false;
  const preparing = vm.program.builtin('prepareStack');
  for (const frame of activeFrames(vm)) {
    vm.heap.work += 8;
    if (frame.function === preparing) return false;
  }
  return true;
}

export function newCallSites(vm: Machine, sites: readonly Site[]): Value {
  const objects = sites.map((site) => {
    const object = newObjectOfKind(vm, Kind.Object, vm.realm.named('CallSite.prototype'), 2);
    addProperty(vm, object, siteKey(vm), fromInt(site), Flag.None);
    return object;
  });
  const list = arrayOf(vm, objects);
  for (const object of objects) adopt(vm, object);
  return adopt(vm, list);
}

type Answer = string | number | boolean | null | undefined;
type Question = (vm: Machine, site: Site, loaded: LoadedFunction) => Answer;

const fileName: Question = (_vm, _site, { file }) => (isGenerated(file) ? undefined : file?.path);

/** Only the code is known, so these answer as V8 does for a strict function that was called with no `this`. */
const QUESTIONS: Readonly<Record<string, Question>> = {
  getColumnNumber: (vm, site) => vm.program.locate(site)?.column,
  getEnclosingColumnNumber: (_vm, _site, { file, code }) => file?.locate(code).column,
  getEnclosingLineNumber: (_vm, _site, { file, code }) => file?.locate(code).line,
  getEvalOrigin(_vm, _site, { file, code }) {
    if (!file || !isGenerated(file)) return undefined;
    const { line, column } = file.locate(code);
    return `eval at <anonymous> (${file.path}:${line}:${column})`;
  },
  getFileName: fileName,
  getFunction: () => undefined,
  getFunctionName: (vm, site, { code }) => (callerName(vm, site) && code.name) || null,
  getLineNumber: (vm, site) => vm.program.locate(site)?.line,
  getMethodName: () => null,
  getPosition: (vm, site) => vm.program.spanAt(site)?.start,
  getPromiseIndex: () => null,
  getScriptNameOrSourceURL: fileName,
  getThis: () => undefined,
  getTypeName: () => null,
  isAsync: () => false,
  isConstructor: (_vm, _site, { code }) => isClassConstructor(code),
  isEval: (_vm, _site, { file }) => isGenerated(file),
  isNative: () => false,
  isPromiseAll: () => false,
  isToplevel: (_vm, _site, { code }) => !isClassConstructor(code),
  toString: frameText,
};

function toValue(vm: Machine, answer: Answer): Value {
  if (typeof answer === 'string') return fromText(vm, answer);
  if (typeof answer === 'number') return fromInt(answer);
  if (typeof answer === 'boolean') return fromBoolean(answer);
  return answer === null ? Special.Null : Special.Undefined;
}

function asking(name: string, question: Question): Member {
  return method(0, (vm, { self }) => {
    const site = toInt((isObject(vm, self) && findOwn(vm, self, siteKey(vm))?.value) || fromInt(0));
    const loaded = vm.program.functionAt(site);
    if (!loaded) throw typeError(`CallSite method ${name} expects CallSite as receiver`);
    return toValue(vm, question(vm, site, loaded));
  });
}

export const callSiteLibrary: Library = {
  hosted,
  objects: defineClass('CallSite', {
    length: 0,
    native() {
      throw typeError('Constructor CallSite requires a frame of the stack');
    },
    prototype: Object.fromEntries(
      Object.entries(QUESTIONS).map(([name, question]) => [name, asking(name, question)]),
    ),
  }),
};
