import { type ObjectGraph, Retention } from '../graph';
import { SceneBuilder } from './graph/scene-builder';
import { graphHandlers } from './graph-handlers';
import type { GraphQueries, Query, Reply, Result } from './protocol';
import type { ShownHeap } from './shown-heap';
import { Summariser } from './summary/summariser';

/** Answers the heap view's questions about one graph, with no run behind it. */
export class GraphViewService {
  private readonly heap: ShownHeap;
  private readonly handlers = graphHandlers(new SceneBuilder(), new Summariser(() => true));

  constructor(graph: ObjectGraph) {
    this.heap = { graph, retention: new Retention(graph) };
  }

  async query<Name extends keyof GraphQueries>(query: Query<Name>): Promise<Reply<Result<Name>>> {
    return { status: 'ok', value: await this.handlers[query.name](this.heap, query.params) };
  }
}
