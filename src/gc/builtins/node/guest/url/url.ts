import { missingArgs } from '../errors';
import { refuseMembers } from '../refusals';
import { CUSTOM_INSPECT, shown, type ShowOptions } from '../shown';
import { defineInterface } from '../web/interfaces';
import { invalidUrl, urls, type Part } from './natives';
import type { URLSearchParams } from './search-params';

const HAS_ORIGIN = ['http:', 'https:', 'ws:', 'wss:', 'ftp:'];
const SHOWN = [
  'href',
  'origin',
  'protocol',
  'username',
  'password',
  'host',
  'hostname',
  'port',
  'pathname',
  'search',
  'searchParams',
  'hash',
] as const;

function searchParams(): typeof import('./search-params') {
  return require('./search-params') as typeof import('./search-params');
}

function parsed(count: number, input: unknown, base: unknown): string | undefined {
  if (count === 0) throw missingArgs('url');
  return urls.parse(`${input}`.toWellFormed(), base === undefined ? undefined : `${base}`.toWellFormed());
}

function originOf(href: string): string {
  const protocol = urls.partOf(href, 'protocol');
  if (HAS_ORIGIN.includes(protocol)) return `${protocol}//${urls.partOf(href, 'host')}`;
  const inner = protocol === 'blob:' ? urls.parse(urls.partOf(href, 'pathname')) : undefined;
  return inner !== undefined && /^https?:/.test(inner) ? originOf(inner) : 'null';
}

/** It holds one string, from which each part is cut when it is read. */
export class URL {
  #href: string;
  #searchParams: URLSearchParams | undefined;

  constructor(input: unknown, base: unknown = undefined) {
    const href = parsed(arguments.length, input, base);
    if (href === undefined) throw invalidUrl(`${input}`, base === undefined ? undefined : `${base}`);
    this.#href = href;
  }

  static parse(input: unknown, base: unknown = undefined): URL | null {
    const href = parsed(arguments.length, input, base);
    return href === undefined ? null : new URL(href);
  }

  static canParse(input: unknown, base: unknown = undefined): boolean {
    return parsed(arguments.length, input, base) !== undefined;
  }

  toString(): string {
    return this.#current();
  }

  get href(): string {
    return this.#current();
  }

  set href(value: unknown) {
    const href = parsed(1, value, undefined);
    if (href === undefined) throw invalidUrl(`${value}`);
    this.#href = href;
    this.#reloadParams();
  }

  get origin(): string {
    return originOf(this.#href);
  }

  get protocol(): string {
    return urls.partOf(this.#href, 'protocol');
  }

  set protocol(value: unknown) {
    this.#set('protocol', value);
  }

  get username(): string {
    return urls.partOf(this.#href, 'username');
  }

  set username(value: unknown) {
    this.#set('username', value);
  }

  get password(): string {
    return urls.partOf(this.#href, 'password');
  }

  set password(value: unknown) {
    this.#set('password', value);
  }

  get host(): string {
    return urls.partOf(this.#href, 'host');
  }

  set host(value: unknown) {
    this.#set('host', value);
  }

  get hostname(): string {
    return urls.partOf(this.#href, 'hostname');
  }

  set hostname(value: unknown) {
    this.#set('hostname', value);
  }

  get port(): string {
    return urls.partOf(this.#href, 'port');
  }

  set port(value: unknown) {
    this.#set('port', value);
  }

  get pathname(): string {
    return urls.partOf(this.#href, 'pathname');
  }

  set pathname(value: unknown) {
    this.#set('pathname', value);
  }

  get search(): string {
    return urls.partOf(this.#current(), 'search');
  }

  set search(value: unknown) {
    this.#set('search', value);
    this.#reloadParams();
  }

  get searchParams(): URLSearchParams {
    if (!this.#searchParams) {
      this.#searchParams = new (searchParams().URLSearchParams)();
      this.#reloadParams();
    }
    return this.#searchParams;
  }

  get hash(): string {
    return urls.partOf(this.#href, 'hash');
  }

  set hash(value: unknown) {
    this.#set('hash', value);
  }

  toJSON(): string {
    return this.#current();
  }

  [CUSTOM_INSPECT](depth: number, options: ShowOptions): unknown {
    if (depth < 0) return this;
    return `${this.constructor.name} ${shown(Object.fromEntries(SHOWN.map((name) => [name, this[name]])), options)}`;
  }

  /** The `href`, with any change that has been made through `searchParams`. */
  #current(): string {
    const query = this.#searchParams && searchParams().link.takeChange(this.#searchParams);
    if (query !== undefined) this.#href = urls.withPart(this.#href, 'search', query && `?${query}`);
    return this.#href;
  }

  #set(part: Part, value: unknown): void {
    const text = `${value}`.toWellFormed();
    this.#href = urls.withPart(this.#href, part, text);
  }

  #reloadParams(): void {
    if (this.#searchParams) searchParams().link.load(this.#searchParams, urls.partOf(this.#href, 'search'));
  }
}

defineInterface(URL);
for (const name of ['parse', 'canParse']) Object.defineProperty(URL, name, { enumerable: true });
refuseMembers(URL, 'URL', ['createObjectURL', 'revokeObjectURL']);
