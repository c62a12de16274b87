import type { Kind } from '../../heap/layout';
import type { Value } from '../../heap/values';
import type { Arguments } from '../interpreter/arguments';
import type { Machine } from '../machine';
import { Flag } from '../objects/shapes';

/**
 * A built-in written in TypeScript. It is one instruction: no collection happens while it runs, so it may hold values
 * in host variables, and it never calls the script. It can be abandoned and run again whenever it allocates or converts
 * an argument, so it does all of both before it changes anything that the script can see. An allocation may replace
 * `heap.words`, so neither that nor a view of it is kept across one. Work that grows with its data is added to
 * `heap.work`, at about one step per 5 ns.
 *
 * What must call the script is self-hosted instead, in a `*.hosted.js` file. A built-in may have both: a native fast
 * path for the common case, which returns `Special.Fallback`, having changed nothing, to leave the rest to its
 * self-hosted fallback.
 */
export type Native = (vm: Machine, args: Arguments) => Value;

export interface Behaviour {
  readonly native?: Native;
  /** The name of a self-hosted function. */
  readonly hosted?: string;
}

export interface FunctionDefinition extends Behaviour {
  readonly length: number;
  readonly constructs?: boolean;
}

export type Member = { readonly flags: Flag } & (
  | { readonly type: 'function'; readonly function: FunctionDefinition }
  | { readonly type: 'accessor'; readonly get?: Behaviour; readonly set?: Behaviour }
  | { readonly type: 'constant'; readonly value: string | number | boolean | undefined }
  | { readonly type: 'link'; readonly intrinsic: string }
  | { readonly type: 'computed'; readonly make: (vm: Machine) => Value }
  | { readonly type: 'missing' }
);

/** By property name; `@@iterator` is the well-known symbol. */
export type Members = Readonly<Record<string, Member>>;

export interface ObjectDefinition {
  /** Its prototype's intrinsic name. By default `Object.prototype`, or `Function.prototype` for a function. */
  readonly inherits?: string | null;
  readonly function?: FunctionDefinition;
  /** For the prototypes that are themselves an array or a wrapper, whose `content` is the wrapped value. */
  readonly kind?: Kind.Array | Kind.Wrapper;
  readonly content?: string | number | boolean;
  readonly members: Members;
}

/**
 * Built-ins are described by plain data, and each is made in the boot space when it is first used.
 *
 * Everything here is an intrinsic with a name: an object (`Map.prototype`), a member (`Map.prototype.get`,
 * `Symbol.iterator`), one of `intrinsics`, or a top-level function of `hosted`. An entry of `intrinsics` is the fast
 * path of the self-hosted function of the same name, if there is one.
 */
export interface Library {
  readonly objects?: Readonly<Record<string, ObjectDefinition>>;
  readonly globals?: Members;
  readonly intrinsics?: Readonly<Record<string, Native>>;
  /** Function declarations that start at the beginning of a line. Each is compiled when it is first called. */
  readonly hosted?: string;
  readonly modules?: ModuleTexts;
}

/** Modules that come with the VM. They are written in the script language, and run as a package's files do. */
export interface ModuleTexts {
  /** By path, without an extension. */
  textOf(path: string): string | undefined;
  /** By the name that scripts ask for: the file whose default export is the module. */
  readonly entries: Readonly<Record<string, string>>;
}

/** `method(1, native)`, `method(1, "hostedName")`, or both for a fast path and its fallback. */
export function method(length: number, body: Native | string, hosted?: string): Member {
  return { type: 'function', function: { length, ...behaviour(body, hosted) }, flags: Flag.Hidden };
}

export function accessor(get: Native | string, set?: Native | string): Member {
  const setter = set === undefined ? undefined : behaviour(set);
  return { type: 'accessor', get: behaviour(get), set: setter, flags: Flag.Accessor | Flag.Configurable };
}

export function constant(value: string | number | boolean | undefined, flags: Flag = Flag.None): Member {
  return { type: 'constant', value, flags };
}

export function constants(
  values: Record<string, string | number | boolean | undefined>,
  flags: Flag = Flag.Ordinary,
): Members {
  return Object.fromEntries(Object.entries(values).map(([name, value]) => [name, constant(value, flags)]));
}

/** A property whose value depends on the run. It is made once, in the boot space. */
export function computed(make: (vm: Machine) => Value, flags: Flag = Flag.Ordinary): Member {
  return { type: 'computed', make, flags };
}

/** A property whose value is another intrinsic. */
export function link(intrinsic: string, flags: Flag = Flag.Hidden): Member {
  return { type: 'link', intrinsic, flags };
}

/** Standard properties that the VM does not have. Reading one ends the run with its name. */
export function missing(...names: string[]): Members {
  return Object.fromEntries(names.map((name) => [name, { type: 'missing', flags: Flag.Hidden }]));
}

export interface ClassDefinition extends Behaviour {
  readonly length: number;
  readonly parent?: string;
  readonly statics?: Members;
  readonly prototype: Members;
  readonly prototypeIs?: Pick<ObjectDefinition, 'kind' | 'content' | 'function' | 'inherits'>;
}

/** A constructor and its prototype, linked both ways. */
export function defineClass(name: string, definition: ClassDefinition): Record<string, ObjectDefinition> {
  const { length, native, hosted, parent, statics, prototype, prototypeIs } = definition;
  return {
    [name]: {
      inherits: parent,
      function: { length, native, hosted, constructs: true },
      members: { prototype: link(`${name}.prototype`, Flag.None), ...statics },
    },
    [`${name}.prototype`]: {
      inherits: parent && `${parent}.prototype`,
      ...prototypeIs,
      members: { constructor: link(name), ...prototype },
    },
  };
}

function behaviour(body: Native | string, hosted?: string): Behaviour {
  return typeof body === 'string' ? { hosted: body } : { native: body, hosted };
}
