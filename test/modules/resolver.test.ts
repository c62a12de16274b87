import assert from 'node:assert/strict';
import { pathToFileURL } from 'node:url';
import { nodeFileSystem } from '../../src/modules/node-file-system';
import { resolvePath } from '../../src/modules/paths';
import { Project } from '../../src/modules/project';
import { outputOfNode, recorded } from '../recording';
import { canLinkToFiles, type Tree, useFolder } from './folder';

const MANIFESTS: Tree = {
  'app/package.json': {
    name: 'app',
    exports: { '.': './a.js', './self': './b.cjs' },
    imports: {
      '#a': './a.js',
      '#dual': { import: './c.mjs', require: './b.cjs' },
      '#lib/*': './lib/*.js',
      '#dep': 'plain',
      '#gone': 'absent',
      '#up': '../outside.js',
      '#no': null,
    },
  },
  'app/main-folder/package.json': { main: 'start' },
  'app/node_modules/main/package.json': { main: './lib' },
  'app/node_modules/lost-main/package.json': { main: 'nowhere.js' },
  'app/node_modules/sugar/package.json': { exports: './x.js', main: 'y.js' },
  'app/node_modules/mixed/package.json': { exports: { '.': './x.js', import: './x.js' } },
  'app/node_modules/null-exports/package.json': { exports: null, main: 'x.js' },
  'app/node_modules/conditions/package.json': {
    exports: { browser: './no.js', node: { deno: './no.js' }, import: './x.mjs', default: './x.js' },
  },
  'app/node_modules/@scope/maps/package.json': {
    exports: {
      './exact': './x.js',
      './f/*': './f/*.js',
      './f/*.js': './f/*.js',
      './f/private/*': null,
      './f/deep/*': './x.js',
      './list': [{ worker: './no.js' }, 'not-relative', './x.js'],
      './empty': [],
      './withheld': { node: null, default: './x.js' },
      './escape': './../plain/index.js',
      './nested': './node_modules/x.js',
      './number': 1,
      './missing': './missing.js',
      './old/': './f/',
    },
  },
};

const MODULES = `outside.js node_modules/above/index.js node_modules/plain/only-above.js store/linked/index.js
  app/a.js app/b.cjs app/c.mjs app/both.js app/both/index.js app/lib/index.js app/lib/one.js app/per%20cent.js
  app/main-folder/start.js app/node_modules/single.js app/node_modules/plain/index.js app/node_modules/plain/sub.js
  app/node_modules/main/lib/index.js app/node_modules/lost-main/index.js app/node_modules/sugar/x.js
  app/node_modules/sugar/y.js app/node_modules/null-exports/x.js app/node_modules/conditions/x.js
  app/node_modules/conditions/x.mjs app/node_modules/@scope/maps/x.js app/node_modules/@scope/maps/f/g.js
  app/node_modules/@scope/maps/f/private/h.js`.split(/\s+/);

const SPECIFIERS =
  `./a.js ./a ./b ./b.cjs ./c.mjs ./both ./both/ ./lib ./lib/../a.js ./lib/. ../outside.js ./absent.js
  ./main-folder ./per%20cent.js ./per%2520cent.js ./lib%2fone.js ./a.js?query . plain plain/sub plain/sub.js
  plain/only-above.js single above main lost-main linked absent @scope @scope/absent sugar sugar/y.js mixed
  null-exports conditions app app/self app/a.js #a #dual #lib/one #lib/absent #dep #gone #up #no #absent #`
    .split(/\s+/)
    .concat(
      ' /exact /exact.js /f/g /f/g.js /f/private/h /f/deep/any /f/../x /list /empty /withheld /escape /nested /number /missing /old/g.js'
        .split(' ')
        .map((subpath) => `@scope/maps${subpath}`),
    );

const ORACLE = `import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
const require = createRequire(import.meta.url);
const ways = {
  require: (specifier) => require.resolve(specifier),
  import: (specifier) => import(specifier).then(() => fileURLToPath(import.meta.resolve(specifier))),
};
for (const specifier of JSON.parse(process.argv[2]))
  for (const [how, resolve] of Object.entries(ways))
    console.log(how, specifier, await (async () => resolve(specifier))().catch((error) => error.code));`;

describe('resolving a module', () => {
  const folder = useFolder({
    ...MANIFESTS,
    ...Object.fromEntries(MODULES.map((name) => [name, ''])),
    'app/node_modules/linked': { link: '../../store/linked' },
    'app/oracle.mjs': ORACLE,
  });

  it('finds the file that Node finds, or fails with its code', () => {
    const path = folder.path('app/oracle.mjs');
    const specifiers = [...SPECIFIERS, folder.path('app/a.js'), pathToFileURL(folder.path('app/a.js')).href];
    const withoutRoot = (text: string) =>
      text.replaceAll(pathToFileURL(folder.root).href, 'file://ROOT').replaceAll(folder.root, 'ROOT');
    const expected = recorded('test/modules/resolver', () =>
      withoutRoot(outputOfNode([path, JSON.stringify(specifiers)])),
    );
    const { script } = new Project({ file: path, text: '' }, { path, files: nodeFileSystem });
    const ours = specifiers.flatMap((specifier) =>
      (['require', 'import'] as const).map((how) => {
        const answer = script.load!(specifier, path, how);
        return `${how} ${specifier} ${'file' in answer ? answer.file : answer.code}\n`;
      }),
    );
    assert.equal(withoutRoot(ours.join('')), expected);
  });

  if (canLinkToFiles('resolving a link to a file')) {
    it('follows a link to a file', () => {
      folder.write({ 'app/link.js': { link: 'a.js' } });
      const path = folder.path('app/b.cjs');
      const { script } = new Project({ file: path, text: '' }, { path, files: nodeFileSystem });
      for (const how of ['require', 'import'] as const)
        assert.equal(script.load!('./link.js', path, how).file, folder.path('app/a.js'));
    });
  }

  it('stays on the importer’s drive or share', () => {
    assert.equal(resolvePath('c:/app', '..\\..\\lib\\a.js'), 'c:/lib/a.js');
    assert.equal(resolvePath('c:/app', '\\\\server\\share\\a.js'), 'c:/server/share/a.js');
    assert.equal(resolvePath('c:/app', 'd:\\a.js'), 'd:/a.js');
    assert.equal(resolvePath('//server/share/app', '../../a.js'), '//server/share/a.js');
    assert.equal(resolvePath('/app', '//server/a.js'), '/server/a.js');
  });
});
