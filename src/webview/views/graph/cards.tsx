import type { VNode } from 'preact';
import type { Box, Card, DeadRing, RootGroup, Row } from '../../../extension/panel/messages';
import { type ObjectState, STATE_LOOKS } from '../../object-state';
import { Icon } from '../../widgets/icon';

function placement({ x, y, width, height }: Box): Record<string, string> {
  return { translate: `${x}px ${y}px`, width: `${width}px`, height: `${height}px` };
}

function Rows({ rows }: { rows: readonly Row[] }): VNode {
  return (
    <>
      {rows.map(({ name, text, kind }, index) => (
        <div
          key={index}
          class="card-row"
          data-kind={kind}
          title={kind === 'undrawn' ? 'Points to an object that is not drawn' : undefined}
        >
          <span class="card-field">{name}</span> <span class="card-value">{text}</span>
        </div>
      ))}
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

interface ObjectCardProps {
  readonly card: Card;
  readonly state: ObjectState;
  /** Whether the current step is about it. */
  readonly isSubject: boolean;
  readonly isSelected: boolean;
  readonly onSelect: (id: number) => void;
}

export function ObjectCard({ card, state, isSubject, isSelected, onSelect }: ObjectCardProps): VNode {
  const { icon, label } = STATE_LOOKS[state];
  const description = `${card.title} ${card.subtitle}: ${label.toLowerCase()}`;
  return (
    <div
      id={cardElementId(card.id)}
      class="card"
      role="option"
      aria-description={label}
      aria-selected={isSelected}
      data-id={card.id}
      data-role={card.role}
      data-state={state}
      data-subject={isSubject}
      style={placement(card.box)}
      onClick={() => onSelect(card.id)}
    >
      <div class="card-header" title={description}>
        <Icon name={icon} />
        <span class="card-title">{card.title}</span>
        <span class="card-subtitle">{card.subtitle}</span>
      </div>
      <Rows rows={card.rows} />
    </div>
  );
}

export function RingOutline({ ring }: { ring: DeadRing }): VNode {
  return (
    <>
      {ring.outlines.map((box, index) => (
        <div key={index} class="dead-ring" style={placement(box)}>
          {index === 0 && <span>unreachable cycle</span>}
        </div>
      ))}
    </>
  );
}
