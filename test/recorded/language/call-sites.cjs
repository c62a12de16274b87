const original = Error.prepareStackTrace;

function callers() {
  const holder = {};
  Error.prepareStackTrace = (_error, sites) => sites;
  Error.captureStackTrace(holder, callers);
  const { stack } = holder;
  Error.prepareStackTrace = original;
  return stack;
}
class Widget {
  constructor() {
    this.sites = callers();
  }
}
function build() {
  return new Widget().sites;
}
for (const site of build().slice(0, 3)) {
  const isHere = site.getFileName() === __filename;
  console.log(
    site,
    site.getFunctionName(),
    site.getLineNumber(),
    isHere,
    site.isConstructor(),
    site.isEval(),
  );
}
console.log(Function('callers', 'return callers()[0].isEval()')(callers));

const read = new Error('read before');
void read.stack;
let calls = 0;
Error.prepareStackTrace = function (error, sites) {
  calls++;
  return {
    error,
    isOnError: this === Error,
    line: sites[0].getLineNumber(),
    inner: typeof new Error().stack,
  };
};
const error = new Error('lazy');
console.log(
  calls,
  error.stack.error === error,
  error.stack.line,
  error.stack.inner,
  calls,
  typeof read.stack,
);
console.log(Object.keys(error), typeof Object.freeze(new Error()).stack);

Error.prepareStackTrace = (error, sites) => `wrapped ${original(error, sites.slice(0, 0))}`;
console.log(new TypeError('message').stack);

Error.prepareStackTrace = () => {
  throw new RangeError('from the hook');
};
try {
  void new Error().stack;
} catch ({ message }) {
  console.log(message);
}
Error.prepareStackTrace = undefined;
console.log(new Error('plain').stack.split('\n')[0]);
