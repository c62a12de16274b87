import { NO_NODE } from '../../../graph';
import { Kind, WeakCellField } from '../../heap/layout';
import { numberOf } from '../../heap/numbers';
import { toReference, type Address, type Site } from '../../heap/values';
import { Timer, TimerField, timerIs } from '../../vm/event-loop/timers';
import type { Machine } from '../../vm/machine';
import { contentOf, field } from '../../vm/objects/objects';
import { entryCount, forEachGathered, isTimerTable, objectOfEntry } from './collections';
import { History } from './history';
import type { Survey, Suspect } from './survey';

interface Vote {
  periods: number;
  last: number;
}

/** Milliseconds. A timeout shorter than this is work under way, however many there are. */
const SOON = 1000;
const NO_VOTE: [Site, Vote] = [0, { periods: 0, last: 0 }];

/** The history of one collection's entries. */
export class Gathering {
  readonly entries: History;
  /** Some of its entries are older than it is: it is a copy that took the place of an earlier holder. */
  isCopy = false;
  hasObjects = false;
  private example: Address | undefined = undefined;
  /** For each store, in how many periods it added something that is still there. */
  private readonly votes = new Map<Site, Vote>();

  constructor(
    private readonly survey: Survey,
    readonly holder: Address,
  ) {
    const { vm, provenance, usage } = survey.watched;
    const born = provenance.timeOf(holder);
    const isTimers = isTimerTable(vm, holder);
    const entries = (this.entries = new History(entryCount(vm, holder)));
    forEachGathered(vm, holder, (key, value) => {
      const stored = provenance.timeOf(key) || born;
      const object = objectOfEntry(vm.heap, key, value);
      if (object !== undefined && (this.awaitsEndOfJob(object) || (isTimers && firesSoon(vm, object))))
        return;
      const isFresh = object !== undefined && survey.growth.multiplies(provenance.siteOf(object));
      const added = isFresh ? Math.min(stored, provenance.timeOf(object)) : stored;
      const read = usage.lastTouch(value) >= stored ? usage.lastTouch(value) : 0;
      entries.push(added, read, isFresh ? usage.lastTouch(object) : 0);
      entries.isKeyed = key !== value;
      this.isCopy ||= added < born && survey.growth.periodOf(added) < survey.growth.periodOf(born);
      this.hasObjects ||= object !== undefined;
      if (isFresh) this.example = object;
      this.vote(provenance.siteOf(key), survey.growth.periodOf(added));
    });
  }

  get suspect(): Suspect {
    const { holder, entries, example } = this;
    return { shape: 'collection', site: this.guiltyStore(), holder, length: entries.length, example };
  }

  /** A WeakRef that the script has asked again, as it would to prune it, but whose target the job must still keep. */
  private awaitsEndOfJob(object: Address): boolean {
    const { graph, paths, growth, watched } = this.survey;
    const { vm, provenance, usage } = watched;
    if (vm.heap.kindOf(object) !== Kind.WeakRef) return false;
    const target = graph.nodeOf(field(vm, contentOf(vm, toReference(object)), WeakCellField.Target));
    if (target === NO_NODE || !paths.isReachable(target)) return false;
    const isAskedAgain =
      growth.periodOf(usage.lastTouch(object)) > growth.periodOf(provenance.timeOf(object));
    return isAskedAgain && paths.rootNameOf(target).isIncidental === true;
  }

  private vote(site: Site, period: number): void {
    const tally = this.votes.get(site);
    if (!tally) return void this.votes.set(site, { periods: 1, last: period });
    if (tally.last !== period) tally.periods++;
    tally.last = period;
  }

  /** Copying and sorting store every entry again, but the guilty store is the one that adds. */
  private guiltyStore(): Site {
    const { provenance, usage } = this.survey.watched;
    const maker = provenance.siteOf(this.holder);
    const [winner] = [...this.votes].reduce((a, b) => (b[1].periods >= a[1].periods ? b : a), NO_VOTE);
    const isReplaced = usage.madeAt(maker) >= 3;
    if (usage.adds(winner) && winner !== maker && !(this.isCopy && isReplaced)) return winner;
    // One call into a package makes many collections, so an adder to any of them counts only for a copy.
    if (usage.addsThroughPackage(winner)) return (this.isCopy && usage.adderOf(maker)) || winner;
    return usage.adderOf(maker) || (isReplaced && this.survey.storeOf(this.holder)) || winner || maker;
  }
}

function firesSoon(vm: Machine, block: Address): boolean {
  const timer = toReference(block);
  return !timerIs(vm, timer, Timer.Repeats) && numberOf(vm.heap, field(vm, timer, TimerField.Delay)) < SOON;
}
