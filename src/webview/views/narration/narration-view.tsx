import type { VNode } from 'preact';
import type { ShownPlayback, Step } from '../../../view/protocol';
import { formatCount } from '../../../text';
import type { Store } from '../../store/store';
import { Icon } from '../../widgets/icon';
import { ChangesView } from '../stop/changes-view';
import './narration.css';
import { Outcome } from './outcome';

/** One that may need scrolling, which the keyboard can do only with the focus on it. */
const LONG_SENTENCE = 100;

/** The current step in words, beside the worklist and the counts so far; at the end, what it all came to. */
export function NarrationView({ store }: { store: Store }): VNode {
  const stop = store.stop.value;
  if (stop?.kind === 'script') return <ChangesView store={store} stop={stop} />;
  const step = store.step.value;
  const playback = store.playback.latest.value?.value;
  const { looks, states } = store.vocabulary.value;
  const waiting = store.failure.value === undefined ? 'Replaying the script up to this collection…' : '';
  return (
    <div class="narration">
      <p
        class="narration-sentence"
        role="status"
        aria-live="polite"
        data-waiting={!step}
        tabIndex={step && step.sentence.length > LONG_SENTENCE ? 0 : undefined}
      >
        {step?.sentence ?? waiting}
      </p>
      {playback && step?.phase === 'done' ? (
        <Outcome playback={playback} />
      ) : (
        <div class="narration-facts">
          <Worklist store={store} step={step} />
          {playback?.record.depth && <Depth {...playback.record.depth} />}
          {states.includes('black') && (
            <Count state="black" icon={looks.black.icon} word="scanned" count={step?.scanned} />
          )}
          <Count state="freed" icon={looks.freed.icon} word="freed" count={step?.freed} />
        </div>
      )}
    </div>
  );
}

function Worklist({ store, step }: { store: Store; step: Step | undefined }): VNode {
  const words = store.collector.value?.words.worklist;
  const title = words?.label ?? 'Worklist';
  const size = step?.worklistSize ?? 0;
  return (
    <div class="worklist" role="group" aria-label={title}>
      <span class="worklist-title" title={words?.meaning}>
        {title} <b>{size.toLocaleString('en-US')}</b>
      </span>
      <div class="worklist-items" data-state={store.vocabulary.value.waiting}>
        {step?.worklist.map(({ id, name }) => (
          <button key={id} data-id={id} title={name} onClick={() => store.select([id])}>
            {name}
          </button>
        ))}
      </div>
    </div>
  );
}

function Depth({ stack, worklist }: NonNullable<ShownPlayback['record']['depth']>): VNode {
  return (
    <span
      class="narration-depth"
      title="The most calls that are open at once, and the most that a worklist would hold"
    >
      deepest <b>{formatCount(stack)}</b>, worklist <b>{formatCount(worklist)}</b>
    </span>
  );
}

interface CountProps {
  readonly state: 'black' | 'freed';
  readonly icon: string;
  readonly word: string;
  readonly count: number | undefined;
}

function Count({ state, icon, word, count = 0 }: CountProps): VNode {
  return (
    <span class="narration-count" data-state={state}>
      <Icon name={icon} />
      <b>{count.toLocaleString('en-US')}</b> {word}
    </span>
  );
}
