import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, existsSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { dirname, join, resolve, sep } from 'node:path';
import { run } from '../src/api';
import { CLI, HELD, CYCLE, useCli } from './cli/spawn-cli';

/** Those in `docs/findings` fail on purpose, and have their own test. */
const PAGES = [
  'README.md',
  ...readdirSync('docs')
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

/** The files at any depth, with forward slashes. */
const filesIn = (folder: string) =>
  readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((name) =>
    join(folder, name).replaceAll(sep, '/'),
  );

const ALL_PAGES = ['README.md', ...['docs', 'media'].flatMap(filesIn).filter((name) => name.endsWith('.md'))];

/** On the other pages, a name such as `a.ts` is one of the reader's files. */
const DEVELOPERS_PAGES = ['architecture', 'collectors', 'contributing'].map((name) => `docs/${name}.md`);

/** The guide to adding a collector has the reader make this. */
const GUIDES_FILE = 'src/gc/collectors/frugal.ts';

/** The reader's own files, as the examples call them. */
const READERS_FILES = {
  'cache.heap': HELD,
  'bus.js': CYCLE,
  'src/bus.js': CYCLE,
  'cache.js': 'export function remember() {}',
};

const COMMAND = /^(?:npx heapscript|heapscript|node dist\/cli\.js) /;

function blocksOf(page: string) {
  const text = readFileSync(page, 'utf8');
  return Array.from(text.matchAll(/^```(\w+)\n(.*?)^```/gms), ({ 1: language, 2: code, index }) => ({
    language,
    code,
    place: `${page}:${text.slice(0, index).split('\n').length}`,
  }));
}

const expectedOutput = (code: string) =>
  Array.from(code.matchAll(/\/\/ expect: (.*\n)/g), (match) => match[1]).join('');

const withoutTimes = (text: string) => text.replace(/[\d.]+ ms/g, 'some ms');

describe('the manual', function () {
  this.timeout(120_000);
  const cli = useCli();
  before(() => {
    cpSync('examples', join(cli.folder, 'examples'), { recursive: true });
    symlinkSync(resolve('node_modules'), join(cli.folder, 'node_modules'), 'junction');
    for (const [name, text] of Object.entries(READERS_FILES)) cli.write(name, text);
  });

  function shell(line: string) {
    const command = line.replace(/\s+#.*/, '').replace(COMMAND, `"${process.execPath}" "${CLI}" 2>&1 `);
    return spawnSync(command, { shell: true, cwd: cli.folder, env: cli.env, encoding: 'utf8' });
  }

  const CHECKS = {
    js(code: string) {
      const { output, findings } = run(code, { folder: cli.folder });
      assert.equal(output, expectedOutput(code));
      assert.deepEqual(
        findings.map(({ line }) => line),
        code.split('\n').flatMap((line, index) => (line.includes('// underlined') ? [index + 1] : [])),
      );
    },
    ts(code: string) {
      const { output, findings } = run(code, { file: 'example.ts' });
      assert.equal(output, expectedOutput(code));
      assert.deepEqual(findings, []);
    },
    mjs(code: string) {
      const output = execFileSync(process.execPath, ['--input-type=module'], {
        input: code,
        encoding: 'utf8',
      });
      assert.equal(output, expectedOutput(code));
    },
    console(code: string) {
      for (const [, line, output] of code.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm)) {
        if (line.startsWith('cat ')) cli.write(line.slice('cat '.length), output);
        else assert.equal(withoutTimes(shell(line).stdout), withoutTimes(output));
      }
    },
    sh(code: string) {
      for (const line of code.split('\n').filter((each) => COMMAND.test(each))) {
        // Some examples fail on purpose, so the status says too little.
        const { stdout } = shell(line);
        assert.match(stdout, /\S/, line);
        assert.doesNotMatch(
          stdout,
          /^heapscript: |\[(unreadable-file|syntax-error|unsupported)\]|cli\.js:/m,
          line,
        );
      }
    },
  };

  for (const { language, code, place } of PAGES.flatMap(blocksOf)) {
    const isRunnable =
      language === 'sh' ? code.split('\n').some((line) => COMMAND.test(line)) : language in CHECKS;
    if (isRunnable) it(`has an example that does what it says at ${place}`, () => CHECKS[language](code));
  }

  it('links only to files and headings that exist', () => {
    const anchorsOf = (page: string) =>
      Array.from(readFileSync(page, 'utf8').matchAll(/^#+ (.*)/gm), ([, heading]) =>
        heading
          .toLowerCase()
          .replace(/[^\w -]/g, '')
          .replaceAll(' ', '-'),
      );
    for (const page of ALL_PAGES) {
      for (const [link, path, anchor] of readFileSync(page, 'utf8').matchAll(
        /\]\(([\w./-]*)(?:#([\w-]+))?\)/g,
      )) {
        const target = path ? join(dirname(page), path) : page;
        assert.ok(existsSync(target) && (!anchor || anchorsOf(target).includes(anchor)), `${page}: ${link}`);
      }
    }
  });

  it('names only source files, folders and examples that exist', () => {
    const paths = ['src', 'test', 'scripts', 'bench', 'examples'].flatMap(filesIn);
    const isMissing = (page: string, name: string) => {
      if (/^(src|test|scripts|bench|examples|media|docs|\.github)\//.test(name)) return !existsSync(name);
      if (/^\d\d-[a-z-]+$/.test(name)) return !existsSync(`examples/${name}.heap`);
      const isSource = DEVELOPERS_PAGES.includes(page) && /^\w.*\.(tsx?|mjs|hosted\.js)$/.test(name);
      return isSource && !existsSync(name) && !paths.some((path) => path.endsWith(`/${name}`));
    };
    const missing = ALL_PAGES.flatMap((page) =>
      Array.from(readFileSync(page, 'utf8').matchAll(/`([\w./-]+)`/g), ([, name]) => name)
        .filter((name) => name !== GUIDES_FILE && isMissing(page, name))
        .map((name) => `${page}: ${name}`),
    );
    assert.deepEqual(missing, []);
  });

  it('has every page in the table of the README', () => {
    const readme = readFileSync('README.md', 'utf8');
    assert.deepEqual(
      PAGES.slice(1).filter((page) => !readme.includes(`](${page})`)),
      [],
    );
  });
});
