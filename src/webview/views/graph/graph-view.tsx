import type { VNode } from 'preact';
import { useEffect, useMemo, useRef } from 'preact/hooks';
import type { Scene } from '../../../extension/panel/messages';
import type { Store } from '../../store/store';
import { useResource } from '../../store/use-resource';
import { Camera } from './camera';
import './cards.css';
import './graph.css';
import { Legend, UndrawnNote } from './legend';
import { PanZoom, ZOOM_STEP, ZoomButtons } from './pan-zoom';
import { type Moment, Picture } from './picture';

export function GraphView({ store }: { store: Store }): VNode | null {
  const graph = useResource<'graph'>(store, () => {
    const collection = store.collection.value;
    return collection === undefined ? undefined : { name: 'graph', params: { collection } };
  });
  // The last collection's picture stays, as it was, until the next one is ready.
  const shown = useRef<{ scene: Scene; moment: Moment } | undefined>(undefined);
  const [scene, step] = [graph.current.value, store.step.value];
  if (!graph.latest.value || store.failure.value !== undefined) shown.current = undefined;
  if (scene && step) {
    const moment: Moment = {
      time: store.position.value.time,
      since: store.steps.value[store.stepIndex.value - 1]?.time ?? 0,
      subject: step.subject,
      isMarkingOver: step.phase === 'sweep' || step.phase === 'done',
    };
    shown.current = { scene, moment };
  }
  return shown.current ? <Graph store={store} {...shown.current} /> : null;
}

function Graph({ store, scene, moment }: { store: Store; scene: Scene; moment: Moment }): VNode {
  const camera = useMemo(() => new Camera(store), [store]);
  const { ids } = store.selection.value;
  const subject = scene.cards.find(({ id }) => id === moment.subject);
  const focused = scene.cards.find(({ id }) => id === ids[0]);
  useEffect(() => subject && camera.follow(subject.box), [subject]);
  useEffect(() => focused && camera.reveal(focused.box), [ids]);

  function selectNeighbour(offset: 1 | -1): void {
    const index = focused ? scene.cards.indexOf(focused) + offset : Math.min(0, offset);
    const card = scene.cards.at(index % scene.cards.length);
    if (card) store.select([card.id]);
  }

  const keys: Partial<Record<string, () => void>> = {
    ArrowDown: () => selectNeighbour(1),
    ArrowUp: () => selectNeighbour(-1),
    '+': () => camera.zoom(ZOOM_STEP),
    '=': () => camera.zoom(ZOOM_STEP),
    '-': () => camera.zoom(1 / ZOOM_STEP),
    '0': () => camera.fit(),
  };

  function press(event: KeyboardEvent): void {
    const perform = keys[event.key];
    if (!perform || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    perform();
  }

  return (
    <div class="graph" tabIndex={-1} onKeyDown={press}>
      <UndrawnNote scene={scene} />
      <PanZoom camera={camera} scene={scene} onBackgroundClick={() => store.select([])}>
        <Picture scene={scene} moment={moment} selected={ids} onSelect={(id) => store.select([id])} />
      </PanZoom>
      <div class="graph-footer">
        <Legend scene={scene} />
        <ZoomButtons camera={camera} />
      </div>
    </div>
  );
}
