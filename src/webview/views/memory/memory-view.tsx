import { useComputed } from '@preact/signals';
import type { VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import type { Store } from '../../store/store';
import { useResource } from '../../store/use-resource';
import { useSize } from '../../widgets/use-size';
import { Figures, FreeLists, Landmarks, MemoryLegend } from './figures';
import { Grid } from './grid';
import { MapCanvas, ZoomControls } from './map-canvas';
import { MapNavigator } from './map-navigator';
import './memory.css';
import { watchAppearance } from './palette';
import { MapTerms } from './terms';
import { useFrame } from './use-frame';

export function MemoryView({ store }: { store: Store }): VNode {
  const area = useRef<HTMLDivElement>(null);
  const size = useSize(area);
  useEffect(watchAppearance, []);

  const arena = useResource<'arena'>(store, () => {
    const collection = store.collection.value;
    const id = store.selection.value.ids.at(0);
    return collection === undefined ? undefined : { name: 'arena', params: { collection, id } };
  });
  const zoom = useComputed(() => store.preferences.value.memoryZoom);
  const end = useComputed(() => {
    const answer = arena.latest.value;
    return answer?.params.collection === store.collection.value ? answer?.value.end : undefined;
  });
  const kind = useComputed(() => store.playback.latest.value?.value.record.kind);
  const terms = useComputed(
    () => new MapTerms(store.collector.value, kind.value, store.isBetweenStatements.value),
  );
  const moves = useComputed(() => terms.value.moves);
  const grid = useComputed(() =>
    size.value && end.value !== undefined
      ? new Grid(size.value, end.value, zoom.value, moves.value)
      : undefined,
  );
  const shown = useFrame(store, grid);

  const navigator = useRef(new MapNavigator(store, grid, shown)).current;
  const selectedAddress = arena.current.value?.address;
  useEffect(() => navigator.follow(selectedAddress), [selectedAddress]);

  const frame = shown.value?.frame;
  const Lists = moves.value ? Landmarks : FreeLists;
  return (
    <div class="memory" onKeyDown={(event) => navigator.press(event)}>
      <div class="memory-top">
        <Figures figures={frame?.figures} terms={terms.value} />
        <ZoomControls navigator={navigator} grid={grid.value} />
      </div>
      <div class="memory-area" ref={area}>
        {shown.value && (
          <MapCanvas
            store={store}
            navigator={navigator}
            selectedAddress={selectedAddress}
            terms={terms.value}
            {...shown.value}
          />
        )}
      </div>
      <Lists frame={frame} terms={terms.value} onChoose={(address) => navigator.show(address)} />
      <MemoryLegend cellBytes={frame?.cells.at(0)?.size} terms={terms.value} />
    </div>
  );
}
