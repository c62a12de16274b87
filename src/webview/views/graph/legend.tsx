import type { VNode } from 'preact';
import type { Scene } from '../../../extension/panel/messages';
import { STANDING_LOOKS, STATE_LOOKS } from '../../object-state';
import { Icon } from '../../widgets/icon';

export function Legend({ scene }: { scene: Scene }): VNode {
  return (
    <ul class="legend" aria-label="Legend">
      {Object.entries(scene.isBetweenStatements ? STANDING_LOOKS : STATE_LOOKS).map(
        ([state, { icon, label }]) => (
          <li key={state} data-state={state}>
            <Icon name={icon} />
            {label}
          </li>
        ),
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
