const folder = import.meta.resolve('./');
const here = (url) => url.replace(folder, './');
console.log(Object.keys(import.meta), import.meta.main, here(import.meta.url));
for (const specifier of ['./a b.mjs?x=1#y', './missing/../other.mjs', '.', '/top.js', 'fs', 'node:util', 'own'])
  console.log(here(import.meta.resolve(specifier)));
const other = await import(`${import.meta.dirname}/other.mjs`);
console.log(other === (await import(new URL('./other.mjs', import.meta.url))));
console.log(other.isMain, other === (await import(import.meta.resolve('./other.mjs'))), other === (await import('own')));
try {
  import.meta.resolve('no-such-package');
} catch (error) {
  console.log(error.code);
}
