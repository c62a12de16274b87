import type { CollectionRecord, CollectorName, MemoryState } from '../../../view/protocol';
import { vocabularyOf } from '../../vocabulary';
import { addressFormat } from './quantities';

/** In the order that a cell stacks them, from the bottom. */
export const MEMORY_STATES: readonly MemoryState[] = [
  'old',
  'white',
  'forwarded',
  'grey',
  'black',
  'kept',
  'freed',
  'free',
  'idle',
  'unused',
];

type Meanings = Partial<Record<MemoryState, string>>;

const SWEEPING: Meanings = {
  white: 'its mark bit is clear',
  grey: 'its mark bit is set, and its fields are still to be followed',
  black: 'its mark bit is set, so it will survive',
  kept: 'the sweep found it black and passed on',
  freed: 'it becomes one free block with its dead and free neighbours',
};
const COMPACTING: Meanings = {
  ...SWEEPING,
  kept: 'it is in its final place',
  freed: 'it gets no forwarding address, and the survivors slide over it',
  old: 'a minor collection neither scans nor moves it',
};
const MEANINGS: Partial<Record<CollectorName, Meanings>> = {
  refcount: {
    white: 'its count is above zero',
    grey: 'it is about to be freed',
    freed: 'it becomes a free block of its own',
  },
  incremental: { ...SWEEPING, kept: 'the lazy sweep has passed it, or it is newer than the sweep' },
  'mark-compact': COMPACTING,
  generational: COMPACTING,
  copying: {
    white: 'it is lost with from-space unless something leads to it',
    forwarded: 'it has been copied, and is only the way to its copy',
    grey: 'its fields still point to from-space',
    black: 'its fields point to to-space',
    kept: 'the script goes on with this copy',
    freed: 'it was never copied',
  },
};

/** What the memory map shows and calls things, under one collector and at one kind of moment. */
export class MapTerms {
  readonly formatAddress: (address: number) => string;
  /** Whether it moves blocks, and so has pointers and spaces to name, and no free lists. */
  readonly moves: boolean;
  readonly isCopying: boolean;
  readonly isCounting: boolean;
  readonly isTricolour: boolean;
  /** Between statements only an incremental collector has marks to show. */
  readonly hasStates: boolean;

  constructor(
    private readonly collector: CollectorName | undefined,
    private readonly kind: CollectionRecord['kind'] | undefined,
    isBetweenStatements: boolean,
  ) {
    this.formatAddress = addressFormat(collector);
    this.isCopying = collector === 'copying';
    this.isCounting = collector === 'refcount';
    this.isTricolour = collector === 'incremental';
    this.moves = this.isCopying || collector === 'mark-compact' || collector === 'generational';
    this.hasStates = !isBetweenStatements || this.isTricolour;
  }

  get hasMarkBits(): boolean {
    return !this.isCopying && !this.isCounting;
  }

  get sweeps(): boolean {
    return !this.moves && !this.isCounting;
  }

  get legend(): MemoryState[] {
    const empty = this.isCopying ? 'idle' : 'free';
    if (!this.hasStates) return this.moves && !this.isCopying ? ['white'] : ['white', empty];
    // A block is freed and listed in one step when counting, and reached and black in one when recursing.
    const unseen = [this.isCounting && 'freed', this.collector === 'mark-sweep-recursive' && 'grey'];
    const states = vocabularyOf(this.collector, this.kind).states.flatMap((state): MemoryState[] => {
      if (state === 'leaked' || unseen.includes(state)) return [];
      return this.isCopying && state === 'freed' ? ['forwarded'] : [state];
    });
    return [...states, empty];
  }

  label(state: MemoryState): string {
    if (state === 'white' && !this.hasStates) return 'In use';
    if (state === 'free') return this.moves ? 'Gap' : 'Free block';
    if (state === 'forwarded') return 'Forwarded';
    if (state === 'idle') return 'Idle';
    return state === 'unused' ? 'Unused' : vocabularyOf(this.collector, this.kind).looks[state].label;
  }

  meaning(state: MemoryState): string {
    if (!this.hasStates) return 'In use until a collection frees it.';
    return `${this.label(state)}: ${(MEANINGS[this.collector ?? 'mark-sweep'] ?? SWEEPING)[state]}.`;
  }
}
