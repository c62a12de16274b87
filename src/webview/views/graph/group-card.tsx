import type { VNode } from 'preact';
import type { EventTime, Group, Standing, Tally } from '../../../extension/panel/messages';
import { type ObjectState, STANDING_LOOKS, stateAt } from '../../object-state';
import { Icon } from '../../widgets/icon';
import { cardElementId, type Emphasis, placement, Rows } from './cards';

const BAR_ORDER: readonly ObjectState[] = ['kept', 'freed', 'marked', 'worklist', 'unreached'];

const GROUP_STANDINGS: Record<Standing, string> = {
  allocated: 'some allocated',
  changed: 'some changed',
  unreachable: 'some made unreachable',
  live: 'reachable',
  garbage: 'garbage',
};

function countAt(tally: Tally, now: EventTime): number {
  return tally.findLast(([time]) => time <= now)?.[1] ?? 0;
}

function membersByState({ progress, objects }: Group, now: EventTime): Record<ObjectState, number> {
  const [reached, marked, kept, freed] = [
    progress.reached,
    progress.marked,
    progress.kept,
    progress.freed,
  ].map((tally) => countAt(tally, now));
  return {
    unreached: objects - reached - freed,
    worklist: reached - marked,
    marked: marked - kept,
    kept,
    freed,
  };
}

/** That of the members who are furthest behind, except that a group which is being marked is on the worklist. */
function groupStateAt(group: Group, now: EventTime): ObjectState {
  if (group.objects === 0) return stateAt(group.fate, now);
  const { unreached, worklist, marked, kept } = membersByState(group, now);
  if (worklist > 0 || (unreached > 0 && marked > 0)) return 'worklist';
  if (unreached > 0) return 'unreached';
  return marked > 0 ? 'marked' : kept > 0 ? 'kept' : 'freed';
}

interface GroupCardProps extends Emphasis {
  readonly group: Group;
  readonly time: EventTime;
  readonly onOpen: (group: Group) => void;
}

export function GroupCard({
  group,
  time,
  isSubject,
  isSelected,
  isOnPath,
  hasCursor,
  onOpen,
}: GroupCardProps): VNode {
  const { standing } = group;
  const members = membersByState(group, time);
  const [marked, freed] = [members.marked + members.kept, members.freed];
  const counts = `${marked.toLocaleString('en-US')} marked · ${freed.toLocaleString('en-US')} freed`;
  return (
    <div
      id={cardElementId(group.id)}
      class="group-card"
      role="option"
      aria-description="A group. Enter opens it."
      aria-selected={isSelected}
      title={group.size > group.firstIds.length ? `Open the next ${group.firstIds.length}` : 'Open'}
      data-id={group.id}
      data-state={standing ?? groupStateAt(group, time)}
      data-subject={isSubject}
      data-path={isOnPath}
      data-cursor={hasCursor}
      style={placement(group.box)}
      onClick={() => onOpen(group)}
    >
      <div class="card-header">
        <Icon name={standing && standing !== 'live' ? STANDING_LOOKS[standing].icon : 'unfold'} />
        <span class="group-title">{group.title}</span>
      </div>
      <Rows rows={group.rows} />
      <div class="group-bar">
        {BAR_ORDER.map((state) => (
          <span key={state} data-state={state} style={{ flexGrow: `${members[state]}` }} />
        ))}
      </div>
      <div class="card-row group-counts">{standing ? GROUP_STANDINGS[standing] : counts}</div>
    </div>
  );
}
