import { signal } from '@preact/signals';
import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Store } from '../../store/store';
import { IconButton } from '../../widgets/buttons';
import './key-help.css';

type Entry = readonly [action: string, ...keys: string[]];

const DETAILS: readonly Entry[] = [
  ['Show or hide the details', 'D'],
  ['Clear the selection', 'Esc'],
];
const MOVING: readonly Entry[] = [
  ['Previous, next object', '↑', '↓'],
  ['Choose it, or open a group', 'Enter'],
  ['Zoom in, out, fit', '+', '-', '0'],
];
const EXPLORING: readonly Entry[] = [
  ['Search', '/'],
  ['Fold or unfold what an object holds', 'F'],
  ['Earlier, later fields', '[', ']'],
];

const GRAPH_SECTIONS: Record<string, readonly Entry[]> = {
  Anywhere: DETAILS,
  'In the graph': [...MOVING, ...EXPLORING],
};

const RUN_SECTIONS: Record<string, readonly Entry[]> = {
  Anywhere: [
    ['Play or pause', 'Space', 'K'],
    ['Step back, forward', '←', '→'],
    ['Next phase', 'N'],
    ['First step, last step', 'Home', 'End'],
    ['Previous, next collection', 'Page Up', 'Page Down'],
    ['Slower, faster', ',', '.'],
    ['Show the collection’s line', 'L'],
    ...DETAILS,
    ['Run again', 'R'],
    ['Compare the collectors', 'C'],
  ],
  'In the graph and the memory map': MOVING,
  'In the graph': EXPLORING,
};

export const isKeyHelpOpen = signal(false);

export function KeyHelp({ store }: { store: Store }): VNode {
  const sections = store.isBareGraph.value ? GRAPH_SECTIONS : RUN_SECTIONS;
  const dialog = useRef<HTMLDialogElement>(null);
  const isOpen = isKeyHelpOpen.value;
  const close = (): void => void (isKeyHelpOpen.value = false);
  useLayoutEffect(() => (isOpen ? dialog.current?.showModal() : dialog.current?.close()), [isOpen]);
  return (
    <>
      <IconButton
        icon="record-keys"
        label="Keyboard shortcuts"
        shortcut="?"
        onClick={() => (isKeyHelpOpen.value = true)}
      />
      <dialog
        ref={dialog}
        class="key-help"
        aria-label="Keyboard shortcuts"
        onClose={close}
        onClick={({ target }) => target === dialog.current && close()}
      >
        {isOpen && (
          <div>
            <IconButton icon="close" label="Close" shortcut="Escape" onClick={close} />
            {Object.entries(sections).map(([title, entries]) => (
              <KeyList key={title} title={title} entries={entries} />
            ))}
          </div>
        )}
      </dialog>
    </>
  );
}

function KeyList({ title, entries }: { title: string; entries: readonly Entry[] }): VNode {
  return (
    <>
      <h2>{title}</h2>
      <dl>
        {entries.map(([action, ...keys]) => (
          <div key={action}>
            <dt>{action}</dt>
            <dd>
              {keys.map((key) => (
                <kbd key={key}>{key}</kbd>
              ))}
            </dd>
          </div>
        ))}
      </dl>
    </>
  );
}
