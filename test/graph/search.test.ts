import assert from 'node:assert/strict';
import { buildGraph, searchGraph } from '../../src/graph';
import { BUS, ORPHAN, PING, PONG, REF, SCOPE, SHOP, WIDGET } from './shop';

describe('searching a hand-built graph', () => {
  const CASES = [
    ['a type, before a mention of it', 'WIDGET', [WIDGET, PING, PONG, ORPHAN]],
    ['part of a label', 'clock', [WIDGET]],
    ['an id', `#${PONG + 1}`, [PONG]],
    ['a name with its id', `widget #${PING + 1}`, [PING]],
    ['what a root holds', 'watch', [REF]],
    ['what a captured variable holds', 'shown', [WIDGET]],
    ['the scope of a variable that holds a primitive', 'ticks', [SCOPE]],
    ['the owner of a property', 'peer', [PING, PONG]],
    ['the holder of a string', 'past nine', [WIDGET]],
    ['a whole integer', '1250', [BUS]],
    ['nothing for part of an integer', '125', []],
    ['nothing for a store', 'elements', []],
    ['nothing for a blank', ' ', []],
  ] as const;
  for (const [what, text, expected] of CASES) {
    it(`finds ${what}`, () => assert.deepEqual([...searchGraph(buildGraph(SHOP), text)], expected));
  }
});
