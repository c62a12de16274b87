// The messages that Node has reworded since version 20.
function attempt(action) {
  try {
    console.log(action());
  } catch (error) {
    console.log(`${error.name}: ${error.message}`);
  }
}

for (const text of ['{', '{a:1}', '"\n"', '1 2', '{\n  "a": 1,\r\n\r  oops\n}'])
  attempt(() => JSON.parse(text));

const METHODS =
  'forEach map filter every some find findIndex findLast findLastIndex reduce reduceRight flatMap sort';
for (const name of METHODS.split(' ')) {
  for (const callback of [3, {}, 'f']) attempt(() => [][name](callback));
}
attempt(() => new Uint8Array(1).map(null));
attempt(() => Array.from([], true));
attempt(() => 1n.toString(1));
attempt(() => new ArrayBuffer(-1));
attempt(() => new ArrayBuffer(2 ** 53));
attempt(() => Promise.all.call(undefined, []));
