import type { CollectionRecord, CollectorDescriptor, MemoryState } from '../../../view/protocol';
import { type Vocabulary, vocabularyOf } from '../../vocabulary';
import { addressFormat } from './quantities';

/** In the order that a cell stacks them, from the bottom. */
export const MEMORY_STATES: readonly MemoryState[] = [
  'old',
  'white',
  'counted',
  'forwarded',
  'grey',
  'zero',
  'black',
  'kept',
  'freed',
  'free',
  'idle',
  'unused',
];

/** For the states that mean the same under every collector that has them. A descriptor explains the rest. */
const MEANINGS: Partial<Record<MemoryState, string>> = {
  counted: 'Its count is above zero.',
  zero: 'It is about to be freed.',
  old: 'A minor collection neither scans nor moves it.',
  forwarded: 'It has been copied, and is only the way to its copy.',
};

/** What the memory map shows and calls things, under one collector and at one kind of moment. */
export class MapTerms {
  readonly formatAddress: (address: number) => string;
  /** Whether it moves blocks, and so has pointers and spaces to name, and no free lists. */
  readonly moves: boolean;
  readonly isCopying: boolean;
  readonly hasMarkBits: boolean;
  readonly sweeps: boolean;
  /** Between statements there are none to show, unless marking goes on while the script runs. */
  readonly hasStates: boolean;
  /** The state of a block that nothing has happened to. */
  readonly untouched: MemoryState;
  private readonly vocabulary: Vocabulary;

  constructor(
    private readonly collector: CollectorDescriptor | undefined,
    kind: CollectionRecord['kind'] | undefined,
    isBetweenStatements: boolean,
  ) {
    const { moving = 'none', phases = [], barrier } = collector ?? {};
    this.vocabulary = vocabularyOf(collector, kind);
    this.formatAddress = addressFormat(collector);
    this.moves = moving !== 'none';
    this.isCopying = moving === 'evacuating';
    this.hasMarkBits = phases.includes('mark');
    this.sweeps = phases.includes('sweep');
    this.hasStates = !isBetweenStatements || barrier === 'shading';
    this.untouched = this.vocabulary.untouched;
  }

  get legend(): MemoryState[] {
    const empty = this.isCopying ? 'idle' : 'free';
    if (!this.hasStates) return this.moves && !this.isCopying ? [this.untouched] : [this.untouched, empty];
    const states = this.vocabulary.states.flatMap((state): MemoryState[] => {
      if (state !== 'freed') return state === 'leaked' ? [] : [state];
      // Counting makes a free block of a freed one in the same step, and a flip gives up a whole space at once.
      if (this.collector?.method === 'counting') return [];
      return this.isCopying ? ['forwarded'] : [state];
    });
    return [...states, empty];
  }

  label(state: MemoryState): string {
    if (state === this.untouched && !this.hasStates) return 'In use';
    if (state === 'free') return this.moves ? 'Gap' : 'Free block';
    if (state === 'forwarded') return 'Forwarded';
    if (state === 'idle') return 'Idle';
    return state === 'unused' ? 'Unused' : this.vocabulary.looks[state].label;
  }

  meaning(state: MemoryState): string {
    if (!this.hasStates) return 'In use until a collection frees it.';
    const words: Partial<Record<MemoryState, { readonly meaning: string }>> = this.collector?.words ?? {};
    return `${this.label(state)}. ${words[state]?.meaning ?? MEANINGS[state]}`;
  }
}
