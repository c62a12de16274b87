const UNITS = ['KB', 'MB', 'GB'];

export function formatBytes(bytes: number): string {
  if (bytes < 1024) return `${bytes} B`;
  // What would round to 1024 of one unit is 1 of the next.
  const power = Math.min(UNITS.length, Math.floor(Math.log2((bytes * 1024) / 1023.5) / 10));
  const amount = bytes / 1024 ** power;
  return `${Number(amount.toFixed(amount < 100 ? 1 : 0))} ${UNITS[power - 1]}`;
}

/** With commas, whatever the host's locale. */
export function formatCount(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${formatCount(count)} ${count === 1 ? noun : plural}`;
}

export function objectsAndBytes(objects: number, bytes: number): string {
  return `${counted(objects, 'object')}, ${formatBytes(bytes)}`;
}

export function hex(address: number): string {
  return `0x${address.toString(16).padStart(8, '0')}`;
}
