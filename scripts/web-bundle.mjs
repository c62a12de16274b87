// How the extension is bundled for a browser: as one file, which carries its workers' code as text.
import { build } from 'esbuild';
import { join } from 'node:path';
import { ROOT } from './project.mjs';

/** By the last part of an import. Any other use of Node fails the build. */
const STAND_INS = {
  'node-host': 'web-host.ts',
  'node-port': 'web-port.ts',
  'node-file-system': 'node-stand-ins.ts',
  'node-limits': 'node-stand-ins.ts',
  events: 'node-stand-ins.ts',
  url: 'node-stand-ins.ts',
};
const FOLDER = join(ROOT, 'src/extension/worker/web');

const standIns = {
  name: 'stand-ins',
  setup(bundler) {
    bundler.onResolve({ filter: /^(events|url)$|\/node-(host|port|file-system|limits)$/ }, ({ path }) => ({
      path: join(FOLDER, STAND_INS[path.split('/').at(-1)]),
    }));
  },
};

/** The options of the web extension. `onWorker` is given the metafile of the bundle inside it. */
export function webExtension(options, onWorker) {
  const plugins = [...options.plugins, standIns];
  const browser = { ...options, platform: 'browser', sourcemap: false, plugins };
  const embeddedWorker = {
    name: 'embedded-worker',
    setup(bundler) {
      bundler.onResolve({ filter: /^heapscript:web-worker$/ }, ({ path }) => ({ path, namespace: 'worker' }));
      bundler.onLoad({ filter: /./, namespace: 'worker' }, async () => {
        const { outputFiles, metafile } = await build({
          ...browser,
          entryPoints: [join(FOLDER, 'worker-main.ts')],
          // Where it finds no document, ELK takes the worker for one of its own, and exports nothing.
          define: { document: 'null' },
          outfile: 'dist/web/worker.js',
          write: false,
        });
        onWorker(metafile);
        const watchFiles = Object.keys(metafile.inputs).map((path) => join(ROOT, path));
        return { contents: outputFiles[0].text, loader: 'text', watchFiles };
      });
    },
  };
  return { ...browser, format: 'cjs', plugins: [...plugins, embeddedWorker] };
}
