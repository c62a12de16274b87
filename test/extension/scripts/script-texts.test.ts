import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { exampleDescription, exampleTitle } from '../../../src/extension/scripts/example-text';
import { STARTER } from '../../../src/extension/scripts/starter';
import { runScript } from '../../../src/gc/execution/run';

describe('the scripts that the editor offers', () => {
  it('names an example after its file', () => {
    assert.equal(exampleTitle('05-deleted-properties.heap'), 'Deleted properties');
  });

  it('describes an example by its first comment that is not a directive', () => {
    assert.equal(
      exampleDescription('// heap: size=4KB\r\n\r\n// One\r\n// two.\r\ngc();\r\n// Three.'),
      'One two.',
    );
    for (const name of readdirSync('examples').filter((file) => file.endsWith('.heap'))) {
      assert.match(exampleDescription(readFileSync(`examples/${name}`, 'utf8')), /^(?!heap:).{20}/, name);
    }
  });

  it('starts a new script that frees something and has no finding', () => {
    const { output, findings } = runScript({ file: 'new', text: STARTER });
    assert.deepEqual([output, findings], ['freed 1\n', []]);
  });

  const snippets: Record<string, { body: string[] }> = JSON.parse(
    readFileSync('snippets/heapscript.json', 'utf8'),
  );
  for (const [name, { body }] of Object.entries(snippets)) {
    it(`has a snippet "${name}" that runs with its defaults`, () => {
      const code = body.join('\n').replace(/\$\{\d[:|](\w+)[^}]*\}|\$\w+/g, '$1');
      const { findings } = runScript({
        file: name,
        text: `${code}\nvar object;`.replace('expectFreed', 'object = {}; $&'),
      });
      assert.deepEqual(
        findings.filter(({ severity }) => severity !== 'information'),
        [],
      );
    });
  }
});
