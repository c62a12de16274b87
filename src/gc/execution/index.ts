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
export type { Changes, Edit, Moment } from './debug/moment';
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
