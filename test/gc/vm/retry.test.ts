import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { standardLibrary } from '../../../src/gc/builtins';
import { HeapFull } from '../../../src/gc/heap/memory';
import { run, runToEnd, sessionOf } from '../run';

const SCRIPTS = [
  ...readdirSync('test/language')
    .filter((file) => file.endsWith('.heap'))
    .map((file) => `language/${file}`),
  ...[
    'buffer-transfer',
    'float16',
    'iterator-helpers',
    'json-source',
    'promise-additions',
    'regexp-additions',
    'set-methods',
  ].map((name) => `recorded/language/${name}.js`),
  'recorded/language/using-declarations.mjs',
  ...[
    'call-sites',
    'eval-direct',
    'eval-indirect',
    'function-constructors',
    'sloppy-bindings',
    'with-statement',
  ].map((name) => `recorded/language/${name}.cjs`),
];

describe('an instruction that runs out of room', () => {
  for (const name of SCRIPTS) {
    it(`is run again with the same effect, in ${name}`, () => {
      const source = readFileSync(`test/${name}`, 'utf8');
      // A `.heap` file is strict, but a function that it compiles is not.
      const text = name.endsWith('.cjs') ? `Function('__filename', ${JSON.stringify(source)})();` : source;
      const expected = run(text).output;
      // Each pass fails the first, second or third allocation of every instruction that makes so many.
      for (const failing of [1, 2, 3]) {
        let output = '';
        const session = sessionOf(
          text,
          { findings: false, heapSize: 2 ** 24 },
          (line) => void (output += line),
        );
        const { vm } = session;
        const { allocator } = session.heap;
        const take = allocator.take.bind(allocator);
        let [step, count] = [-1, 0];
        allocator.take = (size) => {
          [step, count] = [vm.steps, vm.steps === step ? count + 1 : 1];
          if (count === failing && !vm.shortage) throw new HeapFull(size, 'arena');
          return take(size);
        };
        assert.equal(runToEnd(session).halt?.message, undefined);
        assert.equal(output, expected);
      }
    });
  }
});

describe('the self-hosted built-ins', () => {
  it('all compile and name only intrinsics that exist', () => {
    const { vm } = sessionOf('');
    const names = standardLibrary().hostedNames;
    assert.ok(names.length > 0);
    for (const name of names) assert.equal(vm.program.builtin(name).code.name, name);
  });
});
