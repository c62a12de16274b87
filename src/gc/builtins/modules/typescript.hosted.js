// A module that was compiled to CommonJS marks itself, and keeps its default export in a property.
function defaultImport(exports) {
  return $isObject(exports) && exports.__esModule && 'default' in exports ? exports.default : exports;
}

// The decorators of `experimentalDecorators`. The last that is written is the first to be called.
function decorateMember(decorators, target, key, hasDescriptor) {
  let descriptor = hasDescriptor ? Object.getOwnPropertyDescriptor(target, key) : undefined;
  for (let i = decorators.length - 1; i >= 0; i--) {
    const decorator = decorators[i];
    if (decorator) descriptor = decorator(target, key, descriptor) || descriptor;
  }
  if (descriptor) Object.defineProperty(target, key, descriptor);
}

function decorateClass(decorators, target) {
  for (let i = decorators.length - 1; i >= 0; i--) {
    const decorator = decorators[i];
    if (decorator) target = decorator(target) || target;
  }
  return target;
}

function decorateParameter(index, decorator) {
  return (target, key) => void decorator(target, key, index);
}

// A package such as reflect-metadata supplies `Reflect.metadata`.
function designMetadata(key, value) {
  return typeof Reflect.metadata === 'function' ? Reflect.metadata(key, value) : undefined;
}

// What stands for a type whose name `read` looks up: a class, an enum's kind of value, or else Object.
function designType(read) {
  let value;
  try {
    value = read();
  } catch {
    // The name has no value yet, as in a cycle of imports.
  }
  if (typeof value === 'function') return value;
  if (!$isObject(value)) return Object;
  const keys = Object.keys(value);
  let numbers = 0;
  for (let i = 0; i < keys.length; i++) {
    const type = typeof Object.getOwnPropertyDescriptor(value, keys[i]).value;
    if (type === 'number') numbers++;
    else if (type !== 'string') return Object;
  }
  // Each number of an enum comes with a string that maps it back.
  return numbers * 2 >= keys.length ? Number : numbers === 0 ? String : Object;
}

// The standard decorators. Gives the class as they leave it, and what they have added, by stage or by member.
function applyDecorators(target, classDecorators, members) {
  const state = {
    value: target,
    initializers: [],
    added: { __proto__: null, instance: [], static: [], class: [] },
  };
  const key = Symbol.metadata;
  const metadata = key && $adopt({ __proto__: Object.getPrototypeOf(target)[key] ?? null });
  // Static members come before those of instances, and fields after all the others.
  for (let turn = 0; turn < 4; turn++) {
    for (let index = 0; index < members.length; index++) {
      const member = members[index];
      if ((member.kind === 'field' ? 2 : 0) + (member.isStatic ? 0 : 1) === turn)
        $applyToMember(state, member, index, metadata);
    }
  }
  const facts = { kind: 'class', name: target.name, metadata };
  for (let i = classDecorators.length - 1; i >= 0; i--) {
    const result = $callDecorator(classDecorators[i], state.value, facts, state.added.class);
    state.value = $decoratorResult(result) ?? state.value;
  }
  if (metadata)
    Object.defineProperty(state.value, key, {
      value: metadata,
      enumerable: true,
      configurable: true,
      writable: true,
    });
  return state;
}

function applyToMember(state, { kind, name, isStatic, decorators, privateAccess }, index, metadata) {
  const key = typeof name === 'symbol' ? name : `${name}`;
  const home = isStatic ? state.value : state.value.prototype;
  const descriptor = kind === 'field' ? undefined : Object.getOwnPropertyDescriptor(home, key);
  const hasValue = kind === 'field' || kind === 'accessor';
  const initializers = (state.initializers[index] = []);
  const added = hasValue ? (state.added[index] = []) : state.added[isStatic ? 'static' : 'instance'];
  const part = kind === 'getter' ? 'get' : kind === 'setter' ? 'set' : 'value';
  for (let i = decorators.length - 1; i >= 0; i--) {
    const access = $adopt(privateAccess ? { ...privateAccess } : $publicAccess(kind, key));
    const facts = {
      kind,
      name: key,
      static: isStatic,
      private: privateAccess !== undefined,
      access,
      metadata,
    };
    const value =
      kind === 'accessor' ? $adopt({ get: descriptor.get, set: descriptor.set }) : descriptor?.[part];
    const result = $callDecorator(decorators[i], value, facts, added);
    if (result === undefined) continue;
    if (kind === 'field') {
      initializers[initializers.length] = $decoratorResult(result);
    } else if (kind !== 'accessor') {
      descriptor[part] = $decoratorResult(result);
    } else {
      if (result === null || typeof result !== 'object') $throwError('TypeError', 'Object expected');
      descriptor.get = $decoratorResult(result.get) ?? descriptor.get;
      descriptor.set = $decoratorResult(result.set) ?? descriptor.set;
      const init = $decoratorResult(result.init);
      if (init) initializers[initializers.length] = init;
    }
  }
  if (descriptor) Object.defineProperty(home, key, descriptor);
}

function publicAccess(kind, key) {
  const access = { has: (object) => key in object };
  if (kind !== 'setter') access.get = (object) => object[key];
  if (kind !== 'method' && kind !== 'getter') access.set = (object, value) => void (object[key] = value);
  return access;
}

function callDecorator(decorator, value, facts, added) {
  let isDone = false;
  const addInitializer = (initializer) => {
    if (isDone) $throwError('TypeError', 'Cannot add initializers after decoration has completed');
    added[added.length] = $decoratorResult(initializer ?? null);
  };
  const result = decorator(value, $adopt({ ...facts, addInitializer }));
  isDone = true;
  return result;
}

function decoratorResult(value) {
  if (value !== undefined && typeof value !== 'function') $throwError('TypeError', 'Function expected');
  return value;
}

// The first decorator that is written is the first to see a field's value.
function initialValue(state, index, self, value) {
  const initializers = state.initializers[index];
  for (let i = initializers.length - 1; i >= 0; i--) value = $call(initializers[i], self, value);
  return value;
}

function runInitializers(state, stage, self) {
  const added = state.added[stage];
  const receiver = stage === 'class' || stage === 'static' ? state.value : self;
  for (let i = 0; i < added.length; i++) $call(added[i], receiver);
}
