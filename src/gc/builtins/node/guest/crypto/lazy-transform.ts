// A hash is a Transform stream, and few are used as one. So streams are loaded, and a hash is given a stream's
// state, only when something first asks for a part of one.

const STATES = ['_readableState', '_writableState'];
const MEMBERS = `write end cork uncork read push unshift pipe unpipe pause resume destroy setEncoding setDefaultEncoding
  on once off addListener prependListener removeListener removeAllListeners emit listenerCount listeners toArray
  readable writable destroyed`;

export class LazyTransform {
  constructor(readonly _options: unknown) {}
}

const { prototype } = LazyTransform;
const members = [...MEMBERS.split(/\s+/), Symbol.asyncIterator];

function inheritFromTransform(): typeof import('../stream/module').default.Transform {
  const { Transform } = (require('../stream/module') as typeof import('../stream/module')).default;
  if (Object.getPrototypeOf(prototype) === Transform.prototype) return Transform;
  for (const name of members) Reflect.deleteProperty(prototype, name);
  Object.setPrototypeOf(prototype, Transform.prototype);
  return Transform;
}

function defineOwn(target: object, name: PropertyKey, value: unknown): void {
  Object.defineProperty(target, name, { value, writable: true, enumerable: true, configurable: true });
}

function defineLazily(name: PropertyKey, prepare: (hash: LazyTransform) => void): void {
  Object.defineProperty(prototype, name, {
    get(this: LazyTransform) {
      prepare(this);
      return Reflect.get(this, name);
    },
    set(this: LazyTransform, value: unknown) {
      defineOwn(this, name, value);
    },
    configurable: true,
  });
}

function becomeStream(hash: LazyTransform): void {
  for (const name of STATES) defineOwn(hash, name, undefined);
  inheritFromTransform().call(hash, { ...Object(hash._options), decodeStrings: false });
}

for (const name of members) defineLazily(name, inheritFromTransform);
for (const name of STATES) defineLazily(name, becomeStream);
