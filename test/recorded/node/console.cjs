const { Console } = require('node:console');
const EventEmitter = require('node:events');

console.log(require('console') === console, console.Console === Console, console instanceof Console);

const written = [];
const sink = (name) =>
  Object.assign(new EventEmitter(), { write: (text) => written.push(`${name}: ${text}`) });
const own = new Console({
  stdout: sink('out'),
  stderr: sink('err'),
  groupIndentation: 4,
  inspectOptions: { depth: 0 },
});
const { log } = own;
log('%s is', 'this', { a: { b: 1 } });
own.group('group');
own.warn('two\nlines');
own.count();
own.count();
own.groupEnd();
own.assert(false, 'with %d', 1);
own.dir({ a: { b: 1 } }, { depth: 1 });
own.table([{ a: 1 }]);
Console(sink('both')).error('without new');
new Console({ stdout: sink('coloured'), colorMode: true }).log(1);
console.log(JSON.stringify(written, null, 1));
try {
  new Console({});
} catch (error) {
  console.log(error.code, error.message);
}

// Tests capture output in these two ways.
const captured = [];
const { write } = process.stdout;
process.stdout.write = (text) => captured.push(text);
process.stderr.write = (text) => captured.push(`stderr: ${text}`);
console.group('title');
console.log('%d', 1, { a: 1 });
console.groupEnd();
console.error('problem');
console.count('calls');
process.stdout.write = write;
console.log(captured.splice(0));

const original = console.log;
console.log = console.warn = (...values) => captured.push(values);
console.group('a', 1);
console.groupEnd();
console.count('calls');
console.table(['x']);
console.assert(false, 'reason', 2);
console.log = original;
console.log(captured);
console.log(console.createTask('task').run(() => 'ran'));
