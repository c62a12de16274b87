import type { VNode } from 'preact';
import type { SceneEdge, EventTime, Fate, Folds, Group, Scene } from '../../../view/protocol';
import { hasHappened, stateAt } from '../../object-state';
import { vocabularyOf } from '../../vocabulary';
import { type CardActions, cardElementId, type Emphasis, ObjectCard, CycleOutline, RootCard } from './cards';
import { EdgeLine, type EdgeState } from './edges';
import { isFolded } from './folds';
import { GroupCard } from './group-card';
import { type Highlight, placeOf } from './places';

/** Where playback stands in a scene. */
export interface Playhead {
  readonly time: EventTime;
  /** The time of the step before: what happened since then is the current step's work. */
  readonly since: EventTime;
  readonly subject?: number;
  /** Only then is it known what is garbage. */
  readonly isMarkingOver: boolean;
}

interface PictureProps {
  readonly scene: Scene;
  readonly moment: Playhead;
  readonly folds: Folds;
  readonly highlight: Highlight;
  /** The card or group that the keyboard is on. */
  readonly active: number | undefined;
  readonly actions: CardActions & { readonly open: (group: Group) => void };
}

/** Edges share the last stretch into a card, so the one that matters most is drawn last. */
const EDGE_ORDER: readonly EdgeState[] = ['dead', 'plain', 'scanned', 'followed'];

/** A group's edges last as long as its last member. */
function fateOfGroup({ fate, progress }: Group): Fate {
  return { ...fate, freed: progress.freed.at(-1)?.[0] ?? fate.freed };
}

/** The scene at one moment. Only looks change with time, never places. */
export function Picture({ scene, moment, folds, highlight, active, actions }: PictureProps): VNode {
  const { time, since, isMarkingOver } = moment;
  const fates = new Map(scene.cards.map(({ id, fate }) => [id, fate]));
  for (const group of scene.groups) fates.set(group.id, fateOfGroup(group));
  const vocabulary = vocabularyOf(scene.collector, scene.kind);
  const isCounting = scene.collector?.method === 'counting';
  /** What a minor collection takes for alive, it does not scan. */
  const isUnscanned = (fate: Fate | undefined): boolean =>
    scene.kind === 'minor' && hasHappened(fate?.kept, 0);
  const { selected, path } = highlight;
  const subject = placeOf(scene, moment.subject)?.id;
  const emphasis = (id: number): Emphasis => ({
    isSubject: id === subject,
    isSelected: selected.has(id),
    isOnPath: path.includes(id),
    hasCursor: id === active,
  });
  const isOnPath = ({ from, to, weak }: SceneEdge): boolean =>
    !weak && path.some((id, index) => id === to && path[index - 1] === from);

  function edgeState({ from, to, weak, followed }: SceneEdge): EdgeState {
    const [source, target] = [from === undefined ? undefined : fates.get(from), fates.get(to)];
    if (hasHappened(source?.freed, time) || hasHappened(target?.freed, time)) return 'dead';
    if (hasHappened(followed, time)) return hasHappened(followed, since) ? 'scanned' : 'followed';
    if (isUnscanned(source) || isUnscanned(target)) return 'plain';
    const hasLooked = !weak && (!source || hasHappened(source.scanned, time));
    return hasLooked && hasHappened(target?.reached, time) ? 'scanned' : 'plain';
  }

  const edges = scene.edges
    .filter(({ mark }) => !mark?.isGone || hasHappened(mark.from, time))
    .map((edge) => ({ edge, state: edgeState(edge) }))
    .sort(
      (a, b) =>
        Number(isOnPath(a.edge)) - Number(isOnPath(b.edge)) ||
        EDGE_ORDER.indexOf(a.state) - EDGE_ORDER.indexOf(b.state),
    );

  return (
    <>
      {(isMarkingOver || isCounting || scene.hasStandings) &&
        scene.cycles.map((cycle) => <CycleOutline key={cycle.ids[0]} cycle={cycle} leaks={isCounting} />)}
      {scene.rootGroups.map((group) => (
        <RootCard key={group.title} group={group} />
      ))}
      <div
        class="graph-cards"
        role="listbox"
        aria-label="Objects"
        aria-activedescendant={active === undefined ? undefined : cardElementId(active)}
        aria-multiselectable
        tabIndex={0}
      >
        {scene.cards.map((card) => {
          const state = card.standing ?? stateAt(vocabulary, card.fate, time, card.traits);
          return (
            <ObjectCard
              key={card.id}
              card={card}
              state={state}
              look={vocabulary.looks[state]}
              time={time}
              since={since}
              isFolded={isFolded(folds, card.id)}
              actions={actions}
              {...emphasis(card.id)}
            />
          );
        })}
        {scene.groups.map((group) => (
          <GroupCard
            key={group.id}
            group={group}
            scene={scene}
            vocabulary={vocabulary}
            time={time}
            onOpen={actions.open}
            {...emphasis(group.id)}
          />
        ))}
      </div>
      <svg key={`${scene.width} ${scene.height}`} class="graph-edges" aria-hidden="true">
        {edges.map(({ edge, state }) => (
          <EdgeLine
            key={edge.key}
            edge={edge}
            mark={hasHappened(edge.mark?.from, time) ? edge.mark : undefined}
            state={state}
            isSelected={selected.has(edge.from) || selected.has(edge.to)}
            isOnPath={isOnPath(edge)}
          />
        ))}
      </svg>
    </>
  );
}
