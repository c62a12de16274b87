import type { VNode } from 'preact';
import type { Scene } from '../../../extension/panel/messages';
import { STATE_LOOKS } from '../../object-state';
import { Icon } from '../../widgets/icon';

export function Legend({ scene }: { scene: Scene }): VNode {
  return (
    <ul class="legend" aria-label="Legend">
      {Object.entries(STATE_LOOKS).map(([state, { icon, label }]) => (
        <li key={state} data-state={state}>
          <Icon name={icon} />
          {label}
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

/** Says what the heap has and the picture lacks. */
export function UndrawnNote({ scene }: { scene: Scene }): VNode | null {
  const { live, garbage, edges } = scene.undrawn;
  const counts: [number, string][] = [
    [live, 'live object'],
    [garbage, 'garbage object'],
    [edges, 'reference'],
  ];
  const missing = counts
    .filter(([count]) => count > 0)
    .map(([count, noun]) => `${count.toLocaleString('en-US')} ${noun}${count === 1 ? '' : 's'}`);
  if (missing.length === 0) return null;
  const shown = [
    live > 0 && 'the objects nearest the roots',
    garbage > 0 && 'a sample of the garbage',
  ].filter(Boolean);
  return (
    <p class="graph-undrawn">
      <Icon name="info" />
      <span>
        {shown.length > 0 && `Showing ${shown.join(' and ')}. `}Not drawn: {missing.join(', ')}.
      </span>
    </p>
  );
}
