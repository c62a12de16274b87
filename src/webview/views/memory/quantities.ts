import type { CollectorDescriptor } from '../../../view/protocol';
import { formatCount } from '../../../text';

/** Where addresses matter to the script, they are written as the numbers that `addressOf` gives. */
export function addressFormat(collector: CollectorDescriptor | undefined): (address: number) => string {
  const isDecimal = collector !== undefined && (collector.moving !== 'none' || collector.roots === 'raw');
  return isDecimal ? String : (address) => `0x${address.toString(16).padStart(4, '0')}`;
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
