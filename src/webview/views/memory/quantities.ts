export function formatAddress(address: number): string {
  return `0x${address.toString(16).padStart(4, '0')}`;
}

/** Only none is 0%, and only all is 100%. */
export function formatShare(share: number): string {
  if (share > 0 && share < 0.005) return '<1%';
  return share < 1 && share >= 0.995 ? '>99%' : `${Math.round(share * 100)}%`;
}
