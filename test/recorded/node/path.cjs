const path = require('node:path');

const SINGLE = ['normalize', 'isAbsolute', 'dirname', 'basename', 'extname', 'parse'];
const samples = {
  posix: ['', '/', '//a', 'a/./b/../c.tar.gz', '../../a/', '/../.hidden', 'a//b.//'],
  win32: [
    '',
    'C:',
    'C:a\\..\\..\\b',
    'c:/a/b.txt',
    '\\\\server\\share',
    '//server/share/a/../b/',
    '\\\\?\\C:\\a',
    'a/../d:/b',
    'CON:a',
  ],
};
for (const [flavour, paths] of Object.entries(samples)) {
  for (const each of paths) console.log(JSON.stringify(SINGLE.map((name) => path[flavour][name](each))));
}

const { posix, win32 } = path;
console.log(posix.join('/a', '', '../b', './c/'), posix.join(), posix.resolve('/a', 'b', '/c', '../d/'));
console.log(
  posix.relative('/a/b/c', '/a/d'),
  posix.relative('/a', '/a') === '',
  posix.basename('/a/b.js', '.js'),
);
console.log(
  win32.join('/', '/a'),
  win32.join('//server', 'share'),
  win32.resolve('C:\\a', 'D:\\b', 'c:d', '..\\e'),
);
console.log(
  win32.relative('C:\\A\\b', 'c:\\a\\c'),
  win32.relative('C:\\a', 'D:\\a'),
  win32.toNamespacedPath('//s/t/u'),
);
console.log(
  posix.format({ root: '/', name: 'a', ext: 'js' }),
  win32.format({ dir: 'C:\\a', base: 'b', name: 'c' }),
);
console.log(path.resolve('a') === path.join(process.cwd(), 'a'), path.basename(__filename));
console.log(
  posix === require('node:path/posix'),
  win32 === require('path/win32'),
  win32.posix.sep,
  win32.delimiter,
);
for (const mistake of [() => path.join('a', 1), () => path.resolve(undefined), () => path.format('a')]) {
  try {
    mistake();
  } catch (error) {
    console.log(error.code, error.message);
  }
}
