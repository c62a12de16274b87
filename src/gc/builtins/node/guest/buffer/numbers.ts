import { invalidArgType, outOfRange } from '../errors';
import { outOfBounds } from './allocation';
import { natives, type NumberFormat } from './natives';

// The methods that read and write numbers, from `readUInt8` to `writeDoubleBE`.

type Reader = (this: Uint8Array, offset?: unknown, byteLength?: unknown) => number | bigint;
type Writer = (this: Uint8Array, value: number | bigint, offset?: unknown, byteLength?: unknown) => number;

const MAX_SIZE = 6;

function notAWholeNumber(name: string, value: unknown): Error | undefined {
  if (typeof value !== 'number') return invalidArgType(name, 'number', value);
  return Math.floor(value) === value ? undefined : outOfRange(name, 'an integer', value);
}

function badOffset(bytes: Uint8Array, offset: unknown, size: number): Error {
  const last = bytes.length - size;
  return (
    notAWholeNumber('offset', offset) ??
    (last < 0 ? outOfBounds() : outOfRange('offset', `>= 0 and <= ${last}`, offset))
  );
}

function badValue(value: number | bigint, size: number, format: NumberFormat): Error {
  const bits = size * 8 - (format === 'Int' ? 1 : 0);
  const n = size === 8 ? 'n' : '';
  if (size <= 4)
    return outOfRange('value', `>= ${format === 'Int' ? -(2 ** bits) : 0} and <= ${2 ** bits - 1}`, value);
  const limit = `2${n} ** ${bits}${n}`;
  return outOfRange('value', `>= ${format === 'Int' ? `-(${limit})` : `0${n}`} and < ${limit}`, value);
}

function checkedSize(size: unknown): number {
  if (typeof size === 'number' && size >= 1 && size <= MAX_SIZE && size % 1 === 0) return size;
  throw notAWholeNumber('byteLength', size) ?? outOfRange('byteLength', `>= 1 and <= ${MAX_SIZE}`, size);
}

function read(
  bytes: Uint8Array,
  offset: unknown,
  size: number,
  format: NumberFormat,
  little: boolean,
): number | bigint {
  const value = natives.read(bytes, offset, size, format, little);
  if (value === undefined) throw badOffset(bytes, offset, size);
  return value;
}

function write(
  bytes: Uint8Array,
  offset: unknown,
  size: number,
  format: NumberFormat,
  little: boolean,
  given: number | bigint,
): number {
  const isBig = size === 8 && format !== 'Float';
  const value = isBig ? given : +(given as number);
  if (format !== 'Float') {
    const limit = 2 ** (format === 'Int' ? size * 8 - 1 : size * 8);
    const isTooHigh = isBig ? value >= limit : value > limit - 1;
    if (isTooHigh || value < (format === 'Int' ? -limit : 0)) throw badValue(value, size, format);
  }
  if (isBig && typeof value !== 'bigint')
    throw new TypeError('Cannot mix BigInt and other types, use explicit conversions');
  if (!natives.write(bytes, offset, size, format, little, value)) throw badOffset(bytes, offset, size);
  return (offset as number) + size;
}

/** With a size of 0, the caller gives the size. */
function accessors(size: number, format: NumberFormat, little: boolean): [Reader, Writer] {
  if (size === 0) {
    return [
      function (offset, byteLength) {
        if (offset === undefined) throw invalidArgType('offset', 'number', offset);
        return read(this, offset, checkedSize(byteLength), format, little);
      },
      function (value, offset, byteLength) {
        return write(this, offset, checkedSize(byteLength), format, little, value);
      },
    ];
  }
  return [
    function (offset = 0) {
      return read(this, offset, size, format, little);
    },
    function (value, offset = 0) {
      return write(this, offset, size, format, little, value);
    },
  ];
}

export function numberMethods(): object {
  const methods: Record<string, Reader | Writer> = {};
  const add = (names: string[], size: number, format: NumberFormat): void => {
    for (const order of size === 1 ? [''] : ['LE', 'BE']) {
      const [reader, writer] = accessors(size, format, order === 'LE');
      for (const name of names) {
        methods[`read${name}${order}`] = reader;
        methods[`write${name}${order}`] = writer;
      }
    }
  };
  for (const size of [0, 1, 2, 4, 8]) {
    const [big, bits] = [size === 8 ? 'Big' : '', size * 8 || ''];
    add([`${big}UInt${bits}`, `${big}Uint${bits}`], size, 'UInt');
    add([`${big}Int${bits}`], size, 'Int');
  }
  add(['Float'], 4, 'Float');
  add(['Double'], 8, 'Float');
  return methods;
}
