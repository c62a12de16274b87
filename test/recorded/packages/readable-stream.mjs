import stream from 'readable-stream';
const { Readable, Transform, Writable, pipeline } = stream;
for (let round = 0; round < 8; round++) {
  await new Promise((done) =>
    pipeline(
      Readable.from([1, 2, 3]),
      new Transform({ objectMode: true, transform: (n, _, cb) => cb(null, n * round) }),
      new Writable({
        objectMode: true,
        write: (n, _, cb) => {
          console.log(n);
          cb();
        },
      }),
      done,
    ),
  );
  globalThis.gc?.();
}
