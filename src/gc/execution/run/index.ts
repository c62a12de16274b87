// The engine's door that runs a script to its end, and reports what it found.

export type {
  ErrorCode,
  Evidence,
  Finding,
  FindingCode,
  Fix,
  RelatedLocation,
  Severity,
  StackFrame,
} from '../../analysis/finding';
export type { TypeScriptOptions } from '../../compiler/typescript/options';
export { setMemoryGauge } from '../../heap/host-memory';
export { syntaxOfName } from '../../vm/modules/file-names';
export type { ModuleFailure, ModuleRequest, ModuleSource, ScriptSyntax } from '../../vm/modules/loader';
export { compareCollectors, type Comparison, type ComparisonRow } from './comparison';
export {
  collectorsBrokenBy,
  describeCollection,
  describeCollector,
  describeIdleFault,
} from './describe-collection';
export { DIRECTIVE_KEYS, type DirectiveKey } from './directive';
export { checkSyntax, Execution, runScript } from './execution';
export { blamesHostMemory, isOutOfHostMemory, messageOf } from './host-limits';
export { OPTION_NAMES, OptionError, parseCount, parseOption } from './option-values';
export { COLLECTOR_NAMES, DEFAULT_OPTIONS, FAULT_NAMES } from './options';
export type { CollectorName, FaultName, OptionLayers, RunOptions } from './options';
export { prepare } from './prepare';
export type { CollectionRecord, LineAllocation, RunResult, Script } from './report';
export { didYouMean } from './suggestion';
export { takeSnapshot, type V8Snapshot } from './v8-snapshot';
