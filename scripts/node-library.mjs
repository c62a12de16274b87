// Gives the engine the code of Node's modules as text, which it compiles for its own VM on first use.
import { build } from 'esbuild';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { ROOT } from './project.mjs';

const FOLDER = join(ROOT, 'src/gc/builtins/node/guest');
const CACHE = join(ROOT, '.build/guest');
const COMPILER_OPTIONS = {
  target: 'esnext',
  module: 'esnext',
  removeComments: true,
  useDefineForClassFields: false,
};
const IMPORTS_PACKAGE = /^(?:import|export) (?!type )[^;]*?from '(?!\.|node:)/m;

/** Only packages are bundled. The VM links the guest files themselves, so that each loads when it is needed. */
const linkedByVm = {
  name: 'linked-by-vm',
  setup(bundler) {
    bundler.onResolve({ filter: /^(\.|node:)/ }, ({ path, importer }) =>
      importer === '' || (path.startsWith('.') && importer.includes('node_modules'))
        ? undefined
        : { path, external: true },
    );
  },
};

/** What `readable-stream` imports, or carries a cut-down copy of, and the VM has. Paths are from `guest/stream`. */
const STREAM_IMPORTS = [
  [/^(buffer|events|process|string_decoder)\/?$/, 'node:$1'],
  [/^abort-controller$/, '../web/abort'],
  [/^.*\/ours\/errors$/, './package-errors'],
  [/^.*\/ours\/util$/, './package-support'],
];

const streamImports = {
  name: 'stream-imports',
  setup(bundler) {
    for (const [filter, replacement] of STREAM_IMPORTS) {
      bundler.onResolve({ filter }, ({ path, importer }) =>
        importer.includes('readable-stream')
          ? { path: path.replace(filter, replacement), external: true }
          : undefined,
      );
    }
  },
};

/** What was bundled, for the licence notices. */
export const guestMetafiles = [];

function guestFiles() {
  return readdirSync(FOLDER, { recursive: true })
    .filter((file) => /(?<!\.d)\.ts$/.test(file))
    .map((file) => join(FOLDER, file))
    .sort();
}

/** By `tsc` and not esbuild, which renames what shadows: names show in the heap view and in retaining paths. */
async function withoutTypes(text) {
  const cached = join(
    CACHE,
    createHash('sha1')
      .update(JSON.stringify([COMPILER_OPTIONS, text]))
      .digest('hex'),
  );
  if (existsSync(cached)) return readFileSync(cached, 'utf8');
  const { default: typescript } = await import('typescript');
  const { outputText } = typescript.transpileModule(text, {
    compilerOptions: COMPILER_OPTIONS,
    fileName: 'guest-file.ts',
  });
  // Another build may be reading it.
  const draft = `${cached}.${process.pid}`;
  mkdirSync(CACHE, { recursive: true });
  writeFileSync(draft, outputText);
  renameSync(draft, cached);
  return outputText;
}

async function withPackages(file) {
  const { outputFiles, metafile } = await build({
    absWorkingDir: ROOT,
    tsconfig: 'tsconfig.guest.json',
    entryPoints: [file],
    bundle: true,
    platform: 'node',
    format: 'esm',
    target: 'es2024',
    minifyWhitespace: true,
    legalComments: 'none',
    plugins: [streamImports, linkedByVm],
    // A package takes these from our modules, and not from globals that the script may have replaced.
    define: { 'globalThis.AbortController': 'undefined', 'globalThis.Blob': 'undefined' },
    write: false,
    metafile: true,
    logLevel: 'warning',
  });
  guestMetafiles.push(metafile);
  return outputFiles[0].text;
}

async function guestTexts(files) {
  const entries = files.map(async (file) => {
    const name = relative(FOLDER, file).slice(0, -'.ts'.length).replaceAll('\\', '/');
    const text = readFileSync(file, 'utf8');
    return [name, await (IMPORTS_PACKAGE.test(text) ? withPackages(file) : withoutTypes(text))];
  });
  return Object.fromEntries(await Promise.all(entries));
}

export const nodeLibrary = {
  name: 'node-library',
  setup(bundler) {
    bundler.onResolve({ filter: /^heapscript:guest-texts$/ }, ({ path }) => ({ path, namespace: 'guest' }));
    bundler.onLoad({ filter: /./, namespace: 'guest' }, async () => {
      const files = guestFiles();
      return { contents: `module.exports = ${JSON.stringify(await guestTexts(files))};`, watchFiles: files };
    });
  },
};
