import type { VNode } from 'preact';
import type { EdgeMark, Scene } from '../../../view/protocol';
import { type Look, STANDING_LOOKS } from '../../object-state';
import { vocabularyOf } from '../../vocabulary';
import { Icon } from '../../widgets/icon';

const MARKS: Record<EdgeMark['kind'], Look> = {
  'false-pointer': { label: 'False pointer', icon: 'question' },
  barrier: { label: 'Barrier', icon: 'zap' },
  remembered: { label: 'Remembered', icon: 'bookmark' },
};
/** Listed whether or not the scene has one, so that the legend keeps its height. */
const MARK_OF: Partial<Record<Scene['collector'], EdgeMark['kind']>> = {
  conservative: 'false-pointer',
  incremental: 'barrier',
  generational: 'remembered',
};

export function Legend({ scene }: { scene: Scene }): VNode {
  const { looks, states } = vocabularyOf(scene.collector, scene.kind);
  const entries = scene.isBetweenStatements
    ? Object.entries(STANDING_LOOKS)
    : states.map((state): [string, Look] => [state, looks[state]]);
  const mark = MARK_OF[scene.collector];
  return (
    <ul class="legend" aria-label="Legend">
      {entries.map(([state, { icon, label }]) => (
        <li key={state} data-state={state}>
          <Icon name={icon} />
          {label}
        </li>
      ))}
      {mark && (
        <li data-mark={mark}>
          <Icon name={MARKS[mark].icon} />
          {MARKS[mark].label}
        </li>
      )}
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
