import type { MemoryBlock, MemoryCell, MemoryState } from '../../../extension/panel/messages';
import { counted, formatBytes } from '../../../gc/analysis/wording';
import { STATE_LOOKS } from '../../object-state';
import { formatAddress, formatShare } from './quantities';

/** In the order that a cell stacks them, from the bottom. */
export const MEMORY_STATES: readonly MemoryState[] = [
  'unreached',
  'worklist',
  'marked',
  'kept',
  'freed',
  'free',
  'unused',
];

export function labelOf(state: MemoryState, isCollecting: boolean): string {
  if (state === 'unreached' && !isCollecting) return 'In use';
  if (state === 'free') return 'Free block';
  return state === 'unused' ? 'Unused' : STATE_LOOKS[state].label;
}

export interface Explanation {
  readonly title: string;
  readonly text: string;
}

const MEANINGS = {
  unreached: 'Unreached: its mark bit is clear.',
  worklist: 'On the worklist: its mark bit is set, and its fields are still to be followed.',
  marked: 'Marked: its mark bit is set, so it will survive.',
  kept: 'Kept: the sweep found it marked and passed on.',
  freed: 'Freed: it becomes one free block with its dead and free neighbours.',
};

export function explainBlock(block: MemoryBlock, isSweeping: boolean, isCollecting: boolean): Explanation {
  const { state, address, size, merged, link, owner } = block;
  const place = `${formatBytes(size)} at ${formatAddress(address)}`;
  if (state === 'unused') {
    const returned = merged
      ? ` The sweep gave back ${counted(merged.pieces, 'block')} at the end of the arena.`
      : '';
    return {
      title: `Unused, ${place}`,
      text: `The arena grows into this when no free block fits.${returned}`,
    };
  }
  if (state === 'free') {
    const origin = merged && merged.pieces > 1 ? `Coalesced from ${counted(merged.pieces, 'block')}. ` : '';
    const unlisted = isSweeping
      ? 'On no list until the sweep comes to it.'
      : 'On no list: allocation is using it up.';
    const listed =
      link?.next === undefined
        ? 'Last on its free list.'
        : `Next on its free list: ${formatAddress(link.next)}.`;
    return { title: `Free block, ${place}`, text: origin + (link ? listed : unlisted) };
  }
  const whole = block.isPart && owner ? `Part of ${owner.name}. ` : '';
  return {
    title: `${block.name}, ${place}`,
    text: whole + (isCollecting ? MEANINGS[state] : 'In use until a collection frees it.'),
  };
}

export function explainCell({ address, size, bytes }: MemoryCell, isCollecting: boolean): Explanation {
  const shares = MEMORY_STATES.flatMap((state) => {
    const amount = bytes[state];
    return amount ? `${labelOf(state, isCollecting)} ${formatShare(amount / size)}. ` : [];
  });
  return {
    title: `${formatBytes(size)} at ${formatAddress(address)}`,
    text: `${shares.join('')}Click or press Enter to zoom in.`,
  };
}
