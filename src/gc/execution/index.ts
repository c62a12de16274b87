// The engine's only door. Front ends import nothing else from `src/gc`.

export type {
  ErrorCode,
  Evidence,
  Finding,
  FindingCode,
  RelatedLocation,
  Severity,
} from '../analysis/finding';
export { NO_NODE } from '../analysis/heap-graph';
export type { Role } from '../analysis/names';
export type { Reference, Retained, WhyAlive } from '../analysis/retention';
export type { Field, HeapSnapshot, Root } from '../analysis/snapshot';
export type { TypeScriptOptions } from '../compiler/typescript/options';
export { setMemoryGauge } from '../heap/host-memory';
export { readingOfName } from '../vm/modules/file-names';
export type { ModuleFailure, ModuleLoader, ModuleRequest, ModuleSource, Reading } from '../vm/modules/loader';
export type { SourceLocation } from '../vm/program/source-file';
export { compareCollectors, type Comparison, type ComparisonRow } from './comparison';
export { comparisonTable } from './comparison-table';
export type { Filters, LineRequest, SetBreakpoint, SiteRequest } from './debug/breakpoints';
export { Debuggee } from './debug/debuggee';
export { CONSOLE_FILE } from './debug/evaluation';
export type { Changes, Edit, Moment } from './debug/moment';
export { MomentReplay } from './debug/moment-replay';
export type { Children, Row } from './debug/rows';
export type { Granularity, Stop } from './debug/stop';
export { DebuggerError, type Answer, type StoppedRun } from './debug/stopped-run';
export type { Work } from './debug/timeline';
export type { WatchTarget, WatchRequest } from './debug/watchpoints';
export { decodeSource, EncodingError } from './decode-source';
export { describeCollection, describeCollector, describeIdleFault } from './describe-collection';
export { DIRECTIVE_KEYS, type DirectiveKey } from './directive';
export type { CollectorEvent } from './event-log';
export { checkSyntax, Execution, runScript } from './execution';
export { blamesHostMemory, isOutOfHostMemory, messageOf } from './host-limits';
export {
  checkRanges,
  OptionError,
  parseCollector,
  parseCount,
  parseDuration,
  parseFault,
  parseSize,
} from './option-values';
export { COLLECTOR_NAMES, DEFAULT_OPTIONS, FAULT_NAMES } from './options';
export type { CollectorName, FaultName, OptionLayers, RunOptions } from './options';
export { prepare } from './prepare';
export type { BarrierEvent, CollectionRecording, CollectorState } from './recording';
export { Replay } from './replay';
export type {
  CollectionReason,
  CollectionRecord,
  LineAllocation,
  RunListener,
  RunResult,
  Script,
} from './report';
export { buildPlayback } from './steps/playback';
export { EARLIER } from './steps/step';
export type { EventTime, Fate, ObjectName, Phase, Playback, Progress, Step } from './steps/step';
export { TracedCollection } from './steps/traced-collection';
export { didYouMean } from './suggestion';
export { takeSnapshot, type SnapshotOutcome, type V8Snapshot } from './v8-snapshot';
