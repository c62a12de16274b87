import assert from 'node:assert/strict';
import { runScript } from '../../src/gc/execution/run';
import type { FileSystem } from '../../src/modules/file-system';
import { isInside } from '../../src/modules/paths';
import { Project } from '../../src/modules/project';

const MAIN = 'c:/my app/main.mjs';
const LIBRARY = 'c:/my app/lib.cjs';

const files: FileSystem = {
  absolute: (path) => path,
  realPath: (path) => path,
  kindOf: (path) => ([MAIN, LIBRARY].includes(path) ? 'file' : isInside(path, MAIN) ? 'folder' : undefined),
  read: () => Buffer.from('module.exports = "loaded";'),
};

function printed(expression: string) {
  const text = `import { createRequire } from 'node:module';
    import { dirname, join } from 'node:path';
    import { fileURLToPath, pathToFileURL } from 'node:url';
    console.log(${expression});`;
  const { output, findings } = runScript(new Project({ file: MAIN, text }, { path: MAIN, files }).script);
  assert.deepEqual(findings, []);
  return output.trimEnd();
}

describe('a script on a Windows drive', () => {
  it('turns its URL into a path of that drive, and back', () => {
    assert.equal(printed('fileURLToPath(import.meta.url)'), 'c:\\my app\\main.mjs');
    assert.equal(printed('pathToFileURL(import.meta.filename).href'), 'file:///c:/my%20app/main.mjs');
    assert.equal(printed('pathToFileURL("lib.cjs").href'), 'file:///c:/my%20app/lib.cjs');
  });

  it('can still ask for the other rules', () => {
    assert.equal(printed('fileURLToPath("file:///a/b", { windows: false })'), '/a/b');
    assert.equal(printed('pathToFileURL("/a/b", { windows: false }).href'), 'file:///a/b');
  });

  it('loads a file beside it by way of its URL', () => {
    const beside = 'join(dirname(fileURLToPath(import.meta.url)), "lib.cjs")';
    assert.equal(printed('createRequire(import.meta.url)("./lib.cjs")'), 'loaded');
    assert.equal(printed(`createRequire(import.meta.url)(${beside})`), 'loaded');
    assert.equal(printed(`(await import(pathToFileURL(${beside}))).default`), 'loaded');
  });
});
