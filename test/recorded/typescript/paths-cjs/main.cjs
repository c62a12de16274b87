const inner = require(__dirname + '/lib/inner.cjs');
const here = (path) => path.replace(__dirname, '.');
console.log(here(__filename), here(inner.folder), here(inner.id), here(require.resolve('./lib/inner.cjs')));
console.log(require(require.resolve('./lib/inner.cjs')) === inner, require(inner.id) === inner);
console.log(module.id, here(module.path), here(module.filename), here(module.paths[0]), module.paths.at(-1));
console.log(require.resolve('fs'), require.resolve('node:path'), require.main === module, inner.parent === module);
