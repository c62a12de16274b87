import assert from 'node:assert/strict';
import { printed, run, runToCollection, runToEnd, sessionOf } from '../../run';

/** The message of the finding that ends a script. */
function ending(text: string, maxSteps?: number) {
  const { code, message } = run(text, maxSteps === undefined ? {} : { maxSteps }).findings.at(-1) ?? {};
  return `${code}: ${message}`;
}

describe("Node's modules for bytes", () => {
  it('give each Buffer its own bytes', () => {
    const sizes = '[Buffer.from("ab"), Buffer.allocUnsafe(3)].map((each) => each.buffer.byteLength).join()';
    assert.deepEqual(printed(`print(${sizes});`), ['2,3']);
  });

  it('draw the same random values in every run, apart from those of Math.random', () => {
    const text = 'print(crypto.randomUUID(), crypto.randomUUID()); print(Math.random());';
    const lines = printed(text);
    assert.deepEqual(printed(text), lines);
    assert.equal(new Set(lines[0].split(' ')).size, 2);
    assert.deepEqual(printed('print(Math.random());'), [lines[1]]);
  });

  it('go back to a checkpoint with a hash in progress and values drawn', () => {
    const lines: string[] = [];
    const text = `
      const { createHash, randomBytes } = require("crypto");
      const hash = createHash("md5").update("a");
      randomBytes(4);
      gc();
      print(hash.update("bc").digest("hex"), randomBytes(8).toString("hex"));`;
    const session = runToCollection(sessionOf(text, {}, (line) => void lines.push(line)));
    const restore = session.checkpoint();
    const { steps } = runToEnd(session).vm;
    restore();
    assert.equal(runToEnd(session).vm.steps, steps);
    assert.match(lines[0], /^900150983cd24fb0d6963f7d28e17f72 [\da-f]{16}\n$/);
    assert.deepEqual(lines, [lines[0], lines[0]]);
  });

  it('keep nothing of what a hash has taken in', () => {
    const { findings } = run(`
      const hash = require("crypto").createHash("sha1");
      for (let round = 0; round < 8; round++) {
        let chunk = Buffer.alloc(10_000, round);
        hash.update(chunk);
        expectFreed(chunk);
        chunk = null;
        gc();
      }`);
    const faults = findings.filter(({ severity }) => severity === 'error' || severity === 'warning');
    assert.deepEqual(
      faults.map(({ message }) => message),
      [],
    );
  });

  it('clone a chain far deeper than calls may nest', () => {
    const lines = printed(
      `let chain = null, length = 0;
      for (let i = 0; i < 20_000; i++) chain = { next: chain };
      for (let link = structuredClone(chain); link; link = link.next) length++;
      print(length);`,
      { verify: false },
    );
    assert.deepEqual(lines, ['20000']);
  });

  it('search in time that grows with the bytes, and not with their square', () => {
    const text = 'print(Buffer.alloc(2e6).indexOf(Buffer.concat([Buffer.alloc(1e6), Buffer.of(1)])));';
    assert.deepEqual(printed(text), ['-1']);
  });

  it('stop at a limit where the work would be too long', () => {
    assert.match(ending('require("crypto").pbkdf2Sync("a", "b", 2 ** 31 - 1, 8, "md5");', 1e7), /^limit/);
    assert.match(ending('new URL(`http://${"é".repeat(5000)}/`);'), /RangeError: The host name is too long/);
    assert.match(ending('new URL(`data:,${"a".repeat(2 ** 22)}`);'), /RangeError: The URL is too long/);
  });

  it('throw in the script when a patched prototype feeds a native nonsense', () => {
    const text = `
      const hash = require("crypto").createHash("sha3-256");
      ArrayBuffer.prototype.slice = function () { return new Uint8Array(this.byteLength).fill(255).buffer; };
      hash.copy().digest();`;
    assert.match(ending(text), /^runtime-error: TypeError: Not the state of a hash/);
    assert.match(ending('Buffer.prototype.readInt8.call({ length: 9 });'), /^runtime-error: TypeError/);
  });

  it('refuse by name what they lack', () => {
    for (const [text, name] of [
      ['new TextDecoder("Shift_JIS")', 'shift_jis'],
      ['new Blob().stream()', 'Blob.prototype.stream'],
      ['URL.createObjectURL()', 'URL.createObjectURL'],
      ['require("stream").Readable.toWeb()', 'stream.Readable.toWeb'],
      ['require("crypto").createCipheriv()', 'crypto.createCipheriv'],
      ['require("crypto").createHash("shake128")', 'shake128'],
      ['crypto.subtle.sign()', 'crypto.subtle.sign'],
    ]) {
      const message = ending(text);
      assert.ok(message.startsWith('unsupported') && message.includes(name), message);
    }
  });
});
