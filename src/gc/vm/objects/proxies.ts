import { Kind, ObjectField } from '../../heap/layout';
import { Special, type Value } from '../../heap/values';
import { typeError } from '../interpreter/signals';
import type { Machine } from '../machine';
import { field, prototypeOf } from './objects';

// To native code a proxy is an object with no prototype and no properties but private ones, so every chain of
// prototypes ends at its first proxy. All that a proxy does is in `builtins/reflection/proxy.hosted.js`.

export const enum ProxyField {
  /** Null once the proxy is revoked, as is the handler. */
  Target = ObjectField.First,
  Handler = ObjectField.First + 1,
  /** A boolean, which only a callable proxy has. */
  Constructs = ObjectField.First + 2,
}

export function isProxy(vm: Machine, value: Value): boolean {
  const kind = vm.heap.kindOfValue(value);
  return kind === Kind.Proxy || kind === Kind.CallableProxy;
}

/** Whether the object is a proxy or inherits from one. */
export function reachesProxy(vm: Machine, object: Value): boolean {
  for (; prototypeOf(vm, object) !== Special.Null; vm.heap.work++) object = prototypeOf(vm, object);
  return isProxy(vm, object);
}

/** The standard's IsArray, which sees through proxies. */
export function standsForArray(vm: Machine, value: Value): boolean {
  const target = behindProxies(vm, value);
  if (isProxy(vm, target)) throw typeError("Cannot perform 'IsArray' on a proxy that has been revoked");
  return vm.heap.kindOfValue(target) === Kind.Array;
}

/**
 * Follows a proxy's targets to the first that is no proxy, or is a revoked one. Any other value is returned as it is.
 */
export function behindProxies(vm: Machine, value: Value): Value {
  for (; isProxy(vm, value) && field(vm, value, ProxyField.Target) !== Special.Null; vm.heap.work++) {
    value = field(vm, value, ProxyField.Target);
  }
  return value;
}
