import assert from 'node:assert/strict';
import { Replay } from '../../../src/gc/execution/replay';
import { searchGraph } from '../../../src/graph';

const SCRIPT = `class Order { total = 1250; }
const first = label(new Order(), "Rush order");
const index = new Map().set("alpha", label({}, "value")).set("beta", 7);
function make() { const secret = label({}, "captured"); return () => secret; }
const read = make();
label(["needle in a string"], "garbage");
gc();`;

describe('searching a heap', () => {
  const CASES = {
    rush: ['Rush order'],
    FIRST: ['Rush order'],
    total: ['Rush order'],
    '1250': ['Rush order'],
    '125': [],
    alpha: ['value'],
    beta: ['Map'],
    secret: ['captured'],
    needle: ['garbage'],
    '#99999': [],
    ' ': [],
  };
  for (const [text, expected] of Object.entries(CASES)) {
    it(`finds [${expected}] for "${text}"`, () => {
      const { graph } = new Replay({ file: 'test.heap', text: SCRIPT }, {}).seek(0, 1e6)!;
      const names = [...searchGraph(graph, text)].map((node) => graph.label(node) ?? graph.typeName(node));
      assert.deepEqual(names, expected);
    });
  }
});
