import { RegExpFlag, type Flags } from './flags';

// Modifiers, as in `(?i:a)`, and groups that share a name. The host may have neither, and the parser's check of shared
// names takes time that is exponential in their depth. So both are checked here, and the host and the parser get the
// pattern rewritten without them.

export interface CaptureGroups {
  /** The numbers of the groups that have each name. At most one of a name's groups takes part in a match. */
  readonly names: ReadonlyMap<string, readonly number[]>;
  /** The pattern with each name on its first group only. */
  readonly withUniqueNames: string;
  /** That, with no modifiers. */
  readonly withoutModifiers: string;
}

/** The names inside a group that is still open: those of its current alternative, and those of its earlier ones. */
interface OpenGroup {
  readonly current: Set<string>;
  readonly earlier: Set<string>;
}

/** What may follow an opening parenthesis: a name, or modifiers. */
const HEAD = /\?(?:<(?![=!])([^<>()]*)>|([ims-]+)(:?))/y;
const UNICODE_ESCAPE = /\\u(?:\{0*((?:10|[\da-f])?[\da-f]{1,4})\}|([\da-f]{4}))/gi;

/** Anything else that is wrong with the pattern is passed on as it is. */
export function readGroups(source: string, flags: Flags, invalid: (reason: string) => Error): CaptureGroups {
  const names = new Map<string, number[]>();
  const open: OpenGroup[] = [{ current: new Set(), earlier: new Set() }];
  let [withUniqueNames, withoutModifiers, copied, count] = ['', '', 0, 0];
  const rewrite = (start: number, head: string, kept: string, plain: string): void => {
    withUniqueNames += source.slice(copied, start) + kept;
    withoutModifiers += source.slice(copied, start) + plain;
    copied = start + head.length;
  };

  for (const at of structureOf(source, flags)) {
    const innermost = open[open.length - 1];
    if (source[at] === '|') {
      for (const name of innermost.current) innermost.earlier.add(name);
      innermost.current.clear();
    } else if (source[at] === '(') {
      HEAD.lastIndex = at + 1;
      const [head = '', written, modifiers, colon]: (string | undefined)[] = HEAD.exec(source) ?? [];
      if (source[at + 1] !== '?' || written !== undefined) count++;
      if (modifiers !== undefined) {
        const problem = problemWith(modifiers, colon === ':');
        if (problem) throw invalid(problem);
        rewrite(at + 1, head, head, '?:');
      } else if (written !== undefined) {
        const name = unescaped(written);
        if (open.some(({ current }) => current.has(name))) throw invalid('Duplicate capture group name');
        innermost.current.add(name);
        const numbers = names.get(name) ?? [];
        names.set(name, numbers);
        // Without its name, the invalid `(?<a>?:)` would pass for a plain group.
        if (numbers.push(count) > 1 && source[at + 1 + head.length] !== '?') rewrite(at + 1, head, '', '');
      }
      open.push({ current: new Set(), earlier: new Set() });
    } else if (open.length > 1) {
      open.pop();
      for (const name of [...innermost.earlier, ...innermost.current])
        open[open.length - 1].current.add(name);
    }
  }
  rewrite(source.length, '', '', '');
  return { names, withUniqueNames, withoutModifiers };
}

/** Which of a name's groups took part in the match, or else the first. */
export function participant(groups: readonly number[], captures: ArrayLike<number>): number {
  for (const group of groups) if (captures[group * 2] >= 0) return group;
  return groups[0];
}

/** The positions of the parentheses and bars that are neither escaped nor in a class. */
function structureOf(source: string, flags: Flags): number[] {
  const positions: number[] = [];
  let classes = 0;
  for (let at = 0; at < source.length; at++) {
    const character = source[at];
    if (character === '\\') at++;
    else if (character === '[' && (classes === 0 || flags & RegExpFlag.UnicodeSets)) classes++;
    else if (classes > 0) classes -= Number(character === ']');
    else if ('()|'.includes(character)) positions.push(at);
  }
  return positions;
}

function problemWith(modifiers: string, endsInColon: boolean): string | undefined {
  const letters = modifiers.replace('-', '');
  if (letters.includes('-')) return 'Multiple dashes in flag group';
  if (new Set(letters).size < letters.length) return 'Repeated flag in flag group';
  if (!endsInColon) return 'Invalid group';
  return letters === '' ? 'Invalid flag group' : undefined;
}

function unescaped(name: string): string {
  return name.replace(UNICODE_ESCAPE, (_escape, point?: string, unit?: string) =>
    String.fromCodePoint(parseInt(point ?? unit ?? '', 16)),
  );
}
