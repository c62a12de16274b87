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
export { clipped, counted, formatBytes, formatCount } from '../analysis/wording';
export type { SourceLocation } from '../vm/source-file';
export type { Filters, LineRequest, SetBreakpoint, SiteRequest } from './debug/breakpoints';
export { hex } from './debug/code-map';
export { Debuggee } from './debug/debuggee';
export { CONSOLE_FILE } from './debug/evaluation';
export type { Changes, Edit, Moment } from './debug/moment';
export { MomentReplay } from './debug/moment-replay';
export type { Children, Row } from './debug/rows';
export type { Granularity, Stop } from './debug/stop';
export { DebuggerError, type Answer, type StoppedRun } from './debug/stopped-run';
export type { Work } from './debug/timeline';
export type { Watched, WatchRequest } from './debug/watchpoints';
export { decodeSource, EncodingError } from './decode-source';
export { describeCollection } from './describe-collection';
export { DIRECTIVE_KEYS, type DirectiveKey } from './directive';
export { checkSyntax, Execution, runScript } from './execution';
export { checkRanges, OptionError, parseCollector, parseCount, parseSize } from './option-values';
export { COLLECTOR_NAMES, DEFAULT_OPTIONS } from './options';
export type { CollectorName, OptionLayers, RunOptions } from './options';
export type { CollectionRecording, CollectorEvent } from './recording';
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
export type { EventTime, Fate, ObjectName, Phase, Playback, Step } from './steps/step';
export { TracedCollection } from './steps/traced-collection';
export { didYouMean } from './suggestion';
