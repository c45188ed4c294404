import { Doubles, integers, Integers } from "../block";
import { Sites } from "../geometry/sites";
import { firstLane, lesser, secondLane } from "../math/lanes";
import { SampleGroups } from "./groups";
import { ranksAfter } from "./nearest-heap";

/**
 * The candidates in a ball, group after group, so that each target can cut every group down to its quota with a few SIMD
 * passes. Runs are padded to fours with sites at NaN, which no comparison takes.
 */
@final
export class GroupRuns {
  readonly sites: Sites = Sites.blank(0, 3);
  indices: Integers = integers(0);
  count: i32 = 0;
  /** The samples that `keepNearest` has left. */
  kept: Integers = integers(0);
  /** Each run's group while they are arranged, and then its end. */
  private ends: Integers = integers(0);
  private runCount: i32 = 0;

  constructor(
    private readonly groups: SampleGroups,
    private readonly quota: i32,
  ) {}

  arrange(sites: Sites, indices: Integers, count: i32): void {
    const groups = this.groups;
    const counts = groups.counts;
    const ends = (this.ends = this.ends.atLeast(count));
    this.sites.reserve(4 * count);
    this.indices = this.indices.atLeast(4 * count);
    this.kept = this.kept.atLeast(count + 2);
    this.runCount = this.count = 0;
    for (let i = 0; i < count; i++) {
      const group = groups.of(indices[i]);
      if (counts[group]++ == 0) ends[this.runCount++] = group;
    }
    for (let run = 0; run < this.runCount; run++) {
      const start = this.count;
      this.count += (counts[ends[run]] + 3) & ~3;
      counts[ends[run]] = start;
      ends[run] = this.count;
      this.sites.x.fill(NaN, this.count - 4, this.count);
    }
    for (let i = 0; i < count; i++) {
      const place = counts[groups.of(indices[i])]++;
      this.sites.copyFrom(place, sites, i);
      this.indices[place] = indices[i];
    }
    groups.clear(indices, 0, count);
  }

  /** Moves to the front of `distances` those of each group's nearest, as far as `ceiling`. Returns their number. */
  keepNearest(distances: Doubles, ceiling: f64): i32 {
    const kept = this.kept;
    let count = 0;
    for (let run = 0, start = 0; run < this.runCount; start = this.ends[run++]) {
      const end = this.ends[run];
      let limit = end - start > this.quota ? -1.0 : ceiling;
      let rank = 0;
      for (; rank < this.quota && limit < ceiling; rank++) limit = leastAbove(limit, distances, start, end);
      if (rank == 1 && limit > ceiling) continue;
      const first = count;
      const limits = f64x2.splat(lesser(limit, ceiling));
      for (let i = start; i < end; i += 4) {
        const low = i64x2.bitmask(f64x2.le(distances.lanes(i), limits));
        for (let bits = low | (i64x2.bitmask(f64x2.le(distances.lanes(i + 2), limits)) << 2); bits; bits &= bits - 1) {
          distances[count] = distances[i + ctz(bits)];
          kept[count++] = this.indices[i + ctz(bits)];
        }
      }
      // Equal distances count as one above, so ties leave too many.
      for (; count - first > this.quota; count--) {
        let last = first;
        for (let i = first; i < count; i++)
          if (ranksAfter(distances[i], kept[i], distances[last], kept[last])) last = i;
        distances[last] = distances[count - 1];
        kept[last] = kept[count - 1];
      }
    }
    return count;
  }
}

/** A true comparison sets all bits of its lane, which makes a NaN of a distance that is not above the floor. */
function leastAbove(floor: f64, distances: Doubles, start: i32, end: i32): f64 {
  const floors = f64x2.splat(floor);
  let low = f64x2.splat(Infinity);
  let high = low;
  for (let i = start; i < end; i += 4) {
    low = f64x2.pmin(low, v128.or(distances.lanes(i), f64x2.le(distances.lanes(i), floors)));
    high = f64x2.pmin(high, v128.or(distances.lanes(i + 2), f64x2.le(distances.lanes(i + 2), floors)));
  }
  low = f64x2.pmin(low, high);
  return lesser(firstLane(low), secondLane(low));
}
