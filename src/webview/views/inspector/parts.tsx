import type { ComponentChildren, VNode } from 'preact';
import type { Page, SourceLocation } from '../../../view/protocol';
import { lineName } from '../../line-name';
import type { Store } from '../../store/store';
import { IconButton, TextButton } from '../../widgets/buttons';
import { formatCount } from '../../../text';
import './parts.css';

// What the inspector and the summary are both built from.

interface SectionProps {
  readonly title: string;
  /** Beside the title. */
  readonly tools?: ComponentChildren;
  readonly children: ComponentChildren;
}

export function Section({ title, tools, children }: SectionProps): VNode {
  return (
    <div class="detail-section" role="group" aria-label={title}>
      <div class="detail-heading">
        <h3>{title}</h3>
        {tools}
      </div>
      {children}
    </div>
  );
}

export function Note({ children }: { children: ComponentChildren }): VNode {
  return <p class="detail-note">{children}</p>;
}

export function LineLink({ store, location }: { store: Store; location: SourceLocation }): VNode {
  return (
    <TextButton
      look="link"
      title="Show this line in the editor"
      onClick={() => store.execute({ type: 'reveal', location })}
    >
      {lineName(store, location)}
    </TextButton>
  );
}

interface PagerProps {
  readonly noun: string;
  readonly page: Page<unknown>;
  readonly from: number;
  readonly onTurn: (from: number) => void;
}

/** Past this many pages, there are buttons for the ends. */
const FEW_PAGES = 3;

export function Pager({ noun, page: { total, size }, from, onTurn }: PagerProps): VNode | null {
  if (total <= size && from === 0) return null;
  const last = Math.max(0, Math.ceil(total / size) - 1) * size;
  const turn = (icon: string, label: string, to: number): VNode => (
    <IconButton icon={icon} label={`${label} ${noun}`} disabled={to === from} onClick={() => onTurn(to)} />
  );
  const isLong = total > FEW_PAGES * size;
  return (
    <div class="detail-pager">
      <span aria-live="polite">
        {formatCount(from + 1)}–{formatCount(Math.min(total, from + size))} of {formatCount(total)}
      </span>
      {isLong && turn('fold-up', 'First', 0)}
      {turn('chevron-up', 'Previous', Math.max(0, from - size))}
      {turn('chevron-down', 'Next', Math.min(last, from + size))}
      {isLong && turn('fold-down', 'Last', last)}
    </div>
  );
}
