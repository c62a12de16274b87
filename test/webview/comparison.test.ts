import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { RunService } from '../../src/extension/run/run-service';
import { COLLECTOR_NAMES } from '../../src/gc/execution/run';
import { nodeFileSystem } from '../../src/modules/node-file-system';
import { type HeapPage, openHeapPage } from './harness';
import { startAudit } from './harness/audit';

const CYCLE = '// heap: collector=refcount\nlet a = pair(); a.left = pair(a); a = null; gc();';

const picker = (view: HeapPage) => view.page.getByRole('combobox', { name: 'Collector' });
const begin = (view: HeapPage, text: string) =>
  view.scripts.beginComparison('file:///test.heap', { file: 'test.heap', text });

async function compare(view: HeapPage, text: string) {
  const comparison = begin(view, text);
  const service = new RunService(
    { batch() {}, comparing: (name) => comparison.reached(name) },
    nodeFileSystem,
  );
  const report = service.compare(comparison.script, {});
  comparison.finish(report, report.loaded);
  await view.settled();
  return comparison;
}

describe('the collector picker', () => {
  it('asks for a run under another collector, keeps the focus, and offers the way back', async () => {
    const view = await openHeapPage({ width: 400 });
    await view.run(CYCLE);
    assert.equal(await picker(view).inputValue(), 'refcount');
    await picker(view).focus();
    await view.press('ArrowDown');
    assert.deepEqual(view.commands, [{ type: 'useCollector', collector: 'incremental' }]);
    await view.run(CYCLE, { overrides: { collector: 'incremental' } });
    assert.ok(await picker(view).evaluate((select) => select === document.activeElement));
    assert.equal(await picker(view).inputValue(), 'incremental');
    await view.click('Back to refcount');
    assert.deepEqual(view.commands.at(-1), { type: 'useCollector' });
  });

  it('says when the fault has nothing to break, even with no collection to show', async () => {
    const view = await openHeapPage();
    await view.run('// heap: fault=no-barrier\nnull.x;');
    await view.page.getByText('The fault no-barrier changes nothing under mark-sweep.').waitFor();
    assert.ok(await picker(view).isEnabled());
  });
});

describe('the comparison of collectors', function () {
  this.timeout(120_000);

  it('gives a table and bars, runs the row that is chosen, and comes back without measuring again', async () => {
    const view = await openHeapPage();
    await view.run(CYCLE);
    await view.press('c');
    assert.deepEqual(view.commands, [{ type: 'compare' }]);
    await compare(view, CYCLE);
    assert.deepEqual(await view.page.locator('tbody th').allInnerTexts(), COLLECTOR_NAMES);
    assert.deepEqual(await view.page.locator('tbody td:last-child').allInnerTexts(), [...'00020000']);
    const bars = view.page.locator(
      '[data-measure=leakedObjects] .comparison-bar:has(.comparison-track span)',
    );
    assert.equal(await bars.getAttribute('data-name'), 'refcount');

    await view.reload();
    await view.page.getByRole('button', { name: 'copying' }).press('Enter');
    await view.settled();
    assert.deepEqual(view.commands.at(-1), { type: 'useCollector', collector: 'copying' });
    await view.run(CYCLE, { overrides: { collector: 'copying' } });
    assert.equal(await view.page.locator('.comparison').count(), 0);
    await view.click('Compare');
    assert.equal(await view.page.locator('[aria-current=true]').innerText(), 'copying');
    assert.equal(view.commands.length, 2);
    await view.press('Escape');
    await view.page.locator('.card').first().waitFor();
  });

  it('shows progress, cancelling, and why a row or the whole script failed', async () => {
    const view = await openHeapPage({ width: 400, height: 900, reducedMotion: true });
    const { check, finish } = await startAudit(view);
    const running = begin(view, CYCLE);
    running.reached('refcount');
    await view.page.getByText(`Running under refcount, 4 of ${COLLECTOR_NAMES.length}.`).waitFor();
    await check();
    await view.click('Cancel');
    assert.deepEqual(view.commands, [{ type: 'cancel' }]);
    running.cancelled();
    await view.page.getByText('The comparison was cancelled.').waitFor();

    const comparison = await compare(view, readFileSync('examples/15-compaction.heap', 'utf8'));
    const problem = (name: string) => view.page.locator(`tbody[data-name=${name}] .comparison-problem`);
    assert.match(await problem('mark-sweep').innerText(), /Line 10 stopped the script/);
    assert.equal(await problem('mark-compact').count(), 0);
    await check();
    await view.screenshot('page-comparison-narrow');
    comparison.fileEdited(comparison.uri, '');
    await view.page.getByText('Out of date').waitFor();

    await compare(view, 'let a = ;');
    await view.page.getByText('There is nothing to compare. Line 1 stopped the script').waitFor();
    finish();
  });
});
