// DevTools takes a snapshot's greatest odd id for the time at which it was taken, and any greater id for something
// allocated since. So, as in V8, every id is odd and they rise with age: first the nodes that the file adds, then
// the graph's own.

export const ROOT_ID = 1;
export const GC_ROOTS_ID = 3;
export const BUILT_INS_ID = 5;

const FIRST_HOLDER = 3;
/** More than there can be functions with a call open. */
const HOLDERS = 2 ** 20;
/** The serial numbers from this up to `SERIALS` are for the graph's nodes. */
export const FIRST_SERIAL = FIRST_HOLDER + HOLDERS;
/** Readers keep an id in 32 bits. */
export const SERIALS = 2 ** 31;

export function idOfSerial(serial: number): number {
  return 2 * serial + 1;
}

/** Holders of roots come and go between snapshots, so the id of each comes from its name. */
export function holderIds(names: readonly string[]): number[] {
  const taken = new Set<number>();
  return names.map((name) => {
    let slot = 0;
    for (let i = 0; i < name.length; i++) slot = (31 * slot + name.charCodeAt(i)) % HOLDERS;
    while (taken.has(slot)) slot = (slot + 1) % HOLDERS;
    taken.add(slot);
    return idOfSerial(FIRST_HOLDER + slot);
  });
}
