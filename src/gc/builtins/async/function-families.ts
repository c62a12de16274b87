import { Flag } from '../../vm/objects/shapes';
import { constant, link, type Members, type ObjectDefinition } from '../../vm/realm/library';
import { functionConstructor } from '../function/function-constructors';

/** The constructor and prototype of one sort of function; and for generators, the prototype of what they make. */
export function defineFunctionFamily(
  family: 'Async' | 'Generator' | 'AsyncGenerator',
  generators?: { readonly inherits: string; readonly members: Members },
): Record<string, ObjectDefinition> {
  const name = `${family}Function`;
  const native = functionConstructor(family);
  const tagged = (tag: string, constructor: string): Members => ({
    constructor: link(constructor, Flag.Configurable),
    '@@toStringTag': constant(tag, Flag.Configurable),
  });
  return {
    [name]: {
      inherits: 'Function',
      function: { length: 1, native, constructs: true },
      members: { prototype: link(`${name}.prototype`, Flag.None) },
    },
    [`${name}.prototype`]: {
      inherits: 'Function.prototype',
      members: {
        ...(generators && { prototype: link(`${family}Prototype`, Flag.Configurable) }),
        ...tagged(name, name),
      },
    },
    ...(generators && {
      [`${family}Prototype`]: {
        inherits: generators.inherits,
        members: { ...tagged(family, `${name}.prototype`), ...generators.members },
      },
    }),
  };
}
