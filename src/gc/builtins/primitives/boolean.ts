import { Kind } from '../../heap/layout';
import { fromBoolean } from '../../heap/values';
import { defineClass, link, method, type Library } from '../../vm/realm/library';
import { toBoolean, toString } from '../../vm/values/conversions';
import { thisPrimitive, wrapIfConstructing } from './primitive-wrappers';

export const booleanLibrary: Library = {
  globals: { Boolean: link('Boolean') },
  objects: defineClass('Boolean', {
    length: 1,
    native: (vm, args) => wrapIfConstructing(vm, args, 'Boolean', fromBoolean(toBoolean(vm, args.at(0)))),
    prototypeIs: { kind: Kind.Wrapper, content: false },
    prototype: {
      toString: method(0, (vm, args) => toString(vm, thisPrimitive(vm, args, 'Boolean', 'toString'))),
      valueOf: method(0, (vm, args) => thisPrimitive(vm, args, 'Boolean', 'valueOf')),
    },
  }),
};
