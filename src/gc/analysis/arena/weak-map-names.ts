import { type Link, NO_NODE, type Node, type ObjectGraph, RetainingPaths } from '../../../graph';

/** Of a longer way from a variable to a map, only the end is given. */
const MAX_LINKS = 4;

/** Short names for the WeakMaps that paths go through: `WeakMap sizes`, `WeakMap app.cache`, or else `WeakMap #12`. */
export class WeakMapNames {
  private paths: RetainingPaths | undefined;

  constructor(
    private readonly graph: ObjectGraph,
    private readonly isToWeakMapValue: (link: Link) => boolean,
  ) {}

  /** `table` is the map's store, and is reachable. */
  of(table: Node): string {
    const { graph } = this;
    const paths = (this.paths ??= new RetainingPaths(graph));
    const map = paths.parent[table];
    if (map === NO_NODE || !paths.isReachable(table)) return 'a WeakMap';
    const variable = graph.label(map) ?? this.expressionFor(paths.linksTo(map, MAX_LINKS));
    return variable === undefined ? graph.name(map) : `${graph.typeName(map)} ${variable}`;
  }

  /** From the last variable on the way, if only properties and elements follow it. */
  private expressionFor(links: readonly Link[]): string | undefined {
    let tail = '';
    for (const link of links.toReversed()) {
      // Naming such a link would ask for a map's name again, and perhaps for this one's.
      if (this.isToWeakMapValue(link)) return undefined;
      const { syntax, text } = this.graph.linkName(link);
      if (syntax === 'hidden') return undefined;
      if (syntax === 'variable') return text + tail;
      tail = (syntax === 'accessor' ? '.' : '') + text + tail;
    }
    return `…${tail.replace(/^\./, '')}`;
  }
}
