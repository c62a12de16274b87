import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { runScript } from '../../src/gc/execution/run';
import { RecordedModules } from '../../src/modules/loaded';
import { nodeFileSystem } from '../../src/modules/node-file-system';
import { Project } from '../../src/modules/project';
import { type Tree, useFolder } from './folder';

const says = (name: string) => `export const name: string = '${name}';`;
const FIELDS = 'class A { a?: number } console.log(Object.keys(new A()).length);';

describe('a TypeScript project', () => {
  const folder = useFolder();
  let projects = 0;

  /** What the first of the files prints, and then its errors. A replay, which reads no file, must print the same. */
  function run(files: Tree) {
    const root = `project-${projects++}`;
    folder.write(
      Object.fromEntries(Object.entries(files).map(([name, content]) => [`${root}/${name}`, content])),
    );
    const [file] = Object.keys(files);
    const path = folder.path(`${root}/${file}`);
    const main = { file, text: readFileSync(path, 'utf8') };
    const project = new Project(main, { path, folder: folder.path(root), files: nodeFileSystem });
    const { output, findings } = runScript(project.script);
    const recorded = new RecordedModules(main);
    recorded.add(JSON.parse(JSON.stringify(project.loaded)));
    assert.equal(runScript(recorded.script).output, output);
    const errors = findings.filter(({ severity }) => severity === 'error');
    return (
      output + errors.map(({ file, line, message }) => `${file}:${line}: ${message}`).join('\n')
    ).trim();
  }

  it('finds a source by its compiled name, by no extension, and by its folder', () => {
    const specifiers = [
      './a.js',
      './a',
      './b.mjs',
      './c.cjs',
      './dir',
      './dir/',
      './d.service',
      './plain',
      '#e',
      'dep/sub',
    ];
    const files = {
      'main.ts': specifiers
        .map((each, i) => `import { name as n${i} } from '${each}'; console.log(n${i});`)
        .join('\n'),
      'package.json': { type: 'module', imports: { '#e': './e.js' } },
      'a.js': 'export const name = "stale";',
      'plain.js': 'export const name = "plain";',
      'node_modules/dep/sub.js': 'exports.name = "built";',
      'node_modules/dep/sub.ts': says('unbuilt'),
      ...Object.fromEntries(
        ['a.ts', 'b.mts', 'c.cts', 'dir/index.ts', 'd.service.ts', 'e.ts'].map((name) => [name, says(name)]),
      ),
    };
    assert.equal(
      run(files),
      'a.ts a.ts b.mts c.cts dir/index.ts dir/index.ts d.service.ts plain e.ts built'.replaceAll(' ', '\n'),
    );
  });

  it('lets JavaScript find TypeScript, but only where Node finds nothing', () => {
    const main =
      'console.log(require("./a").name, require("./b").name); import("./a").catch((e) => console.log(e.code));';
    assert.equal(
      run({ 'main.cjs': main, 'a.js': 'exports.name = "js";', 'a.mts': '', 'b.ts': says('ts') }),
      'js ts\nERR_MODULE_NOT_FOUND',
    );
  });

  it('follows paths and baseUrl through extends, with comments and trailing commas', () => {
    const files = {
      'src/main.ts': `import { name as a } from '@app/a'; import { name as b } from '@app/deep/b'; import { name as c } from 'exact';
        import { name as d } from 'lib/d'; import { name as e } from 'dep'; console.log(a, b, c, d, e); ${FIELDS}`,
      'tsconfig.json':
        '\ufeff// Ours\n{ "extends": ["shared", "./config/base"], /* "a": "//" */ "compilerOptions": {}, }',
      'config/base.json': `{ "compilerOptions": { "baseUrl": "../src", "paths": {
        "@app/*": ["none/*", "app/*",], "@app/deep/*": ["\${configDir}/far/*"], "exact": ["app/a.ts"], "*": ["types/*"] } } }`,
      'node_modules/shared/tsconfig.json': { compilerOptions: { target: 'ES2020', baseUrl: '.' } },
      'node_modules/dep/index.js': 'exports.name = "dep";',
      ...{ 'src/app/a.ts': says('a'), 'far/b.ts': says('b'), 'src/lib/d.ts': says('d') },
    };
    assert.equal(run(files), 'a b a d dep\n0');
  });

  it('takes the referenced config that covers the file', () => {
    const files = {
      'src/main.ts': FIELDS,
      'tsconfig.json': {
        files: [],
        references: [{ path: './tsconfig.node.json' }, { path: './tsconfig.app.json' }],
      },
      'tsconfig.node.json': { include: ['vite.config.ts'] },
      'tsconfig.app.json': { include: ['src/**/*.ts'], compilerOptions: { useDefineForClassFields: false } },
    };
    assert.equal(run(files), '0');
    assert.equal(run({ 'main.ts': FIELDS }), '1');
  });

  it('stops at a broken config, without quoting it', () => {
    const start = 'main.ts:1: Invalid TypeScript config tsconfig.json.';
    assert.equal(
      run({ 'main.ts': '', 'tsconfig.json': '{ hunter2' }),
      `${start} It is not a valid JSON object.`,
    );
    assert.equal(
      run({ 'main.ts': '', 'tsconfig.json': { extends: './none' } }),
      `${start} The file that it extends was not found.`,
    );
    assert.equal(
      run({ 'main.ts': '', 'tsconfig.json': { extends: './tsconfig' } }),
      `${start} It extends itself.`,
    );
    assert.equal(run({ 'main.js': 'console.log(1)', 'tsconfig.json': '{' }), '1');
  });

  const LOUD = 'console.log("loaded"); export interface Shape {} export class Real {}';

  it('drops an import that is never used as a value, unless the syntax is verbatim', () => {
    const main = `import { Shape, Real } from './a'; import {} from './a'; import A = require('./a');
      function f(Real: Shape) { return { Shape: Real }.Shape; } console.log(f(1));`;
    assert.equal(run({ 'main.ts': main, 'a.ts': LOUD }), '1');
    assert.equal(run({ 'main.ts': 'import "./a";', 'a.ts': LOUD }), 'loaded');
    const verbatim = { 'a.ts': LOUD, 'tsconfig.json': { compilerOptions: { verbatimModuleSyntax: true } } };
    assert.equal(run({ 'main.ts': 'import { type Shape } from "./a";', ...verbatim }), 'loaded');
    assert.equal(run({ 'main.ts': 'import type { Shape } from "./a";', ...verbatim }), '');
  });

  it('passes on types that are not marked as types', () => {
    const files = {
      'main.ts': 'import * as all from "./index"; console.log(Object.keys(all));',
      'index.ts': `export { Shape, Real } from './a'; import { Shape as S, Real as R } from './a'; interface Own {}
        export { S, R, Own }; export default S; export { Options, value } from 'dep';`,
      'a.ts': LOUD,
      'node_modules/dep/index.js': 'exports.value = 1;',
    };
    assert.equal(run(files), "loaded\n[ 'R', 'Real', 'value' ]");
    assert.match(
      run({ 'main.ts': 'import { Shape } from "./a"; Shape;', 'a.ts': LOUD }),
      /does not provide an export named 'Shape'/,
    );
  });

  it('gives metadata for imported classes, and Object for imported types', () => {
    const files = {
      'main.ts': `import { Shape, Real } from './a'; import type { Request } from 'none';
        Reflect.metadata = (_, types) => () => console.log(types.map(({ name }) => name));
        @(() => {}) class A { constructor(a: Real, b: Shape, c: Request) {} }`,
      'a.ts': LOUD,
      'tsconfig.json': { compilerOptions: { experimentalDecorators: true, emitDecoratorMetadata: true } },
    };
    assert.equal(run(files), "loaded\n[ 'Real', 'Object', 'Object' ]");
  });

  it('runs import syntax in any package, with what CommonJS gives where that is not a module', () => {
    const main =
      'import dep from "dep"; await 1; console.log(dep, typeof __dirname, typeof require !== "undefined" && require.main === module);';
    const dep = { 'node_modules/dep/index.js': 'exports.__esModule = true; exports.default = 1;' };
    for (const manifest of [{}, { type: 'commonjs' }])
      assert.equal(run({ 'main.ts': main, 'package.json': manifest, ...dep }), '1 string true');
    assert.equal(
      run({ 'main.ts': main, 'package.json': { type: 'module' }, ...dep }),
      '{ __esModule: true, default: 1 } undefined false',
    );
  });

  it('takes all the exports for the default of a compiled module that has none', () => {
    const dep = { 'node_modules/dep/index.js': 'exports.__esModule = true; exports.a = 1;' };
    assert.equal(run({ 'main.ts': 'import dep from "dep"; console.log(dep.a);', ...dep }), '1');
  });

  it('mixes imports with the exports of CommonJS', () => {
    const files = {
      'main.ts': 'import a = require("./a"); import b from "./b.cjs"; console.log(a.next(), a.next(), b);',
      'a.ts':
        'export = { next }; import five, { count, bump } from "./c"; function next() { bump(); return count + five; }',
      'b.cts': 'import type { T } from "none"; import * as c from "./c"; module.exports = c.default;',
      'c.ts':
        'export let count = 0; export function bump(this: unknown) { count += this ? 100 : 1; } export default 5;',
    };
    assert.equal(run(files), '6 7 5');
  });

  it('is sloppy only without module syntax and without a strict config', () => {
    const main = 'console.log((function () { return typeof this; })());';
    assert.equal(run({ 'main.ts': main }), 'object');
    assert.equal(
      run({ 'main.ts': main, 'tsconfig.json': { compilerOptions: { strict: true } } }),
      'undefined',
    );
    assert.equal(run({ 'main.ts': `${main} export {};` }), 'undefined');
  });
});
