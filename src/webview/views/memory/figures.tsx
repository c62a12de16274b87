import { Fragment, type VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { FreeList, MemoryFigures, MemoryFrame, MemoryState } from '../../../view/protocol';
import { counted, formatBytes, formatCount } from '../../../text';
import { TextButton } from '../../widgets/buttons';
import { paintSwatch } from './paint';
import { appearance, Palette } from './palette';
import { formatShare } from './quantities';
import type { MapTerms } from './terms';

const FIGURES: readonly [key: keyof MemoryFigures, name: string, meaning: string][] = [
  ['used', 'Used', 'Blocks that have not been freed, with their headers'],
  ['free', 'Free', 'Free and freed blocks, without the unused space above them'],
  ['largestFree', 'Largest free', 'The largest free block'],
  ['fragmentation', 'Fragmentation', 'The share of the free bytes that is outside the largest free block'],
  ['idle', 'Idle', 'Kept empty for the next copy'],
  ['unused', 'Unused', 'From the last block to the limit of allocation'],
];

const SWATCH = { width: 14, height: 12 };

export function Figures({ figures, terms }: { figures?: MemoryFigures; terms: MapTerms }): VNode {
  // A semispace never has a free block.
  const shown = FIGURES.filter(([key]) => key !== (terms.isCopying ? 'largestFree' : 'idle'));
  return (
    <dl class="memory-figures">
      {shown.map(([key, name, meaning]) => (
        <div key={key} title={meaning} data-figure={key}>
          <dt>{name}</dt>
          <dd title={figures && key !== 'fragmentation' ? counted(figures[key], 'byte') : undefined}>
            {figures ? (key === 'fragmentation' ? formatShare : formatBytes)(figures[key]) : '…'}
          </dd>
        </div>
      ))}
    </dl>
  );
}

interface FreeListsProps {
  readonly frame?: MemoryFrame;
  readonly terms: MapTerms;
  readonly onChoose: (address: number) => void;
}

/** Takes the free lists' place under a collector that moves blocks. */
export function Landmarks({ frame, terms, onChoose }: FreeListsProps): VNode {
  const link = (address: number): VNode => (
    <TextButton look="link" title="Show this address" onClick={() => onChoose(address)}>
      {terms.formatAddress(address)}
    </TextButton>
  );
  return (
    <div class="memory-lists" role="group" aria-label="Spaces and pointers">
      {frame?.spaces.map(({ name, address, size }) => (
        <span key={name} class="memory-list">
          <strong>{name}</strong> {formatBytes(size)} at {link(address)}
        </span>
      ))}
      {frame?.pointers.map(({ name, address }) => (
        <span key={name} class="memory-list">
          <strong>{name}</strong> → {link(address)}
        </span>
      ))}
      {frame?.pointers.length === 0 && (
        <span class="memory-lists-title">No free lists: new blocks go on top</span>
      )}
    </div>
  );
}

export function FreeLists({ frame, terms, onChoose }: FreeListsProps): VNode {
  const emptiness = frame?.cursor === undefined ? 'empty' : 'emptied; the sweep builds them again';
  return (
    <div class="memory-lists" role="group" aria-label="Free lists">
      <span class="memory-lists-title">Free lists{frame?.freeLists.length === 0 && `: ${emptiness}`}</span>
      {frame?.freeLists.map((list) => (
        <span key={list.smallest} class="memory-list">
          <strong>{sizesOf(list)}</strong>
          {list.head.map((address) => (
            <Fragment key={address}>
              {' → '}
              <TextButton look="link" title="Show this block" onClick={() => onChoose(address)}>
                {terms.formatAddress(address)}
              </TextButton>
            </Fragment>
          ))}
          {list.count > list.head.length && ` +${formatCount(list.count - list.head.length)}`}
        </span>
      ))}
    </div>
  );
}

function sizesOf({ smallest, largest }: FreeList): string {
  if (smallest === largest) return formatBytes(smallest);
  return largest < 1024 ? `${smallest}–${largest} B` : `${formatBytes(smallest)}–${formatBytes(largest)}`;
}

export function MemoryLegend({ cellBytes, terms }: { cellBytes?: number; terms: MapTerms }): VNode {
  return (
    <ul class="memory-legend" aria-label="Legend">
      {terms.legend.map((state) => (
        <li key={state}>
          <Swatch state={state} terms={terms} />
          {terms.label(state)}
        </li>
      ))}
      <li class="memory-key-scale">
        {cellBytes === undefined && <span class="memory-key-header" />}
        {cellBytes === undefined ? 'Header' : <strong>Cell: {formatBytes(cellBytes)}</strong>}
      </li>
      {terms.hasStates && terms.hasMarkBits && (
        <li>
          <span class="memory-key-bit" />
          Mark bit set
        </li>
      )}
      {terms.hasStates && terms.sweeps && (
        <li>
          <span class="memory-key-cursor" />
          Sweep
        </li>
      )}
    </ul>
  );
}

function Swatch({ state, terms }: { state: MemoryState; terms: MapTerms }): VNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  useLayoutEffect(() => {
    const { width, height } = SWATCH;
    if (canvas.current)
      paintSwatch(new Palette(canvas.current, width, height, terms.hasStates), state, width, height);
  }, [appearance.value, terms]);
  return <canvas ref={canvas} aria-hidden="true" />;
}
