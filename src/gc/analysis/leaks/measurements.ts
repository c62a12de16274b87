import { Kind } from '../../heap/layout';
import { toReference, type Address, type Site } from '../../heap/values';
import type { Machine } from '../../vm/machine';
import { prototypeOf } from '../../vm/objects/objects';
import type { TrackedMachine } from '../tracked-machine';
import { entryCount, forEachGathered } from './collections';
import type { Leak, Survey } from './survey';

// A script that looks for a leak often notes a few figures after each round, and reports them at its end.

const MAX_PER_ROUND = 2;
const MAX_ENTRY_BYTES = 512;
const HOLDERS = [Kind.Array, Kind.Map, Kind.Object];
const MEASURING_BUILT_INS = ['liveObjects', 'process.memoryUsage'];

/** Whether it has no more than such notes. `gcSite` is the call that ends the rounds. */
export function looksLikeMeasurements(
  survey: Survey,
  leak: Leak,
  bytes: number,
  gcSite: Site,
  rounds: number,
): boolean {
  const { vm } = survey.watched;
  const { shape, holder, length, total } = leak;
  if (shape !== 'collection' || !HOLDERS.includes(vm.heap.kindOf(holder))) return false;
  if (length > MAX_PER_ROUND * rounds || bytes > MAX_ENTRY_BYTES * total) return false;
  const claim = survey.leaks.indexOf(leak) + 1;
  let [isData, hasOnlyNumbers] = [true, true];
  survey.claims.forEach((each, node) => {
    if (each !== claim) return;
    const block = survey.graph.addresses[node];
    isData &&= isPlainData(vm, block);
    hasOnlyNumbers &&= [Kind.Number, Kind.Elements].includes(vm.heap.kindOf(block));
  });
  const { program, realm } = vm;
  const measures = MEASURING_BUILT_INS.some((name) => realm.ifMade(name) !== undefined);
  return (
    hasOnlyNumbers || (isData && (measures || program.functionAt(leak.site) === program.functionAt(gcSite)))
  );
}

/** Whether the script has gone through it since then. */
export function isReadSince({ vm, usage }: TrackedMachine, holder: Address, time: number): boolean {
  let reads = 0;
  forEachGathered(vm, holder, (_key, value) => (reads += Number(usage.lastTouch(value) >= time)));
  return reads >= Math.min(2, entryCount(vm, holder));
}

function isPlainData(vm: Machine, block: Address): boolean {
  const kind = vm.heap.kindOf(block);
  if (kind !== Kind.Object) return kind < Kind.Accessor || kind === Kind.Array || kind === Kind.Date;
  return prototypeOf(vm, toReference(block)) === vm.realm.ifMade('Object.prototype');
}
