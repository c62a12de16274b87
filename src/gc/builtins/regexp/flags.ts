export const enum RegExpFlag {
  HasIndices = 1,
  Global = 2,
  IgnoreCase = 4,
  Multiline = 8,
  DotAll = 16,
  Unicode = 32,
  UnicodeSets = 64,
  Sticky = 128,

  /** Either of these makes a character a code point. */
  AnyUnicode = Unicode | UnicodeSets,
  /** Either of these makes a search start at `lastIndex`. */
  Resuming = Global | Sticky,
  /** Those that a compiled pattern depends on. */
  Compiled = IgnoreCase | Multiline | DotAll | Unicode | UnicodeSets,
}

/** Any of `RegExpFlag`. */
export type Flags = number;

/** In the order of their bits. */
const LETTERS = 'dgimsuvy';

export function parseFlags(text: string): Flags | undefined {
  let flags = 0;
  for (const letter of text) {
    const index = LETTERS.indexOf(letter);
    if (index < 0 || flags & (1 << index)) return undefined;
    flags |= 1 << index;
  }
  return (flags & RegExpFlag.AnyUnicode) === RegExpFlag.AnyUnicode ? undefined : flags;
}

export function flagsText(flags: Flags): string {
  let text = '';
  for (let index = 0; index < LETTERS.length; index++) if (flags & (1 << index)) text += LETTERS[index];
  return text;
}
