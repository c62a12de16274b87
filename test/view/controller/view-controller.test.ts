import assert from 'node:assert/strict';
import { setImmediate as turn } from 'node:timers/promises';
import { ScriptPresenter } from '../../../src/view/controller/script-presenter';
import { showGraph } from '../../../src/view/controller/shown-graph';
import { ViewController } from '../../../src/view/controller/view-controller';
import type { HostMessage, PageMessage, Query } from '../../../src/view/protocol';
import { HeapViewService } from '../../../src/view/replay/heap-view-service';

const SEARCH: Query = { name: 'search', params: { collection: 0, text: 'a', index: 0 } };
const NO_MATCH = { status: 'ok', value: { count: 0, index: 0 } } as const;
const EMPTY_GRAPH = { query: async () => NO_MATCH };

const newController = () => new ViewController({ execute() {}, setTitle() {}, changed() {} });

function connectPage(controller: ViewController) {
  const heard: HostMessage[] = [];
  const listeners = new Set<(message: PageMessage) => void>();
  const disconnect = controller.connect({
    send: (message) => void heard.push(message),
    listen(receive) {
      listeners.add(receive);
      return () => listeners.delete(receive);
    },
  });
  const say = (message: PageMessage) => listeners.forEach((receive) => receive(message));
  async function ask(source: number, query: Query) {
    say({ type: 'request', id: 1, source, query });
    await turn();
    return heard.findLast((message) => message.type === 'reply')?.reply;
  }
  return { heard, listeners, disconnect, say, ask };
}

describe('the view controller', () => {
  it('lets go of a page that is disconnected, and tells the next what is on show', () => {
    const controller = newController();
    const first = connectPage(controller);
    first.disconnect();
    showGraph(controller, 'cache', EMPTY_GRAPH);
    assert.deepEqual([first.heard, first.listeners.size], [[], 0]);

    const second = connectPage(controller);
    second.say({ type: 'ready' });
    assert.deepEqual(
      second.heard.map((message) => message.type === 'sync' && message.source),
      [{ kind: 'graph', id: 1, name: 'cache' }],
    );
    assert.equal(controller.title, 'Heap: cache');
  });

  it('answers only for the source on show, and passes on its failure', async () => {
    const controller = newController();
    const page = connectPage(controller);
    showGraph(controller, 'first', EMPTY_GRAPH);
    assert.deepEqual(await page.ask(1, SEARCH), NO_MATCH);
    assert.deepEqual(await page.ask(1, { name: 'playback', params: { collection: 0 } }), {
      status: 'superseded',
    });

    showGraph(controller, 'second', { query: () => Promise.reject(new Error('The worker died.')) });
    assert.deepEqual(await page.ask(1, SEARCH), { status: 'superseded' });
    assert.deepEqual(await page.ask(2, SEARCH), { status: 'error', message: 'The worker died.' });
  });

  it('tells the page nothing more of a run once another source has taken its place', async () => {
    const controller = newController();
    const scripts = new ScriptPresenter({ controller, replay: new HeapViewService(), uriOfPath: String });
    const run = scripts.beginRun('file:///a.heap', { file: 'a.heap', text: 'gc();' }, {});
    showGraph(controller, 'cache', EMPTY_GRAPH);
    const page = connectPage(controller);
    run.cancelled();
    await turn();
    assert.deepEqual(page.heard, []);
  });
});
