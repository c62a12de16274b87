import { parse, type Node } from 'acorn';

interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** Makes a program smaller for as long as it `stillFails`, trying outer nodes before inner ones. */
export function shrink(
  program: string,
  stillFails: (text: string) => boolean,
  milliseconds = 20_000,
): string {
  const deadline = performance.now() + milliseconds;
  let best = program;
  for (let before = ''; before !== best;) {
    before = best;
    let edits = editsOf(best) ?? [];
    for (let i = 0; i < edits.length && performance.now() < deadline; i++) {
      const { start, end, text } = edits[i];
      const candidate = best.slice(0, start) + text + best.slice(end);
      const next = editsOf(candidate);
      if (!next) continue;
      if (!stillFails(candidate)) continue;
      [best, edits] = [candidate, next];
      // The edits before this one are much as they were, so go on from here.
      i--;
    }
  }
  return best.replace(/\n\s*\n/g, '\n').trim();
}

/** From the end of the text, as later code needs earlier code. Undefined if the text does not parse. */
function editsOf(program: string): Edit[] | undefined {
  const edits: Edit[] = [];
  const visit = (node: Node): void => {
    const { start, end, type } = node;
    const children = childrenOf(node);
    const replacements = [];
    if (/Statement|Declaration|Definition|Property/.test(type)) replacements.push('');
    if (/Statement|Expression/.test(type))
      replacements.push(...children.map((child) => program.slice(child.start, child.end)));
    if (type.endsWith('Expression')) replacements.push('0');
    for (const text of replacements) if (text.length < end - start) edits.push({ start, end, text });
    children.reverse().forEach(visit);
  };
  try {
    visit(parse(program, { ecmaVersion: 'latest' }));
    return edits;
  } catch {
    return undefined;
  }
}

function childrenOf(node: Node): Node[] {
  const values: unknown[] = Object.values(node).flat();
  return values.filter(
    (value): value is Node => typeof value === 'object' && value !== null && 'type' in value,
  );
}
