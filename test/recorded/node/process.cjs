const { EventEmitter } = require('events');
const { createRequire, isBuiltin } = require('node:module');
const os = require('node:os');

console.log(
  require('process') === process,
  process.getBuiltinModule('events') === EventEmitter,
  process.getBuiltinModule('nope'),
);
console.log(
  process.argv.length,
  process.argv[1] === __filename,
  typeof process.cwd(),
  typeof process.pid,
  process.release.name,
);
console.log(
  process.stdout.isTTY,
  require('tty').isatty(process.stdout.fd),
  os.platform() === process.platform,
  os.constants.signals.SIGTERM,
  os.constants.errno.ERANGE,
);
console.log(
  isBuiltin('node:fs'),
  isBuiltin('left-pad'),
  createRequire(__filename)('os') === os,
  navigator.userAgent,
);

process.on('exit', (status) => {
  console.log('exit', status);
  setTimeout(() => console.log('too late'));
});
process.once('beforeExit', () => setTimeout(() => console.log('more work')));
process.on('warning', ({ name, code, message, detail }) => console.log(name, code, message, detail));
process.on('uncaughtException', (error, origin) => console.log(origin, error.code ?? error.message));
process.once('unhandledRejection', (reason, promise) =>
  console.log('rejected', reason, promise instanceof Promise),
);
console.log(process instanceof EventEmitter, process.listenerCount('beforeExit'));

process.emitWarning('plain');
process.emitWarning('old', 'DeprecationWarning', 'DEP1');
process.emitWarning('long', { code: 'W2', detail: 'more' });
process.stdout.write(new Uint8Array([0x68, 0xc3]));
process.stdout.write(new Uint8Array([0xa9, 0x0a]), () => console.log('written'));
process.stdout.write('6869', 'hex');
process.stdout.write('\n');

Promise.reject('heard');
setTimeout(() => Promise.reject('unheard'), 20);
let turns = 0;
const interval = setInterval(() => {
  if (++turns === 2) clearInterval(interval);
  throw new Error(`turn ${turns}`);
}, 60);
throw new Error('at the top level');
