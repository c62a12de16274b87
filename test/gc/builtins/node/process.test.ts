import assert from 'node:assert/strict';
import { printed, run } from '../../run';

const SURVIVES = 'process.on("uncaughtException", (error) => print(error.name));';

describe('process', () => {
  it('gives a warning to its own listener, as plain text, and not to the output', () => {
    const warnings: string[] = [];
    const text = 'process.emitWarning("\\x1b[31mold", "DeprecationWarning", "D1"); print("out");';
    const { output } = run(text, {}, { warning: (warning) => warnings.push(warning) });
    assert.equal(output, 'out\n');
    assert.equal(warnings.length, 1);
    assert.match(warnings[0], /^\(node:2\) \[D1\] DeprecationWarning: .*old\n$/);
    assert.ok(!warnings[0].includes('\x1b'));
  });

  it('lets a script outlive an exception in its top level, also after an await', () => {
    const text = `${SURVIVES} setTimeout(print, 5, "later"); await null; (function overflow() { overflow(); })();`;
    assert.deepEqual(printed(text), ['RangeError', 'later']);
  });

  it('ends the run if the listener for exceptions throws one itself', () => {
    const { findings } = run('process.on("uncaughtException", () => null.x);\nthrow 1;');
    assert.deepEqual(
      findings.map(({ code, line }) => [code, line]),
      [['runtime-error', 1]],
    );
  });

  it('keeps no exception alive once it has been heard', () => {
    const text = `${SURVIVES} setTimeout(gc, 5); { const error = new Error(); expectFreed(error); throw error; }`;
    assert.deepEqual(run(text).findings, []);
  });

  it('tells the listeners of exit once, with the status, and runs nothing after', () => {
    const listener = 'process.on("exit", (status) => { print(status); process.exit(); });';
    assert.deepEqual(printed(`${listener} setTimeout(print, 1, "never"); process.exit(0);`), ['0']);
    const { output, findings } = run(`${listener} process.exit(3);`);
    assert.deepEqual([output, findings[0].message], ['3\n', 'The script called process.exit(3).']);
  });
});
