import type { MarkBitmap } from '../../heap/mark-bitmap';
import type { Address, ObjectId, Site } from '../../heap/values';
import type { TrackedMachine } from '../tracked-machine';
import { ByteLedger } from './byte-ledger';
import { takeCensus, type Census } from './census';
import { forEachGathered } from './collections';
import { isFlat, keepsGrowing, LONG_SERIES } from './long-trend';
import { ProvedGrowth, type Outlook, type Outlooks } from './proved-growth';
import type { Quantity, Rounds } from './rounds';

/** One line can make a bounded holder and a leaking one, so this many of the largest are also followed by themselves. */
const MAX_HOLDERS = 200;
/** Growth this many times faster than in the real rounds is something else, such as errors for want of input. */
const MAX_SPEED_UP = 3;
/** Growth is not called level after fewer rounds than this, unless the budget has ended. */
export const MIN_EXTRA_ROUNDS = 100;
const ROUNDS_PER_CHECK = 25;

interface Holder {
  readonly maker: Site;
  /** From the start of the extra rounds, for as long as it lives. */
  readonly weights: number[];
  /** When its earliest entry was stored, and whether it has since lost that at the same size. */
  readonly earliest: number;
  isRenewed: boolean;
}

/** What the heap holds after each extra round, of all that grew in the real ones. */
export class ExtraRounds {
  count = 0;
  readonly bytes = new ByteLedger();
  /** Each starts with its value at the start. */
  private readonly series: Map<Quantity, number[]>;
  private readonly holders = new Map<ObjectId, Holder>();
  private readonly first: Census;
  private last: Census;

  /** The script is where its real rounds ended, and is about to be made to go on. */
  constructor(
    private readonly watched: TrackedMachine,
    private readonly rounds: Rounds,
    suspects: readonly Quantity[],
    reachable: MarkBitmap,
    readonly repeatsInput: boolean,
  ) {
    const { vm, provenance } = watched;
    const makers = new Set(suspects.flatMap(({ site, measure }) => (measure === 'weight' ? site : [])));
    const holders: [Address, number][] = [];
    this.first = this.last = takeCensus(vm, provenance, reachable, (address, weight) => {
      if (makers.has(provenance.siteOf(address)) && this.hasGathered(address))
        holders.push([address, weight]);
    });
    for (const [address, weight] of holders.sort((a, b) => b[1] - a[1]).slice(0, MAX_HOLDERS)) {
      const maker = provenance.siteOf(address);
      this.holders.set(provenance.idOf(address), {
        maker,
        weights: [weight],
        earliest: this.storeTimes(address).earliest,
        isRenewed: false,
      });
    }
    this.series = new Map(suspects.map((suspect) => [suspect, [valueOf(this.first, suspect)]]));
  }

  /** Whether all growth is over, so that more rounds would change nothing. */
  get isSettled(): boolean {
    if (this.count < MIN_EXTRA_ROUNDS || this.count % ROUNDS_PER_CHECK !== 0) return false;
    const all = [...this.series.values(), ...this.lastingHolders().map(([, { weights }]) => weights)];
    return all.every((values) => isFlat(values) && !keepsGrowing(values));
  }

  /** How many quantities it follows from round to round. */
  get breadth(): number {
    return this.last.size + this.series.size + this.holders.size;
  }

  add(reachable: MarkBitmap): Census {
    const { vm, provenance } = this.watched;
    this.count++;
    const census = (this.last = takeCensus(vm, provenance, reachable, (address, weight) => {
      const holder = this.holders.get(provenance.idOf(address));
      if (!holder) return;
      // The census passes over a holder while it is empty.
      while (holder.weights.length < this.count) holder.weights.push(0);
      holder.weights.push(weight);
      if (weight === holder.weights[0])
        holder.isRenewed ||= this.storeTimes(address).earliest > holder.earliest;
    }));
    this.bytes.add(census);
    for (const [quantity, values] of this.series) values.push(valueOf(census, quantity));
    return census;
  }

  conclude(): ProvedGrowth {
    const outlooks = new Map<Site, Outlooks>();
    // The same input writes over the same keys, which would pass for eviction.
    const evicts = !this.repeatsInput && this.evicts();
    for (const [quantity, values] of this.series) {
      const outlook = evicts && stopsAtOnce(quantity, values) ? 'level' : outlookOf(quantity, values);
      outlooks.set(quantity.site, { ...outlooks.get(quantity.site), [quantity.measure]: outlook });
    }
    const holders = (this.count < LONG_SERIES ? [] : this.lastingHolders())
      .filter(([, { maker }]) => outlooks.get(maker)?.weight !== 'unproved')
      .map(([id, { maker, weights }]) => ({ id, maker, grows: keepsGrowing(weights) }));
    return new ProvedGrowth(this.watched.provenance, this.rounds, outlooks, holders);
  }

  private lastingHolders(): [ObjectId, Holder][] {
    return [...this.holders].filter(([, { weights }]) => weights.length > this.count);
  }

  /** Whether it has an entry from a later round than the one that made it. */
  private hasGathered(holder: Address): boolean {
    const { rounds } = this;
    const madeBy = rounds.ends.at(rounds.periodOf(this.watched.provenance.timeOf(holder))) ?? Infinity;
    return this.storeTimes(holder).latest > madeBy;
  }

  private storeTimes(holder: Address): { earliest: number; latest: number } {
    const { vm, provenance } = this.watched;
    let [earliest, latest] = [Infinity, 0];
    forEachGathered(vm, holder, (key) => {
      earliest = Math.min(earliest, provenance.timeOf(key));
      latest = Math.max(latest, provenance.timeOf(key));
    });
    return { earliest, latest };
  }

  /**
   * Whether something that stopped growing at once has gone on trading old contents for new. Then it is full, and
   * the loop has not merely run out of input.
   */
  private evicts(): boolean {
    return [...this.series].some(([quantity, values]) => {
      const { site, measure, trend } = quantity;
      if (!trend.isGrowing || !stopsAtOnce(quantity, values) || values[this.count] < values[0]) return false;
      if (measure === 'count') return this.last.get(site)?.oldest !== this.first.get(site)?.oldest;
      return this.lastingHolders().some(([, holder]) => holder.maker === site && holder.isRenewed);
    });
  }
}

function valueOf(census: Census, { site, measure }: Quantity): number {
  return census.get(site)?.[measure] ?? 0;
}

function outlookOf(quantity: Quantity, values: readonly number[]): Outlook {
  const { trend } = quantity;
  if (trend.isGrowing && stopsAtOnce(quantity, values)) return 'unproved';
  const grows =
    values.length > LONG_SERIES ? keepsGrowing(values) : trend.continuedBy(values.slice(1)).isGrowing;
  if (!grows) return 'level';
  const early = Math.min(MIN_EXTRA_ROUNDS, values.length - 1);
  const isFaster = (values[early] - values[0]) / early > MAX_SPEED_UP * trend.pace;
  return isFaster && !trend.isGrowing ? 'unproved' : 'growing';
}

/** An input that has run out is `undefined`, which can still make one last entry. */
function stopsAtOnce({ trend }: Quantity, values: readonly number[]): boolean {
  const gained = values.reduce((sum, value, i) => sum + Math.max(0, value - (values[i - 1] ?? value)), 0);
  return gained <= Math.max(values.length > 2 ? 1 : 0, trend.pace / 2);
}
