import type { VNode } from 'preact';
import type { SceneEdge, EdgeMark, Point } from '../../../view/protocol';

/** `scanned` once the collector has looked along it; `followed` while it is the way of the current step. */
export type EdgeState = 'plain' | 'scanned' | 'followed' | 'dead';

const CORNER_RADIUS = 7;
const ARROW_LENGTH = 7;
const ARROW_HALF_WIDTH = 3.5;

/** Drawn in a disc around the origin: a question mark, a flash and a bookmark. */
const GLYPHS: Record<EdgeMark['kind'], string> = {
  'false-pointer': 'M-2 -1.6a2 2 0 1 1 2.8 1.8q-.8 .4 -.8 1.2M0 2.8v1.2',
  barrier: 'M1 -4L-2.2 .6H0L-1 4L2.2 -.6H0z',
  remembered: 'M-2 -3h4v6l-2 -1.8l-2 1.8z',
};

function towards(from: Point, to: Point, distance: number): string {
  const length = Math.hypot(to.x - from.x, to.y - from.y) || 1;
  const share = Math.min(distance, length / 2) / length;
  return `${from.x + (to.x - from.x) * share} ${from.y + (to.y - from.y) * share}`;
}

function roundedPath(points: readonly Point[]): string {
  const parts = points.map((point, index) => {
    if (index === 0) return `M${point.x} ${point.y}`;
    const before = points[index - 1];
    if (index === points.length - 1) return `L${towards(point, before, ARROW_LENGTH - 1)}`;
    const [entry, exit] = [before, points[index + 1]].map((other) => towards(point, other, CORNER_RADIUS));
    return `L${entry}Q${point.x} ${point.y} ${exit}`;
  });
  return parts.join('');
}

/** Every edge leaves a row on the right and arrives at a card from the left. */
export function EdgeLine({
  edge,
  mark,
  state,
  isSelected,
  isOnPath,
}: {
  edge: SceneEdge;
  mark: EdgeMark | undefined;
  state: EdgeState;
  isSelected: boolean;
  isOnPath: boolean;
}): VNode {
  const [start, end] = [edge.points[0], edge.points[edge.points.length - 1]];
  return (
    <g
      class="edge"
      data-from={edge.from ?? 'root'}
      data-to={edge.to}
      data-progress={state}
      data-weak={edge.weak}
      data-mark={mark?.kind}
      data-gone={mark?.isGone}
      data-selected={isSelected}
      data-path={isOnPath}
    >
      <path
        class="edge-line"
        d={roundedPath(edge.points)}
        pathLength={state === 'followed' && !mark ? 1 : undefined}
      />
      {mark ? (
        <g class="edge-mark" transform={`translate(${start.x} ${start.y})`}>
          <circle r={6.5} />
          <path d={GLYPHS[mark.kind]} />
        </g>
      ) : (
        <circle cx={start.x} cy={start.y} r={3} />
      )}
      <path
        class="edge-arrow"
        d={`M${end.x} ${end.y}l${-ARROW_LENGTH} ${-ARROW_HALF_WIDTH}v${2 * ARROW_HALF_WIDTH}z`}
      />
    </g>
  );
}
