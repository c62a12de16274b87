import { useSignal } from '@preact/signals';
import type { VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import type { Store } from '../../store/store';
import { useResource } from '../../store/use-resource';
import { IconButton } from '../../widgets/buttons';

const TYPING_PAUSE_MS = 200;
const MAX_SEARCH_LENGTH = 200;

function isSearchKey({ key, ctrlKey, metaKey, altKey, shiftKey, target }: KeyboardEvent): boolean {
  if (altKey || (target instanceof Element && target.closest('dialog[open]'))) return false;
  if (ctrlKey || metaKey) return key.toLowerCase() === 'f' && !shiftKey;
  return key === '/' && !(target instanceof Element && target.matches('input:not([type=range]), textarea'));
}

/** Searches the whole heap, and selects each match in turn. */
export function SearchBox({ store, onClose }: { store: Store; onClose: () => void }): VNode {
  const input = useRef<HTMLInputElement>(null);
  const isOpen = useSignal(false);
  const typed = useSignal('');
  /** A new object each time that the user asks for a match. */
  const asked = useSignal({ text: '', index: 0 });
  const answered = useRef(asked.value);
  const search = useResource<'search'>(store, () => {
    const collection = store.collection.value;
    if (collection === undefined || !isOpen.value || asked.value.text === '') return undefined;
    return { name: 'search', params: { collection, ...asked.value } };
  });
  const text = typed.value.trim();
  const result = search.current.value;

  function open(): void {
    isOpen.value = true;
    input.current?.select();
  }

  function close(): void {
    isOpen.value = false;
    onClose();
  }

  function go(by: 1 | -1): void {
    store.playing.value = false;
    asked.value = { text, index: text === asked.value.text ? asked.value.index + by : 0 };
  }

  function press(event: KeyboardEvent): void {
    if (event.key === 'Escape') close();
    else if (event.key === 'Enter' && event.target === input.current) go(event.shiftKey ? -1 : 1);
    else return;
    event.preventDefault();
  }

  useEffect(() => {
    const listener = (event: KeyboardEvent): void => {
      if (!isSearchKey(event)) return;
      event.preventDefault();
      open();
    };
    document.addEventListener('keydown', listener);
    return () => document.removeEventListener('keydown', listener);
  }, []);
  useEffect(() => input.current?.select(), [isOpen.value]);
  useEffect(() => {
    const timer = setTimeout(() => text === asked.value.text || go(1), TYPING_PAUSE_MS);
    return () => clearTimeout(timer);
  }, [text]);
  // A change of collection renews the count, but leaves the selection alone.
  useEffect(() => {
    if (!result || answered.current === asked.value) return;
    answered.current = asked.value;
    if (result.id !== undefined) store.select([result.id]);
  }, [result, asked.value]);

  if (!isOpen.value) {
    return (
      <div class="graph-search">
        <IconButton icon="search" label="Find an object" shortcut="/" onClick={open} />
      </div>
    );
  }
  const count = result?.count ?? 0;
  const position =
    result && `${(result.index + 1).toLocaleString('en-US')} of ${count.toLocaleString('en-US')}`;
  return (
    <div class="graph-search" role="search" onKeyDown={press}>
      <input
        ref={input}
        type="text"
        aria-label="Find an object"
        placeholder="Label, type, #id, variable, field"
        maxLength={MAX_SEARCH_LENGTH}
        spellcheck={false}
        value={typed.value}
        onInput={({ currentTarget }) => (typed.value = currentTarget.value)}
      />
      <span class="graph-search-count" role="status">
        {text !== '' && (!result ? 'Searching…' : count === 0 ? 'No results' : position)}
      </span>
      <IconButton
        icon="arrow-up"
        label="Previous match"
        shortcut="Shift+Enter"
        disabled={count === 0}
        onClick={() => go(-1)}
      />
      <IconButton
        icon="arrow-down"
        label="Next match"
        shortcut="Enter"
        disabled={count === 0}
        onClick={() => go(1)}
      />
      <IconButton icon="close" label="Close search" shortcut="Escape" onClick={close} />
    </div>
  );
}
