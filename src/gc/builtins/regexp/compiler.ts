import type { AST } from '@eslint-community/regexpp';
import { addToMask, characterSet, hasCase, MASK_WORDS, StringSet, type CharacterSet } from './character-sets';
import { parseFlags, RegExpFlag, type Flags } from './flags';
import { RegExpOp, UNBOUNDED, type RegExpProgram } from './program';
import type { ParsedPattern } from './syntax';

type Direction = 1 | -1;
type Single = AST.Character | AST.CharacterClass | AST.CharacterSet | AST.ExpressionCharacterClass;

/** Whether a class may match strings. A false positive only costs time. */
const MENTIONS_STRINGS = /\\q\{|\\p\{(?:Basic_Emoji|Emoji_Keycap_Sequence|RGI_)/;

export function compilePattern(pattern: ParsedPattern, flags: Flags): RegExpProgram {
  return new Compiler(pattern, flags).compile();
}

class Compiler {
  private readonly code: number[] = [];
  private readonly sets: CharacterSet[] = [];
  private readonly strings: StringSet[] = [];
  private readonly references: (readonly number[])[] = [];
  private readonly groups = new Map<AST.CapturingGroup, number>();
  /** The registers of the groups inside each quantifier. */
  private readonly inner = new Map<AST.Quantifier, { readonly first: number; end: number }>();
  private registerCount = 2;
  private readonly unicode: boolean;

  constructor(
    private readonly parsed: ParsedPattern,
    /** Those in force where the compiler is, which a group's modifiers change. */
    private flags: Flags,
  ) {
    this.unicode = (flags & RegExpFlag.AnyUnicode) !== 0;
  }

  private get ignoreCase(): boolean {
    return (this.flags & RegExpFlag.IgnoreCase) !== 0;
  }

  compile(): RegExpProgram {
    const { sets, strings, references, unicode } = this;
    const { source, pattern, groupNames } = this.parsed;
    this.numberGroups();
    this.disjunction(pattern.alternatives, 1);
    this.emit(RegExpOp.Match);
    return {
      source,
      code: Int32Array.from(this.code),
      sets,
      strings,
      registerCount: this.registerCount,
      groupCount: this.groups.size + 1,
      groupNames,
      references,
      unicode,
      anchored: !(this.flags & RegExpFlag.Multiline) && isAnchored(pattern.alternatives),
      starters: this.startersOf(pattern.alternatives),
    };
  }

  private numberGroups(): void {
    const visit = (node: AST.Element): void => {
      if (node.type === 'CapturingGroup') {
        this.groups.set(node, this.groups.size + 1);
        this.registerCount += 2;
      }
      if (node.type === 'Quantifier') {
        const first = this.registerCount;
        visit(node.element);
        this.inner.set(node, { first, end: this.registerCount });
      } else if ('alternatives' in node) {
        for (const { elements } of node.alternatives) elements.forEach(visit);
      }
    };
    for (const { elements } of this.parsed.pattern.alternatives) elements.forEach(visit);
  }

  private emit(...words: number[]): void {
    this.code.push(...words);
  }

  /** Emits an instruction whose last operand is a target yet to come. Returns the place for `land`. */
  private forward(...words: number[]): number {
    return this.code.push(...words, 0) - 1;
  }

  private land(places: readonly number[]): void {
    for (const place of places) this.code[place] = this.code.length;
  }

  private guard(starters: Int32Array | undefined, direction: Direction): number[] {
    if (!starters || direction < 0) return [];
    const place = this.forward(RegExpOp.Guard);
    this.emit(...starters);
    return [place];
  }

  private disjunction(alternatives: readonly AST.Alternative[], direction: Direction): void {
    const ends: number[] = [];
    for (const alternative of alternatives.slice(0, -1)) {
      const skips = [...this.guard(this.startersOf([alternative]), direction), this.forward(RegExpOp.Prefer)];
      this.sequence(alternative, direction);
      ends.push(this.forward(RegExpOp.Jump));
      this.land(skips);
    }
    this.sequence(alternatives[alternatives.length - 1], direction);
    this.land(ends);
  }

  private sequence({ elements }: AST.Alternative, direction: Direction): void {
    for (const element of direction > 0 ? elements : elements.toReversed()) this.element(element, direction);
  }

  private element(node: AST.Element, direction: Direction): void {
    switch (node.type) {
      case 'Assertion':
        return this.assertion(node);
      case 'Quantifier':
        return this.quantifier(node, direction);
      case 'Group':
        return this.inside(node, () => this.disjunction(node.alternatives, direction));
      case 'CapturingGroup': {
        const start = 2 * this.numberOf(node);
        this.emit(RegExpOp.Save, direction > 0 ? start : start + 1);
        this.disjunction(node.alternatives, direction);
        return this.emit(RegExpOp.Save, direction > 0 ? start + 1 : start);
      }
      case 'Backreference': {
        const groups = typeof node.ref === 'number' ? [node.ref] : this.parsed.groupNames.get(node.ref);
        const index = this.references.push(groups ?? []) - 1;
        return this.emit(RegExpOp.Backreference, index, direction, Number(this.ignoreCase));
      }
      default:
        return this.single(node, direction);
    }
  }

  private inside<T>({ modifiers }: AST.Group, visit: () => T): T {
    const outer = this.flags;
    this.flags = (outer | flagsIn(modifiers?.add)) & ~flagsIn(modifiers?.remove);
    const result = visit();
    this.flags = outer;
    return result;
  }

  private single(node: Single, direction: Direction): void {
    if (this.mayHaveStrings(node)) {
      const index = this.strings.push(new StringSet(node.raw, this.flags, direction < 0)) - 1;
      this.emit(RegExpOp.StartStrings, index, RegExpOp.Strings, index);
    } else if (direction < 0 || node.type !== 'Character' || !this.isLiteral(node)) {
      this.emit(RegExpOp.Set, this.sets.push(this.setOf(node)) - 1, direction);
    } else {
      const units = String.fromCodePoint(node.value);
      for (let i = 0; i < units.length; i++) this.emit(RegExpOp.Unit, units.charCodeAt(i));
    }
  }

  private assertion(node: AST.Assertion): void {
    const multiline = this.flags & RegExpFlag.Multiline;
    switch (node.kind) {
      case 'start':
        return this.emit(multiline ? RegExpOp.LineStart : RegExpOp.Start);
      case 'end':
        return this.emit(multiline ? RegExpOp.LineEnd : RegExpOp.End);
      case 'word':
        return this.emit(
          RegExpOp.Boundary,
          this.sets.push(characterSet('\\w', this.flags)) - 1,
          Number(!node.negate),
        );
      default:
        return this.lookaround(node);
    }
  }

  private lookaround(node: AST.LookaroundAssertion): void {
    const register = this.registerCount++;
    const failed = this.forward(RegExpOp.Look, register);
    this.disjunction(node.alternatives, node.kind === 'lookahead' ? 1 : -1);
    this.emit(node.negate ? RegExpOp.Reject : RegExpOp.Accept, register);
    if (node.negate) return this.land([failed]);
    const passed = this.forward(RegExpOp.Jump);
    this.land([failed]);
    this.emit(RegExpOp.Fail);
    this.land([passed]);
  }

  private quantifier(node: AST.Quantifier, direction: Direction): void {
    const [min, max] = [Math.min(node.min, UNBOUNDED), Math.min(node.max, UNBOUNDED)];
    const { element, greedy } = node;
    if (max === 0) return;
    if (!isSingle(element) || this.mayHaveStrings(element)) return this.loop(node, min, max, direction);
    const set = this.sets.push(this.setOf(element)) - 1;
    if (greedy || min > 0)
      this.emit(RegExpOp.Run, set, direction, min, greedy ? max : min, RegExpOp.GiveBack, direction);
    if (!greedy && max > min) this.emit(RegExpOp.LazyRun, max - min, RegExpOp.TakeMore, set, direction);
  }

  private loop(node: AST.Quantifier, min: number, max: number, direction: Direction): void {
    const starters = new Int32Array(MASK_WORDS);
    const mayBeEmpty = this.addStarters(node.element, starters);
    const isPlain =
      min === 0 ? max === 1 || max === UNBOUNDED : min === 1 && max === UNBOUNDED && !mayBeEmpty;
    const count = isPlain ? -1 : this.registerCount++;
    const start = mayBeEmpty ? this.registerCount++ : -1;
    const entries = isPlain && min === 1 ? [this.forward(RegExpOp.Jump)] : [];
    const exits: number[] = [];
    if (!isPlain) this.emit(RegExpOp.ResetCount, count);

    const head = this.code.length;
    if (!isPlain) {
      entries.push(this.forward(RegExpOp.CheckCount, count, min, max));
      exits.push(this.forward());
    }
    exits.push(...this.guard(mayBeEmpty ? undefined : starters, direction));
    exits.push(this.forward(node.greedy ? RegExpOp.Prefer : RegExpOp.Defer));
    this.land(entries);
    if (mayBeEmpty) this.emit(RegExpOp.Save, start);
    const { first = 0, end = 0 } = this.inner.get(node) ?? {};
    if (max > 1 && end > first) this.emit(RegExpOp.Clear, first, end);
    this.element(node.element, direction);
    if (mayBeEmpty) this.emit(RegExpOp.RequireProgress, start, count, min);
    if (!isPlain) this.emit(RegExpOp.Count, count);
    if (max > 1) this.emit(RegExpOp.Jump, head);
    this.land(exits);
  }

  private startersOf(alternatives: readonly AST.Alternative[]): Int32Array | undefined {
    const mask = new Int32Array(MASK_WORDS);
    return this.addAllStarters(alternatives, mask) ? undefined : mask;
  }

  private addAllStarters(alternatives: readonly AST.Alternative[], mask: Int32Array): boolean {
    let mayBeEmpty = false;
    for (const { elements } of alternatives) {
      if (elements.every((element) => this.addStarters(element, mask))) mayBeEmpty = true;
    }
    return mayBeEmpty;
  }

  /** Adds to the mask all that the node may take first. Returns whether it may take nothing. */
  private addStarters(node: AST.Element, mask: Int32Array): boolean {
    if (node.type === 'Assertion') return true;
    if (node.type === 'Quantifier') return this.addStarters(node.element, mask) || node.min === 0;
    if (node.type === 'Group') return this.inside(node, () => this.addAllStarters(node.alternatives, mask));
    if ('alternatives' in node) return this.addAllStarters(node.alternatives, mask);
    if (node.type === 'Backreference' || this.mayHaveStrings(node)) {
      mask.fill(-1);
      return true;
    }
    if (node.type === 'Character' && this.isLiteral(node)) addToMask(mask, node.value);
    else this.setOf(node).mask.forEach((bits, word) => (mask[word] |= bits));
    return false;
  }

  private numberOf(group: AST.CapturingGroup): number {
    return this.groups.get(group) ?? 0;
  }

  /** Whether it matches just its own code units. In Unicode mode a lone surrogate must not match half a pair. */
  private isLiteral({ value }: AST.Character): boolean {
    return !(this.ignoreCase && hasCase(value)) && !(this.unicode && value >> 11 === 0xd800 >> 11);
  }

  private mayHaveStrings(node: Single): boolean {
    return (this.flags & RegExpFlag.UnicodeSets) !== 0 && MENTIONS_STRINGS.test(node.raw);
  }

  private setOf(node: Single): CharacterSet {
    if (node.type !== 'Character') return characterSet(node.raw, this.flags);
    const hex = node.value.toString(16).padStart(4, '0');
    return characterSet(this.unicode ? `\\u{${hex}}` : `\\u${hex}`, this.flags);
  }
}

function flagsIn(modifiers: AST.ModifierFlags | null | undefined): Flags {
  return parseFlags(modifiers?.raw ?? '') ?? 0;
}

function isSingle(node: AST.Element): node is Single {
  return node.type.includes('Character');
}

function isAnchored(alternatives: readonly AST.Alternative[]): boolean {
  return alternatives.every(({ elements }) => {
    const first = elements.at(0);
    if (first?.type === 'Assertion') return first.kind === 'start';
    if (first?.type === 'Group' && first.modifiers?.add.multiline) return false;
    return first !== undefined && 'alternatives' in first && isAnchored(first.alternatives);
  });
}
