import { Kind } from '../../heap/layout';
import { Special, type Value } from '../../heap/values';
import type { Machine } from '../../vm/machine';
import { codeOf, familyOf, isClass } from '../../vm/objects/functions';
import { prototypeOf } from '../../vm/objects/objects';
import { isCallable } from '../../vm/values/conversions';
import { nameOfFunction } from '../../vm/values/describe';

/** What an object says that it is. */
export interface Identity {
  /** Undefined for an object without a prototype. */
  readonly className: string | undefined;
  /** Its `Symbol.toStringTag`, or empty. */
  readonly tag: string;
}

/** `Stack(3) [tag]`, or `[Array(3): null prototype]`. `builtin` names the kind of object. */
export function typeTitle({ className, tag }: Identity, builtin: string, size?: number): string {
  const count = size === undefined ? '' : `(${size})`;
  const title = className === undefined ? `[${builtin}${count}: null prototype]` : className + count;
  return title + tagSuffix({ className: className ?? builtin, tag });
}

export function functionTitle(vm: Machine, callee: Value, identity: Identity): string {
  const { className } = identity;
  const name = nameOfFunction(vm, callee);
  const family = vm.heap.kindOfValue(callee) === Kind.Closure ? familyOf(codeOf(vm, callee).code) : '';
  const type = `${family}Function`;
  const unusual = className === type ? undefined : className;
  if (!isClass(vm, callee)) {
    const orphan = className === undefined ? ' (null prototype)' : '';
    const title = `[${type}${orphan}${name ? `: ${name}` : ' (anonymous)'}]`;
    return title + (unusual ? ` ${unusual}` : '') + tagSuffix(identity);
  }
  const parent = prototypeOf(vm, callee);
  const parentName = isCallable(vm, parent) ? nameOfFunction(vm, parent) : '';
  const base = parent === Special.Null ? '[null prototype]' : parentName;
  const details = (unusual ? ` [${unusual}]` : '') + tagSuffix(identity);
  return `[class ${name || '(anonymous)'}${details}${base && ` extends ${base}`}]`;
}

/** A date or a regular expression, after its class if that is not the usual one. */
export function valueTitle(identity: Identity, builtin: string, text: string): string {
  const title = typeTitle(identity, builtin);
  return title === builtin ? text : `${title} ${text}`;
}

/** `[Number: 3]`. */
export function wrapperTitle(identity: Identity, type: string, content: string): string {
  const subclass = identity.className === type ? '' : ` (${identity.className ?? 'null prototype'})`;
  return `[${type}${subclass}: ${content}]${tagSuffix(identity)}`;
}

/** The stack, with the error's class worked into its first line; in brackets if it has no frames. */
export function errorTitle(identity: Identity, stack: string, name: string, message: string): string {
  const type = typeTitle(identity, 'Error');
  const startsWithName = stack.startsWith(name) && /^(:|\n|$)/.test(stack.slice(name.length));
  const conventional = name.endsWith('Error') || identity.className === undefined;
  if (startsWithName && conventional) {
    stack = (type.includes(name) ? type : `${type} [${name}]`) + stack.slice(name.length);
  }
  const messageAt = message ? stack.indexOf(message) : -1;
  return stack.includes('\n    at', messageAt > 0 ? messageAt + message.length : 0) ? stack : `[${stack}]`;
}

function tagSuffix({ className, tag }: Identity): string {
  return tag && tag !== className ? ` [${tag}]` : '';
}
