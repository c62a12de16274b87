import {
  COLLECTOR_NAMES,
  describeCollector,
  describeIdleFault,
  type OptionLayers,
  prepare,
  type Script,
} from '../../gc/execution/run';
import type { Setup } from '../protocol';

const LEADING_COMMENTS = /^(?:#!.*)?(?:\s+|\/\/.*|\/\*[^]*?\*\/)*/;

export function readSetup(script: Script, { settings, overrides }: OptionLayers): Setup {
  // A directive comes before any code, which is not worth compiling for it.
  const text = LEADING_COMMENTS.exec(script.text)?.[0] ?? '';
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
