import type { VNode } from 'preact';
import { useEffect, useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import type { Card, Folds, Group, StepPhase, Scene, Selection, Viewport } from '../../../view/protocol';
import type { Store } from '../../store/store';
import { useResource } from '../../store/use-resource';
import { IconButton } from '../../widgets/buttons';
import { Camera } from './camera';
import './cards.css';
import { hasFolds, idsToReveal, withFieldsTurned, withFoldToggled, withGroupOpened } from './folds';
import './graph.css';
import { Legend, UndrawnNote } from './legend';
import { PanZoom, ZOOM_STEP, ZoomButtons } from './pan-zoom';
import { type Playhead, Picture } from './picture';
import { highlightOf, isChanged, isGroup, type Place, placeOf, placesInOrder } from './places';
import { SearchBox } from './search-box';

const MAX_WATCHED = 200;
const AFTER_MARKING: readonly StepPhase[] = ['sweep', 'forward', 'flip'];

export function GraphView({ store }: { store: Store }): VNode | null {
  const graph = useResource<'graph'>(store, () => {
    const collection = store.collection.value;
    if (collection === undefined) return undefined;
    const { ids, pathIds = [] } = store.selection.value;
    const watched = [...ids.slice(0, MAX_WATCHED), ...pathIds.slice(0, MAX_WATCHED)];
    return {
      name: 'graph',
      params: { collection, around: store.around.value, folds: store.preferences.value.graphFolds, watched },
    };
  });
  // The last collection's picture stays, as it was, until the next one is ready.
  const shown = useRef<{ scene: Scene; moment: Playhead } | undefined>(undefined);
  const [latest, moment] = [graph.latest.value, playheadOf(store)];
  if (!latest || store.failure.value !== undefined) shown.current = undefined;
  if (latest && latest.params.collection === store.collection.value && moment)
    shown.current = { scene: latest.value, moment };
  if (!shown.current) return null;
  return <Graph store={store} {...shown.current} isCurrent={shown.current.scene === graph.current.value} />;
}

/** Undefined while the playback is on its way. A bare graph has none, and stands still. */
function playheadOf(store: Store): Playhead | undefined {
  if (store.isBareGraph.value) return { time: 0, since: 0, isMarkingOver: false };
  const [step, steps] = [store.step.value, store.steps.value];
  return (
    step && {
      time: store.position.value.time,
      since: steps[store.stepIndex.value - 1]?.time ?? 0,
      subject: step.subject,
      isMarkingOver: steps.some(({ phase, time }) => time <= step.time && AFTER_MARKING.includes(phase)),
    }
  );
}

interface GraphProps {
  readonly store: Store;
  readonly scene: Scene;
  readonly moment: Playhead;
  /** Whether the scene answers the present folds and selection. */
  readonly isCurrent: boolean;
}

function Graph({ store, scene, moment, isCurrent }: GraphProps): VNode {
  const camera = useMemo(() => new Camera(store), [store]);
  const element = useRef<HTMLDivElement>(null);
  const selection = store.selection.value;
  const folds = store.preferences.value.graphFolds ?? {};
  /**
   * Where the keyboard is, if it has moved since the selection did: a group cannot be selected. It goes by `ids`,
   * because the inspector adds a path to the selection whenever it has found one.
   */
  const [cursor, setCursor] = useState<{ id: number; ids: Selection['ids'] }>();
  const active = placeOf(scene, cursor?.ids === selection.ids ? cursor.id : selection.ids[0]);
  const subject = placeOf(scene, moment.subject) ?? scene.cards.findLast(isChanged);
  useEffect(() => subject && camera.follow(subject.box), [subject?.id]);

  // Brings the selection out of its group if need be, and then into sight.
  const sighted = useRef<Selection | undefined>(undefined);
  useEffect(() => {
    if (!isCurrent || sighted.current === selection) return;
    const revealed = idsToReveal(selection);
    const isHidden = scene.groups.some(({ watchedIds }) => revealed.some((id) => watchedIds.includes(id)));
    if (isHidden && `${revealed}` !== `${folds.revealed}`)
      return store.prefer({ graphFolds: { ...folds, revealed } });
    sighted.current = selection;
    const place = placeOf(scene, selection.ids[0]);
    if (place) camera.reveal(place.box);
  }, [selection, scene, isCurrent]);

  // What was clicked stays under the pointer, while the rest is laid out afresh around it.
  const anchor = useRef<{ id: number; place: Place; viewport: Viewport } | undefined>(undefined);
  useLayoutEffect(() => {
    if (!isCurrent || !anchor.current) return;
    const { id, place, viewport } = anchor.current;
    anchor.current = undefined;
    const successor = placeOf(scene, id);
    if (successor) camera.hold(viewport, place.box, successor.box);
  }, [scene, isCurrent]);

  /** `id` is what will stand in the place of `place`. */
  function refold(graphFolds: Folds, place: Place, id = place.id): void {
    anchor.current = { id, place, viewport: camera.viewport.value };
    setCursor({ id, ids: selection.ids });
    store.prefer({ graphFolds });
  }

  const open = (group: Group): void => refold(withGroupOpened(folds, group), group, group.firstIds[0]);
  const toggleFold = (card: Card): void => refold(withFoldToggled(folds, card.id), card);
  const turnFields = (card: Card, by: 1 | -1): void => refold(withFieldsTurned(folds, card.id, by), card);

  function choose({ id, location }: Card): void {
    store.select([id]);
    if (location) store.execute({ type: 'reveal', location });
  }

  function moveCursor(offset: 1 | -1): void {
    const places = placesInOrder(scene);
    const place = places.at((active ? places.indexOf(active) + offset : Math.min(0, offset)) % places.length);
    if (!place) return;
    if (!isGroup(place)) return store.select([place.id]);
    setCursor({ id: place.id, ids: selection.ids });
    camera.reveal(place.box);
  }

  function reset(): void {
    store.prefer({ graphFolds: undefined, graphViewport: undefined, graphFitted: undefined });
  }

  const card = active && !isGroup(active) ? active : undefined;
  const hasRow = (kind: 'earlier' | 'more'): boolean => card?.rows.some((row) => row.kind === kind) ?? false;
  const keys: Partial<Record<string, () => unknown>> = {
    ArrowDown: () => moveCursor(1),
    ArrowUp: () => moveCursor(-1),
    Enter: () => active && (isGroup(active) ? open(active) : choose(active)),
    f: () => card && card.descendants > 0 && toggleFold(card),
    ']': () => card && hasRow('more') && turnFields(card, 1),
    '[': () => card && hasRow('earlier') && turnFields(card, -1),
    '+': () => camera.zoom(ZOOM_STEP),
    '=': () => camera.zoom(ZOOM_STEP),
    '-': () => camera.zoom(1 / ZOOM_STEP),
    '0': () => camera.fit(),
  };

  function press(event: KeyboardEvent): void {
    const { key, target } = event;
    const perform = keys[key.length === 1 ? key.toLowerCase() : key];
    if (!perform || event.ctrlKey || event.metaKey || event.altKey) return;
    if (target instanceof HTMLInputElement || (key === 'Enter' && target instanceof HTMLButtonElement))
      return;
    event.preventDefault();
    perform();
  }

  return (
    <div ref={element} class="graph" tabIndex={-1} onKeyDown={press}>
      <SearchBox
        store={store}
        onClose={() => element.current?.querySelector<HTMLElement>('.graph-cards')?.focus()}
      />
      <PanZoom camera={camera} scene={scene} onBackgroundClick={() => store.select([])}>
        <Picture
          scene={scene}
          moment={moment}
          folds={folds}
          highlight={highlightOf(scene, selection)}
          active={active?.id}
          actions={{ choose, toggleFold, turnFields, open }}
        />
      </PanZoom>
      <UndrawnNote scene={scene} />
      <div class="graph-footer">
        <Legend scene={scene} />
        <div class="graph-zoom">
          {hasFolds(folds) && <IconButton icon="discard" label="Reset folding" onClick={reset} />}
          <ZoomButtons camera={camera} />
        </div>
      </div>
    </div>
  );
}
