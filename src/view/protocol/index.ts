// Everything that passes between the heap view's page and its host. Types only, so importing it bundles nothing.
// Messages travel as JSON, so they hold no Map, Infinity or NaN.
export type * from './collectors';
export type * from './inspector';
export type * from './memory';
export type * from './messages';
export type * from './queries';
export type * from './scene';
export type * from './state';
export type * from './summary';
export type * from './transport';

// The engine's types that travel as they are.
export type { Changes } from '../../gc/execution/debug';
export type {
  CollectorDescriptor,
  EventTime,
  Fate,
  ObjectName,
  StepPhase,
  Playback,
  Step,
} from '../../gc/execution/replay';
export type { CollectionRecord, CollectorName } from '../../gc/execution/run';
export type { SourceLocation } from '../../text';
