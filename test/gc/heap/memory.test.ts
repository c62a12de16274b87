import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { COLLECTOR_NAMES, runScript } from '../../../src/gc/execution/run';
import { prepare } from '../../../src/gc/execution/run/prepare';
import { Session } from '../../../src/gc/execution/run/session';
import { arenaBytes } from '../../../src/gc/heap/arena-bytes';
import { NO_ADDRESS } from '../../../src/gc/heap/values';
import { printed, runToCollection, runToEnd, sessionOf } from '../run';

const MB = 2 ** 20;

/** As on a web page, where every table grows by copying. */
function withoutSharedBuffers(create) {
  const { SharedArrayBuffer } = globalThis;
  globalThis.SharedArrayBuffer = undefined;
  try {
    return create();
  } finally {
    globalThis.SharedArrayBuffer = SharedArrayBuffer;
  }
}

describe("a script's memory", () => {
  it('starts small, whatever the limit', () => {
    for (const text of ['print(1);', 'require("node:events");']) {
      const { heap } = runToEnd(sessionOf(text, { heapSize: 1024 * MB }));
      assert.ok(heap.words.byteLength < 20 * MB, `${heap.words.byteLength} bytes`);
    }
  });

  for (const collector of COLLECTOR_NAMES) {
    for (const [how, host] of Object.entries({
      'in place': (create) => create(),
      'by copying': withoutSharedBuffers,
    }))
      it(`grows ${how} under ${collector}, and a checkpoint from before still holds`, () => {
        let output = '';
        const text = `
        const rows = [], seen = new Set();
        for (let i = 0; i < 300; i++) seen.add(rows[i] = new Int32Array(10_000).fill(i));
        print(rows.reduce((sum, row) => sum + (seen.has(row) ? row[9999] : NaN), 0));`;
        const session = host(() => sessionOf(text, { collector }, (line) => void (output += line)));
        assert.equal(
          session.heap.instruments.provenance['notes'].buffer instanceof SharedArrayBuffer,
          how === 'in place',
        );
        const first = session.heap.words.byteLength;
        const restore = session.checkpoint();
        const { steps } = runToEnd(session).vm;
        const last = session.heap.words.byteLength;
        assert.ok(first < 12 * MB && last > 12 * MB && last < 80 * MB, `${first} bytes, then ${last}`);
        restore();
        assert.equal(runToEnd(session).vm.steps, steps);
        assert.equal(output, '44850\n44850\n');
      });
  }

  it('leaves no garbage behind when it grows in the middle of an instruction', () => {
    const text = `
      const parsed = JSON.parse('[' + '{"a":[1]},'.repeat(200_000) + '0]');
      print(gc(), parsed.length);`;
    assert.deepEqual(printed(text, { verify: false }), ['0 200001']);
  });

  it('has room for the constants of the largest file that may be loaded', () => {
    const big = `exports.text = '${'x'.repeat(9 * MB)}';`;
    const text = `
      const { text } = require('./big.cjs');
      WeakSet.kept = { name: 'stored in a built-in made after that' };
      gc();
      console.log(text.length, WeakSet.kept.name);`;
    const load = () => ({ file: 'big.cjs', text: big, format: 'commonjs', isPackage: false });
    for (const findings of [true, false]) {
      const result = runScript({ file: 'main.cjs', text, load }, { overrides: { findings, verify: true } });
      assert.equal(result.output, `${9 * MB} stored in a built-in made after that\n`);
      assert.deepEqual(result.findings, []);
    }
  });

  it('is dumped with pointers that lead to the addresses shown', () => {
    const { heap } = runToCollection(sessionOf('const a = pair(), b = pair(a, 5); gc();'));
    const dump = Buffer.from(arenaBytes(heap, 0, 100, [NO_ADDRESS]));
    assert.equal(dump.length, 64);
    assert.deepEqual([dump.readInt32LE(56), dump.readInt32LE(60)], [(16 << 1) | 1, 5 << 1]);
    assert.deepEqual([...arenaBytes(heap, 55, 2, [])], [...dump.subarray(55, 57)]);
  });
});

describe('replacing the array of words', () => {
  const scripts = ['language', 'recorded/language', 'recorded/node'].flatMap((folder) =>
    readdirSync(`test/${folder}`)
      .filter((file) => /\.(heap|[cm]?js)$/.test(file))
      .map((file) => `test/${folder}/${file}`),
  );

  /** The engine's own calls that have led here. */
  function hostPath() {
    const { prepareStackTrace } = Error;
    Error.prepareStackTrace = (_, calls) => calls.map((call) => call.getPosition()).join();
    const { stack } = new Error();
    Error.prepareStackTrace = prepareStackTrace;
    return stack;
  }

  function outcomeOf(file, meddle = (_) => {}) {
    let output = '';
    const prepared = prepare({ file, text: readFileSync(file, 'utf8') }, { overrides: { findings: false } });
    assert.ok(prepared.unit, file);
    const session = new Session(prepared, (text) => void (output += text));
    meddle(session);
    const { vm, halt } = runToEnd(session);
    return { file, output, steps: vm.steps, halt: halt?.message };
  }

  it('changes nothing, by whichever path the engine came to allocate', function () {
    this.timeout(300_000);
    const paths = new Set();
    const replaceOnEachNewPath = ({ heap, vm }) => {
      const allocate = heap.allocate.bind(heap);
      const looks = new Map();
      heap.allocate = (kind, size) => {
        const count = looks.get(vm.pc) ?? 0;
        looks.set(vm.pc, count + 1);
        if (count < 8 && paths.size < paths.add(hostPath()).size)
          heap.arrays[0][0].grow(heap.words.length + 2, heap.words.length + 2);
        return allocate(kind, size);
      };
    };
    for (const file of scripts) assert.deepEqual(outcomeOf(file, replaceOnEachNewPath), outcomeOf(file));
    assert.ok(paths.size > 500, `${paths.size} paths`);
  });
});
