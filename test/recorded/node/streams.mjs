import { AsyncLocalStorage } from 'node:async_hooks';
import { EventEmitter, once } from 'node:events';
import stream, { Duplex, duplexPair, PassThrough, Readable, Transform, Writable } from 'node:stream';
import { buffer, json, text } from 'node:stream/consumers';
import { finished, pipeline } from 'node:stream/promises';
import { promisify } from 'node:util';

console.log([stream, Readable, Writable, Duplex, Transform, PassThrough].map(({ name }) => name).join());
console.log(new PassThrough() instanceof EventEmitter, stream.getDefaultHighWaterMark(false));

const upper = new Transform({ transform: (chunk, _, done) => done(null, chunk.toString().toUpperCase()) });
await pipeline(Readable.from(['a', 'b']), upper, async (chunks) => console.log(await buffer(chunks)));
console.log(
  await Readable.from([1, 2, 3])
    .map((n) => n * 2)
    .filter((n) => n > 2)
    .toArray(),
);
console.log(await json(Readable.from(['{"a":', Buffer.from('1}')])));

// Only a write that is still waiting fills the buffer.
for (const finish of [(done) => done(), setImmediate]) {
  const sink = new Writable({
    highWaterMark: 2,
    write: (chunk, _, done) => finish(done, null, console.log(chunk)),
  });
  console.log(sink.write(Uint16Array.of(1, 2)), sink.writableNeedDrain);
  await finished(sink.end());
}

const [near, far] = duplexPair();
near.end('across');
console.log(await text(far.setEncoding('utf8')));

const storage = new AsyncLocalStorage();
const watched = new PassThrough();
storage.run('stored', () => stream.finished(watched, () => console.log(storage.getStore())));
await promisify(stream.finished)(watched.end().resume());

const stop = new AbortController();
const stalled = pipeline(new PassThrough(), new PassThrough(), { signal: stop.signal });
stop.abort();
await stalled.catch(({ name, code }) => console.log(name, code));

const ended = new PassThrough().end();
ended.write('late');
const [error] = await once(ended, 'error');
console.log(error.message, { ...error });

const disposed = new Writable();
await disposed[Symbol.asyncDispose]();
console.log(disposed.destroyed, disposed.errored.name);
try {
  new PassThrough().write(1);
} catch ({ message }) {
  console.log(message);
}
