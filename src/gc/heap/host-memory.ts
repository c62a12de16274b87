// The host survives refusing an array, but aborts if its own collector then finds no room to work in. So what grows
// with the heap is asked for here, which gives up while the host still has some to spare.

const MB = 2 ** 20;
const HEADROOM = 24 * MB;
/** How much is taken before looking again, when there was plenty, and when there was not. */
const LONG_STRIDE = 128 * MB;
const SHORT_STRIDE = 8 * MB;

/** Bytes that can be taken without looking. A small run never looks. */
let credit = 40 * MB;
let isShort = false;

/** Throws the host's own error if it cannot spare so much. */
export function newWords(length: number): Int32Array {
  const bytes = length * Int32Array.BYTES_PER_ELEMENT;
  credit = bytes <= credit ? credit - bytes : roomBeyond(bytes + HEADROOM);
  return new Int32Array(length);
}

function roomBeyond(bytes: number): number {
  if (isShort && canBorrow(bytes + SHORT_STRIDE)) return SHORT_STRIDE;
  try {
    // The array is never touched, so it is cheap, and the host frees all the garbage that it can before refusing it.
    // But it stays until the host next collects, and the loan makes sure of room until then.
    borrow(SHORT_STRIDE, () => new ArrayBuffer(bytes + LONG_STRIDE));
    isShort = false;
    return LONG_STRIDE;
  } catch (refusal) {
    isShort = true;
    if (canBorrow(bytes + SHORT_STRIDE)) return SHORT_STRIDE;
    throw refusal;
  }
}

function canBorrow(bytes: number): boolean {
  try {
    borrow(bytes);
    return true;
  } catch {
    return false;
  }
}

/** The host has the memory back as soon as this returns. That is slow, as it clears all of it. */
function borrow(bytes: number, meanwhile?: () => unknown): void {
  const loan = new ArrayBuffer(0, { maxByteLength: bytes });
  loan.resize(bytes);
  try {
    meanwhile?.();
  } finally {
    loan.resize(0);
  }
}
