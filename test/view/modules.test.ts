import assert from 'node:assert/strict';
import { RunService } from '../../src/extension/run/run-service';
import { nodeFileSystem } from '../../src/modules/node-file-system';
import { HeapViewService } from '../../src/view/replay/heap-view-service';
import { useFolder } from '../modules/folder';

describe('the heap view of a run with modules', () => {
  const folder = useFolder({
    'package.json': { type: 'module' },
    'lib.js': 'export const made = [pair(), pair()];',
  });

  it('replays the text that the run saw, and keeps the lines of two files apart', async () => {
    const script = { file: 'main.js', text: "import { made } from './lib.js'; const own = pair();\ngc();" };
    const view = new HeapViewService();
    view.open(script, {});
    const runner = new RunService(
      { batch: ({ loaded }) => loaded && view.addModules(loaded), comparing() {} },
      nodeFileSystem,
    );
    const { result } = runner.run(
      { ...script, place: { path: folder.path('main.js'), folder: folder.root } },
      {},
    );
    assert.deepEqual(result.findings, []);
    folder.write({ 'lib.js': 'export const made = null;' });

    const ask = async (name, params) =>
      (await view.query({ name, params: { collection: 0, ...params } })).value;
    const totals = [
      await ask('madeOnLine', { file: 'main.js', line: 1 }),
      await ask('madeOnLine', { file: 'lib.js', line: 1 }),
    ];
    assert.deepEqual(
      totals.map(({ total }) => total),
      [1, 3],
    );
    const { rows } = await ask('summary', { by: 'line', order: 'count' });
    assert.deepEqual(
      [rows[0].title, rows[0].code],
      ['Line 1 of lib.js', 'export const made = [pair(), pair()];'],
    );
  });
});
