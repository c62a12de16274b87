import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { RecordedModules } from '../../src/modules/loaded';
import { nodeFileSystem } from '../../src/modules/node-file-system';
import { Project, type ProjectOptions } from '../../src/modules/project';
import { canLinkToFiles, useFolder } from './folder';

describe('a script’s project', () => {
  const folder = useFolder({
    'secret.json': '{"key":"hunter2"}',
    'secret.txt': 'hunter2',
    'loose/main.js': '',
    'loose/own.json': '1',
    'app/package.json': { type: 'module' },
    'app/data.json': '1',
    'app/src/main.js': '',
    'app/src/lib.js': 'saved',
    'app/src/own.heap': '',
    'app/src/big.js': 'x'.repeat(101),
    'app/src/wide.js': Buffer.from('\ufeffwide', 'utf16le'),
    'app/src/legacy.js': Buffer.from('hunter2 \xe9', 'latin1'),
    'app/src/broken/package.json': 'hunter2',
    'app/node_modules/dep/index.js': '',
    'app/node_modules/dep/test.js': '',
    'app/node_modules/other/index.js': '',
    'node_modules/above/data.json': '1',
    alias: { link: 'app' },
  });

  function open(name = 'app/src/main.js', options: Partial<ProjectOptions> = {}) {
    const project = new Project(
      { file: 'main', text: 'typed' },
      { path: folder.path(name), files: nodeFileSystem, ...options },
    );
    const load = (specifier: string) => project.script.load!(specifier, 'main', 'require');
    return { project, load, format: project.script.format };
  }

  it('takes a format from the extension and the nearest package', () => {
    assert.deepEqual(
      ['app/src/main.js', 'loose/main.js', 'app/src/a.cjs', 'app/src/a.txt'].map((name) => open(name).format),
      ['module', 'ambiguous', 'commonjs', 'heap'],
    );
    const { load } = open();
    assert.deepEqual(
      ['./lib', './own', '../data', 'dep'].map((each) => load(each).format),
      ['module', 'heap', 'json', 'ambiguous'],
    );
  });

  it('gives the script itself back under its own name, with the text that runs', () => {
    assert.deepEqual(open().load('../../alias/src/main.js'), {
      file: 'main',
      realPath: folder.path('app/src/main.js'),
      text: 'typed',
      format: 'module',
      isPackage: false,
    });
  });

  it('takes the package that the script is in for the user’s own', () => {
    assert.deepEqual([open().load('dep').isPackage, open().load('./lib').isPackage], [true, false]);
    const { load } = open('app/node_modules/dep/test.js');
    assert.deepEqual([load('./index').isPackage, load('other').isPackage], [false, true]);
  });

  it('names files from the workspace folder as it was opened, and prefers unsaved text', () => {
    const unsaved = { [folder.path('alias/src/lib.js')]: 'unsaved' };
    const { project, load } = open('alias/src/main.js', { folder: folder.path('alias'), unsaved });
    assert.deepEqual([load('./lib').file, load('./lib').text], ['src/lib.js', 'unsaved']);
    assert.equal(project.loaded.files[0].path, folder.path('alias/src/lib.js'));
  });

  it('imports from the workspace folder for a script with no file, and from nowhere without one', () => {
    assert.equal(open('', { path: undefined, folder: folder.path('app') }).load('./src/lib').text, 'saved');
    assert.equal(open('', { path: undefined }).load(folder.path('app/src/lib.js')).code, 'MODULE_NOT_FOUND');
  });

  it('loads JSON only from the project and from node_modules', () => {
    assert.equal(open().load('above/data.json').text, '1');
    assert.equal(open('loose/main.js').load('./own.json').text, '1');
    assert.equal(open('loose/main.js').load('../app/data.json').code, 'ERR_ACCESS_DENIED');
    assert.equal(open('loose/main.js', { folder: folder.root }).load('../app/data.json').text, '1');
  });

  it('refuses what is not a module, and never quotes it', () => {
    // Windows keeps no pipe in a folder.
    if (process.platform !== 'win32') execFileSync('mkfifo', [folder.path('app/src/pipe.js')]);
    const { load } = open(undefined, { maxSourceSize: 100 });
    const refusals = {
      '../../secret.json': 'ERR_ACCESS_DENIED',
      '../../secret.txt': 'ERR_UNKNOWN_FILE_EXTENSION',
      './pipe.js': 'MODULE_NOT_FOUND',
      './a\0.js': 'MODULE_NOT_FOUND',
      './big.js': 'ERR_FS_FILE_TOO_LARGE',
      './legacy.js': 'ERR_ENCODING_INVALID_ENCODED_DATA',
      './broken': 'ERR_INVALID_PACKAGE_CONFIG',
    };
    for (const [specifier, code] of Object.entries(refusals)) {
      assert.equal(load(specifier).code, code, specifier);
      assert.doesNotMatch(load(specifier).message, /hunter2/);
    }
    assert.equal(load('./wide.js').text, 'wide');
  });

  if (canLinkToFiles('refusing a link to what is not a module')) {
    it('refuses a link to what is not a module', () => {
      folder.write({
        'app/src/text.js': { link: '../../secret.txt' },
        'app/src/data.json': { link: '../../secret.json' },
      });
      const answers = ['./text.js', './data.json'].map(open().load);
      assert.deepEqual(
        answers.map(({ code }) => code),
        ['ERR_UNKNOWN_FILE_EXTENSION', 'ERR_ACCESS_DENIED'],
      );
      assert.doesNotMatch(JSON.stringify(answers), /hunter2/);
    });
  }

  it('answers a second run, and a replay, as it answered the first', () => {
    folder.write({ 'app/src/here.js': 'first' });
    const { project, load } = open();
    const recorded = new RecordedModules({ file: 'main', text: 'typed' });
    const specifiers = ['./here', './later', './main'];
    const first = specifiers.map((specifier) => {
      const answer = load(specifier);
      recorded.add(JSON.parse(JSON.stringify(project.takeNewlyLoaded())));
      return answer;
    });
    rmSync(folder.path('app/src/here.js'));
    folder.write({ 'app/src/later.js': '' });
    assert.deepEqual(specifiers.map(load), first);
    assert.equal(project.takeNewlyLoaded(), undefined);
    const replayed = specifiers.map((specifier) => recorded.script.load!(specifier, 'main', 'require'));
    assert.deepEqual(replayed, [{ ...first[0], path: folder.path('app/src/here.js') }, first[1], first[2]]);
  });
});
