const words = (text: string): string[] => text.trim().split(/\s+/);

/** What `%name` in a template may become. */
export const WORDS: Readonly<Record<string, readonly string[]>> = {
  // Integers are immediate up to 31 bits, and the bitwise operators work on 32.
  number: words(`
    0 0 1 1 2 3 5 7 10 31 32 33 255 (-1) (-2) (-7) (-0) 0.5 (-1.5) 0.1 NaN Infinity (-Infinity) 32768 46341 65536
    536870912 1073741822 1073741823 1073741824 (-1073741823) (-1073741824) (-1073741825) 2147483647 2147483648
    (-2147483648) (-2147483649) 4294967295 4294967296 9007199254740991 1e21 5e-324`),
  small: words('0 1 2 3 4'),
  rounds: words('2 3 3 4 6'),
  edge: words('1073741821 (-1073741826) 2147483645 (-2147483650) (-2) 0.5'),
  string: [
    ...words(
      `'' 'a' 'b' 'ab' 'abcabc' '0' '1' '-0' '12' '1e3' '0x1f' 'é' '😀' 'x,y,,z' 'Ωmega' '1073741824'`,
    ),
    `' 7 '`,
    `'the quick brown fox jumps over the lazy dog, 12 times'`,
  ],
  bigint: words('0n 1n 2n 7n (-1n) (-3n) 1073741824n 4294967296n 9007199254740993n (-9223372036854775808n)'),
  constant: words('null undefined true false'),
  field: words('p p q q r s next'),
  key: words(`'p' 'q' 'r' 's' 'next' 0 1 7 '2' (-1) 1.5 mark`),
  method: words('m m k'),
  arithmetic: words('+ + + - - * * / % ** & | ^ << >> >>>'),
  // These cannot make a BigInt much longer than its operands.
  modest: words('+ + - * / % & | ^'),
  logical: words('&& || ??'),
  comparison: words('< <= > >= == != === !=='),
  step: words('++ --'),
  let: words('let let var'),
  each: words('const let var'),
  math: words('abs floor ceil round trunc sign sqrt fround clz32'),
  math2: words('min max imul pow'),
  visit: words('map filter flatMap'),
  search: words('find findLast findIndex findLastIndex some every forEach'),
  view: words('keys values entries'),
  lock: words('freeze seal preventExtensions'),
  combinator: words('all allSettled race any'),
  typed: words(
    'Int8Array Uint8Array Uint8ClampedArray Int16Array Int32Array Uint32Array Float32Array Float64Array',
  ),
  regexp: words(String.raw`
    /a/ /[a-c]+/g /(\d)(\d)?/g /(?<w>\w+)\s/ /^.|.$/gu /\b/g /(a|b)*?c/i /(?<=o)./g /(.)\1/ /,/y /[^\x00-\x7f]/g`),
  replacement: words(`'' '-' '$&$&' '[$1]' '$<w>' '$$'`),
};
