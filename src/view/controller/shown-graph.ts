import type { AnyReply, GraphQueries, Query } from '../protocol';
import type { ViewController } from './view-controller';
import { initialView, withoutFraming } from './view-state';

/** Answers the queries about one object graph, wherever that is held. */
export interface GraphService {
  query(query: Query<keyof GraphQueries>): Promise<AnyReply>;
}

const GRAPH_QUERIES: Readonly<Record<keyof GraphQueries, true>> = {
  graph: true,
  search: true,
  inspect: true,
  liveness: true,
  fields: true,
  referrers: true,
  summary: true,
};

function isGraphQuery(query: Query): query is Query<keyof GraphQueries> {
  return query.name in GRAPH_QUERIES;
}

/** Shows a bare object graph: one heap, with no script, VM or collector behind it. */
export function showGraph(controller: ViewController, name: string, service: GraphService): void {
  const preferences = { ...withoutFraming(controller.view.preferences), graphFolds: undefined };
  controller.showComparison(undefined);
  controller.show(
    {
      name,
      state: { kind: 'graph', id: controller.nextSourceId, name },
      answer: async (query) => (isGraphQuery(query) ? service.query(query) : { status: 'superseded' }),
    },
    { ...initialView(preferences), playing: false },
  );
}
