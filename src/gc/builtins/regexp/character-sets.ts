import { BoundedCache } from './bounded-cache';
import { flagsText, RegExpFlag, type Flags } from './flags';

// What is in a class, and which characters differ only in case, is for the host to say. It is only ever asked
// about one class and a few characters, so it has nothing to backtrack over.

/** Characters below this are looked up in a mask, one bit each. */
export const MASKED = 256;
export const MASK_WORDS = MASKED / 32;

const MASKED_CHARACTERS = String.fromCharCode(...new Array<number>(MASKED).keys());
const SET_FLAGS = RegExpFlag.IgnoreCase | RegExpFlag.DotAll | RegExpFlag.AnyUnicode;
const SET_WEIGHT = 200;
/** No emoji sequence has more code units. */
const LONGEST_SEQUENCE = 32;
const SAME_BUT_FOR_CASE = /^([^])\1$/i;
const SAME_BUT_FOR_UNICODE_CASE = /^([^])\1$/iu;

const sets = new BoundedCache<string, CharacterSet>(2 ** 20);

export class CharacterSet {
  readonly mask = new Int32Array(MASK_WORDS);
  /** Steps for asking about a character beyond the mask. */
  readonly cost: number;
  private readonly host: RegExp;

  constructor(source: string, flags: string) {
    this.host = new RegExp(source, `${flags}g`);
    this.cost = 10 + (source.length >> 8);
    while (this.host.test(MASKED_CHARACTERS)) addToMask(this.mask, this.host.lastIndex - 1);
  }

  has(code: number): boolean {
    if (code < MASKED) return (this.mask[code >> 5] & (1 << code)) !== 0;
    this.host.lastIndex = 0;
    return this.host.test(String.fromCodePoint(code));
  }
}

/** A class of the `v` flag that may hold strings as well as characters. */
export class StringSet {
  /** No member has more code units. */
  readonly longest: number;
  private readonly host: RegExp;

  constructor(
    source: string,
    flags: Flags,
    readonly backward: boolean,
  ) {
    this.longest = Math.max(source.length, LONGEST_SEQUENCE);
    this.host = new RegExp(backward ? `(?<=(${source}))` : `(${source})`, `${flagsText(flags & SET_FLAGS)}y`);
  }

  /** The length of the longest member that the text starts with or, going backward, ends with; or -1. */
  longestIn(text: string): number {
    this.host.lastIndex = this.backward ? text.length : 0;
    return this.host.exec(text)?.[1].length ?? -1;
  }
}

/** `source` is a pattern that matches exactly one character. */
export function characterSet(source: string, flags: Flags): CharacterSet {
  const letters = flagsText(flags & SET_FLAGS);
  const key = `${letters}/${source}`;
  return sets.get(key) ?? sets.set(key, new CharacterSet(source, letters), SET_WEIGHT + source.length);
}

export function addToMask(mask: Int32Array, code: number): void {
  if (code < MASKED) mask[code >> 5] |= 1 << code;
}

export function hasCase(code: number): boolean {
  const character = String.fromCodePoint(code);
  return character.toLowerCase() !== character || character.toUpperCase() !== character;
}

export function differOnlyInCase(a: number, b: number, unicode: boolean): boolean {
  return (unicode ? SAME_BUT_FOR_UNICODE_CASE : SAME_BUT_FOR_CASE).test(String.fromCodePoint(a, b));
}
