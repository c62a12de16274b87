import type { VNode } from 'preact';
import type { CollectorDescriptor, EdgeMark, Scene } from '../../../view/protocol';
import { type Look, STANDING_LOOKS } from '../../object-state';
import { vocabularyOf } from '../../vocabulary';
import { Icon } from '../../widgets/icon';

const MARKS: Record<EdgeMark['kind'], Look> = {
  'false-pointer': { label: 'False pointer', icon: 'question' },
  barrier: { label: 'Barrier', icon: 'zap' },
  remembered: { label: 'Remembered', icon: 'bookmark' },
};

/** Those that this collector can have. They are listed even if the scene has none, so that the legend keeps its height. */
function marksOf({ roots, barrier }: CollectorDescriptor): EdgeMark['kind'][] {
  const marks: EdgeMark['kind'][] = roots === 'raw' ? ['false-pointer'] : [];
  if (barrier === 'shading') marks.push('barrier');
  if (barrier === 'remembering') marks.push('remembered');
  return marks;
}

function stateLooks({ collector, kind, hasStandings }: Scene): [state: string, Look][] {
  // No script changes a bare graph, so its objects are only reachable or not.
  if (!collector) return Object.entries({ live: STANDING_LOOKS.live, garbage: STANDING_LOOKS.garbage });
  if (hasStandings) return Object.entries(STANDING_LOOKS);
  const { looks, states } = vocabularyOf(collector, kind);
  return states.map((state) => [state, looks[state]]);
}

export function Legend({ scene }: { scene: Scene }): VNode {
  return (
    <ul class="legend" aria-label="Legend">
      {stateLooks(scene).map(([state, { icon, label }]) => (
        <li key={state} data-state={state}>
          <Icon name={icon} />
          {label}
        </li>
      ))}
      {(scene.collector ? marksOf(scene.collector) : []).map((mark) => (
        <li key={mark} data-mark={mark}>
          <Icon name={MARKS[mark].icon} />
          {MARKS[mark].label}
        </li>
      ))}
      {scene.edges.some(({ weak }) => weak) && (
        <li>
          <span class="legend-weak" />
          Weak
        </li>
      )}
    </ul>
  );
}

export function UndrawnNote({ scene }: { scene: Scene }): VNode | null {
  if (scene.undrawnEdges === 0) return null;
  return (
    <p class="graph-undrawn">
      <Icon name="info" />
      Too dense to draw every reference: {scene.undrawnEdges.toLocaleString('en-US')} left out.
    </p>
  );
}
