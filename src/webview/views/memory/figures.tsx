import { Fragment, type VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { FreeList, MemoryFigures, MemoryFrame, MemoryState } from '../../../extension/panel/messages';
import { counted, formatBytes, formatCount } from '../../../gc/analysis/wording';
import { TextButton } from '../../widgets/buttons';
import { labelOf, MEMORY_STATES } from './explanations';
import { paintSwatch } from './paint';
import { appearance, Palette } from './palette';
import { formatAddress, formatShare } from './quantities';

const FIGURES: readonly [key: keyof MemoryFigures, name: string, meaning: string][] = [
  ['used', 'Used', 'Blocks that have not been freed, with their headers'],
  ['free', 'Free', 'Free and freed blocks, without the unused space above them'],
  ['largestFree', 'Largest free', 'The largest free block'],
  ['fragmentation', 'Fragmentation', 'The share of the free bytes that is outside the largest free block'],
  ['unused', 'Unused', 'From the last block to the heap’s limit'],
];

const SWATCH = { width: 14, height: 12 };

export function Figures({ figures }: { figures?: MemoryFigures }): VNode {
  return (
    <dl class="memory-figures">
      {FIGURES.map(([key, name, meaning]) => (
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
  readonly onChoose: (address: number) => void;
}

export function FreeLists({ frame, onChoose }: FreeListsProps): VNode {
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
                {formatAddress(address)}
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

export function MemoryLegend({
  cellBytes,
  isCollecting,
}: {
  cellBytes?: number;
  isCollecting: boolean;
}): VNode {
  const states: readonly MemoryState[] = isCollecting ? MEMORY_STATES : ['unreached', 'free'];
  return (
    <ul class="memory-legend" aria-label="Legend">
      {states
        .filter((state) => state !== 'unused')
        .map((state) => (
          <li key={state}>
            <Swatch state={state} />
            {labelOf(state, isCollecting)}
          </li>
        ))}
      <li class="memory-key-scale">
        {cellBytes === undefined && <span class="memory-key-header" />}
        {cellBytes === undefined ? 'Header' : <strong>Cell: {formatBytes(cellBytes)}</strong>}
      </li>
      {isCollecting && (
        <>
          <li>
            <span class="memory-key-bit" />
            Mark bit set
          </li>
          <li>
            <span class="memory-key-cursor" />
            Sweep
          </li>
        </>
      )}
    </ul>
  );
}

function Swatch({ state }: { state: MemoryState }): VNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  useLayoutEffect(() => {
    const { width, height } = SWATCH;
    if (canvas.current) paintSwatch(new Palette(canvas.current, width, height), state, width, height);
  }, [appearance.value]);
  return <canvas ref={canvas} aria-hidden="true" />;
}
