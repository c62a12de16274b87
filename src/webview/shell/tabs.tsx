import type { VNode } from 'preact';
import type { View } from './views';

const ARROW_OFFSETS: Partial<Record<string, number>> = { ArrowLeft: -1, ArrowRight: 1 };

interface TabsProps {
  readonly label: string;
  readonly views: readonly View[];
  /** Absent when the slot is collapsed. */
  readonly front: View | undefined;
  readonly onChoose: (view: View) => void;
}

export function Tabs({ label, views, front, onChoose }: TabsProps): VNode {
  const tabStop = front ?? views[0];

  function moveWithArrows(event: KeyboardEvent & { currentTarget: HTMLElement }): void {
    const offset = ARROW_OFFSETS[event.key];
    if (offset === undefined) return;
    event.preventDefault();
    const index = (views.indexOf(tabStop) + offset + views.length) % views.length;
    onChoose(views[index]);
    event.currentTarget.querySelectorAll('button')[index].focus();
  }

  return (
    <div class="slot-tabs" role="tablist" aria-label={label} onKeyDown={moveWithArrows}>
      {views.map((view) => (
        <button
          key={view.title}
          role="tab"
          aria-selected={view === front}
          tabIndex={view === tabStop ? 0 : -1}
          onClick={() => onChoose(view)}
        >
          {view.title}
        </button>
      ))}
    </div>
  );
}
