import type { OptionLayers, Script } from '../../gc/execution';
import type { HeapQueries, Params, Query, Reply, Result } from '../panel/messages';
import { CollectionSeeker } from './collection-seeker';
import { warmUpLayout } from './graph/elk-layout';
import { SceneBuilder } from './graph/scene-builder';
import { madeOnLine } from './lines/made-on-line';
import { buildPlayback } from './steps/playback';
import type { TracedCollection } from './traced-collection';

/** `collection` is valid only until a handler first awaits, so a handler reads what it needs at once. */
type Handlers = {
  readonly [Name in keyof HeapQueries]: (
    collection: TracedCollection,
    params: Params<Name>,
  ) => Result<Name> | Promise<Result<Name>>;
};

/** What answers each query. Made anew for each run, so a handler may remember things about it. */
function createHandlers(): Handlers {
  const scenes = new SceneBuilder();
  return {
    playback: buildPlayback,
    madeOnLine,
    graph: (collection) => scenes.build(collection),
  };
}

/** Answers the heap view's questions about any collection of a run, by replaying the script up to it. */
export class HeapViewService {
  private run: { readonly seeker: CollectionSeeker; readonly handlers: Handlers } | undefined;

  /** Pays the layout library's start-up cost before anybody waits for a picture. */
  warmUp(): Promise<void> {
    return warmUpLayout();
  }

  open(script: Script, layers: OptionLayers): void {
    this.run?.seeker.close();
    this.run = { seeker: new CollectionSeeker(script, layers), handlers: createHandlers() };
  }

  /** A query about another collection, or a new run, supersedes one that is still waiting for the replay. */
  async query<Name extends keyof HeapQueries>(query: Query<Name>): Promise<Reply<Result<Name>>> {
    if (!this.run) throw new Error('No script has been run.');
    const { seeker, handlers } = this.run;
    return seeker.visit(query.params.collection, (collection) =>
      handlers[query.name](collection, query.params),
    );
  }
}
