const a = require('./a.cjs');
console.log(a, a === require('./a.cjs'), require('./data'), require.main === module, module.loaded);
for (const name of ['./absent', './throws.cjs', './throws.cjs', 5]) {
  try {
    require(name);
  } catch (error) {
    console.log(error.name, error.code ?? error.message.slice(0, 10));
  }
}
console.log(require.resolve('./a.cjs').endsWith('a.cjs'), __filename.startsWith(__dirname));
import('./b.cjs').then(({ default: b, seen }) => console.log(b, seen));
