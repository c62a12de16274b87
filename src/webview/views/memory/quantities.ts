import type { CollectorName } from '../../../view/protocol';
import { formatCount } from '../../../text';

/** Their steps speak of addresses, as the numbers that `addressOf` gives. */
const DECIMAL: readonly (CollectorName | undefined)[] = [
  'conservative',
  'mark-compact',
  'copying',
  'generational',
];

export function addressFormat(collector: CollectorName | undefined): (address: number) => string {
  return DECIMAL.includes(collector) ? String : (address) => `0x${address.toString(16).padStart(4, '0')}`;
}

export function formatPause(ms: number): string {
  if (ms < 0.005) return `${Math.round(ms * 1000)} µs`;
  return `${ms < 100 ? ms.toFixed(ms < 10 ? 2 : 1) : formatCount(Math.round(ms))} ms`;
}

/** Only none is 0%, and only all is 100%. */
export function formatShare(share: number): string {
  if (share > 0 && share < 0.005) return '<1%';
  return share < 1 && share >= 0.995 ? '>99%' : `${Math.round(share * 100)}%`;
}
