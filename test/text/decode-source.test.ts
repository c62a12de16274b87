import assert from 'node:assert/strict';
import { decodeSource } from '../../src/text/decode-source';

const TEXT = '// 垃圾回收 一下\r\nprint("café 🎉 \uFFFD");\n';
const utf16le = (text: string) => Buffer.from(text, 'utf16le');

describe('decoding a source file', () => {
  const encodings = {
    'UTF-8': (text: string) => Buffer.from(text),
    'UTF-16LE': utf16le,
    'UTF-16BE': (text: string) => utf16le(text).swap16(),
  };
  for (const [name, encode] of Object.entries(encodings)) {
    it(`reads ${name} with and without a byte-order mark`, () => {
      for (const text of [TEXT, '1', '']) {
        assert.equal(decodeSource(encode(text)), text);
        assert.equal(decodeSource(encode(`\uFEFF${text}`)), text);
      }
    });
  }

  it('keeps a control character that stands in a string', () => {
    const text = 'print("a raw \0 and \x1b in a string");';
    assert.equal(decodeSource(Buffer.from(text)), text);
  });

  it('names a legacy code page at its first bad byte', () => {
    const bytes = Buffer.concat([Buffer.from('// 🎉 \uFFFD\r\ngc();\r'), Buffer.from('// café', 'latin1')]);
    assert.throws(() => decodeSource(bytes), { message: /0xE9.*legacy code page/, line: 3, column: 7 });
  });

  it('refuses binary files', () => {
    const everyByte = Uint8Array.from({ length: 4096 }, (_, index) => (index * 167) % 256);
    const smallIntegers = new Uint8Array(Uint16Array.from({ length: 500 }, (_, index) => index % 40).buffer);
    for (const bytes of [everyByte, smallIntegers, new Uint8Array(100)]) {
      assert.throws(() => decodeSource(bytes), /binary file/);
    }
  });

  it('names UTF-32 and a truncated UTF-16 file', () => {
    assert.throws(() => decodeSource(Uint8Array.of(0xff, 0xfe, 0, 0, 0x31, 0, 0, 0)), /UTF-32/);
    assert.throws(() => decodeSource(utf16le('\uFEFFgc();\ngc();').subarray(0, -1)), { line: 2, column: 5 });
  });
});
