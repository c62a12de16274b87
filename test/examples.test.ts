import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { run } from './gc/run';

describe('the examples', () => {
  for (const name of readdirSync('examples').filter((file) => file.endsWith('.heap'))) {
    const text = readFileSync(`examples/${name}`, 'utf8');
    const expected = Array.from(text.matchAll(/\/\/ expect: (.*)/g), (match) => match[1]);

    if (text.includes('fault=')) {
      it(`${name} is caught with its fault`, () => {
        assert.deepEqual(
          run(text).findings.map(({ code }) => code),
          ['heap-corruption'],
        );
      });
    }

    it(`${name} prints what its comments say`, () => {
      assert.notEqual(expected.length, 0);
      const sound = text.replace(/fault=\S+/, '');
      for (const options of [{ verify: false }, { verify: true }, { findings: false }]) {
        const { output, findings } = run(sound, options);
        const errors = findings.filter(({ severity }) => severity === 'error').map(({ code }) => code);
        assert.deepEqual(errors, text.includes('max-time=') ? ['limit'] : []);
        assert.deepEqual(output.split('\n').slice(0, -1), expected);
      }
    });
  }
});
