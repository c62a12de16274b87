import type { VNode } from 'preact';
import type { CollectionRecord } from '../../../extension/panel/messages';
import { counted, formatBytes } from '../../../gc/analysis/wording';
import { type ObjectState, STATE_LOOKS } from '../../object-state';
import { Icon } from '../../widgets/icon';

/** Up to this many objects have an icon each. More are drawn as a bar. */
const MAX_ICONS = 9;

/** Two counts share a narrow box. The sentence above has them in full. */
const brief = new Intl.NumberFormat('en-US', { notation: 'compact' }).format;

interface Portion {
  readonly state: ObjectState;
  readonly count: number;
}

/** The same objects three times over, in the states that the graph showed them in. */
export function Outcome({ record }: { record: CollectionRecord }): VNode {
  const { marked, freed, liveBytes, freedBytes } = record;
  const portions = (live: ObjectState, garbage: ObjectState): Portion[] => [
    { state: live, count: marked },
    { state: garbage, count: freed },
  ];
  return (
    <ol class="outcome" aria-label="What the collection did">
      <Snapshot
        title="Before"
        portions={portions('unreached', 'unreached')}
        objects={counted(marked + freed, 'object')}
        bytes={formatBytes(liveBytes + freedBytes)}
      />
      <Snapshot
        title="After mark"
        portions={portions('marked', 'unreached')}
        objects={`${brief(marked)} marked, ${brief(freed)} not`}
        bytes={formatBytes(liveBytes + freedBytes)}
      />
      <Snapshot
        title="After sweep"
        portions={portions('kept', 'freed')}
        objects={`${brief(marked)} kept, ${brief(freed)} freed`}
        bytes={formatBytes(liveBytes)}
      />
    </ol>
  );
}

interface SnapshotProps {
  readonly title: string;
  readonly portions: readonly Portion[];
  readonly objects: string;
  readonly bytes: string;
}

function Snapshot({ title, portions, objects, bytes }: SnapshotProps): VNode {
  const isFew = portions.reduce((sum, { count }) => sum + count, 0) <= MAX_ICONS;
  return (
    <li>
      <span class="outcome-title">{title}</span>
      <span class="outcome-picture" aria-hidden="true">
        {portions
          .filter(({ count }) => count > 0)
          .map(({ state, count }, order) =>
            isFew ? (
              <span key={order} class="outcome-icons" data-state={state}>
                {Array.from({ length: count }, (_, index) => (
                  <Icon key={index} name={STATE_LOOKS[state].icon} />
                ))}
              </span>
            ) : (
              <span key={order} class="outcome-bar" data-state={state} style={{ flexGrow: count }} />
            ),
          )}
      </span>
      <b>{objects}</b>
      <span class="outcome-bytes">{bytes}</span>
    </li>
  );
}
