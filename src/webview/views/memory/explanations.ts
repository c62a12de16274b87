import type { MemoryBlock, MemoryCell, MemoryFrame } from '../../../view/protocol';
import { counted, formatBytes } from '../../../text';
import { formatShare } from './quantities';
import { type MapTerms, MEMORY_STATES } from './terms';

export interface MapTip {
  readonly title: string;
  readonly text: string;
}

export function explainBlock(block: MemoryBlock, { cursor, spaces }: MemoryFrame, terms: MapTerms): MapTip {
  const { state, address, size, merged, link, owner, forward, origin } = block;
  const { formatAddress } = terms;
  const place = `${formatBytes(size)} at ${formatAddress(address)}`;
  if (state === 'idle')
    return { title: `Idle, ${place}`, text: 'Kept empty, so that a copy of all that is alive will fit.' };
  if (state === 'free' && terms.moves)
    return { title: `Gap, ${place}`, text: 'The next survivor slides down to its start.' };
  if (state === 'unused' && terms.moves)
    return { title: `Unused, ${place}`, text: 'New blocks go at its start.' };
  if (state === 'unused') {
    const returned = merged
      ? ` The ${terms.sweeps ? 'sweep' : 'collector'} gave back ${counted(merged.pieces, 'block')} at the end of the arena.`
      : '';
    return {
      title: `Unused, ${place}`,
      text: `The arena grows into this when no free block fits.${returned}`,
    };
  }
  if (state === 'free') {
    const history = merged && merged.pieces > 1 ? `Coalesced from ${counted(merged.pieces, 'block')}. ` : '';
    const unlisted =
      address >= (cursor ?? Infinity)
        ? 'On no list until the sweep comes to it.'
        : 'On no list: allocation is using it up.';
    const listed =
      link?.next === undefined
        ? 'Last on its free list.'
        : `Next on its free list: ${formatAddress(link.next)}.`;
    return { title: `Free block, ${place}`, text: history + (link ? listed : unlisted) };
  }
  const whole = block.isPart && owner ? `Part of ${owner.name}. ` : '';
  const space = spaces.find((each) => address >= each.address && address < each.address + each.size);
  const coming = origin === undefined ? '' : ` It was at ${formatAddress(origin)}.`;
  const going = forward === undefined ? '' : ` Its forwarding address is ${formatAddress(forward)}.`;
  return {
    title: `${block.name}, ${place}${space ? ` (${space.name})` : ''}`,
    text: whole + terms.meaning(state) + coming + going,
  };
}

export function explainCell({ address, size, bytes }: MemoryCell, terms: MapTerms): MapTip {
  const shares = MEMORY_STATES.flatMap((state) => {
    const amount = bytes[state];
    return amount ? `${terms.label(state)} (${formatShare(amount / size)}). ` : [];
  });
  return {
    title: `${formatBytes(size)} at ${terms.formatAddress(address)}`,
    text: `${shares.join('')}Click or press Enter to zoom in.`,
  };
}
