import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import type { CollectionRecord } from '../../src/gc/execution/run';
import { type HeapPage, openHeapPage } from './harness';
import { startAudit } from './harness/audit';
import { PageDebugger } from './harness/page-debugger';

function example(number: number) {
  const file = readdirSync('examples').find((name) => name.startsWith(`${number}-`));
  return readFileSync(`examples/${file}`, 'utf8');
}

async function open(text: string, isWanted: (record: CollectionRecord) => boolean = () => true) {
  const view = await openHeapPage({ width: 700, height: 800, reducedMotion: true });
  const { collections } = await view.run(text);
  await view.press(...Array<string>(collections.findIndex(isWanted)).fill('PageDown'));
  return view;
}

async function stepTo(view: HeapPage, sentence: RegExp) {
  for (let steps = 0; !sentence.test(await view.sentence()); steps++) {
    assert.ok(steps < 200, `no step matches ${sentence}`);
    await view.press('ArrowRight');
  }
}

const texts = async (view: HeapPage, selector: string) =>
  (await view.page.locator(selector).allInnerTexts()).map((text) => text.replace(/\s+/g, ' ').trim());
const foot = async (view: HeapPage, title: string) =>
  (await view.card(title).locator('.card-foot').innerText()).replace(/\s+/g, ' ');
const phases = (view: HeapPage) => view.page.locator('.scrubber-phase').allTextContents();

/** With axe in every theme, in both pictures; and no card's foot may be cut short. */
async function audit(view: HeapPage, name: string) {
  const { check, finish } = await startAudit(view);
  const cut = await view.page
    .locator('.card-foot')
    .evaluateAll((feet) =>
      feet.filter((each) => each.scrollWidth > each.clientWidth).map((each) => each.textContent),
    );
  assert.deepEqual(cut, []);
  for (const tab of ['Memory', 'Graph']) {
    await view.page.getByRole('tab', { name: tab }).click();
    await check();
    await view.setTheme('light');
    await view.settled();
    await view.screenshot(`page-${name}-${tab.toLowerCase()}`);
  }
  await view.page.locator('.graph-cards').focus();
  finish();
}

describe('each collector’s picture', function () {
  this.timeout(120_000);

  it('shows the recursive collector’s stack, and its depth beside a worklist’s', async () => {
    const view = await open(example(11));
    await stepTo(view, /^Called mark on C/);
    assert.deepEqual(await view.titles('grey'), ['A', 'B', 'C']);
    assert.deepEqual(await texts(view, '.worklist-title, .narration-depth'), [
      'Call stack 3',
      'deepest 6, worklist 1',
    ]);
    assert.match(await view.sentence(), /the stack holds 3 objects/);
    await stepTo(view, /^The call for E returns/);
    assert.deepEqual(await view.titles('black'), ['E', 'F']);
    await audit(view, 'recursive');
  });

  it('draws a false pointer as such, and says what it keeps', async () => {
    const view = await open(example(12));
    assert.deepEqual(await texts(view, '[data-kind=false-pointer]'), ['trackingNumber 40']);
    assert.equal(await view.page.locator('.edge[data-mark=false-pointer]').count(), 1);
    assert.deepEqual(
      [await foot(view, 'parcel'), await foot(view, 'contents')],
      ['at 40 garbage', 'at 16 garbage'],
    );
    await view.card('parcel').click();
    await view.page.getByText('starts at a false pointer: the number 40').waitFor();
    await audit(view, 'conservative');
  });

  it('lets counts fall through a cascade, and calls a dead cycle a leak', async () => {
    const view = await open(example(13));
    assert.deepEqual(
      [await foot(view, 'A'), await foot(view, 'B'), await foot(view, 'X')],
      ['count 0', 'count 1', 'count 2'],
    );
    const box = await view.card('B').boundingBox();
    await stepTo(view, /^Freed A/);
    assert.deepEqual([await foot(view, 'B'), await view.titles('zero')], ['count 1 → 0', ['B']]);
    assert.deepEqual(await view.card('B').boundingBox(), box);
    assert.doesNotMatch((await texts(view, '.controls, .slots')).join(), /white|grey|black|mark|sweep/i);
    await audit(view, 'refcount');
    await view.press('PageDown', 'End');
    assert.deepEqual([await view.titles('leaked'), await foot(view, 'X')], [['X', 'Y'], 'count 1 leak']);
    assert.deepEqual(await texts(view, '.dead-cycle span'), ['leak: unreachable cycle']);
    assert.deepEqual(await texts(view, '.outcome b'), ['2 counted, 0 at 0', '2 left, 0 freed', '2 objects']);
    await audit(view, 'refcount-leak');
  });

  it('shows the barrier turn a white object grey, on its card and on the edge', async () => {
    const view = await open(example(14));
    await stepTo(view, /^The write barrier fired/);
    await view.press('ArrowLeft');
    assert.equal(await view.card('gem').getAttribute('aria-description'), 'White: unreached');
    assert.equal(await view.page.locator('.edge[data-mark=barrier]').count(), 0);
    await view.press('ArrowRight');
    assert.deepEqual(
      [await view.card('gem').getAttribute('aria-description'), await foot(view, 'gem')],
      ['Grey: to scan', 'barrier'],
    );
    assert.equal(await view.page.locator('.edge[data-mark=barrier]').count(), 1);
    assert.match((await texts(view, '.timeline-readout'))[0], /^GC \d+ \(slice\):/);
    await audit(view, 'incremental');
    await view.press('End');
    assert.deepEqual(await texts(view, '.outcome-title'), ['Before', 'After the slice']);
  });

  it('gives survivors forwarding addresses, and then moves them', async () => {
    const view = await open(
      '// heap: collector=mark-compact\npair(); const a = label(pair(), "A"); pair(); a.left = label(pair(), "B"); gc();',
    );
    assert.deepEqual(await phases(view), ['Mark', 'Forward', 'Update', 'Move']);
    await view.card('B').click();
    await view.press('n', 'n', 'n');
    assert.deepEqual([await view.phase(), await foot(view, 'B')], ['update', 'at 88 → 40']);
    await view.page.getByText('88, forwarded to 40').waitFor();
    await stepTo(view, /^Moved A/);
    await audit(view, 'compact');
    await view.press('End');
    await view.page.getByText('40, moved from 88').waitFor();
    assert.deepEqual(await texts(view, '.outcome-title'), ['Before', 'After mark', 'After move']);
  });

  it('has both semispaces and Cheney’s pointers, and never speaks of a sweep', async () => {
    const view = await open(example(16));
    await stepTo(view, /^Scanned the copy of B/);
    assert.deepEqual([await view.titles('black'), await view.titles('grey')], [['B'], ['A', 'D', 'E']]);
    await audit(view, 'copying');
    await view.page.getByRole('tab', { name: 'Memory' }).click();
    await view.settled();
    assert.deepEqual(await texts(view, '.memory-list'), [
      'from-space 168 B at 16',
      'to-space 96 B at 528',
      'scan → 552',
      'free → 624',
    ]);
    await view.press('End');
    assert.deepEqual(await texts(view, '.outcome b'), ['7 objects', '5 copied, 2 not', '5 kept, 2 freed']);
    assert.doesNotMatch((await texts(view, '.controls, .slots')).join(), /mark|sweep|worklist/i);
  });

  it('tells old from young, with the remembered set and promotion', async () => {
    const view = await open(example(17), ({ kind }) => kind === 'minor');
    assert.deepEqual(await view.titles('old'), ['registry']);
    assert.equal(await foot(view, 'registry'), 'at 16 remembered');
    assert.equal(await view.page.locator('.edge[data-mark=remembered]').count(), 1);
    assert.match(await foot(view, 'entry 5'), /young$/);
    await view.press('End');
    assert.match(await foot(view, 'entry 5'), /→ 40 promoted$/);
    assert.deepEqual((await texts(view, '.outcome-title')).at(-1), 'Promotion');
    assert.ok(await view.page.locator('.timeline-spikes').getAttribute('d'));
    await audit(view, 'generational');
  });

  it('counts the members of a group by what this kind of pause does to them', async () => {
    const script = 'let list = null; for (let i = 0; i < 200; i++) list = pair(list); gc();';
    const minor = await open(
      `// heap: collector=generational size=64KB\n${script} for (let i = 0; i < 400; i++) pair();`,
      ({ kind }) => kind === 'minor',
    );
    assert.deepEqual(await texts(minor, '.group-card[data-state=old] .group-counts'), ['196 old']);
    const counting = await open(
      `// heap: collector=refcount\n${script} list = null;`,
      ({ freed }) => freed > 0,
    );
    await counting.press('End');
    assert.deepEqual(await texts(counting, '.group-card[data-state=freed] .group-counts'), [
      '0 leaked · 197 freed',
    ]);
  });

  it('opens a fault’s run on the collection that did the damage', async () => {
    const view = await openHeapPage({ reducedMotion: true });
    const { collections } = await view.run(example(19));
    assert.ok(collections.length > 1);
    assert.equal(await view.collection(), collections.length - 1);
    await view.press('End');
    assert.match(await view.sentence(), /^The verifier stops the script\. gem was freed/);
    assert.deepEqual(await texts(view, '.collector-fault'), ['no-barrier']);
    await audit(view, 'fault');
  });

  it('has counts and leaks at the debugger’s stops', async () => {
    const view = await openHeapPage({ reducedMotion: true });
    const session = await PageDebugger.launch(
      view,
      example(13).replace('cycle = null;', 'debugger;\ncycle = null;'),
    );
    assert.equal(await foot(view, 'X'), 'count 2');
    await session.move('next');
    await session.move('next');
    assert.equal(await foot(view, 'X'), 'count 1 leak');
    assert.match(await view.sentence(), /Cycles leak 2 objects\.$/);
    assert.ok(await view.page.getByRole('combobox', { name: 'Collector' }).isDisabled());
  });

  it('has colours and the barrier between the debugger’s statements', async () => {
    const view = await openHeapPage({ reducedMotion: true, height: 800 });
    const session = await PageDebugger.launch(
      view,
      example(14).replace('  from.left = null;', '  debugger;\n$&'),
    );
    while (!/write barrier/.test(await view.sentence())) {
      assert.ok(session.stops.length < 40);
      await session.move('continue');
    }
    const holder = /shaded gem when line 9 stored it into (A|B)\.$/.exec(await view.sentence())![1];
    assert.equal(await foot(view, 'gem'), 'grey barrier');
    assert.match(await foot(view, holder), /^(grey|black)$/);
    assert.equal(
      await view.page.locator('.edge[data-mark=barrier]').getAttribute('data-from'),
      await view.card(holder).getAttribute('data-id'),
    );
    await audit(view, 'incremental-debug');
  });
});
