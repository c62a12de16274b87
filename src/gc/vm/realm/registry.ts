import { BuiltInModules } from '../modules/built-in-modules';
import type { FunctionDefinition, Library, Member, Members, ObjectDefinition } from './library';

export const WELL_KNOWN_SYMBOLS = [
  'asyncDispose',
  'asyncIterator',
  'dispose',
  'hasInstance',
  'isConcatSpreadable',
  'iterator',
  'match',
  'matchAll',
  'replace',
  'search',
  'species',
  'split',
  'toPrimitive',
  'toStringTag',
  'unscopables',
] as const;

export const GLOBAL_OBJECT = 'globalThis';

/** One thing that the realm can make. */
export interface Intrinsic {
  readonly index: number;
  readonly name: string;
  /** A function's `name` property. */
  readonly title: string;
  readonly object?: ObjectDefinition;
  readonly member?: Member;
  readonly function?: FunctionDefinition;
  readonly symbol?: boolean;
}

/** The intrinsic name of an object's member. */
export function memberName(owner: string, key: string): string {
  return owner === GLOBAL_OBJECT ? key : `${owner}.${key}`;
}

/** Numbers everything that the libraries define. It holds nothing of any run, so all runs share one. */
export class Registry {
  readonly intrinsics: Intrinsic[] = [];
  readonly builtInModules: BuiltInModules;
  private readonly byName = new Map<string, Intrinsic>();
  private readonly sources = new Map<string, string>();

  constructor(libraries: readonly Library[]) {
    this.builtInModules = new BuiltInModules(libraries.flatMap(({ modules }) => modules ?? []));
    for (const name of WELL_KNOWN_SYMBOLS) this.add(`Symbol.${name}`, '', { symbol: true });
    for (const { hosted = '' } of libraries) {
      for (const [source, name] of hosted.matchAll(/^function (\w+)[^]*?^}/gm)) {
        if (this.sources.has(name)) throw new Error(`Two self-hosted functions are called ${name}.`);
        this.sources.set(name, source);
      }
    }
    const globals: Members = Object.assign({}, ...libraries.map((library) => library.globals));
    const objects = libraries.flatMap((library) => Object.entries(library.objects ?? {}));
    objects.push([GLOBAL_OBJECT, { members: globals }]);
    for (const [name, object] of objects) {
      this.add(name, name.includes('.') ? '' : name, { object, function: object.function });
    }
    for (const [name, native] of libraries.flatMap((library) => Object.entries(library.intrinsics ?? {}))) {
      this.add(name, name, {
        function: { length: 0, native, hosted: this.sources.has(name) ? name : undefined },
      });
    }
    for (const [owner, { members }] of objects) {
      for (const key in members) this.addMember(memberName(owner, key), key, members[key]);
    }
    for (const name of this.sources.keys()) {
      if (!this.byName.has(name)) this.add(name, name, { function: { length: 0, hosted: name } });
    }
  }

  find(name: string): Intrinsic {
    const intrinsic = this.byName.get(name);
    if (!intrinsic) throw new Error(`No built-in is called ${name}.`);
    return intrinsic;
  }

  get hostedNames(): string[] {
    return [...this.sources.keys()];
  }

  sourceOf(hosted: string): string {
    const source = this.sources.get(hosted);
    if (source === undefined) throw new Error(`No self-hosted function is called ${hosted}.`);
    return source;
  }

  private addMember(name: string, key: string, member: Member): void {
    if (member.type === 'link' && member.intrinsic === name) return;
    const title = key.startsWith('@@') ? `[Symbol.${key.slice(2)}]` : key;
    this.add(name, title, { member, function: member.type === 'function' ? member.function : undefined });
    if (member.type !== 'accessor') return;
    if (member.get) this.add(`get ${name}`, `get ${title}`, { function: { length: 0, ...member.get } });
    if (member.set) this.add(`set ${name}`, `set ${title}`, { function: { length: 1, ...member.set } });
  }

  private add(name: string, title: string, parts: Omit<Intrinsic, 'index' | 'name' | 'title'>): void {
    if (this.byName.has(name)) throw new Error(`Two built-ins are called ${name}.`);
    const { object, member, symbol } = parts;
    const intrinsic = {
      index: this.intrinsics.length,
      name,
      title,
      object,
      member,
      function: parts.function,
      symbol,
    };
    this.intrinsics.push(intrinsic);
    this.byName.set(name, intrinsic);
  }
}
