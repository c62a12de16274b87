import { Kind } from '../../heap/layout';
import { fromBoolean, Special, type Value } from '../../heap/values';
import type { Arguments } from '../../vm/interpreter/arguments';
import { typeError } from '../../vm/interpreter/signals';
import type { Machine } from '../../vm/machine';
import { isConstructor } from '../../vm/objects/functions';
import { adopt, field, newObjectOfKind, setField } from '../../vm/objects/objects';
import { isProxy, ProxyField } from '../../vm/objects/proxies';
import { Flag } from '../../vm/objects/shapes';
import { link, method, type Library } from '../../vm/realm/library';
import { isCallable, isObject } from '../../vm/values/conversions';
import hosted from './proxy.hosted.js';

function newProxy(vm: Machine, args: Arguments): Value {
  const target = args.at(0);
  const handler = args.at(1);
  if (!isObject(vm, target) || !isObject(vm, handler)) {
    throw typeError('Cannot create proxy with a non-object as target or handler');
  }
  const callable = isCallable(vm, target);
  const proxy = newObjectOfKind(vm, callable ? Kind.CallableProxy : Kind.Proxy, Special.Null);
  setField(vm, proxy, ProxyField.Target, target);
  setField(vm, proxy, ProxyField.Handler, handler);
  if (callable) setField(vm, proxy, ProxyField.Constructs, fromBoolean(isConstructor(vm, target)));
  return adopt(vm, proxy);
}

function construct(vm: Machine, args: Arguments): Value {
  if (args.newTarget === Special.Undefined) throw typeError("Constructor Proxy requires 'new'");
  return newProxy(vm, args);
}

function revokeProxy(vm: Machine, args: Arguments): Value {
  setField(vm, args.at(0), ProxyField.Target, Special.Null);
  setField(vm, args.at(0), ProxyField.Handler, Special.Null);
  return Special.Undefined;
}

export const proxyLibrary: Library = {
  hosted,
  globals: { Proxy: link('Proxy') },
  objects: {
    Proxy: {
      function: { length: 2, native: construct, constructs: true },
      members: { revocable: method(2, 'proxyRevocable') },
    },
    // What `findProperty` gives on meeting a proxy.
    ProxyInstance: { members: { property: { type: 'accessor', flags: Flag.Accessor } } },
  },
  intrinsics: {
    newProxy,
    revokeProxy,
    isProxy: (vm, args) => fromBoolean(isProxy(vm, args.at(0))),
    proxyTarget: (vm, args) => field(vm, args.at(0), ProxyField.Target),
    proxyHandler: (vm, args) => field(vm, args.at(0), ProxyField.Handler),
  },
};
