import type { AnyReply, Position, Query, SourceState } from '../protocol';

/** What the page shows: a script's run, a debugger's stops, or a bare object graph. */
export interface ViewSource {
  /** For the page's title. */
  readonly name: string;
  readonly state: SourceState;
  /**
   * A query about something that this kind of source lacks is superseded, not an error: a view of the source before
   * may ask once more before the page takes it down.
   */
  answer(query: Query): Promise<AnyReply>;
  /** True of a position that the page sent before it heard that the source had moved on. */
  hasLeft?(position: Position): boolean;
  /** For a source that follows the user's moves within a collection. */
  seek?(position: Position): void;
}
