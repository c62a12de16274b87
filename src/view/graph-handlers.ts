import type { SceneBuilder } from './graph/scene-builder';
import { findMatch } from './graph/search';
import { explainLiveness, listReferrers } from './inspector/holders';
import { inspectObject, listFields } from './inspector/object-details';
import type { GraphQueries, Params, QueryName, Result } from './protocol';
import type { ShownHeap } from './shown-heap';
import type { Summariser } from './summary/summariser';

/** What answers each query. A heap may be valid only until a handler first awaits, so it reads what it needs at once. */
export type QueryHandlers<Names extends QueryName, Heap extends ShownHeap> = {
  readonly [Name in Names]: (heap: Heap, params: Params<Name>) => Result<Name> | Promise<Result<Name>>;
};

/** The queries that any source of heaps can answer. */
export function graphHandlers(
  scenes: SceneBuilder,
  summaries: Summariser,
): QueryHandlers<keyof GraphQueries, ShownHeap> {
  return {
    graph: (heap, params) => scenes.build(heap, params),
    search: findMatch,
    inspect: inspectObject,
    liveness: explainLiveness,
    fields: listFields,
    referrers: listReferrers,
    summary: (heap, params) => summaries.summarise(heap, params),
  };
}
