import { codedError } from '../errors';

// MIME types, as the WHATWG's MIME Sniffing standard parses and writes them.

const NOT_TOKEN = /[^!#$%&'*+\-.^_`|~A-Za-z\d]/;
const NOT_QUOTABLE = /[^\t -~\x80-\xff]/;
const LEADING_SPACE = /^[\r\n\t ]+/;
const TRAILING_SPACE = /[\r\n\t ]+$/;
/** A name, then a quoted value with whatever follows it, or a bare one. */
const PARAMETER = /;[\r\n\t ]*([^;=]*)(?:=(?:"((?:[^"\\]|\\[^]?)*)"?[^;]*|([^;]*)))?/g;

function syntaxError(part: string, text: string, at: number): TypeError {
  const message = `The MIME syntax for a ${part} in "${text}" is invalid${at < 0 ? '' : ` at ${at}`}`;
  return codedError(TypeError, 'ERR_INVALID_MIME_SYNTAX', message);
}

function token(part: string, text: string, whole = text): string {
  if (text === '' || NOT_TOKEN.test(text)) throw syntaxError(part, whole, text.search(NOT_TOKEN));
  return text.toLowerCase();
}

function lowerCase(name: unknown): string {
  return `${name}`.replace(/[A-Z]+/g, (letters) => letters.toLowerCase());
}

export class MIMEParams {
  readonly #values = new Map<string, string>();

  delete(name: unknown): void {
    this.#values.delete(lowerCase(name));
  }

  get(name: unknown): string | null {
    return this.#values.get(lowerCase(name)) ?? null;
  }

  has(name: unknown): boolean {
    return this.#values.has(lowerCase(name));
  }

  set(name: unknown, value: unknown): void {
    const [key, text] = [token('parameter name', `${name}`), `${value}`];
    if (NOT_QUOTABLE.test(text)) throw syntaxError('parameter value', text, text.search(NOT_QUOTABLE));
    this.#values.set(key, text);
  }

  *entries(): Generator<[string, string]> {
    yield* this.#values;
  }

  *keys(): Generator<string> {
    yield* this.#values.keys();
  }

  *values(): Generator<string> {
    yield* this.#values.values();
  }

  [Symbol.iterator](): Generator<[string, string]> {
    return this.entries();
  }

  toString(): string {
    const written = (value: string): string =>
      value === '' || NOT_TOKEN.test(value) ? `"${value.replace(/["\\]/g, '\\$&')}"` : value;
    return Array.from(this.#values, ([name, value]) => `${name}=${written(value)}`).join(';');
  }

  toJSON(): string {
    return this.toString();
  }
}

export class MIMEType {
  #type: string;
  #subtype: string;
  readonly #params = new MIMEParams();

  constructor(input: unknown) {
    const whole = `${input}`;
    const text = whole.replace(LEADING_SPACE, '').replace(TRAILING_SPACE, '');
    const slash = text.indexOf('/');
    this.#type = token('type', slash < 0 ? text : text.slice(0, slash), whole);
    if (slash < 0) throw syntaxError('type', whole, -1);
    const [subtype] = text.slice(slash + 1).split(';', 1);
    this.#subtype = token('subtype', subtype.replace(TRAILING_SPACE, ''), whole);
    for (const [, name, quoted, bare = ''] of text.slice(slash).matchAll(PARAMETER)) {
      const value = quoted?.replace(/\\([^])/g, '$1') ?? bare.replace(TRAILING_SPACE, '');
      const isValid = name !== '' && !NOT_TOKEN.test(name) && !NOT_QUOTABLE.test(value);
      if (isValid && (value !== '' || quoted !== undefined) && !this.#params.has(name))
        this.#params.set(name, value);
    }
  }

  get type(): string {
    return this.#type;
  }

  set type(value: unknown) {
    this.#type = token('type', `${value}`);
  }

  get subtype(): string {
    return this.#subtype;
  }

  set subtype(value: unknown) {
    this.#subtype = token('subtype', `${value}`);
  }

  get essence(): string {
    return `${this.#type}/${this.#subtype}`;
  }

  get params(): MIMEParams {
    return this.#params;
  }

  toString(): string {
    return [this.essence, this.#params.toString()].filter(Boolean).join(';');
  }

  toJSON(): string {
    return this.toString();
  }
}
