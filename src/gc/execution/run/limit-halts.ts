import { counted, formatBytes, formatCount } from '../../../text';
import type { CollectorDescriptor } from '../../collectors/descriptor';
import type { Heap } from '../../heap/heap';
import { MAX_BLOCK_WORDS } from '../../heap/layout';
import type { HeapFull } from '../../heap/memory';
import { WORD_BYTES } from '../../heap/values';
import { Halt } from '../../vm/interpreter/signals';
import type { Machine } from '../../vm/machine';
import type { RunOptions } from './options';

// What a script is told when it runs into a limit.

export function outOfMemory(
  heap: Heap,
  { heapSize }: RunOptions,
  { moving }: CollectorDescriptor,
  { bytes, space }: HeapFull,
): Halt {
  if (space === 'boot')
    return new Halt('limit', 'The script has more constants and names than fit in memory.');
  const used = heap.allocator.usedWords * WORD_BYTES;
  const largest = MAX_BLOCK_WORDS * WORD_BYTES;
  const hasRoom = bytes <= largest && heapSize - used >= Math.max(bytes, heapSize / 100);
  const obstacle =
    moving === 'evacuating' ? 'a copying collector keeps half of it empty' : 'no free block is that large';
  const state = `${formatBytes(used)} of the ${formatBytes(heapSize)} heap is in use after a collection`;
  const remedy =
    bytes > largest
      ? `Whatever the --heap-size, one array or table can take at most ${formatBytes(largest)}.`
      : 'Raise the limit with --heap-size, "// heap: size=..." or the heapscript.heapSize setting.';
  return new Halt(
    'out-of-memory',
    `Out of memory: this needs ${formatBytes(bytes)}, but ${state}${hasRoom ? `, and ${obstacle}` : ''}. ${remedy}`,
  );
}

export function outOfSteps({ maxSteps }: RunOptions): Halt {
  const remedy =
    'If it is not an endless loop, raise --max-steps or the heapscript.maxSteps setting (0: no limit).';
  return new Halt(
    'limit',
    `The script was still running here after ${formatCount(maxSteps)} steps. ${remedy}`,
  );
}

export function outOfTime({ eventLoop, clock }: Machine): Halt {
  const seconds = Number((clock.elapsed / 1000).toFixed(3));
  const elapsed = seconds >= 100 ? formatCount(Math.round(seconds)) : seconds;
  const progress = `after ${elapsed} s of virtual time and ${counted(eventLoop.timersFired, 'callback')}`;
  const remedy =
    'If it is meant to, raise --max-time, "// heap: max-time=..." or the heapscript.maxTime setting (0: no limit).';
  return new Halt('limit', `This timer was still keeping the script running ${progress}. ${remedy}`, [
    eventLoop.overtimeAt,
  ]);
}
