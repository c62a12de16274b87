const { Buffer: Exported, isUtf8, isAscii, transcode } = require('node:buffer');

function attempt(action) {
  try {
    console.log(action());
  } catch ({ name, code, message }) {
    console.log(name, code, message);
  }
}

console.log(Exported === Buffer, Buffer.alloc(1) instanceof Uint8Array, Buffer.isBuffer(new Uint8Array(1)));
for (const encoding of ['utf8', 'UTF-16LE', 'binary', 'ascii', 'hex', 'base64', 'base64url']) {
  const text = Buffer.from('añ€😀\ud800?>').toString(encoding);
  console.log(JSON.stringify(text), Buffer.from(text, encoding), Buffer.byteLength(text, encoding));
}
console.log(Buffer.from('Y Q\n=b', 'base64'), Buffer.from('0aFzff', 'hex'));
console.log(escape(Buffer.from([0xe2, 0x82, 0x41, 0xed, 0xa0, 0x80, 0xf4, 0x90, 0xc0])));

// What it is made from, and what shares its bytes.
const memory = new Uint8Array([1, 2, 3, 4]);
const [shared, copied] = [Buffer.from(memory.buffer, 1, 2), Buffer.from(memory)];
shared.slice(1)[0] = 9;
console.log(
  memory,
  shared,
  copied,
  copied.map((byte) => byte * 2),
);
console.log(
  Buffer.from(JSON.parse(JSON.stringify(copied))),
  Buffer.from({ length: 2, 0: 257 }),
  Buffer.of(7),
);
console.log(Buffer(2), new Buffer('6869', 'hex'), Buffer.copyBytesFrom(new Uint16Array([1, 258]), 1));
console.log(Buffer.concat([shared, memory]), Buffer.concat([shared], 3), Buffer.alloc(5, 'é'));

// Numbers.
const numbers = Buffer.alloc(8);
for (const [name, value] of Object.entries({
  Int8: -2,
  UInt16BE: 258,
  Int32LE: -3,
  FloatBE: 1.5,
  DoubleLE: 0.1,
  BigInt64BE: -2n,
}))
  console.log(numbers[`write${name}`](value), numbers, numbers[`read${name}`]());
console.log(numbers.writeIntBE(-(2 ** 40), 1, 6), numbers.readIntBE(1, 6), numbers.readUintLE(0, 5));

// Searching and changing.
const words = Buffer.from('abababc abababc');
console.log(words.indexOf('ababc'), words.lastIndexOf('aba'), words.indexOf(99, -3), words.includes('x'));
console.log(Buffer.from('\u6100\u0000a', 'ucs2').indexOf('a', 'ucs2'), words.lastIndexOf('abab', 7));
console.log(words.write('€€', 10), words.copy(words, 1, 0, 3), words.fill('xy', 5, 8).toString());
console.log(Buffer.from('abcd').swap16(), Buffer.from('abcd').swap32(), [words, shared].sort(Buffer.compare));
console.log(copied.compare(memory, 0, 2, 0, 2), copied.equals(memory), isUtf8(numbers), isAscii(copied));
console.log(transcode(Buffer.from('é€'), 'utf8', 'latin1'), {
  nested: [Object.assign(Buffer.alloc(52), { id: 1 })],
});

// Packages copy the constructor's methods.
const keys = [];
for (const key in Buffer) keys.push(key);
console.log(keys.join());

attempt(() => Buffer.from(5));
attempt(() => Buffer.from('a', 'klingon'));
attempt(() => Buffer.alloc(-1));
attempt(() => Buffer.concat(['a']));
attempt(() => numbers.readInt32BE(5));
attempt(() => Buffer.alloc(1).readDoubleBE());
attempt(() => numbers.writeUInt8(256));
attempt(() => numbers.writeBigUInt64LE(-1n));
attempt(() => numbers.fill('zz', 'hex'));
attempt(() => shared.swap64());

// One whose memory has gone is empty.
memory.buffer.transfer();
console.log(
  shared.length,
  shared.toString(),
  shared.indexOf(1),
  shared.write('a'),
  Buffer.compare(shared, copied),
);
attempt(() => shared.readUInt8());
