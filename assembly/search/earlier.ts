import { integers, Integers } from "../block";
import { Metric } from "../geometry/metric";
import { Sites } from "../geometry/sites";
import { Descent } from "./descent";
import { SearchRules } from "./rules";
import { TimeReach } from "./time-reach";
import { Tree } from "./tree";

const SHORTEST_PREFIX: i32 = 128;

/** The folds of the search: a site is no neighbour while it is pending, like the one whose neighbours are sought. */
const PENDING: i32 = 0;
const EARLIER: i32 = 1;

/**
 * How many of `total` ordered sites the search for the one at `rank` should hold. A search then serves the second half
 * of its sites, so most of what its tree holds is eligible, and all the trees of one order cost twice the last.
 */
export function prefixFor(rank: i32, total: i32): i32 {
  return min(max(1 << (32 - clz(rank)), SHORTEST_PREFIX), total);
}

/** Among the first sites of an order, finds each one's nearest predecessors. Ranks must be asked for in rising order. */
@final
export class EarlierSearch {
  private readonly siteOfRank: Integers;
  private readonly folds: Integers;
  private readonly descent: Descent;
  private readonly timeReach: TimeReach | null;
  /** The ranks before this one are marked as earlier. */
  private marked: i32 = 0;

  /** Of two `sites` at one distance the first is taken, whatever their ranks. `rules` give their folds no part. */
  constructor(
    private readonly sites: Sites,
    private readonly rankOfSite: Integers,
    metric: Metric,
    rules: SearchRules,
    radius: f64,
  ) {
    const count = rankOfSite.length;
    const siteOfRank = integers(count);
    const folds = integers(count);
    for (let site = 0; site < count; site++) siteOfRank[rankOfSite[site]] = site;
    const tree = new Tree(sites, 0, count, metric);
    tree.build();
    this.siteOfRank = siteOfRank;
    this.folds = folds;
    const own = new SearchRules(rules.maxPoints, 0, rules.maxPerSector, radius, rules.geographic, folds);
    this.descent = new Descent(tree, own);
    this.timeReach = TimeReach.of(tree, own);
  }

  serves(rank: i32): bool {
    return rank >= this.marked && rank < this.folds.length;
  }

  /** Writes the ranks of a site's neighbours to `out` from `at` on, and returns their number. */
  find(rank: i32, out: Integers, at: i32): i32 {
    for (; this.marked < rank; this.marked++) this.folds[this.siteOfRank[this.marked]] = EARLIER;
    const timeReach = this.timeReach;
    let end = this.descent.find(this.sites, this.siteOfRank[rank], PENDING, out, at);
    if (timeReach) end = timeReach.apply(this.sites, this.siteOfRank[rank], PENDING, out, at, end);
    for (let i = at; i < end; i++) out[i] = this.rankOfSite[out[i]];
    return end - at;
  }
}
