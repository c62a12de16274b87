import debug from 'debug';
debug.enable('app:*');
debug.inspectOpts.hideDate = true;
debug.log = (...a) => console.log(...a);
for (let round = 0; round < 8; round++) {
  debug(`app:${round}`)('user %o', { round });
  debug('other')('hidden');
  globalThis.gc?.();
}
