// The engine's door that stops a run, steps it either way and looks inside.

export type { Filters, LineRequest, SetBreakpoint, SiteRequest } from './breakpoints';
export { Debuggee } from './debuggee';
export { CONSOLE_FILE } from './evaluation';
export type { Changes, Edit, Moment } from './moment';
export { MomentReplay } from './moment-replay';
export type { Children, Row } from './rows';
export type { Granularity, Stop } from './stop';
export { DebuggerError, type Answer, type StoppedRun } from './stopped-run';
export type { Work } from './timeline';
export type { WatchTarget, WatchRequest } from './watchpoints';
