import type { VNode } from 'preact';
import { useRef } from 'preact/hooks';
import type { Change, Changes, ShownStop } from '../../../view/protocol';
import { formatCount } from '../../../text';
import { STANDING_LOOKS } from '../../object-state';
import { lineName } from '../../line-name';
import type { Store } from '../../store/store';
import { Icon } from '../../widgets/icon';
import { describeChanges } from './change-sentence';
import './stop.css';

const CHANGES: readonly Change[] = ['allocated', 'changed', 'unreachable'];

/** Takes the narration's place between statements: what the script did to the heap on its way to this stop. */
export function ChangesView({ store, stop }: { store: Store; stop: ShownStop }): VNode {
  // The last stop's words stay until this one's have come.
  const shown = useRef<{ sentence: string; changes?: Changes } | undefined>(undefined);
  const playback = store.playback.current.value;
  if (playback) {
    const { changes, collectorNote } = playback;
    const sentence = changes
      ? describeChanges(changes, stop.cause, (line) => lineName(store, line))
      : `This is the heap at ${lineName(store, stop.location)}.`;
    shown.current = { sentence: collectorNote ? `${sentence} ${collectorNote}` : sentence, changes };
  }
  const { sentence, changes } = shown.current ?? {};
  const waiting = store.failure.value === undefined ? 'Replaying the script up to this stop…' : '';
  return (
    <div class="narration">
      <p class="narration-sentence" role="status" aria-live="polite" data-waiting={!sentence}>
        {sentence ?? waiting}
      </p>
      <div class="narration-facts">
        {changes &&
          CHANGES.map((change) => {
            const { count, ids } = changes[change];
            return (
              <button
                key={change}
                class="narration-count stop-change"
                data-state={change}
                disabled={ids.length === 0}
                title="Select them"
                onClick={() => store.select(ids)}
              >
                <Icon name={STANDING_LOOKS[change].icon} />
                <b>{formatCount(count)}</b> {STANDING_LOOKS[change].label.toLowerCase()}
              </button>
            );
          })}
      </div>
    </div>
  );
}
