const util = require('node:util');

function attempt(action) {
  try {
    console.log(JSON.stringify(action()));
  } catch (error) {
    console.log(error.name, error.code, error.message.slice(0, 150));
  }
}

function Parent() {}
function Child() {}
util.inherits(Child, Parent);
console.log(new Child() instanceof Parent, Child.super_ === Parent, Object.keys(Child));
attempt(() => util.inherits(Child, null));
attempt(() => util.inherits(Child, {}));
console.log(util.toUSVString('a\ud800') === 'a\ufffd', util.types === require('node:util/types'));

console.log(util.TextEncoder === TextEncoder, util.TextDecoder === TextDecoder);
console.log(util.format('%s', Buffer.from('ab')), { bytes: Buffer.from('ab') });

const samples = {
  map: new Map(),
  fakeMap: Object.create(Map.prototype),
  bareSet: Object.setPrototypeOf(new Set(), null),
  keys: new Map().keys(),
  error: new (class extends RangeError {})(),
  proxy: new Proxy(new Date(), {}),
  boxed: Object(1n),
  bytes: new Uint8Array(),
  view: new DataView(new ArrayBuffer(0)),
  stream: async function* () {},
  generator: (function* () {})(),
  promise: Promise.resolve(),
  number: 1,
};
for (const [name, value] of Object.entries(samples)) {
  console.log(
    name,
    Object.keys(util.types)
      .filter((check) => util.types[check](value))
      .join(),
  );
}

console.log(
  util.isDeepStrictEqual([1, { a: NaN }], [1, { a: NaN }]),
  util.isDeepStrictEqual(new Child(), {}),
  util.isDeepStrictEqual(new Child(), {}, true),
);
attempt(() => util.diff(['a', 'b', 'c'], ['a', 'c', 'd']));
attempt(() => util.styleText('red', 'plain, since the output is no terminal'));
attempt(() => util.styleText(['bold', '#f08'], 'a\u001b[39mb', { validateStream: false }));
attempt(() => util.styleText('nope', 'a'));
attempt(() => util.stripVTControlCharacters('\u001b[1;31ma\u001b[0m\u001b]8;;link\u0007b'));
attempt(() => util.parseEnv('# note\nB = "x\\ny" # c\nexport A=1 # c\nC=\'two\nlines\'\nD='));
attempt(() => [
  util.getSystemErrorName(-2),
  util.getSystemErrorMessage(-13),
  util.getSystemErrorMap().get(-32),
]);
attempt(() => util.getSystemErrorName(2));

const options = {
  force: { type: 'boolean', short: 'f' },
  tag: { type: 'string', short: 't', multiple: true },
  out: { type: 'string', default: '.' },
};
attempt(() =>
  util.parseArgs({
    args: ['-fta', '--tag=b', '--no-force', '--', '-x'],
    options,
    allowPositionals: true,
    allowNegative: true,
    tokens: true,
  }),
);
for (const args of [['-x'], ['file'], ['--out'], ['--out', '-f'], ['--force=1']])
  attempt(() => util.parseArgs({ args, options }));

const type = new util.MIMEType('Text/HTML; Charset="utf\\-8"; charset=other; q=a b');
type.params.set('level', '1');
console.log(type.essence, [...type.params], String(type));
attempt(() => new util.MIMEType('text/ht ml'));

const log = util.debuglog('section');
log('not shown');
console.log(log.enabled);

const counter = {
  step: 2,
  add: util.promisify(function add(number, callback) {
    callback(number < 0 ? new Error('negative') : null, number + this.step);
  }),
};
const custom = Object.assign(() => {}, { [util.promisify.custom]: async () => 'custom' });
attempt(() => util.promisify('text'));
console.log(counter.add.name, util.promisify(counter.add) === counter.add);

(async () => {
  console.log(await counter.add(1), await counter.add(-1).catch(String), await util.promisify(custom)());
  const halve = util.callbackify(async function halve(number) {
    if (number === 0) throw null;
    return number / 2;
  });
  console.log(halve.name, halve.length);
  halve(4, (...values) => console.log(values));
  halve(0, (error) => console.log(error.code, error.reason));
})();

setTimeout(async () => {
  console.log(
    await util.promisify(setTimeout)(1, 'timeout'),
    await util.promisify(setImmediate)('immediate'),
  );
  const controller = new AbortController();
  const aborted = util.aborted(controller.signal, controller);
  controller.abort();
  console.log((await aborted)?.type, await util.aborted(controller.signal, {}));

  process.emitWarning = (message, type, code) => console.log(type, code, message);
  const Old = util.deprecate(Parent, 'Parent is old.', 'OLD1');
  console.log(new Old() instanceof Parent, Old(), util.deprecate(Math.abs, 'The same code.', 'OLD1')(-1));
}, 5);
