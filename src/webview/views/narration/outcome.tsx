import type { VNode } from 'preact';
import type { ShownPlayback } from '../../../view/protocol';
import { formatBytes } from '../../../text';
import { type Vocabulary, vocabularyOf } from '../../vocabulary';
import { Icon } from '../../widgets/icon';
import { type Stage, stagesOf } from './stages';

/** Up to this many objects have an icon each. More are drawn as a bar. */
const MAX_ICONS = 9;

export function Outcome({ playback }: { playback: ShownPlayback }): VNode {
  const { looks } = vocabularyOf(playback.collector, playback.record.kind);
  return (
    <ol class="outcome" aria-label="What the collection did">
      {stagesOf(playback).map((stage) => (
        <Snapshot key={stage.title} looks={looks} {...stage} />
      ))}
    </ol>
  );
}

function Snapshot({ title, portions, objects, bytes, looks }: Stage & Pick<Vocabulary, 'looks'>): VNode {
  const isFew = portions.reduce((sum, [, count]) => sum + count, 0) <= MAX_ICONS;
  return (
    <li>
      <span class="outcome-title">{title}</span>
      <span class="outcome-picture" aria-hidden="true">
        {portions
          .filter(([, count]) => count > 0)
          .map(([state, count], order) =>
            isFew ? (
              <span key={order} class="outcome-icons" data-state={state}>
                {Array.from({ length: count }, (_, index) => (
                  <Icon key={index} name={looks[state].icon} />
                ))}
              </span>
            ) : (
              <span key={order} class="outcome-bar" data-state={state} style={{ flexGrow: count }} />
            ),
          )}
      </span>
      <b title={objects}>{objects}</b>
      <span class="outcome-bytes">{formatBytes(bytes)}</span>
    </li>
  );
}
