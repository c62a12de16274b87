import assert from 'node:assert/strict';
import { run } from '../../run';
import { rounds, warningOf } from '../leaky-script';

const messageOf = (work: string, setUp = '') => warningOf(rounds(`const all = []; ${setUp}`, work)).message;

describe('a small view of a big buffer', () => {
  const views = {
    'new Uint8Array(65536).subarray(0, 16)': 'view.slice()',
    'new Float64Array(8192).subarray(4, 6)': 'view.slice()',
    'Buffer.alloc(65536).slice(16, 32)': 'Buffer.from(view)',
    'new DataView(new ArrayBuffer(65536), 100, 16)': 'buffer.slice(start, end)',
    '{ id, header: Buffer.alloc(65536).subarray(0, 16) }': 'Buffer.from(view)',
  };
  for (const [view, repair] of Object.entries(views)) {
    it(`is named in ${view}`, () => {
      const { message, bytes, related } = warningOf(rounds('const all = [];', `all.push(${view});`));
      assert.ok(
        message.includes(`Each view of 16 B keeps a whole 64 KB buffer: copy the part with ${repair}`),
        message,
      );
      assert.ok(bytes > 12 * 65536);
      assert.equal(related.find((note) => /makes a view/.test(note.message))?.line, 2);
    });
  }

  it('is added up where the views differ', () => {
    const work =
      'const chunk = new Uint8Array(4096); all.push(chunk.subarray(0, 10), chunk.subarray(10, 12 + i));';
    assert.match(messageOf(work), /24 views of 150 B in all keep whole buffers of 48 KB:/);
  });

  const nearMisses: Record<string, [work: string, setUp?: string]> = {
    'it is a copy': ['all.push(new Uint8Array(4096).slice(0, 16));'],
    'it is a copy of a Buffer': ['all.push(Buffer.from(Buffer.alloc(4096).subarray(0, 16)));'],
    'it shows most of the buffer': ['all.push(new Uint8Array(4096).subarray(16));'],
    'the whole is kept beside it': [
      'const whole = new Uint8Array(4096); all.push([whole.subarray(0, 16), whole]);',
    ],
    'the buffer is kept beside it': [
      'const buffer = new ArrayBuffer(4096); all.push({ buffer, head: new DataView(buffer, 0, 4) });',
    ],
    'the buffer is a pool that lives anyway': [
      'all.push(pool.subarray(id, id + 1));',
      'const pool = new Uint8Array(65536);',
    ],
    'something else is most of the leak': [
      'all.push([new Uint8Array(512).subarray(0, 4), new Array(2000).fill(0)]);',
    ],
  };
  for (const [name, [work, setUp]] of Object.entries(nearMisses))
    it(`is not blamed if ${name}`, () => assert.doesNotMatch(messageOf(work, setUp), /copy the part/));

  it('is named where the buffer lingers, or an object that holds the view', () => {
    for (const text of [
      'let file = new Uint8Array(1 << 20); const magic = file.subarray(0, 4); expectFreed(file.buffer); file = null; gc();',
      'let file = new Uint8Array(1 << 20); const magic = file.subarray(0, 4); file = null; gc(); print(magic[0]);',
      'function read() { const file = Buffer.alloc(1 << 20); expectFreed(file); return file.subarray(0, 4); } const magic = read(); gc();',
      'const app = {}; let file = { magic: new Uint8Array(1 << 20).subarray(0, 4) }; app.last = file; file = null; gc();',
    ]) {
      const { code, message } = warningOf(text);
      assert.equal(code, 'lingering-reference');
      assert.match(message, /A view of 4 B keeps a whole 1 MB buffer/);
    }
  });

  it('is no finding if the part is a copy, or is most of the buffer, or the whole is still held', () => {
    for (const keep of ['file.slice(0, 4)', 'file.subarray(4)', '[file.subarray(0, 4), file.subarray()]']) {
      const text = `let file = new Uint8Array(1 << 20); const part = ${keep}; expectFreed(file); file = null; gc();`;
      assert.deepEqual(run(text).findings, []);
    }
  });
});
