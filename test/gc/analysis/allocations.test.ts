import assert from 'node:assert/strict';
import { Execution } from '../../../src/gc/execution/run';

describe('allocations by line', () => {
  it('count what each line made and what is still alive, with the path to one', () => {
    const text =
      'const kept = [];\nfor (let i = 0; i < 1000; i++) {\nconst p = pair();\nif (i < 3) kept.push(p); }\n[];';
    const execution = new Execution({ file: 'test.heap', text });
    execution.run();
    assert.deepEqual(
      execution
        .allocations()
        .map(({ line, allocated, live, example }) => [line, allocated, live, example?.path]),
      [
        [1, 1, 1, 'kept'],
        [3, 1000, 3, 'kept[0]'],
        [5, 1, 0, undefined],
      ],
    );
  });
});
