// Half-precision numbers, which the host may lack: a sign, 5 bits of exponent and 10 of fraction.

const SIGN = 0x8000;
const INFINITY = 0x7c00;
const NAN = 0x7e00;
const FRACTION_BITS = 10;
/** Every finite half-precision number is a multiple of this. */
const SMALLEST = 1 / 2 ** 24;
/** Halfway from the greatest finite half-precision number to the next power of two. */
const OVERFLOW = 65520;
/** A double this large has no fraction, so adding it rounds to the nearest whole number, and a tie to the even one. */
const ROUNDER = 2 ** 52;

/** The bits of the nearest half-precision number. Going through single precision would round some numbers twice. */
export function encodeFloat16(number: number): number {
  if (Number.isNaN(number)) return NAN;
  const sign = number < 0 || Object.is(number, -0) ? SIGN : 0;
  if (Math.abs(number) >= OVERFLOW) return sign | INFINITY;
  const units = Math.abs(number) / SMALLEST;
  const shift = Math.max(0, 31 - Math.clz32(units / (1 << FRACTION_BITS)));
  // The leading 1 of a normal number, and any carry from rounding, add to the exponent.
  return sign | ((shift << FRACTION_BITS) + (units / (1 << shift) + ROUNDER - ROUNDER));
}

export function decodeFloat16(bits: number): number {
  const magnitude = bits & ~SIGN;
  if (magnitude > INFINITY) return NaN;
  const shift = Math.max(0, (magnitude >> FRACTION_BITS) - 1);
  const size =
    magnitude === INFINITY ? Infinity : (magnitude - (shift << FRACTION_BITS)) * (1 << shift) * SMALLEST;
  return bits & SIGN ? -size : size;
}

/** Stands in for the host's `Float16Array`. */
export class Float16Elements {
  [index: number]: number;
  static readonly BYTES_PER_ELEMENT = 2;
  readonly length: number;
  private readonly bits: Uint16Array;

  static {
    Object.defineProperty(this, 'name', { value: 'Float16Array' });
  }

  constructor(buffer: ArrayBufferLike, offset?: number, length?: number) {
    const bits = (this.bits = new Uint16Array(buffer, offset, length));
    this.length = bits.length;
    return new Proxy(this, {
      get: (target, key) =>
        typeof key === 'string' && Object.hasOwn(bits, key)
          ? decodeFloat16(bits[Number(key)])
          : Reflect.get(target, key),
      set: (_target, key, value: number) => Reflect.set(bits, key, encodeFloat16(value)),
    });
  }

  /** A copy, which single precision holds exactly. */
  widened(): Float32Array {
    const { bits } = this;
    const numbers = new Float32Array(bits.length);
    for (let i = 0; i < bits.length; i++) numbers[i] = decodeFloat16(bits[i]);
    return numbers;
  }

  fill(value: number): void {
    this.bits.fill(encodeFloat16(value));
  }

  includes(value: number): boolean {
    return this.widened().includes(value);
  }

  indexOf(value: number): number {
    return this.widened().indexOf(value);
  }

  lastIndexOf(value: number): number {
    return this.widened().lastIndexOf(value);
  }

  reverse(): void {
    this.bits.reverse();
  }

  /** The source may share its memory. */
  set(source: ArrayLike<number>, offset: number): void {
    if (source instanceof Float16Elements) return this.bits.set(source.bits, offset);
    const encoded = new Uint16Array(source.length);
    for (let i = 0; i < encoded.length; i++) encoded[i] = encodeFloat16(source[i]);
    this.bits.set(encoded, offset);
  }

  sort(): void {
    this.set(this.widened().sort(), 0);
  }

  subarray(start: number, end?: number): Float16Elements {
    const { buffer, byteOffset, length } = this.bits.subarray(start, end);
    return new Float16Elements(buffer, byteOffset, length);
  }
}
