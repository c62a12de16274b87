import { Kind } from '../../heap/layout';
import type { Leak, Survey } from './survey';

/** What one waiting call or `then` takes, with room for a wrapper or two. */
const MAX_BYTES_PER_ROUND = 512;
const WAITING = [Kind.Promise, Kind.Reaction, Kind.AsyncCall];
const PARTS = [Kind.Frame, Kind.Scope, Kind.Elements, Kind.Number];

/**
 * Whether it is only the rounds themselves: an async function that calls itself for the next round leaves one call
 * waiting for each. It is a leak if those calls keep any data, or if a variable holds them.
 */
export function isRoundDriver(survey: Survey, leak: Leak, bytes: number, rounds: number): boolean {
  const { graph, paths } = survey;
  const { heap } = survey.watched.vm;
  if (leak.shape !== 'chain' || bytes > MAX_BYTES_PER_ROUND * rounds) return false;
  if (!WAITING.includes(heap.kindOf(leak.holder))) return false;
  if (paths.rootNameOf(graph.nodeAt(leak.holder)).group === 'globals') return false;
  return survey.blocksOf(leak).every((block) => {
    const kind = heap.kindOf(block);
    return WAITING.includes(kind) || PARTS.includes(kind) || kind >= Kind.FirstCallable;
  });
}
