import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { type RunOptions, runScript } from '../../src/gc/execution/run';
import { nodeFileSystem } from '../../src/modules/node-file-system';
import { Project } from '../../src/modules/project';
import { outputOfNode, recorded } from '../recording';

const SCRIPTS = 'test/packages/scripts';
const KB = 1024;
/** Room for what the package itself keeps, and not much more. */
const HEAP_SIZES: Record<string, number> = {
  'acorn.mjs': 320 * KB,
  'lodash.cjs': 320 * KB,
  'mobx.cjs': 128 * KB,
  'rxjs.cjs': 128 * KB,
  'semver.cjs': 192 * KB,
  'yaml-browser.mjs': 128 * KB,
};
/** The scripts take these in turn, and each one's heap size suits its collector. */
const MOVING = ['copying', 'mark-compact', 'generational'] as const;

function run(path: string, text: string, overrides: Partial<RunOptions> = {}) {
  const { script } = new Project({ file: path, text }, { path, folder: '.', files: nodeFileSystem });
  return runScript(script, { overrides });
}

describe('packages from npm', () => {
  const zone = process.env.TZ;
  before(() => void (process.env.TZ = 'UTC'));
  after(() => void (zone === undefined ? delete process.env.TZ : (process.env.TZ = zone)));

  const names = readdirSync(SCRIPTS).filter((name) => !name.endsWith('.out'));
  names.forEach((name, index) => {
    const collector = MOVING[index % MOVING.length];
    it(`${name} prints what it prints on Node, also in a small heap under ${collector}`, () => {
      const path = `${SCRIPTS}/${name}`;
      const text = readFileSync(path, 'utf8');
      const expected = recorded(path, () => outputOfNode([path]));

      const roomy = run(path, text);
      assert.deepEqual(
        roomy.findings.filter(({ severity }) => severity !== 'information'),
        [],
      );
      assert.equal(roomy.output, expected);

      const tight = run(path, text, {
        collector,
        heapSize: HEAP_SIZES[name] ?? 64 * KB,
        findings: false,
        verify: true,
      });
      assert.deepEqual(tight.findings, []);
      assert.equal(tight.output, expected);
      const forced = tight.collections.filter(({ reason }) => reason === 'allocation');
      assert.ok(forced.length >= 2, `${forced.length} collections`);
    });
  });
});

describe('component-emitter, with ever-new event names', () => {
  const subscriptions = (name: string, afterRound: string) => `const Emitter = require('${name}');
const bus = new Emitter();
let id = 0;
for (let round = 0; round < 8; round++) {
  for (let request = 0; request < 200; request++) {
    const event = 'reply:' + id++;
    const listener = () => {};
    bus.on(event, listener);
    bus.emit(event);
    bus.off(event, listener);
  }
  ${afterRound}
}`;
  const findings = (name: string, afterRound: string) =>
    run('test/packages/bus.cjs', subscriptions(name, afterRound)).findings.map(
      ({ code, file, line }) => `${code} ${file}:${line}`,
    );

  for (const [how, afterRound] of [
    ['in declared rounds', 'gc();'],
    ['with no call of gc()', ''],
  ]) {
    it(`leaks at the script's line in 1.2.1 and not in 1.3.0, ${how}`, () => {
      assert.deepEqual(findings('component-emitter-leaky', afterRound), [
        'growing-leak test/packages/bus.cjs:8',
      ]);
      assert.deepEqual(findings('component-emitter-repaired', afterRound), []);
    });
  }
});
