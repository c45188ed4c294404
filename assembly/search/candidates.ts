import { doubles, Doubles, integers, Integers } from "../block";
import { Sites } from "../geometry/sites";
import { lesser } from "../math/lanes";
import { squaredDistances } from "./distances";
import { GroupRuns } from "./group-runs";
import { NearestHeap } from "./nearest-heap";
import { SearchRules } from "./rules";
import { LEAF_SIZE, Tree } from "./tree";

/** Tries at a threshold before the heap settles the rest; only ties or wildly uneven distances use them all. */
const MOST_ROUNDS: i32 = 8;
/** From one target to the next, the squared reach seldom grows by more than this factor. */
const LIKELY_GROWTH: f64 = 1.3;

/**
 * The samples in a ball, fetched from the tree once for a run of targets inside it. Each target then picks its
 * neighbours among them by counting distances against a threshold: a few SIMD passes, with no sorting and hardly a branch.
 */
@final
export class Candidates {
  count: i32 = 0;
  /** The squared distance within which the last target's neighbours were settled. */
  reach: f64 = 0;
  readonly centre: Sites = Sites.blank(1, 3);
  private readonly capacity: i32;
  /** The samples that `distances` belong to, after `measure`. */
  private measured: Integers = integers(0);
  private measuredCount: i32 = 0;
  private readonly sites: Sites = Sites.blank(0, 3);
  private indices: Integers = integers(0);
  private distances: Doubles = doubles(LEAF_SIZE);
  private readonly undecided: NearestHeap = new NearestHeap();
  /** The nodes that the ball reaches, level by level: each one's number, and the start and the end of its sites. */
  private readonly queue: Integers;

  /** About `usual` samples lie within a target's reach. `runs` are for a quota on groups. */
  constructor(
    private readonly tree: Tree,
    private readonly rules: SearchRules,
    readonly usual: i32,
    private readonly runs: GroupRuns | null,
  ) {
    const capacity = 12 * usual + 64;
    const room = min(capacity, tree.count) + LEAF_SIZE;
    this.capacity = capacity;
    this.queue = integers(3 * min(capacity + 2, 2 * tree.firstLeaf));
    this.sites.reserve(room);
    this.indices = integers(room);
    this.distances = doubles(runs ? 4 * room : room);
  }

  /**
   * Fetches the samples within `radius` of `centre`. Gives up and returns false if they are too many to be worth it.
   * Every child is written to the queue, but its end moves on only past those that the ball reaches.
   */
  fetch(radius: f64): bool {
    const tree = this.tree;
    const queue = this.queue;
    const x = tree.frameCoordinate(0, this.centre, 0);
    const y = tree.frameCoordinate(1, this.centre, 0);
    const z = tree.frameCoordinate(2, this.centre, 0);
    const squaredRadius = radius * radius;
    let head = 0;
    let tail = this.enqueue(0, 1, 0, tree.count, true);
    for (const limit = 3 * this.capacity; head < tail && queue[head] < tree.firstLeaf; head += 3) {
      if (tail > limit) return false;
      const left = 2 * queue[head];
      const start = queue[head + 1];
      const end = queue[head + 2];
      const middle = (start + end) >> 1;
      tail = this.enqueue(tail, left, start, middle, tree.squaredGap(left, x, y, z) <= squaredRadius);
      tail = this.enqueue(tail, left + 1, middle, end, tree.squaredGap(left + 1, x, y, z) <= squaredRadius);
    }
    for (this.count = 0; head < tail && this.count <= this.capacity; head += 3)
      this.takeFromLeaf(queue[head + 1], queue[head + 2], squaredRadius);
    const runs = this.runs;
    if (runs && this.count <= this.capacity) runs.arrange(this.sites, this.indices, this.count);
    return this.count <= this.capacity;
  }


  @inline private enqueue(tail: i32, node: i32, start: i32, end: i32, isKept: bool): i32 {
    const queue = this.queue;
    queue[tail] = node;
    queue[tail + 1] = start;
    queue[tail + 2] = end;
    return tail + 3 * i32(isKept);
  }

  private takeFromLeaf(start: i32, end: i32, squaredRadius: f64): void {
    const tree = this.tree;
    squaredDistances(tree.metric, this.centre, 0, tree.sites, start, end, this.distances);
    const limit = f64x2.splat(squaredRadius);
    let inside = 0;
    for (let i = 0; i < LEAF_SIZE; i += 2) inside |= i64x2.bitmask(f64x2.le(this.distances.lanes(i), limit)) << i;
    const from = tree.sites;
    const to = this.sites;
    let count = this.count;
    for (inside &= (1 << (end - start)) - 1; inside; inside &= inside - 1, count++) {
      const position = start + ctz(inside);
      to.copyFrom(count, from, position);
      this.indices[count] = tree.order[position];
    }
    this.count = count;
  }

  /**
   * Appends to `out` at `at` a target's nearest candidates within the squared distance `ceiling`, and returns the
   * position after them. `guess` is about the squared distance of the last of them.
   */
  pick(targets: Sites, index: i32, fold: i32, ceiling: f64, guess: f64, out: Integers, at: i32): i32 {
    const wanted = this.rules.maxPoints;
    // Only the groups within the ceiling cost much, so a lower one gets a try first.
    const likely = this.runs ? lesser(LIKELY_GROWTH * guess, ceiling) : ceiling;
    this.measure(targets, index, fold, likely);
    if (likely < ceiling && this.measuredCount < wanted) this.measure(targets, index, fold, ceiling);
    else ceiling = likely;
    let low: f64 = -1;
    let lowCount = 0;
    let high = ceiling;
    let highCount = -1;
    let threshold = min(guess, ceiling);
    for (let round = 1; round <= MOST_ROUNDS; round++) {
      const count = this.countWithin(threshold);
      if (count == wanted || (count < wanted && threshold == ceiling)) {
        this.reach = threshold;
        return this.appendWithin(threshold, out, at);
      }
      if (count < wanted) {
        low = threshold;
        lowCount = count;
      } else {
        high = threshold;
        highCount = count;
      }
      // Counts grow about in proportion to squared distance, so the next threshold is found by the rule of three.
      const base = low < 0 ? 0 : low;
      if (highCount >= 0) threshold = base + ((high - base) * <f64>(wanted - lowCount)) / <f64>(highCount - lowCount);
      else threshold = round > 2 ? ceiling : min(ceiling, (threshold * <f64>(wanted + 1)) / <f64>(count + 1));
    }
    this.undecided.reset(wanted - lowCount, high);
    for (let i = 0; i < this.measuredCount; i++)
      if (this.distances[i] > low) this.undecided.offer(this.distances[i], this.measured[i]);
    this.reach = this.undecided.bound;
    return this.undecided.appendTo(out, this.appendWithin(low, out, at));
  }

  private measure(targets: Sites, index: i32, fold: i32, ceiling: f64): void {
    const distances = this.distances;
    const runs = this.runs;
    const indices = runs ? runs.indices : this.indices;
    let count = runs ? runs.count : this.count;
    squaredDistances(this.tree.metric, targets, index, runs ? runs.sites : this.sites, 0, count, distances);
    if (this.rules.hasFolds)
      for (let i = 0; i < count; i++) if (this.rules.folds[indices[i]] == fold) distances[i] = Infinity;
    if (runs) count = runs.keepNearest(distances, ceiling);
    this.measured = runs ? runs.kept : indices;
    this.measuredCount = count;
    const beyondAll = f64x2.splat(Infinity);
    distances.setLanes(count, beyondAll);
    distances.setLanes(count + 2, beyondAll);
  }

  /** A true comparison is −1 in its lane, so subtracting comparisons counts them. */
  @inline private countWithin(threshold: f64): i32 {
    const distances = this.distances;
    const limit = f64x2.splat(threshold);
    let counts = i64x2.splat(0);
    for (let i = 0, count = this.measuredCount; i < count; i += 4) {
      counts = i64x2.sub(
        counts,
        i64x2.add(f64x2.le(distances.lanes(i), limit), f64x2.le(distances.lanes(i + 2), limit)),
      );
    }
    return i32x4.extract_lane(counts, 0) + i32x4.extract_lane(counts, 2);
  }

  /** Sets a bit for each that is kept, 64 at a time, so that no store's place has to wait for a comparison. */
  private appendWithin(threshold: f64, out: Integers, at: i32): i32 {
    const distances = this.distances;
    const indices = this.measured;
    const limit = f64x2.splat(threshold);
    for (let first = 0, count = this.measuredCount; first < count; first += 64) {
      let kept: u64 = 0;
      for (let i = (min(first + 64, count) - 1) & ~3; i >= first; i -= 4) {
        const low = f64x2.le(distances.lanes(i), limit);
        const high = f64x2.le(distances.lanes(i + 2), limit);
        kept = (kept << 4) | i32x4.bitmask(v128.shuffle<i32>(low, high, 0, 2, 4, 6));
      }
      for (; kept; kept &= kept - 1) out[at++] = indices[first + <i32>ctz(kept)];
    }
    return at;
  }
}
