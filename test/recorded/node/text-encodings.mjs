import { StringDecoder } from 'node:string_decoder';

function attempt(action) {
  try {
    console.log(action());
  } catch ({ name, code, message }) {
    console.log(name, code, message);
  }
}

// A character may be split between any two chunks.
for (const encoding of ['utf8', 'utf16le', 'base64', 'hex']) {
  const decoder = new StringDecoder(encoding);
  const bytes = Buffer.from('a€😀', encoding === 'utf16le' ? encoding : 'utf8');
  console.log([...bytes].map((byte) => decoder.write(Buffer.of(byte))).join('') + decoder.end());
}
function Old() {
  StringDecoder.call(this, 'UTF-8');
}
Old.prototype = StringDecoder.prototype;
const old = new Old();
console.log([old.encoding, old.write(Buffer.of(0x61, 0xe2, 0x82)), old.lastNeed, old.lastTotal, old.end()]);

const encoder = new TextEncoder();
const room = new Uint8Array(5);
console.log(encoder.encode('é\udc00'), encoder.encodeInto('a€😀', room), room, new TextDecoder('Latin1'));

for (const [label, bytes] of [
  ['utf-8', [0xef, 0xbb, 0xbf, 0xe2, 0x82, 0xac, 0xe0, 0x80, 0xf0, 0x9f]],
  ['utf-16le', [0xff, 0xfe, 0x3d, 0xd8, 0x00, 0xde, 0x00, 0xdc, 0x61]],
  ['utf-16be', [0xfe, 0xff, 0xd8, 0x3d, 0xde, 0x00]],
  ['windows-1252', [0x80, 0x81, 0x9f, 0xe9]],
]) {
  const decoder = new TextDecoder(label);
  const pieces = bytes.map((byte) => decoder.decode(Uint8Array.of(byte), { stream: true }));
  const whole = new TextDecoder(label, { ignoreBOM: true }).decode(Uint8Array.from(bytes).buffer);
  console.log(escape(pieces.join('|') + decoder.decode()), escape(whole));
  attempt(() => new TextDecoder(label, { fatal: true }).decode(Uint8Array.from(bytes)).length);
}
attempt(() => new TextDecoder('klingon'));

console.log(btoa('é?>'), atob(' 6T8+\n'), atob('YQ'));
attempt(() => btoa('€'));
attempt(() => atob('a*bc'));
attempt(() => atob('abcde'));

const blob = new Blob(['é', Uint8Array.of(33), new Blob(['x'])], { type: 'Text/Plain' });
console.log(
  blob,
  await blob.slice(0, -1).text(),
  await blob.bytes(),
  new File([blob], 'a', { lastModified: 5 }),
);
