import assert from 'node:assert/strict';
import { Replay } from '../../src/gc/execution/replay';
import { BITS_HEIGHT, BLOCK_HEIGHT, Grid } from '../../src/webview/views/memory/grid';
import { type HeapPage, openHeapPage } from './harness';
import { type Theme, themeVariables } from './harness/themes';

/** Pairs of 24 bytes from 0x10 on: A, two dead, D, one dead, F, and two dead at the end. */
const HOLES = `// heap: size=4KB
const a = label(pair(), "A");
label(pair(), "B");
label(pair(), "C");
const d = label(pair(), "D");
label(pair(), "E");
a.left = label(pair(), "F");
label(pair(), "G");
label(pair(), "H");
gc();`;
const addressOf = (name: string) => 16 + 24 * 'ABCDEFGH'.indexOf(name);

/** Of a block's header: a chart colour of the theme, or a shade that is the same in all. */
const COLOURS = { grey: '#a0a0a0', black: '#000000', kept: 'blue', freed: 'red', free: 'purple' };

async function openMap(text: string, collection = 0) {
  const view = await openHeapPage({ width: 680 });
  await view.run(text);
  await view.page.getByRole('tab', { name: 'Memory' }).click();
  await view.settled();
  await view.press(...Array<string>(collection).fill('PageDown'));
  await view.page.locator('.memory-canvas').focus();
  return view;
}

const viewState = (view: HeapPage) => view.controller.view;
const tip = (view: HeapPage) => view.page.locator('.memory-tip').innerText();
const summary = async (view: HeapPage) =>
  (await view.page.locator('.memory-canvas').getAttribute('aria-label'))!;
const figures = (view: HeapPage) => view.page.locator('.memory-figures dd').allTextContents();

async function gridOf(view: HeapPage, end: number) {
  const size = await view.page
    .locator('.memory-area')
    .evaluate((area) => ({ width: area.clientWidth, height: area.clientHeight }));
  return new Grid(size, end, viewState(view).preferences.memoryZoom);
}

/** Reads each block's header and mark bit back from the canvas. */
async function painted(view: HeapPage, end: number, addresses: number[], theme: Theme = 'dark') {
  const grid = await gridOf(view, end);
  const points = addresses.flatMap((address) => {
    const { x, y } = grid.pointOf(address);
    return [
      [x + 4, y + BITS_HEIGHT + BLOCK_HEIGHT / 2],
      [x + 2, y + 3],
    ];
  });
  const pixels = await view.page.locator('.memory-canvas').evaluate((canvas: HTMLCanvasElement, places) => {
    const { data, width } = canvas.getContext('2d')!.getImageData(0, 0, canvas.width, canvas.height);
    return places.map(([x, y]) => {
      const at = 4 * (Math.floor(y * devicePixelRatio) * width + Math.floor(x * devicePixelRatio));
      return `#${[...data.subarray(at, at + 4)].map((byte) => byte.toString(16).padStart(2, '0')).join('')}`;
    });
  }, points);
  const variables = new Map(themeVariables(theme));
  return addresses.map((_, index) => ({
    state: Object.entries(COLOURS).find(
      ([, colour]) => `${variables.get(`--vscode-charts-${colour}`) ?? colour}ff` === pixels[2 * index],
    )?.[0],
    bit: pixels[2 * index + 1].endsWith('ff'),
  }));
}

async function pointAt(view: HeapPage, end: number, address: number) {
  const { x, y } = (await gridOf(view, end)).pointOf(address);
  return { position: { x: x + 3, y: y + BITS_HEIGHT + 4 } };
}

describe('the memory map', () => {
  it('paints, at every step, the states and mark bits that the collector reported', async () => {
    const text = `${HOLES}\nd.left = { list: [1, 2], text: "x".repeat(9) }; a.left = ["y".repeat(9)]; [{}]; gc();`;
    const recording = new Replay({ file: 'test.heap', text }).seek(1)!;
    const { graph, arena } = recording;
    const addresses = Array.from({ length: graph.count }, (_, node) => arena.address(node));
    const view = await openMap(text, 1);
    const seen = new Set<string | undefined>();
    for (let isOver = false; !isOver; await view.press('ArrowRight')) {
      isOver = (await view.phase()) === 'done';
      const states: (string | undefined)[] = addresses.map(() => undefined);
      for (const event of recording.events(0, viewState(view).position.time)) {
        if (event.type === 'release') {
          const { address, size } = event;
          addresses.forEach((at, node) => {
            if (at < address || at >= address + size) return;
            states[node] = at === address && address + size < arena.end ? 'free' : undefined;
          });
        } else if (event.type !== 'phase') {
          states[event.node] = { reach: 'grey', scan: 'black', keep: 'kept', free: 'freed' }[event.type];
        }
      }
      const cursor = Number(/sweep is at (\w+)/.exec(await summary(view))?.[1]);
      const drawn = await painted(view, arena.end, addresses);
      drawn.forEach(({ state, bit }, node) => {
        assert.equal(state, states[node], `${graph.name(node)} at "${viewState(view).position.time}"`);
        // The cursor's pointer covers the bit of the block that it is at.
        if (addresses[node] !== cursor) assert.equal(bit, state === 'grey' || state === 'black');
        seen.add(state);
      });
    }
    assert.deepEqual(seen, new Set([undefined, ...Object.keys(COLOURS)]));
  });

  it('coalesces dead neighbours, gives back the end, and keeps the figures and lists in step', async () => {
    const view = await openMap(HOLES);
    const lists = async () => (await view.page.locator('.memory-lists').innerText()).replace(/\s+/g, ' ');
    assert.deepEqual(await figures(view), ['192 B', '0 B', '0 B', '0%', '3.8 KB']);
    await view.press('n', 'n', 'ArrowRight', 'ArrowRight');
    assert.match(await view.sentence(), /^Freed B/);
    assert.match(await summary(view), /Freed \(1 block\)\. The sweep is at 0x0040/);
    assert.deepEqual((await figures(view)).slice(0, 4), ['168 B', '24 B', '24 B', '0%']);
    assert.match(await lists(), /emptied/);
    await view.press('ArrowRight');
    assert.equal(await lists(), 'Free lists 48 B → 0x0028');
    await view.press('End');
    assert.deepEqual(await figures(view), ['72 B', '72 B', '48 B', '33%', '3.9 KB']);
    assert.equal(await lists(), 'Free lists 24 B → 0x0070 48 B → 0x0028');

    const canvas = view.page.locator('.memory-canvas');
    await canvas.hover(await pointAt(view, 208, addressOf('C')));
    assert.match(await tip(view), /Free block, 48 B at 0x0028\s+Coalesced from 2 blocks/);
    await canvas.hover(await pointAt(view, 208, addressOf('H')));
    assert.match(await tip(view), /at 0x00a0\s.*gave back 2 blocks/);
  });

  it('skips the moments that a burst of steps has already passed', async () => {
    const view = await openMap(HOLES);
    const query = view.service.query.bind(view.service);
    let frames = 0;
    view.service.query = (asked) => {
      if (asked.name === 'memory') frames++;
      return query(asked);
    };
    await view.page.evaluate(() => {
      for (let step = 0; step < 12; step++) {
        document.dispatchEvent(new KeyboardEvent('keydown', { key: step < 11 ? 'ArrowRight' : 'End' }));
      }
    });
    await view.settled();
    assert.deepEqual([frames, (await figures(view))[3]], [2, '33%']);
  });

  it('selects the owner of a clicked part, and works by keyboard', async () => {
    const text = 'const o = label({ text: "<b>".repeat(3) }, "<img src=x>"); gc();';
    const { graph, arena } = new Replay({ file: 'test.heap', text }).seek(0)!;
    const nodes = Array.from({ length: graph.count }, (_, node) => node);
    const part = nodes.find((node) => graph.typeName(node) === 'string')!;
    const id = graph.id(nodes.find((node) => graph.role(node) === 'object')!);
    const view = await openMap(text);
    await view.page.locator('.memory-canvas').hover(await pointAt(view, arena.end, arena.address(part)));
    assert.match(await tip(view), /"<b><b><b>".*\s+Part of <img src=x>\./);
    await view.page.locator('.memory-canvas').click(await pointAt(view, arena.end, arena.address(part)));
    await view.settled();
    assert.deepEqual(viewState(view).selection.ids, [id]);

    const keyed = await openMap(HOLES);
    await keyed.press('ArrowDown', 'ArrowDown', 'ArrowDown', 'ArrowUp');
    assert.match(await tip(keyed), /^B, 24 B at 0x0028/);
    await keyed.press('Enter');
    assert.deepEqual(viewState(keyed).selection.ids, [2]);
  });

  it('paints again for a new theme and for a denser screen', async () => {
    const view = await openMap(HOLES);
    await view.press('End');
    await view.setTheme('light');
    await view.settled();
    assert.equal((await painted(view, 208, [addressOf('D')], 'light'))[0].state, 'kept');
    const devtools = await view.page.context().newCDPSession(view.page);
    const metrics = { width: 640, height: 760, deviceScaleFactor: 2, mobile: false };
    await devtools.send('Emulation.setDeviceMetricsOverride', metrics);
    await view.page.waitForFunction(
      () => document.querySelector<HTMLCanvasElement>('.memory-canvas')?.width === 1280,
    );
    assert.equal((await painted(view, 208, [addressOf('D')], 'light'))[0].state, 'kept');
  });

  it('shows a big heap as cells, zooms down to single blocks, and is sent little', async () => {
    const view = await openMap('let head = null; for (let i = 0; i < 300000; i++) head = pair(i, head);');
    await view.page.getByRole('slider', { name: 'Collection to replay' }).press('End');
    await view.settled();
    await view.page.locator('.memory-canvas').focus();
    view.transport.longestMessage = 0;
    await view.press('n', 'n');
    const whole = await summary(view);
    assert.match(whole, /Black: scanned \(6\.9 MB\)/);
    await view.press('ArrowDown', 'Shift+ArrowDown', 'Shift+ArrowDown');
    const cell = Number(/at (\w+)/.exec(await tip(view))![1]);
    for (let zooms = 0; zooms < 6 && /zoom in/.test(await tip(view)); zooms++) await view.press('Enter');
    const index = Math.floor((cell - 16) / 24);
    assert.match(await tip(view), new RegExp(`^pair #${index + 1}, 24 B`));
    assert.equal((await painted(view, 16 + 24 * 300000, [16 + 24 * (index + 1)]))[0].state, 'black');
    await view.press('0');
    assert.equal(await summary(view), whole);
    assert.ok(view.transport.longestMessage < 300_000, `${view.transport.longestMessage} characters`);
  });
});
