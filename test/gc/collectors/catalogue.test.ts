import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { transformSync } from 'esbuild';
import { DESCRIPTORS } from '../../../src/gc/collectors/catalogue';
import * as collector from '../../../src/gc/collectors/collector';
import * as marker from '../../../src/gc/collectors/components/marker';
import * as sweeper from '../../../src/gc/collectors/components/sweeper';
import * as descriptor from '../../../src/gc/collectors/descriptor';
import { soundRuntime } from '../../../src/gc/collectors/runtime';
import { buildPlayback, TracedCollection } from '../../../src/gc/execution/replay';
import { CollectionRecording } from '../../../src/gc/execution/replay/recording';
import { COLLECTOR_NAMES, DEFAULT_OPTIONS } from '../../../src/gc/execution/run';
import { runToCollection, sessionOf } from '../run';

describe('the catalogue of collectors', () => {
  it('has descriptors that travel as JSON, each with a name of its own', () => {
    assert.deepEqual(JSON.parse(JSON.stringify(DESCRIPTORS)), DESCRIPTORS);
    assert.equal(new Set(COLLECTOR_NAMES).size, DESCRIPTORS.length);
  });

  it('calls white, grey and black by those names under every collector', () => {
    for (const { name, words } of DESCRIPTORS) {
      const colours = [words.white, words.grey, words.black].map(({ label }) => label.split(':')[0]);
      assert.deepEqual(colours, ['White', 'Grey', 'Black'], name);
    }
  });

  it('is the only place that names a collector, but for the default option and the type that is written from it', () => {
    // As a string, in a CSS selector, or as the file that is imported.
    const name = new RegExp(`(?:['"\`=]|collectors/)(${COLLECTOR_NAMES.join('|')})['"\`\\]]`, 'g');
    const named = readdirSync('src', { recursive: true, encoding: 'utf8' })
      .map((path) => path.replaceAll('\\', '/'))
      .filter((path) => /\.(tsx?|css)$/.test(path) && !path.startsWith('gc/collectors/'))
      .map(
        (path) =>
          [
            path,
            Array.from(readFileSync(`src/${path}`, 'utf8').matchAll(name), (match) => match[1]),
          ] as const,
      )
      .filter(([, names]) => names.length > 0);
    assert.deepEqual(
      Object.fromEntries(named),
      { 'api/public-types.ts': COLLECTOR_NAMES, 'gc/execution/run/options.ts': [DEFAULT_OPTIONS.collector] },
      'Ask the descriptor, and not the name. If the catalogue has changed, run `npm run collectors`.',
    );
  });

  it("could take the guide's example, which collects and is narrated", () => {
    const [, source] = /```typescript\n(.*?)```/s.exec(readFileSync('docs/collectors.md', 'utf8'));
    const imports = {
      './collector': collector,
      './descriptor': descriptor,
      './components/marker': marker,
      './components/sweeper': sweeper,
    };
    const module = { exports: {} };
    const { code } = transformSync(source, { loader: 'ts', format: 'cjs' });
    new Function('module', 'require', code)(module, (path) => imports[path]);
    const { Frugal } = module.exports;

    const session = sessionOf('const a = label(pair(), "A"); label(pair(), "B"); gc();');
    Object.assign(session, {
      collector: new Frugal(soundRuntime(session.heap)),
      descriptor: Frugal.descriptor,
    });
    const { steps, record } = buildPlayback(
      new TracedCollection(new CollectionRecording(runToCollection(session))),
    );
    assert.deepEqual([record.marked, record.freed], [1, 1]);
    assert.deepEqual(
      [...new Set(steps.map(({ phase }) => phase))],
      ['before', ...Frugal.descriptor.phases, 'done'],
    );
    assert.ok(steps.some(({ sentence }) => sentence === 'Freed B: no path from any root.'));
    assert.ok(session.collector.threshold < collector.FIRST_THRESHOLD);
  });
});
