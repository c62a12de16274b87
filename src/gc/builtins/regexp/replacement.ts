import { allocateString, firstUnit, stringLength } from '../../heap/strings';
import type { Value } from '../../heap/values';
import type { Machine } from '../../vm/machine';
import { checkStringLength } from '../../vm/values/conversions';
import { participant } from './groups';
import type { Captures } from './matcher';
import type { RegExpProgram } from './program';

/** `` $` `` and `$'`, beside the numbers of groups. */
export const enum Context {
  Before = -1,
  After = -2,
}

export type TemplatePart = string | number | { readonly name: string };

/** `groupCount` includes the whole match. */
export function parseTemplate(template: string, groupCount: number, hasNames: boolean): TemplatePart[] {
  const parts: TemplatePart[] = [];
  const lastClose = hasNames ? template.lastIndexOf('>') : -1;
  let done = 0;
  for (let at = template.indexOf('$'); at >= 0; at = template.indexOf('$', Math.max(at + 1, done))) {
    const [part, length] = referenceAt(template, at + 1, groupCount, lastClose) ?? [];
    if (part === undefined || length === undefined) continue;
    if (at > done) parts.push(template.slice(done, at));
    parts.push(part);
    done = at + 1 + length;
  }
  if (done < template.length) parts.push(template.slice(done));
  return parts;
}

/** What follows a dollar sign, with its length, if it stands for anything. */
function referenceAt(
  template: string,
  at: number,
  groupCount: number,
  lastClose: number,
): [TemplatePart, number] | undefined {
  switch (template[at]) {
    case '$':
      return ['$', 1];
    case '&':
      return [0, 1];
    case '`':
      return [Context.Before, 1];
    case "'":
      return [Context.After, 1];
    case '<': {
      if (at > lastClose) return undefined;
      const name = template.slice(at + 1, template.indexOf('>', at));
      return [{ name }, name.length + 2];
    }
  }
  const digits = /^\d\d?/.exec(template.slice(at, at + 2))?.[0] ?? '';
  const used = [digits, digits.slice(0, 1)].find((text) => Number(text) > 0 && Number(text) < groupCount);
  return used === undefined ? undefined : [Number(used), used.length];
}

/** A string with its matches replaced, gathered outside the heap so that it is allocated once, at its size. */
export class ReplacementBuilder {
  private units = new Uint16Array(32);
  private length = 0;
  private done = 0;
  private readonly parts: readonly (string | number | readonly number[])[];

  constructor(
    private readonly vm: Machine,
    private readonly text: Value,
    template: string,
    { groupCount, groupNames }: RegExpProgram,
  ) {
    vm.heap.work += 40 + template.length * 4;
    this.parts = parseTemplate(template, groupCount, groupNames.size > 0).map((part) =>
      typeof part === 'object' ? (groupNames.get(part.name) ?? '') : part,
    );
  }

  replace(captures: Captures): void {
    const { heap } = this.vm;
    this.copy(this.done, captures[0]);
    this.done = captures[1];
    for (const part of this.parts) {
      if (typeof part === 'string') this.write(part);
      else if (typeof part === 'object') this.copyNamed(captures, part);
      else if (part === Context.Before) this.copy(0, captures[0]);
      else if (part === Context.After) this.copy(captures[1], stringLength(heap, this.text));
      else this.copy(captures[part * 2], captures[part * 2 + 1]);
    }
    heap.work += this.parts.length * 4;
  }

  finish(): Value {
    const { heap, atoms } = this.vm;
    this.copy(this.done, stringLength(heap, this.text));
    if (this.length === 0) return atoms.intern('');
    const result = allocateString(heap, this.length);
    heap.units.set(this.units.subarray(0, this.length), firstUnit(result));
    return result;
  }

  private copyNamed(captures: Captures, groups: readonly number[]): void {
    const group = participant(groups, captures);
    this.vm.heap.work += groups.length - 1;
    this.copy(captures[group * 2], captures[group * 2 + 1]);
  }

  private copy(from: number, to: number): void {
    if (to <= from) return;
    const { units } = this.vm.heap;
    const start = firstUnit(this.text) + from;
    const at = this.reserve(to - from);
    if (to - from > 64) this.units.set(units.subarray(start, start + to - from), at);
    else for (let i = 0; i < to - from; i++) this.units[at + i] = units[start + i];
  }

  private write(text: string): void {
    const at = this.reserve(text.length);
    for (let i = 0; i < text.length; i++) this.units[at + i] = text.charCodeAt(i);
  }

  /** Returns where the new code units go. */
  private reserve(count: number): number {
    const at = this.length;
    checkStringLength((this.length += count));
    this.vm.heap.work += count >> 2;
    if (this.length > this.units.length) {
      const grown = new Uint16Array(Math.max(this.length, this.units.length * 2));
      grown.set(this.units);
      this.units = grown;
    }
    return at;
  }
}
