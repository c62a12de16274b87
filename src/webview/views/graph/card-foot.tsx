import type { VNode } from 'preact';
import type { Card, EventTime, Traits } from '../../../view/protocol';
import { countAt, hasHappened } from '../../object-state';
import { Icon } from '../../widgets/icon';

interface FootProps {
  readonly card: Card;
  readonly time: EventTime;
  /** The time of the step before. */
  readonly since: EventTime;
}

/** A strip for what the collector keeps on an object. The view worker leaves room for it: see its measures.ts. */
export function CardFoot({ card, time, since }: FootProps): VNode | null {
  const { counts, colour, isCondemned, address } = card.traits;
  if (!counts && isCondemned === undefined && address === undefined) return null;
  const remark = remarkOn(card, time);
  return (
    <div class="card-foot">
      {counts && <Count now={countAt(counts, time)} before={countAt(counts, since)} />}
      {colour && (
        <span class="card-colour" data-colour={colour}>
          {colour}
        </span>
      )}
      {address !== undefined && <Whereabouts address={address} move={card.traits.move} time={time} />}
      {remark && (
        <span class="card-remark" data-remark={remark.text} title={remark.meaning}>
          {remark.icon && <Icon name={remark.icon} />}
          {remark.text}
        </span>
      )}
    </div>
  );
}

function Count({ now, before }: { now: number; before: number }): VNode {
  return (
    <span class="card-count" data-changed={now !== before} title="How many references point to it">
      count {now !== before && `${before} → `}
      <b>{now}</b>
    </span>
  );
}

function Whereabouts({
  address,
  move,
  time,
}: {
  address: number;
  move: Traits['move'];
  time: EventTime;
}): VNode {
  if (!move || !hasHappened(move.forwarded, time)) return <span class="card-address">at {address}</span>;
  const hasArrived = hasHappened(move.arrived, time);
  if (move.to === address) return <span class="card-address">stays at {address}</span>;
  return (
    <span
      class="card-address"
      title={hasArrived ? 'Where it was, and where it is' : 'Its address, and its forwarding address'}
    >
      {hasArrived ? <s>{address}</s> : `at ${address}`} → <b>{move.to}</b>
    </span>
  );
}

function remarkOn(
  { traits, fate }: Card,
  time: EventTime,
): { text: string; meaning: string; icon?: string } | undefined {
  const { barrier, generation } = traits;
  if (traits.isLeaked) return { text: 'leak', meaning: 'A cycle keeps its count above zero for ever' };
  if (traits.isFalselyKept)
    return { text: 'garbage', icon: 'question', meaning: 'Only a false pointer keeps it' };
  if (traits.isCondemned)
    return { text: 'dead', meaning: 'Marking has ended, and it waits for the lazy sweep' };
  if (barrier && hasHappened(barrier.time, time))
    return {
      text: 'barrier',
      icon: 'zap',
      meaning: `The write barrier shaded it when ${barrier.lineName} stored it`,
    };
  if (traits.isRemembered)
    return {
      text: 'remembered',
      icon: 'bookmark',
      meaning: 'Old, and in the remembered set because a young object was stored into it',
    };
  if (generation === 'young' && hasHappened(fate.kept, time))
    return { text: 'promoted', meaning: 'It has joined the old generation' };
  return (
    generation && {
      text: generation,
      meaning: generation === 'old' ? 'In the old generation' : 'In the nursery',
    }
  );
}
