import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { DESCRIPTORS } from '../../src/gc/collectors/catalogue';
import { useSession } from './session';

const SCRIPT = `let dead = label(pair(), 'D');
const a = label(pair(label(pair(), 'B')), 'A');
dead = null;
print(gc());
print('after');
`;

const example = (name: string) => readFileSync(`examples/${name}.heap`, 'utf8');

describe('each collector in the debugger', () => {
  const session = useSession();

  for (const { name: collector, phases, method } of DESCRIPTORS) {
    it(`step over the phases of ${collector}, and come out with the script's values whole`, async () => {
      const s = session();
      await s.open(SCRIPT, { collector, breakpoints: [4] });
      await s.repeat('stepIn', 2);
      const seen = [];
      for (let n = 0; n < phases.length; n++, await s.go('next'))
        seen.push((await s.frames())[0].name.split(': ')[1]);
      assert.deepEqual(seen, phases);
      await s.go('stepOut');
      assert.match(await s.value('a.left'), /^B /);
      assert.equal(await s.value('liveObjects()'), '2');
    });

    it(`stop when ${collector} frees a chosen object`, async () => {
      const s = session();
      await s.open(SCRIPT, { collector, breakpoints: [3] });
      await s.ask('heapscript/breakWhenFreed', { name: 'dead' });
      assert.equal(await s.go('continue'), `data breakpoint ${method === 'counting' ? 3 : 4}`);
      assert.match(s.stopped.description, /^Freed D/);
    });
  }

  it("show Cheney's queue and pointers", async () => {
    const s = session();
    await s.open(SCRIPT, { collector: 'copying', stopOnCollection: true });
    await s.repeat('stepIn', 3);
    assert.match((await s.values('Copied, not yet scanned'))[0], /^B /);
    const { scan, free } = await s.values('Pointers');
    assert.deepEqual([scan, free], ['0x00000228', '0x00000240']);
  });

  it('show the remembered set between statements', async () => {
    const s = session();
    await s.open('const old = label(pair(), "O");\ngc();\nold.left = pair();\nprint();', {
      collector: 'generational',
      breakpoints: [4],
    });
    assert.match((await s.values('Remembered set'))[0], /^O /);
  });

  it('stop at the damage that a fault does, with the heap whole', async () => {
    const s = session();
    await s.open(example('20-fault-stale-marks').replace('fault=stale-marks', 'size=1KB'), {
      fault: 'stale-marks',
    });
    assert.equal(s.stopped.reason, 'exception');
    assert.match((await s.ask('exceptionInfo')).description, /child was freed while/);
    assert.match((await s.values('Global')).parent, /^parent /);
  });
});

describe('the collector in the debugger', () => {
  const session = useSession();
  const phase = async () => (await session().frames())[0].name;

  it('is entered by Step Into on gc(), and takes one object a step', async () => {
    const s = session();
    await s.open(SCRIPT, { breakpoints: [4] });
    const told = [];
    for (let i = 0; i < 10; i++) {
      await s.go('stepIn');
      told.push(`${await phase()} | ${s.stopped.description.split(/[,:]/)[0]}`.replace('mark-sweep: ', ''));
    }
    assert.deepEqual(told.slice(2), [
      'mark | The global a points to A',
      'mark | Scanned A',
      'mark | Scanned B',
      'sweep | Nothing is grey',
      'sweep | Freed D',
      'sweep | Kept B',
      'sweep | Kept A',
      'done | Done',
    ]);
    assert.equal(await s.go('stepIn'), 'step 4');
    assert.equal(await phase(), '(top level)');
  });

  it('shows its roots, worklist, cursor and free list', async () => {
    const s = session();
    await s.open(SCRIPT, { stopOnCollection: true });
    await s.repeat('stepIn', 3);
    assert.deepEqual(Object.keys(await s.values('Roots')), ['a']);
    assert.match((await s.values('Worklist'))[0], /^B /);
    await s.go('next');
    assert.deepEqual(
      [await phase(), await s.values('Worklist'), await s.values('Free list')],
      ['mark-sweep: sweep', {}, {}],
    );
    await s.repeat('stepIn', 2);
    assert.equal((await s.values('Sweep cursor'))['sweep cursor'], '0x00000040');
    assert.deepEqual(await s.values('Free list'), { '0x00000010': '24 B' });
    await assert.rejects(s.value('dead = a', 'repl'), /collection is under way/);
    assert.equal(await s.go('stepOut'), 'step 4');
    assert.equal(await s.value('liveObjects()'), '2');
  });

  it('moves to the time that the heap view asks for, and back from there', async () => {
    const s = session();
    await s.open(SCRIPT, { filters: ['collection'] });
    await s.go('heapscript/seek', { time: 4 });
    assert.deepEqual([s.events.at(-1).moment.time, s.stopped.preserveFocusHint], [4, true]);
    assert.match(s.stopped.description, /^Scanned A/);
    await s.repeat('stepBack', 4);
    assert.equal(await phase(), '(top level)');
  });

  it('gives a freed object back', async () => {
    const s = session();
    await s.open(SCRIPT, { breakpoints: [5] });
    assert.equal(await s.value('liveObjects()'), '2');
    await s.go('stepBack');
    assert.equal(await s.value('liveObjects()'), '3');
    await s.go('stepBack');
    assert.match(await s.value('dead'), /^D /);
  });

  it('stops at the step that frees a chosen object, in either direction', async () => {
    const s = session();
    await s.open(SCRIPT, { breakpoints: [3, 5] });
    await s.watch((await s.children(await s.scope('Global'))).dead, '[[Block]]');
    assert.equal(await s.go('continue'), 'data breakpoint 4');
    assert.match(s.stopped.description, /^Freed D/);
    assert.equal(await s.go('continue'), 'breakpoint 5');
    assert.equal(await s.go('reverseContinue'), 'data breakpoint 4');
    await s.ask('setDataBreakpoints', { breakpoints: [] });
    await s.go('reverseContinue');
    assert.deepEqual(await s.ask('heapscript/breakWhenFreed', { name: 'dead' }), { name: 'D', isSet: true });
    assert.equal(await s.go('continue'), 'data breakpoint 4');
  });

  it('runs on request, and again in each replay', async () => {
    const s = session();
    await s.open(SCRIPT, { breakpoints: [4] });
    assert.equal(await s.go('heapscript/collect'), 'pause 4');
    assert.equal(await s.value('liveObjects()'), '2');
    await s.go('stepBack');
    assert.deepEqual(await s.repeat('continue', 2), ['breakpoint 4', 'exit 0']);
    assert.equal(s.printed, '0\nafter\n');
  });

  it('takes single steps anywhere in a big heap', async () => {
    const s = session();
    await s.open('let list = null;\nfor (let i = 0; i < 5000; i++) list = pair(list);\ngc();', {
      stopOnCollection: true,
    });
    await s.go('heapscript/seek', { time: 5000 });
    const marked = async () => parseInt((await s.values('Sweep cursor')).scanned.replace(',', ''));
    const before = await marked();
    await s.repeat('stepIn', 150);
    assert.equal(await marked(), before + 150);
  });
});
