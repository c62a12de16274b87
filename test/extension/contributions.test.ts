import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { COLLECTOR_NAMES, describeCollector, FAULT_NAMES } from '../../src/gc/execution';

describe('the manifest', () => {
  const { configuration, debuggers } = JSON.parse(readFileSync('package.json', 'utf8')).contributes;
  const launch = debuggers[0].configurationAttributes.launch.properties;

  it('offers the collectors and faults that the engine has', () => {
    for (const choice of [configuration.properties['heapscript.collector'], launch.collector]) {
      assert.deepEqual(choice.enum, COLLECTOR_NAMES);
      assert.deepEqual(choice.enumDescriptions, COLLECTOR_NAMES.map(describeCollector));
    }
    assert.deepEqual(launch.fault.enum, FAULT_NAMES);
  });
});
