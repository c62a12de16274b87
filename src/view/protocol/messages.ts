// One union of messages for each direction.
import type { CollectorName } from '../../gc/execution/run';
import type { SourceLocation } from '../../text';
import type { ComparisonState } from './collectors';
import type { AnyReply, Query } from './queries';
import type { Line, Position, RunState, SourceState, ViewState } from './state';

export type Motion = 'continue' | 'pause' | 'stepOver' | 'stepInto' | 'stepOut' | 'stepBack';

/** What the page asks the editor to do. */
export type EditorCommand =
  | { readonly type: 'run' | 'cancel' | 'debug' | 'compare' }
  /** Runs the script again. Without a name, under its own collector. */
  | { readonly type: 'useCollector'; readonly collector?: CollectorName }
  | { readonly type: 'step'; readonly motion: Motion }
  | { readonly type: 'reveal'; readonly location: SourceLocation };

export type PageMessage =
  | { readonly type: 'ready' }
  | { readonly type: 'request'; readonly id: number; readonly source: number; readonly query: Query }
  | { readonly type: 'view'; readonly source: number; readonly view: ViewState }
  /** The user has moved within the collection that the debugger is in. */
  | { readonly type: 'seek'; readonly source: number; readonly position: Position }
  | { readonly type: 'showComparison'; readonly isOpen: boolean }
  | { readonly type: 'command'; readonly command: EditorCommand };

export type HostMessage =
  /** Replaces all that the page holds: the answer to `ready`, and the start of a new source. */
  | {
      readonly type: 'sync';
      readonly source?: SourceState;
      readonly view: ViewState;
      readonly comparison?: ComparisonState;
    }
  | { readonly type: 'comparison'; readonly comparison?: ComparisonState }
  | { readonly type: 'run'; readonly run: RunState }
  /** The debugger has moved. Unlike `sync`, it leaves the last picture up until the next is ready. */
  | { readonly type: 'stop'; readonly run: RunState; readonly position: Position; readonly playing: boolean }
  | { readonly type: 'select'; readonly id: number }
  | { readonly type: 'cursor'; readonly line: Line }
  | { readonly type: 'reply'; readonly id: number; readonly reply: AnyReply };
