import assert from 'node:assert/strict';
import { SessionFollower } from '../../../src/extension/debug/session-follower';
import type { Moment } from '../../../src/gc/execution/debug';
import type { DebugLaunch } from '../../../src/view/controller/shown-debug-run';

function follow() {
  const seeks: number[] = [];
  const moves: (number | undefined)[] = [];
  let debuggee: DebugLaunch;
  const follower = new SessionFollower(
    () => 'file:///a.heap',
    {
      showStop(stopped, { moment }, _cause, movesView) {
        debuggee = stopped;
        if (movesView) moves.push(moment.time);
      },
      debuggerIs() {},
    },
    async (time) => seeks.push(time),
  );
  const emit = (event: string, body: object) => follower.heardAdapter({ type: 'event', seq: 0, event, body });
  const stop = (moment: Moment) => emit('heapscript/stop', { moment, edits: [], location: { line: 1 } });
  emit('heapscript/launched', { script: { file: 'a.heap', text: '' }, layers: {} });
  stop({ steps: 9, time: 0 });
  return { seeks, moves, stop, seek: (time: number) => debuggee.seek(time) };
}

describe('following a debug session', () => {
  it('sends one seek at a time, skips those overtaken, and never pulls the view back', () => {
    const { seeks, moves, stop, seek } = follow();
    for (const time of [1, 2, 3, 4]) seek(time);
    stop({ steps: 9, time: 1 });
    stop({ steps: 9, time: 4 });
    stop({ steps: 9, time: 5 });
    assert.deepEqual(seeks, [1, 4]);
    assert.deepEqual(moves, [0, 5]);
  });

  it('moves the view when the debugger lands elsewhere than it was sent', () => {
    const { moves, stop, seek } = follow();
    seek(7);
    stop({ steps: 9, time: 6 });
    assert.deepEqual(moves, [0, 6]);
  });

  it('seeks nothing once the debugger has left the collector', () => {
    const { seeks, stop, seek } = follow();
    stop({ steps: 10 });
    seek(3);
    assert.deepEqual(seeks, []);
  });
});
