import assert from 'node:assert/strict';
import { resolve } from 'node:path';
import type { RunBatch } from '../../src/extension/run/run-batch';
import { Runner } from '../../src/extension/run/runner';
import { WorkerConnection } from '../../src/extension/worker/connection';
import { spawnNodeWorker } from '../../src/extension/worker/node-port';
import { runScript } from '../../src/gc/execution/run';
import { nothingFetched } from '../../src/modules/fetched-files';
import { ModuleFetcher } from '../../src/modules/module-fetcher';
import { noFileSystem } from '../../src/modules/no-file-system';
import { Project, type ScriptPlace } from '../../src/modules/project';

const ROOT = 'vfs://host/';
const FILES: Record<string, string> = {
  'secret.json': '"secret"',
  'work/tsconfig.json': '{ "compilerOptions": { "paths": { "~/*": ["./lib/*"] } } }',
  'work/lib/typed.ts': 'export const folder: string = __dirname;',
  'work/a.mjs': 'import b from "./b.cjs"; export default b + 1;',
  'work/b.cjs': 'module.exports = require("pkg") + require("./data");',
  'work/data.json': '2',
  'work/notes.txt': 'text',
  'work/large.js': `//${'.'.repeat(2000)}`,
  'work/node_modules/pkg/package.json': '{ "exports": { "require": "./lib/main.js" } }',
  'work/node_modules/pkg/lib/main.js': 'module.exports = 10;',
};

function fetcherOf(reads: string[] = []) {
  return new ModuleFetcher({
    async list(folder) {
      const prefix = folder.replace(/\/?$/, '/').slice(ROOT.length);
      const inside = Object.keys(FILES).filter((path) => path.startsWith(prefix));
      const parts = inside.map((path) => path.slice(prefix.length).split('/'));
      return new Map(parts.map(([name, more]) => [name, more ? 'folder' : 'file']));
    },
    async read(path) {
      reads.push(path.slice(ROOT.length));
      return new TextEncoder().encode(FILES[path.slice(ROOT.length)]);
    },
  });
}

function scriptOf(text: string, place: ScriptPlace = {}) {
  const where = { path: `${ROOT}work/main.heap`, folder: `${ROOT}work`, fetched: nothingFetched() };
  return { file: 'main.heap', text, place: { ...where, ...place } };
}

async function run(text: string, place?: ScriptPlace) {
  const reads: string[] = [];
  const script = await fetcherOf(reads).fetchAhead(scriptOf(text, place), 1000);
  const project = new Project(script, { ...script.place, files: noFileSystem, maxSourceSize: 1000 });
  return { output: runScript(project.script).output, reads };
}

const codeOf = (specifier: string) => `try { require(${specifier}); } catch (error) { print(error.code); }`;

describe('modules that are on no disk', () => {
  it('are fetched ahead, once each, through imports, requires and packages', async () => {
    const { output, reads } = await run('import a from "./a.mjs"; print(a, require("./b.cjs"));');
    assert.equal(output, '13 12\n');
    assert.equal(reads.length, 5);
  });

  it('include a tsconfig.json and what TypeScript finds by it, and see their own paths', async () => {
    const text =
      'import { folder } from "~/typed"; import "./b.cjs"; print(folder!, require(__dirname + "/b.cjs"));';
    const { output } = await run(text, { path: `${ROOT}work/main.ts` });
    assert.equal(output, '/work/lib 12\n');
  });

  it('give way to unsaved text', async () => {
    const unsaved = { [`${ROOT}work/a.mjs`]: 'export { default } from "./b.cjs";' };
    assert.equal((await run('import a from "./a.mjs"; print(a);', { unsaved })).output, '12\n');
  });

  it('are read under the same rules', async () => {
    const specifiers = ['../secret.json', './notes.txt', './large.js', './missing.js'];
    const { output, reads } = await run(specifiers.map((each) => codeOf(`"${each}"`)).join('\n'));
    assert.deepEqual(output.trim().split('\n'), [
      'ERR_ACCESS_DENIED',
      'ERR_UNKNOWN_FILE_EXTENSION',
      'ERR_FS_FILE_TOO_LARGE',
      'MODULE_NOT_FOUND',
    ]);
    assert.deepEqual(reads, ['work/large.js']);
  });

  it('make one run of the attempts that a computed name takes', async () => {
    const runner = new Runner(() => new WorkerConnection(spawnNodeWorker(resolve('dist/run-worker.js'))));
    const script = scriptOf(`print("start"); gc();
      for (const name of ["./data", "pkg"]) try { print(require(name)); gc(); } catch { print("missed"); }`);
    const batches: RunBatch[] = [];
    const { signal } = new AbortController();
    const outcome = await runner.run(script, {}, (batch) => batches.push(batch), signal, fetcherOf());
    runner.dispose();
    assert.ok(outcome.kind === 'finished');
    assert.equal(batches.map(({ output }) => output).join(''), 'start\n2\n10\n');
    assert.equal(batches.flatMap(({ collections }) => collections).length, outcome.result.collections.length);
  });
});
