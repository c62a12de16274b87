import { Kind } from '../../heap/layout';
import { stringLength } from '../../heap/strings';
import { toReference, type Address, type Site } from '../../heap/values';
import type { Machine } from '../../vm/machine';
import { prototypeOf } from '../../vm/objects/objects';
import type { TrackedMachine } from '../tracked-machine';
import { entryCount, hasOnlyNumbers, readsSince } from './collections';
import type { Leak, Survey } from './survey';

// A script that looks for a leak often notes a few figures after each round, and reports them at its end.

const MAX_PER_ROUND = 2;
const MAX_ENTRY_BYTES = 512;
/** Characters that a report in text may gain in a round. */
const MAX_LINE = 120;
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
  const { heap, program, realm } = vm;
  const { shape, holder, length, total } = leak;
  const measures = MEASURING_BUILT_INS.some((name) => realm.ifMade(name) !== undefined);
  const isBesideGc = program.functionAt(leak.site) === program.functionAt(gcSite);
  if (shape === 'string')
    return measures && isBesideGc && stringLength(heap, toReference(holder)) <= MAX_LINE * rounds;
  if (shape !== 'collection' || !HOLDERS.includes(heap.kindOf(holder))) return false;
  if (length > MAX_PER_ROUND * rounds || bytes > MAX_ENTRY_BYTES * total) return false;
  if (hasOnlyNumbers(vm, holder)) return true;
  return (measures || isBesideGc) && survey.blocksOf(leak).every((block) => isPlainData(vm, block));
}

/** Whether the script has gone through it since then. */
export function isReadSince(watched: TrackedMachine, holder: Address, time: number): boolean {
  return readsSince(watched, holder, time) >= Math.min(2, entryCount(watched.vm, holder));
}

/** The same for a text, which each round replaces: any string that one of these sites made will do. */
export function isTextReadSince(
  { vm, provenance, usage }: TrackedMachine,
  makers: ReadonlySet<Site>,
  time: number,
): boolean {
  let isRead = false;
  vm.heap.forEachIntactBlock((block) => {
    isRead ||=
      vm.heap.kindOf(block) === Kind.Rope &&
      makers.has(provenance.siteOf(block)) &&
      usage.lastTouch(block) >= time;
  });
  return isRead;
}

function isPlainData(vm: Machine, block: Address): boolean {
  const kind = vm.heap.kindOf(block);
  if (kind !== Kind.Object) return kind < Kind.Accessor || kind === Kind.Array || kind === Kind.Date;
  return prototypeOf(vm, toReference(block)) === vm.realm.ifMade('Object.prototype');
}
