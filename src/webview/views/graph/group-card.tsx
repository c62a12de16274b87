import type { VNode } from 'preact';
import type { EventTime, Group, ObjectState, Scene, Standing } from '../../../view/protocol';
import { formatCount } from '../../../text';
import { countAt, STANDING_LOOKS, stateAt } from '../../object-state';
import type { Vocabulary } from '../../vocabulary';
import { Icon } from '../../widgets/icon';
import { cardElementId, type Emphasis, placement, Rows } from './cards';

const BAR_ORDER: readonly ObjectState[] = [
  'old',
  'kept',
  'freed',
  'leaked',
  'black',
  'grey',
  'zero',
  'white',
  'counted',
];
const BEHIND_FIRST: readonly ObjectState[] = [
  'grey',
  'zero',
  'leaked',
  'white',
  'counted',
  'black',
  'kept',
  'old',
];

const GROUP_STANDINGS: Record<Standing, string> = {
  allocated: 'some allocated',
  changed: 'some changed',
  unreachable: 'some made unreachable',
  live: 'reachable',
  garbage: 'garbage',
};

function membersByState(
  { progress, objects, leaked }: Group,
  { kind }: Scene,
  { untouched, waiting }: Vocabulary,
  now: EventTime,
): Record<ObjectState, number> {
  const [reached, passed, kept, freed] = [
    progress.reached,
    progress.passed,
    progress.kept,
    progress.freed,
  ].map((tally) => countAt(tally, now));
  const old = kind === 'minor' ? countAt(progress.kept, 0) : 0;
  return {
    white: 0,
    grey: 0,
    counted: 0,
    zero: 0,
    [untouched]: objects - reached - leaked,
    [waiting]: reached - passed,
    black: passed - kept - freed,
    kept: kept - old,
    freed,
    old,
    leaked,
  };
}

/** That of the members who are furthest behind, except that a group which is partly scanned is grey. */
function groupStateOf(members: Record<ObjectState, number>): ObjectState {
  if (members.white > 0 && members.black > 0) return 'grey';
  return BEHIND_FIRST.find((state) => members[state] > 0) ?? 'freed';
}

function describeMembers(members: Record<ObjectState, number>, { collector }: Scene): string {
  const { grey, black, kept, freed, old, leaked } = members;
  const count = (amount: number, word: string): string => `${formatCount(amount)} ${word}`;
  if (collector?.method === 'counting') return `${count(leaked, 'leaked')} · ${count(freed, 'freed')}`;
  if (collector?.moving === 'evacuating')
    return `${count(grey + black + kept, 'copied')} · ${count(freed, 'freed')}`;
  if (old > 0 && members.white + grey + black + kept + freed === 0) return count(old, 'old');
  return `${count(black + kept, 'scanned')} · ${count(freed, 'freed')}`;
}

interface GroupCardProps extends Emphasis {
  readonly group: Group;
  readonly scene: Scene;
  readonly vocabulary: Vocabulary;
  readonly time: EventTime;
  readonly onOpen: (group: Group) => void;
}

export function GroupCard({
  group,
  scene,
  vocabulary,
  time,
  isSubject,
  isSelected,
  isOnPath,
  hasCursor,
  onOpen,
}: GroupCardProps): VNode {
  const { standing } = group;
  const members = membersByState(group, scene, vocabulary, time);
  const state = group.objects === 0 ? stateAt(vocabulary, group.fate, time) : groupStateOf(members);
  return (
    <div
      id={cardElementId(group.id)}
      class="group-card"
      role="option"
      aria-description="A group. Enter opens it."
      aria-selected={isSelected}
      title={group.size > group.firstIds.length ? `Open the next ${group.firstIds.length}` : 'Open'}
      data-id={group.id}
      data-state={standing ?? state}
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
        {!standing &&
          BAR_ORDER.map((each) => (
            <span key={each} data-state={each} style={{ flexGrow: `${members[each]}` }} />
          ))}
      </div>
      <div class="card-row group-counts">
        {standing ? GROUP_STANDINGS[standing] : describeMembers(members, scene)}
      </div>
    </div>
  );
}
