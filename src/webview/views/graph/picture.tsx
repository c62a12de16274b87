import type { VNode } from 'preact';
import type { Edge, EventTime, Scene } from '../../../extension/panel/messages';
import { hasHappened, stateAt } from '../../object-state';
import { cardElementId, ObjectCard, RingOutline, RootCard } from './cards';
import { EdgeLine, type EdgeState } from './edges';

/** Where playback stands in a scene. */
export interface Moment {
  readonly time: EventTime;
  /** The time of the step before: what happened since then is the current step's work. */
  readonly since: EventTime;
  readonly subject?: number;
  /** Only then is it known what is garbage. */
  readonly isMarkingOver: boolean;
}

interface PictureProps {
  readonly scene: Scene;
  readonly moment: Moment;
  readonly selected: readonly number[];
  readonly onSelect: (id: number) => void;
}

/** Edges share the last stretch into a card, so the one that matters most is drawn last. */
const EDGE_ORDER: readonly EdgeState[] = ['dead', 'plain', 'scanned', 'followed'];

/** The scene at one moment. Only looks change with time, never places. */
export function Picture({ scene, moment, selected, onSelect }: PictureProps): VNode {
  const { time, since, subject, isMarkingOver } = moment;
  const fates = new Map(scene.cards.map(({ id, fate }) => [id, fate]));
  const selection = new Set<number | undefined>(selected);

  function edgeState({ from, to, weak, followed }: Edge): EdgeState {
    const [source, target] = [from === undefined ? undefined : fates.get(from), fates.get(to)];
    if (hasHappened(source?.freed, time) || hasHappened(target?.freed, time)) return 'dead';
    if (hasHappened(followed, time)) return hasHappened(followed, since) ? 'scanned' : 'followed';
    const hasLooked = !weak && (!source || hasHappened(source.marked, time));
    return hasLooked && hasHappened(target?.reached, time) ? 'scanned' : 'plain';
  }

  const edges = scene.edges
    .map((edge) => ({ edge, state: edgeState(edge) }))
    .sort((a, b) => EDGE_ORDER.indexOf(a.state) - EDGE_ORDER.indexOf(b.state));
  const focused = scene.cards.find(({ id }) => id === selected[0]);

  return (
    <>
      {isMarkingOver && scene.rings.map((ring) => <RingOutline key={ring.ids[0]} ring={ring} />)}
      {scene.rootGroups.map((group) => (
        <RootCard key={group.title} group={group} />
      ))}
      <div
        class="graph-cards"
        role="listbox"
        aria-label="Objects"
        aria-activedescendant={focused && cardElementId(focused.id)}
        tabIndex={0}
      >
        {scene.cards.map((card) => (
          <ObjectCard
            key={card.id}
            card={card}
            state={stateAt(card.fate, time)}
            isSubject={card.id === subject}
            isSelected={selection.has(card.id)}
            onSelect={onSelect}
          />
        ))}
      </div>
      <svg key={`${scene.width} ${scene.height}`} class="graph-edges" aria-hidden="true">
        {edges.map(({ edge, state }) => (
          <EdgeLine
            key={edge.key}
            edge={edge}
            state={state}
            isSelected={selection.has(edge.from) || selection.has(edge.to)}
          />
        ))}
      </svg>
    </>
  );
}
