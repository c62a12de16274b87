import assert from 'node:assert/strict';
import { assertNoLeaks, run, runFile } from '../../src/api';
import { nodeFileSystem } from '../../src/modules/node-file-system';

const LEAK = 'const all = [];\nfor (let round = 0; round < 6; round++) {\n  all.push({});\n  gc();\n}';

describe('the API', () => {
  it('gives the output, the collections and the findings of a text', () => {
    const { file, output, collections, findings } = run('let a = pair(); a.left = a; a = null; print(gc());');
    assert.deepEqual([file, output], ['script.heap', '1\n']);
    assert.deepEqual(
      collections.map(({ reason, freed }) => [reason, freed]),
      [
        ['explicit', 1],
        ['end', 0],
      ],
    );
    assert.deepEqual(
      findings.map(({ code, line, column }) => [code, line, column]),
      [['unreachable-cycle', 1, 17]],
    );
  });

  it('reads a text as TypeScript if its name says so, with the tsconfig.json of its folder', () => {
    const text = 'class A { a?: number } print(Object.keys(new A()).length, __filename);';
    assert.equal(run(text, { file: 'a.ts' }).output, '1 /a.ts\n');
    // This repository's own config turns off `useDefineForClassFields`.
    assert.equal(run(text, { file: 'a.ts', folder: '.' }).output, `0 ${nodeFileSystem.absolute('a.ts')}\n`);
    assert.equal(runFile('test/recorded/typescript/enums.ts').output.split('\n').at(-2), '{}');
  });

  it("lets its options win over the script's, so that a grader's limits hold", () => {
    const report = run('// heap: collector=copying max-steps=0\nfor (;;);', {
      collector: 'refcount',
      maxSteps: 1000,
    });
    assert.deepEqual([report.collector, report.findings[0].code], ['refcount', 'limit']);
    assert.equal(
      run('for (let list; ; ) list = [list];', { heapSize: '4 KB' }).findings.at(-1)?.code,
      'out-of-memory',
    );
  });

  it('throws for a wrong option, naming the nearest right one', () => {
    assert.throws(() => run('', { heapsize: 1 }), { name: 'TypeError', message: /"heapsize".*heapSize/ });
    assert.throws(() => run('', { collector: 'copy' }), {
      name: 'RangeError',
      message: /^collector: .*copying/,
    });
    assert.throws(() => run('', { heapSize: 2 ** 40 }), { name: 'RangeError', message: /^heapSize: / });
    assert.throws(() => run(Buffer.from('')), { name: 'TypeError' });
  });

  it('lets a text import only when given a folder, and reads it as its name says', () => {
    const text = 'print(typeof require("mitt"), this === undefined);';
    assert.match(run(text).findings[0].message, /Cannot find module 'mitt'/);
    assert.equal(run(text, { folder: '.' }).output, 'function true\n');
    assert.equal(run(text, { folder: '.', file: 'a.cjs' }).output, 'function false\n');
  });

  it('runs a file with what it imports, and throws if there is none', () => {
    assert.match(runFile('test/language/programs/modules/main.mjs').output, /^in a cycle/);
    assert.throws(() => runFile('absent.heap'), { code: 'ENOENT' });
  });

  it('asserts that nothing leaks, which a script that fails has not shown', () => {
    assert.throws(() => assertNoLeaks(run(LEAK)), {
      message: /^script\.heap:3:3: 6 objects from line 3 are kept by all, .*\[growing-leak\]$/,
    });
    assert.throws(() => assertNoLeaks(run('null.x;')), { message: /runtime-error/ });
    assert.doesNotThrow(() => assertNoLeaks(run('let a = pair(); a.left = a; a = null;')));
  });
});
