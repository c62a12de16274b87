import { parseArgs } from 'node:util';
import { tryDirective } from './directives';
import { programOf } from './program';
import { tryProgram } from './trial';

const USAGE = 'Usage: npm run fuzz -- [--seed N] [--minutes M] [--print]';
const DIRECTIVES_PER_PROGRAM = 10;
const MOST_FAILURES = 5;

function readArguments(): { seed: number; minutes: number; print: boolean } | undefined {
  try {
    const { values } = parseArgs({
      options: { seed: { type: 'string' }, minutes: { type: 'string' }, print: { type: 'boolean' } },
    });
    const seed = Number(values.seed ?? Math.floor(Math.random() * 1e8));
    const minutes = Number(values.minutes ?? 5);
    return Number.isSafeInteger(seed) && seed >= 0 && minutes >= 0
      ? { seed, minutes, print: !!values.print }
      : undefined;
  } catch {
    return undefined;
  }
}

/** Tries seeds from `first` up, and at least that one. Returns the exit status. */
function fuzz(first: number, minutes: number): number {
  const deadline = performance.now() + minutes * 60_000;
  let [seed, failures] = [first, 0];
  console.log(`Fuzzing from seed ${first}.`);
  do {
    const directives = Array.from(
      { length: DIRECTIVES_PER_PROGRAM },
      (_, i) => seed * DIRECTIVES_PER_PROGRAM + i,
    );
    for (const report of [tryProgram(seed), ...directives.map(tryDirective)]) {
      if (report === undefined) continue;
      console.log(`\n${report}\n`);
      failures++;
    }
    seed++;
  } while (performance.now() < deadline && failures < MOST_FAILURES);
  const count = seed - first;
  console.log(`${count} programs and ${count * DIRECTIVES_PER_PROGRAM} directives, ${failures} failed.`);
  return failures === 0 ? 0 : 1;
}

// A program that has been shrunk may leave one in Node, which says nothing about us.
process.on('unhandledRejection', () => undefined);

const settings = readArguments();
if (!settings) {
  console.error(USAGE);
  process.exitCode = 2;
} else if (settings.print) console.log(programOf(settings.seed).text);
else process.exitCode = fuzz(settings.seed, settings.minutes);
