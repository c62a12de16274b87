/**
 * A value is one 32-bit word, told apart by its low bits:
 *
 *     ...xxxx0   a small integer, shifted left by one
 *     ...x0001   a reference: the address of a block, shifted left by three, plus one
 *     ...xx011   undefined, null, a boolean, or one of the engine's own markers
 *
 * Any other number is boxed in a block.
 */
export type Value = number & { readonly unit?: 'value' };

/** The index of a word in the heap's memory. Blocks start at even addresses. Users are shown `byteAddress`. */
export type Address = number & { readonly unit?: 'address' };

/** The `#12` of an object: unlike its address, it is never reused and never changes. */
export type ObjectId = number & { readonly unit?: 'id' };

/** An offset into the program's code, which stands for a place in the script. 0 is nowhere. */
export type Site = number & { readonly unit?: 'site' };

export const WORD_BYTES = 4;
export const NO_ADDRESS: Address = 0;

export const enum Special {
  Undefined = 3,
  Null = 11,
  False = 19,
  True = 27,
  /** An uninitialised variable, a missing element or a deleted entry. */
  Hole = 35,
  /** The end of an iteration. */
  Done = 43,
  /** From a native function: the self-hosted version must do this call. */
  Fallback = 51,
  /** From a native function: it has started another call, whose result stands for its own. */
  Forwarded = 59,
}

export function isInt(value: Value): boolean {
  return (value & 1) === 0;
}

export function fitsInt(integer: number): boolean {
  return (integer << 1) >> 1 === integer;
}

export function fromInt(integer: number): Value {
  return integer << 1;
}

export function toInt(value: Value): number {
  return value >> 1;
}

export function isReference(value: Value): boolean {
  return (value & 7) === 1;
}

export function toReference(block: Address): Value {
  return (block << 3) | 1;
}

export function toAddress(reference: Value): Address {
  return reference >>> 3;
}

/** A reference's address. For any other value the tag lands in the top bits, giving a number beyond all memory. */
export function targetOf(value: Value): Address {
  return (((value ^ 1) >>> 3) | ((value ^ 1) << 29)) >>> 0;
}

export function isNullish(value: Value): boolean {
  return (value | 8) === Special.Null;
}

export function isBoolean(value: Value): boolean {
  return (value | 8) === Special.True;
}

export function fromBoolean(flag: boolean): Value {
  return flag ? Special.True : Special.False;
}
