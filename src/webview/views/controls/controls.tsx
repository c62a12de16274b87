import type { VNode } from 'preact';
import type { CollectionRecord } from '../../../view/protocol';
import { lineName } from '../../line-name';
import { SPEEDS, type Store } from '../../store/store';
import { IconButton, TextButton } from '../../widgets/buttons';
import './controls.css';
import { DebugSteps, StopTitle } from '../stop/debug-controls';
import { Scrubber } from './scrubber';

export function Controls({ store }: { store: Store }): VNode {
  const debug = store.run.value?.debug;
  return (
    <header class="controls">
      {debug ? <StopTitle store={store} debug={debug} /> : <CollectionPicker store={store} />}
      {debug?.stop.kind === 'script' ? (
        <DebugSteps store={store} debug={debug} />
      ) : (
        <>
          <PlaybackButtons store={store} />
          <Scrubber store={store} />
        </>
      )}
    </header>
  );
}

function causeOf({ reason, kind }: CollectionRecord, line: string): string {
  const cause = {
    end: 'end of script',
    explicit: `gc() on ${line}`,
    allocation: kind === 'release' ? `release on ${line}` : `${line} allocates`,
  }[reason];
  return kind === 'full' || kind === 'release' ? cause : `${kind}: ${cause}`;
}

function CollectionPicker({ store }: { store: Store }): VNode {
  const collection = store.collection.value ?? 0;
  const record = store.playback.current.value?.record;
  return (
    <div class="controls-collection" role="group" aria-label="Collection">
      <IconButton
        icon="chevron-left"
        label="Previous collection"
        shortcut="Page Up"
        disabled={collection === 0}
        onClick={() => store.goToCollection(collection - 1)}
      />
      <IconButton
        icon="chevron-right"
        label="Next collection"
        shortcut="Page Down"
        disabled={!store.hasNextCollection.value}
        onClick={() => store.goToCollection(collection + 1)}
      />
      <h1>
        Collection {(collection + 1).toLocaleString('en-US')}{' '}
        <span>of {store.collectionCount.value.toLocaleString('en-US')}</span>
      </h1>
      {record && (
        <TextButton
          look="link"
          title="Show the line that started this collection (L)"
          onClick={() => store.execute({ type: 'reveal', location: record.location })}
        >
          {causeOf(record, lineName(store, record.location))}
        </TextButton>
      )}
    </div>
  );
}

function PlaybackButtons({ store }: { store: Store }): VNode {
  const [isPlaying, isAtEnd] = [store.playing.value, store.isAtEnd.value];
  const resume = isAtEnd ? { icon: 'debug-restart', label: 'Play again' } : { icon: 'play', label: 'Play' };
  return (
    <div class="controls-buttons" role="group" aria-label="Playback">
      <IconButton
        primary
        {...(isPlaying ? { icon: 'debug-pause', label: 'Pause' } : resume)}
        shortcut="Space"
        onClick={() => store.togglePlaying()}
      />
      <IconButton
        icon="debug-step-back"
        label="Step back"
        shortcut="←"
        disabled={
          (store.collection.value === 0 || store.stop.value !== undefined) && store.stepIndex.value <= 0
        }
        onClick={() => store.stepBack()}
      />
      <IconButton
        icon="debug-step-over"
        label="Step forward"
        shortcut="→"
        disabled={isAtEnd}
        onClick={() => store.stepForward()}
      />
      <IconButton
        icon="debug-continue"
        label="Next phase"
        shortcut="N"
        disabled={isAtEnd}
        onClick={() => store.nextPhase()}
      />
      <select
        aria-label="Speed"
        title="Speed (, and .)"
        value={store.preferences.value.speed}
        onChange={({ currentTarget }) => store.prefer({ speed: Number(currentTarget.value) })}
      >
        {SPEEDS.map((speed) => (
          <option key={speed} value={speed}>
            {speed}×
          </option>
        ))}
      </select>
    </div>
  );
}
