import type { Provenance } from '../../heap/instruments/provenance';
import type { Address, ObjectId, Site } from '../../heap/values';
import { MEASURES, type Measure } from './census';
import type { Rounds } from './rounds';
import type { Leak, RoundGrowth } from './survey';

/** `unproved`: the extra rounds were not like the real ones, whose verdict then stands. */
export type Outlook = 'growing' | 'level' | 'unproved';
export type Outlooks = Partial<Record<Measure, Outlook>>;

export interface FollowedHolder {
  readonly id: ObjectId;
  readonly maker: Site;
  readonly grows: boolean;
}

/** The growth of the real rounds, as the extra ones have corrected it. */
export class ProvedGrowth implements RoundGrowth {
  private readonly holders: ReadonlyMap<ObjectId, boolean>;

  constructor(
    private readonly provenance: Provenance,
    private readonly rounds: Rounds,
    private readonly outlooks: ReadonlyMap<Site, Outlooks>,
    followed: readonly FollowedHolder[],
  ) {
    // A full holder is cleared only if another accounts for its site's growth. Else it may be one chunk of many.
    const accounted = new Set(followed.flatMap(({ maker, grows }) => (grows ? maker : [])));
    this.holders = new Map(
      followed.filter(({ maker }) => accounted.has(maker)).map(({ id, grows }) => [id, grows]),
    );
  }

  get hasGrowth(): boolean {
    const grows = (site: Site): boolean => MEASURES.some((measure) => this.grows(site, measure));
    return this.holders.size > 0 || [...this.outlooks.keys()].some(grows);
  }

  grows(site: Site, measure: Measure): boolean {
    const outlook = this.outlooks.get(site)?.[measure] ?? 'unproved';
    return outlook === 'unproved' ? this.rounds.grows(site, measure) : outlook === 'growing';
  }

  multiplies(site: Site): boolean {
    return this.grows(site, 'count');
  }

  periodOf(time: number): number {
    return this.rounds.periodOf(time);
  }

  isSlow(site: Site, measure: Measure): boolean {
    return this.grows(site, measure) && !this.rounds.grows(site, measure);
  }

  holderGrows(holder: Address): boolean | undefined {
    return this.holders.get(this.provenance.idOf(holder));
  }

  /** Whether it went on growing in the extra rounds. */
  proves({ holder, makers }: Leak): boolean {
    const isGrowing = (site: Site): boolean =>
      Object.values(this.outlooks.get(site) ?? {}).includes('growing');
    return this.holderGrows(holder) ?? [...makers].some(isGrowing);
  }
}
