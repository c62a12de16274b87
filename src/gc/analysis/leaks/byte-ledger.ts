import type { Site } from '../../heap/values';
import type { Census } from './census';
import { Series } from './series';
import { UNCLAIMED, type Survey } from './survey';

/** More rounds than this are thinned evenly. */
export const MAX_LISTED_ROUNDS = 4096;

/** A leak's part in one site's bytes: this fraction of what is over the baseline. */
interface Share {
  readonly baseline: number;
  readonly fraction: number;
}

export type Shares = ReadonlyMap<Site, Share>;

/**
 * The reachable bytes that each site had made, after each round. Finding a leak in every round would cost far too
 * much, so its size then is worked out from its shares in these.
 */
export class ByteLedger {
  private readonly bySite = new Map<Site, Series>();
  private readonly zeros = new Series(MAX_LISTED_ROUNDS);

  add(census: Census): void {
    for (const site of census.keys()) if (!this.bySite.has(site)) this.bySite.set(site, this.zeros.copy());
    this.zeros.add(0);
    for (const [site, series] of this.bySite) series.add(census.get(site)?.bytes ?? 0);
  }

  /** Of each leak that a survey found at the last round. Together they come to just what it keeps. */
  sharesIn({ leaks, claims, graph, watched }: Survey): Shares[] {
    const claimed = leaks.map(() => new Map<Site, number>());
    claims.forEach((claim, node) => {
      if (claim <= UNCLAIMED) return;
      const site = watched.provenance.siteOf(graph.addresses[node]);
      claimed[claim - 1].set(site, (claimed[claim - 1].get(site) ?? 0) + graph.sizes[node]);
    });
    return claimed.map(
      (sizes) => new Map([...sizes].map(([site, bytes]) => [site, this.shareOf(site, bytes)])),
    );
  }

  /** A leak's bytes after each round. */
  growthOf(shares: Shares): number[] {
    const growth = [...this.zeros.samples];
    for (const [site, { baseline, fraction }] of shares) {
      this.bySite
        .get(site)
        ?.samples.forEach((bytes, i) => (growth[i] += fraction * Math.max(0, bytes - baseline)));
    }
    return growth.map(Math.round);
  }

  /** What the site would have had before the first round is no part of a leak, unless the leak has claimed it. */
  private shareOf(site: Site, bytes: number): Share {
    const { samples, last, length } = this.bySite.get(site) ?? this.zeros;
    const beforeRounds = samples[0] - (last - samples[0]) / (length - 1);
    const baseline = Math.min(Math.max(0, beforeRounds), last - bytes);
    return { baseline, fraction: bytes / (last - baseline) };
  }
}
