import type { Site } from '../../../heap/values';
import type { CallStack } from './call-stack';

/** A witness's store, as a replay saw it. */
export interface Sighting {
  readonly stack: CallStack;
  readonly period: number;
  /** The call that passed in what was stored, if one did. */
  readonly handover?: Site;
}

/** The sightings that share their innermost calls. */
interface Branch {
  readonly stack: CallStack;
  readonly periods: Set<number>;
  readonly callers: Map<Site, Branch>;
  count: number;
}

/**
 * The call paths that are to blame, the one that adds most first. Of a growing leak, those are the ones whose entries
 * pile up, which those of a call that sets things up, or that later takes its entries out again, do not.
 */
export function guiltyStacks(sightings: readonly Sighting[], isGrowth: boolean): CallStack[] {
  if (sightings.length === 0) return [];
  const root = treeOf(sightings);
  const periods = [...root.periods].sort((a, b) => a - b);
  const tests = isGrowth ? testsOfGrowth(periods) : [];
  const stacksOf = ({ stack, callers }: Branch): CallStack[] => {
    if (callers.size === 0) return [stack];
    const all = [...callers.values()].sort((a, b) => b.count - a.count);
    const guilty = tests.map((test) => all.filter(test)).find((passed) => passed.length > 0) ?? all;
    return guilty.flatMap(stacksOf);
  };
  return stacksOf(root);
}

/** From the strictest. A test that no caller passes tells nothing, as when each round has a line of its own. */
function testsOfGrowth(all: readonly number[]): ((branch: Branch) => boolean)[] {
  const [early, late] = [all[all.length >> 1], all[(all.length - 1) >> 1]];
  const recurs = ({ periods }: Branch): boolean => periods.size > 1;
  const lasts = ({ periods }: Branch): boolean => Math.max(...periods) > late;
  const isOld = ({ periods }: Branch): boolean => Math.min(...periods) <= early;
  return [
    (branch) => recurs(branch) && lasts(branch) && isOld(branch),
    (branch) => recurs(branch) && lasts(branch),
    ({ periods }) => Math.max(...periods) > all[0],
  ];
}

function treeOf(sightings: readonly Sighting[]): Branch {
  const newBranch = (stack: CallStack): Branch => ({
    stack,
    periods: new Set(),
    callers: new Map(),
    count: 0,
  });
  const root = newBranch([]);
  for (const { stack, period } of sightings) {
    let branch = root;
    root.periods.add(period);
    // The depths of one recursion are one path. Site 0 ends a path, which may be the start of a longer one.
    for (const site of new Set([...stack, 0])) {
      const caller = branch.callers.get(site) ?? newBranch(stack);
      branch.callers.set(site, caller);
      caller.periods.add(period);
      caller.count++;
      branch = caller;
    }
  }
  return root;
}

/** Whether some one path has been seen in two periods, which is the least that tells it from setting up. */
export function hasRecurred(sightings: readonly Sighting[]): boolean {
  const recurs = ({ periods, callers }: Branch): boolean =>
    periods.size > 1 && (callers.size === 0 || [...callers.values()].some(recurs));
  return recurs(treeOf(sightings));
}
