import { codecs } from '../buffer/natives';
import { codedError, invalidThis, missingArgs } from '../errors';
import { CUSTOM_INSPECT, nested, shown, type ShowOptions } from '../shown';
import { validateFunction } from '../validation';
import { defineInterface } from '../web/interfaces';

type Yield = 'keys' | 'values' | 'entries';

/** How a URL keeps in step with its `searchParams`, which so need no reference back to it. */
interface Link {
  load(params: URLSearchParams, search: string): void;
  /** The query, if it has been changed since this was last asked. */
  takeChange(params: URLSearchParams): string | undefined;
}

export let link: Link;
let listOf: (params: URLSearchParams) => string[];

function wellFormed(value: unknown): string {
  return `${value}`.toWellFormed();
}

function decodeEscapes(escapes: string): string {
  const bytes = new ArrayBuffer(escapes.length / 3);
  codecs.encode('hex', escapes.replaceAll('%', ''), bytes);
  return codecs.decode('utf8', bytes);
}

function decode(text: string): string {
  const spaced = text.replaceAll('+', ' ');
  return spaced.includes('%') ? spaced.replace(/(?:%[\da-f]{2})+/gi, decodeEscapes) : spaced;
}

function encode(text: string): string {
  return encodeURIComponent(text).replace(/%20|[!'()~]/g, (found) =>
    found === '%20' ? '+' : `%${found.charCodeAt(0).toString(16).toUpperCase()}`,
  );
}

function parseQuery(search: string): string[] {
  const list: string[] = [];
  for (const field of (search.startsWith('?') ? search.slice(1) : search).split('&')) {
    const equals = field.indexOf('=');
    if (equals >= 0) list.push(decode(field.slice(0, equals)), decode(field.slice(equals + 1)));
    else if (field !== '') list.push(decode(field), '');
  }
  return list;
}

function listFrom(source: object): string[] {
  const iterate: unknown = Reflect.get(source, Symbol.iterator);
  if (iterate === undefined || iterate === null) {
    const keys = Reflect.ownKeys(source).filter(
      (key) => Object.getOwnPropertyDescriptor(source, key)?.enumerable,
    );
    // Two keys may be the same once they are well formed.
    return [...new Map(keys.map((key) => [wellFormed(key), wellFormed(Reflect.get(source, key))]))].flat();
  }
  if (typeof iterate !== 'function')
    throw codedError(TypeError, 'ERR_ARG_NOT_ITERABLE', 'Query pairs must be iterable');
  const list: string[] = [];
  for (const pair of source as Iterable<Iterable<unknown>>) {
    const items = Object(pair) === pair && typeof pair[Symbol.iterator] === 'function' ? [...pair] : [];
    if (items.length !== 2)
      throw codedError(
        TypeError,
        'ERR_INVALID_TUPLE',
        'Each query pair must be an iterable [name, value] tuple',
      );
    list.push(wellFormed(items[0]), wellFormed(items[1]));
  }
  return list;
}

function nameFrom(count: number, name: unknown): string {
  if (count === 0) throw missingArgs('name');
  return wellFormed(name);
}

export class URLSearchParams {
  /** Names and values in turn. */
  #list: string[];
  #isChanged = false;

  static {
    listOf = (params) => {
      if (Object(params) !== params || !(#list in params)) throw invalidThis('URLSearchParams');
      return params.#list;
    };
    link = {
      load(params, search) {
        params.#list = parseQuery(search);
        params.#isChanged = false;
      },
      takeChange(params) {
        if (!params.#isChanged) return undefined;
        params.#isChanged = false;
        return params.#query();
      },
    };
  }

  constructor(init: unknown = '') {
    this.#list =
      init === null ? [] : Object(init) === init ? listFrom(init as object) : parseQuery(wellFormed(init));
  }

  get size(): number {
    return listOf(this).length / 2;
  }

  append(name: unknown, value: unknown): void {
    if (arguments.length < 2) throw missingArgs('name', 'value');
    listOf(this).push(wellFormed(name), wellFormed(value));
    this.#isChanged = true;
  }

  delete(name: unknown, value: unknown = undefined): void {
    this.#remove(nameFrom(arguments.length, name), value === undefined ? undefined : wellFormed(value), 0);
  }

  get(name: unknown): string | null {
    const at = find(listOf(this), nameFrom(arguments.length, name), undefined);
    return at < 0 ? null : this.#list[at + 1];
  }

  getAll(name: unknown): string[] {
    const wanted = nameFrom(arguments.length, name);
    return listOf(this).filter((_value, at, list) => at % 2 === 1 && list[at - 1] === wanted);
  }

  has(name: unknown, value: unknown = undefined): boolean {
    return (
      find(
        listOf(this),
        nameFrom(arguments.length, name),
        value === undefined ? undefined : wellFormed(value),
      ) >= 0
    );
  }

  set(name: unknown, value: unknown): void {
    if (arguments.length < 2) throw missingArgs('name', 'value');
    const [key, text] = [wellFormed(name), wellFormed(value)];
    const list = listOf(this);
    const found = find(list, key, undefined);
    const at = found < 0 ? list.length : found;
    list[at] = key;
    list[at + 1] = text;
    this.#remove(key, undefined, at + 2);
  }

  sort(): void {
    const pairs = [...new ParamsIterator(this, 'entries')] as string[][];
    this.#list = pairs.sort(([a], [b]) => (a < b ? -1 : Number(a > b))).flat();
    this.#isChanged = true;
  }

  entries(): ParamsIterator {
    return new ParamsIterator(this, 'entries');
  }

  forEach(callback: unknown, thisArg: unknown = undefined): void {
    listOf(this);
    validateFunction(callback, 'callback');
    for (let at = 0; at < this.#list.length; at += 2)
      callback.call(thisArg, this.#list[at + 1], this.#list[at], this);
  }

  keys(): ParamsIterator {
    return new ParamsIterator(this, 'keys');
  }

  values(): ParamsIterator {
    return new ParamsIterator(this, 'values');
  }

  toString(): string {
    listOf(this);
    return this.#query();
  }

  [CUSTOM_INSPECT](depth: number, options: ShowOptions & { readonly breakLength?: number }): string {
    if (depth < 0) return '[Object]';
    const list = listOf(this).map((text) => shown(text, nested(options)));
    const entries = list.flatMap((text, at) => (at % 2 === 0 ? `${text} => ${list[at + 1]}` : []));
    const { name } = this.constructor;
    if (entries.length === 0) return `${name} {}`;
    const line = entries.join(', ');
    // eslint-disable-next-line no-control-regex -- Colours take no room.
    const fits = line.replace(/\x1b\[\d+m/g, '').length <= (options.breakLength ?? Infinity);
    return fits ? `${name} { ${line} }` : `${name} {\n  ${entries.join(',\n  ')} }`;
  }

  #query(): string {
    return this.#list.map((text, at) => (at === 0 ? '' : at % 2 === 0 ? '&' : '=') + encode(text)).join('');
  }

  #remove(name: string, value: string | undefined, from: number): void {
    const list = this.#list;
    let kept = from;
    for (let at = from; at < list.length; at += 2) {
      if (list[at] === name && (value === undefined || list[at + 1] === value)) continue;
      list[kept++] = list[at];
      list[kept++] = list[at + 1];
    }
    list.length = kept;
    this.#isChanged = true;
  }
}

function find(list: readonly string[], name: string, value: string | undefined): number {
  for (let at = 0; at < list.length; at += 2) {
    if (list[at] === name && (value === undefined || list[at + 1] === value)) return at;
  }
  return -1;
}

class ParamsIterator extends Iterator<string | string[]> {
  readonly #params: URLSearchParams;
  readonly #yields: Yield;
  #at = 0;

  constructor(params: URLSearchParams, yields: Yield) {
    super();
    listOf(params);
    this.#params = params;
    this.#yields = yields;
  }

  next(): IteratorResult<string | string[], undefined> {
    const list = listOf(this.#params);
    const at = this.#at;
    if (at >= list.length) return { value: undefined, done: true };
    this.#at += 2;
    const value =
      this.#yields === 'entries' ? [list[at], list[at + 1]] : list[this.#yields === 'keys' ? at : at + 1];
    return { value, done: false };
  }

  [CUSTOM_INSPECT](depth: number, options: ShowOptions): string {
    if (depth < 0) return '[Object]';
    const rest = new ParamsIterator(this.#params, this.#yields);
    rest.#at = this.#at;
    const items = [...rest];
    const texts = items.map((item) => shown(item, nested(options)));
    const body = shown(items, nested(options)).includes('\n')
      ? `\n  ${texts.join(',\n  ')}`
      : ` ${texts.join(', ')}`;
    return `URLSearchParams Iterator {${body} }`;
  }
}

defineInterface(URLSearchParams);
defineInterface({ name: 'URLSearchParams Iterator', prototype: ParamsIterator.prototype });
Object.defineProperty(URLSearchParams.prototype, Symbol.iterator, {
  value: URLSearchParams.prototype.entries,
  writable: true,
  configurable: true,
});
