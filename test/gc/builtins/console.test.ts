import assert from 'node:assert/strict';
import { printed } from '../run';

const CUSTOM = "Symbol.for('nodejs.util.inspect.custom')";

describe('the console', () => {
  it('times on the virtual clock', () => {
    const script = `
      console.time('wait');
      for (const start = Date.now(); Date.now() < start + 2; );
      console.timeLog('wait', [1]);
      console.timeEnd('wait');
      console.timeEnd('wait');`;
    assert.deepEqual(printed(script), [
      'wait: 2ms [ 1 ]',
      'wait: 2ms',
      "Warning: No such label 'wait' for console.timeEnd()",
    ]);
  });

  it('traces the calls that are under way', () => {
    assert.deepEqual(
      printed("function inner() {\n  console.trace('at %d', 1);\n}\ninner();").map((line) =>
        line.replace(/:\d+(\)?)$/, '$1'),
      ),
      ['Trace: at 1', '    at inner (test.heap:2)', '    at test.heap:4'],
    );
  });

  it('shows that a buffer is detached', () => {
    const script = 'const buffer = new ArrayBuffer(1); buffer.transfer(); print(buffer);';
    assert.deepEqual(printed(script), ['ArrayBuffer { (detached), byteLength: 0 }']);
  });

  it('gives up on objects that each ask to be shown as the other', () => {
    const script = `
      const a = { [${CUSTOM}]: () => b }, b = { [${CUSTOM}]: () => a };
      try { print(a); } catch (error) { print(error.name); }`;
    assert.deepEqual(printed(script), ['RangeError']);
  });

  it('shows the symbols of disposal', () => {
    const script = "print(Symbol.dispose, Symbol.asyncDispose === Symbol.for('nodejs.asyncDispose'));";
    assert.deepEqual(printed(script), ['Symbol(Symbol.dispose) false']);
  });
});
