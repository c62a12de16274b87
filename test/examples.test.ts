import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { printed } from './gc/run';

describe('the examples', () => {
  for (const name of readdirSync('examples').filter((file) => file.endsWith('.heap'))) {
    const text = readFileSync(`examples/${name}`, 'utf8');
    const expected = Array.from(text.matchAll(/\/\/ expect: (.*)/g), (match) => match[1]);

    it(`${name} prints what its comments say`, () => {
      assert.notEqual(expected.length, 0);
      assert.deepEqual(printed(text, { verify: false }), expected);
      assert.deepEqual(printed(text, { verify: true }), expected);
      assert.deepEqual(printed(text, { findings: false }), expected);
    });
  }
});
