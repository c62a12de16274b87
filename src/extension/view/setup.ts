import {
  COLLECTOR_NAMES,
  describeCollector,
  describeIdleFault,
  type OptionLayers,
  prepare,
  type Script,
} from '../../gc/execution';
import type { Setup } from '../panel/messages';

export function readSetup(script: Script, { settings, overrides }: OptionLayers): Setup {
  // Finding a directive takes a compilation, which a script that cannot have one is spared.
  const text = /heap\s*:/.test(script.text) ? script.text : '';
  const { options } = prepare(
    { ...script, text },
    { settings, overrides: { ...overrides, collector: undefined } },
  );
  const collector = overrides?.collector ?? options.collector;
  return {
    collector,
    own: options.collector,
    choices: COLLECTOR_NAMES.map((name) => ({ name, summary: describeCollector(name) })),
    fault: options.fault,
    idleFault: describeIdleFault({ ...options, collector }),
  };
}
