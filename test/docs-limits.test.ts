import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { runInNewContext } from 'node:vm';
import { DEFAULT_OPTIONS } from '../src/gc/execution/run';
import { WORD_BYTES } from '../src/gc/heap/values';
import { formatBytes, formatCount } from '../src/text';

const SOURCE = readdirSync('src', { recursive: true, encoding: 'utf8' })
  .filter((name) => /\.tsx?$/.test(name))
  .map((name) => readFileSync(join('src', name), 'utf8'))
  .join('');

/** Most limits are private to their files, so they are read from the source, wherever they are. */
function constant(name: string): number {
  const found = [...SOURCE.matchAll(new RegExp(`const ${name} = ([\\d_ *]+);`, 'g'))];
  assert.equal(found.length, 1, `The source should declare ${name} once, as a number.`);
  return runInNewContext(found[0][1]);
}

const FORMATS = {
  count: formatCount,
  bytes: formatBytes,
  words: (words: number) => formatBytes(words * WORD_BYTES),
};

/** By page. `{format name}` stands for a default option, or for a constant of the source. */
const CLAIMS = {
  'README.md': ['a {bytes heapSize} heap, {count maxCallDepth} nested calls or {count maxSteps} steps'],
  'docs/cli.md': [
    '`heapscript.heapSize` | {bytes heapSize} | How large the heap may grow, up to {bytes MAX_HEAP_SIZE}',
    '`heapscript.maxSteps` | {count maxSteps} |',
    '`heapscript.maxCallDepth` | {count maxCallDepth} |',
    'At most {count MAX_CALL_DEPTH}.',
    '`heapscript.maxSourceSize` | {bytes maxSourceSize} |',
    'to accept, up to {bytes MAX_SOURCE_SIZE}',
    '`heapscript.maxOutput` | {bytes maxOutput};',
  ],
  'docs/debugging.md': ['over {count MAX_STEPS} steps'],
  'docs/editor.md': ['over {words MAX_HINTED_WORDS} gets no hints'],
  'docs/findings.md': [
    'more than {count MAX_LISTED_ROUNDS} real rounds',
    '- {count extraRounds} rounds, or',
    'after at least {count MIN_EXTRA_ROUNDS} rounds',
    '- {count EXTRA_STEPS} steps',
    'has grown by {bytes MAX_EXTRA_BYTES}',
    'A heap of over {bytes MAX_PROVED_HEAP}',
    'throw within {count LONG_SERIES} rounds',
    '{count MIN_GATHERED} entries',
    'a heap of up to {words MAX_POST_MORTEM_WORDS}',
  ],
  'docs/findings/errors.md': ['a heap of up to {words MAX_POST_MORTEM_WORDS}'],
  'docs/heap-view.md': ['Up to {count MAX_UNFOLDED} objects', 'Above {count MAX_UNBATCHED_OBJECTS} objects'],
  'docs/language.md': [
    'from {count MIN_HEAP_SIZE} bytes to {bytes MAX_HEAP_SIZE}',
    'nest, up to {count MAX_CALL_DEPTH}',
    'Calls nest {count maxCallDepth} deep',
    '{count MAX_NESTING} levels, {count MAX_PROPERTY_ESCAPES} property escapes',
    'specifier: {count MAX_SPECIFIER_LENGTH} characters',
    'in one run: {count MAX_REQUESTS}',
    'label: {count MAX_LABEL_LENGTH} characters',
    'objects at one time: {count MAX_TAGS}',
    '{count MAX_MARKS_IN_A_ROW} combining marks',
    '{count MAX_BIGINT_BITS} bits',
  ],
  'docs/node.md': ['URL over {count MAX_URL_LENGTH} characters', 'host over {count MAX_INTERNATIONAL_NAME}'],
};

describe('the defaults and limits in the manual', () => {
  for (const [page, claims] of Object.entries(CLAIMS)) {
    it(`are those of the code in ${page}`, () => {
      const text = readFileSync(page, 'utf8').replace(/\s+/g, ' ');
      const expected = claims.map((claim) =>
        claim.replace(/\{(\w+) (\w+)\}/g, (_, format, name) =>
          FORMATS[format](DEFAULT_OPTIONS[name] ?? constant(name)),
        ),
      );
      assert.deepEqual(
        expected.filter((claim) => !text.includes(claim)),
        [],
      );
    });
  }
});
