import type { VNode } from 'preact';
import type {
  Box,
  Card,
  DeadCycle,
  EventTime,
  ObjectState,
  RootGroup,
  Row,
  Standing,
} from '../../../view/protocol';
import type { Look } from '../../object-state';
import { Icon } from '../../widgets/icon';
import { CardFoot } from './card-foot';

const FALSE_POINTER = 'A false pointer: this number happens to equal an address';

export function placement({ x, y, width, height }: Box): Record<string, string> {
  return { translate: `${x}px ${y}px`, width: `${width}px`, height: `${height}px` };
}

/** Does what a part of a card is for, without selecting the card. */
function instead(action: () => void): (event: Event) => void {
  return (event) => {
    event.stopPropagation();
    action();
  };
}

export function Rows({ rows, onTurn }: { rows: readonly Row[]; onTurn?: (by: 1 | -1) => void }): VNode {
  return (
    <>
      {rows.map(({ name, text, kind }, index) =>
        kind === 'more' || kind === 'earlier' ? (
          <div
            key={index}
            class="card-row card-turn"
            data-kind={kind}
            title={kind === 'more' ? 'Show more fields (])' : 'Go back ([)'}
            onClick={instead(() => onTurn?.(kind === 'more' ? 1 : -1))}
          >
            {name}
            <Icon name={kind === 'more' ? 'chevron-down' : 'chevron-up'} />
          </div>
        ) : (
          <div
            key={index}
            class="card-row"
            data-kind={kind}
            title={kind === 'false-pointer' ? FALSE_POINTER : undefined}
          >
            <span class="card-field">{name}</span> <span class="card-value">{text}</span>
          </div>
        ),
      )}
    </>
  );
}

export function RootCard({ group }: { group: RootGroup }): VNode {
  return (
    <div class="root-group" role="group" aria-label={`Roots: ${group.title}`} style={placement(group.box)}>
      <div class="card-header">{group.title}</div>
      <Rows rows={group.rows} />
    </div>
  );
}

export function cardElementId(id: number): string {
  return `card-${id}`;
}

export interface Emphasis {
  /** Whether the current step is about it. */
  readonly isSubject: boolean;
  readonly isSelected: boolean;
  readonly isOnPath: boolean;
  readonly hasCursor: boolean;
}

export interface CardActions {
  readonly choose: (card: Card) => void;
  readonly toggleFold: (card: Card) => void;
  readonly turnFields: (card: Card, by: 1 | -1) => void;
}

interface ObjectCardProps extends Emphasis {
  readonly card: Card;
  readonly state: ObjectState | Standing;
  readonly look: Look;
  readonly time: EventTime;
  readonly since: EventTime;
  readonly isFolded: boolean;
  readonly actions: CardActions;
}

export function ObjectCard(props: ObjectCardProps): VNode {
  const { card, state, isSubject, isSelected, isOnPath, hasCursor, isFolded, actions } = props;
  const { icon, label } = props.look;
  const description = `${card.title} ${card.subtitle}: ${label.toLowerCase()}`;
  return (
    <div
      id={cardElementId(card.id)}
      class="card"
      role="option"
      aria-description={isFolded ? `${label}, folded` : label}
      aria-selected={isSelected}
      data-id={card.id}
      data-role={card.role}
      data-state={state}
      data-subject={isSubject}
      data-path={isOnPath}
      data-cursor={hasCursor}
      style={placement(card.box)}
      onClick={() => actions.choose(card)}
    >
      <div class="card-header" title={description}>
        <Icon name={icon} />
        <span class="card-title">{card.title}</span>
        <span class="card-subtitle">{card.subtitle}</span>
      </div>
      {card.descendants > 0 && (
        <span
          class="card-fold"
          data-folded={isFolded}
          title={isFolded ? 'Unfold (F)' : 'Fold what hangs from it (F)'}
          onClick={instead(() => actions.toggleFold(card))}
        >
          <Icon name={isFolded ? 'add' : 'remove'} />
        </span>
      )}
      <Rows rows={card.rows} onTurn={(by) => actions.turnFields(card, by)} />
      <CardFoot card={card} time={props.time} since={props.since} />
    </div>
  );
}

export function CycleOutline({ cycle, leaks }: { cycle: DeadCycle; leaks: boolean }): VNode {
  const name = leaks ? 'leak: unreachable cycle' : 'unreachable cycle';
  return (
    <>
      {cycle.outlines.map((box, index) => (
        <div key={index} class="dead-cycle" data-leaks={leaks} style={placement(box)}>
          {index === 0 && <span>{cycle.ids.length === 1 && cycle.ids[0] < 0 ? `${name} inside` : name}</span>}
        </div>
      ))}
    </>
  );
}
