import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { readSettings } from '../../src/extension/settings';
import { COLLECTOR_NAMES, DEFAULT_OPTIONS } from '../../src/gc/execution/run';

const declared = JSON.parse(readFileSync('package.json', 'utf8')).contributes.configuration.properties;
const read = (values: Record<string, unknown>) => readSettings((name) => values[name]);

describe('settings', () => {
  it("declare the engine's defaults and collectors", () => {
    const { stress, verify, findings } = DEFAULT_OPTIONS;
    const defaults = readSettings((name) => declared[`heapscript.${name}`].default);
    assert.deepEqual({ ...defaults, stress, verify, findings }, DEFAULT_OPTIONS);
    assert.deepEqual(declared['heapscript.collector'].enum, COLLECTOR_NAMES);
  });

  it('take a size as text or as bytes', () => {
    for (const heapSize of ['4KB', '4 kb', 4096]) assert.deepEqual(read({ heapSize }), { heapSize: 4096 });
  });

  it('take a time as text or as milliseconds', () => {
    for (const maxTime of ['30s', 30_000]) assert.deepEqual(read({ maxTime }), { maxTime: 30_000 });
  });

  it('name the setting and the value that is wrong', () => {
    const bad = {
      collector: 'magic',
      heapSize: 'huge',
      maxSteps: -1,
      maxTime: 'soon',
      maxCallDepth: 2.5,
      maxOutput: true,
    };
    for (const [name, value] of Object.entries(bad)) {
      assert.throws(() => read({ [name]: value }), new RegExp(`heapscript\\.${name} is not valid.*${value}`));
    }
  });
});
