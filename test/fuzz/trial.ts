import { differenceFrom, outputInNode, setupsOf } from './comparison';
import { programOf } from './program';
import { shrink } from './shrink';

export const PATIENCE_MS = 10_000;
/** Shrinking makes endless loops, which must be given up quickly. */
const SHRINKING_PATIENCE_MS = 100;

/** The VM lays values out as this Node does. */
const HAS_SAME_LAYOUT = Number.parseInt(process.versions.node) === 20;

/** Compares one seed's program with Node in every setup. Returns a report if they differ. */
export function tryProgram(seed: number, printsPlainly = !HAS_SAME_LAYOUT): string | undefined {
  const program = { ...programOf(seed), printsPlainly };
  const expected = outputInNode(program, PATIENCE_MS);
  if (typeof expected !== 'string') return `Seed ${seed}: ${expected.kind}, ${expected.detail}`;

  for (const setup of setupsOf(seed)) {
    let difference = differenceFrom(expected, program, setup);
    if (!difference) continue;
    const { kind, detail } = difference;
    const small = shrink(program.text, (text) => {
      const output = outputInNode({ ...program, text }, SHRINKING_PATIENCE_MS);
      const found =
        typeof output === 'string' ? differenceFrom(output, { ...program, text }, setup) : undefined;
      if (found?.kind === kind) difference = found;
      return found?.kind === kind;
    });
    const mode = program.isStrict ? 'strict' : 'sloppy';
    return `Seed ${seed}, ${mode}, ${JSON.stringify(setup)}: ${kind}, ${detail}\nShrunk: ${difference.detail}\n${small}`;
  }
  return undefined;
}
