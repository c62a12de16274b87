// The engine's door that goes back to any collection of a run, and shows it step by step.

export type { ArenaLayout } from '../../analysis/arena/arena-layout';
export type { CollectorDescriptor, SpaceRole } from '../../collectors/descriptor';
export type { CollectorEvent } from './event-log';
export type { BarrierEvent, CollectionRecording, CollectorState } from './recording';
export { Replay } from './replay';
export { buildPlayback } from './playback';
export { EARLIER } from './step';
export type { BlockState, EventTime, Fate, ObjectName, StepPhase, Playback, Step } from './step';
export { TracedCollection } from './traced-collection';
