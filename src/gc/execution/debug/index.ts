// The engine's door that stops a run, steps it either way and looks inside.

export type { Filters, LineRequest, SetBreakpoint, SiteRequest } from './breakpoints';
export { Debuggee } from './debuggee';
export { CONSOLE_FILE } from './evaluation';
export type { Changes, RunEdit, Moment } from './moment';
export { MomentReplay } from './moment-replay';
export type { Children, VariableRow } from './rows';
export type { Granularity, Stop } from './stop';
export type { StopEvent } from './stop-event';
export { DebuggerError, type ConsoleResult, type StoppedRun } from './stopped-run';
export type { Work } from './seekable-execution';
export type { WatchTarget, WatchRequest } from './watchpoints';
