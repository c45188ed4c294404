import { Block, doubles, Doubles, integers, Integers } from "../block";
import { BOX_SIZE, squaredGapsOfPair } from "../geometry/boxes";
import { Sites } from "../geometry/sites";
import { lesser, square, storeFour } from "../math/lanes";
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
 * The bits of a positive double rise with it. A squared distance's key is how far its bits lie from the ceiling's, cut to
 * sixteen, and it is negative just if the distance is within the ceiling. This shift gives 4,096 steps for each doubling.
 */
const WIDEST_SHIFT: i32 = 40;
const LOWEST_KEY: i32 = -32768;
/** About the change of key that turns a count m into n, over (n − m) / (n + m). */
const STEP: i32 = 10000;

/**
 * The samples in a ball, fetched from the tree once for a run of targets inside it. Each target then picks its
 * neighbours among them by counting distances against a threshold: a few SIMD passes, with no sorting and hardly a branch.
 * The passes read short keys, eight to a vector. Distances that their keys cannot tell apart are compared in full.
 */
@final
export class Candidates {
  count: i32 = 0;
  /** The squared distance within which the last target's neighbours were settled. */
  reach: f64 = 0;
  private shift: i32 = WIDEST_SHIFT;
  readonly centre: Sites = Sites.blank(1, 3);
  private readonly capacity: i32;
  /** The samples that `distances` belong to, after `measure`. */
  private measured: Integers = integers(0);
  private measuredCount: i32 = 0;
  private readonly sites: Sites = Sites.blank(0, 3);
  private indices: Integers = integers(0);
  private distances: Doubles = doubles(LEAF_SIZE);
  private readonly keys: Block<i16>;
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
    this.keys = changetype<Block<i16>>(integers(room));
    this.queue = integers(3 * min(capacity + 2, 2 * tree.firstLeaf));
    this.sites.reserve(room);
    this.indices = integers(room);
    this.distances = doubles(runs ? 4 * room : room);
  }

  /** Makes the keys up to so many times finer, for targets whose candidates all lie in a thin shell. */
  refineKeys(times: i32): void {
    this.shift = max(WIDEST_SHIFT - (31 - clz(times)), 32);
  }

  /**
   * Fetches the samples within `radius` of `centre`. Gives up and returns false if they are too many to be worth it.
   * Every child is written to the queue, but its end moves on only past those that the ball reaches.
   */
  fetch(radius: f64): bool {
    const tree = this.tree;
    const queue = this.queue;
    const x = f64x2.splat(tree.frameCoordinate(0, this.centre, 0));
    const y = f64x2.splat(tree.frameCoordinate(1, this.centre, 0));
    const z = f64x2.splat(tree.frameCoordinate(2, this.centre, 0));
    const squaredRadius = radius * radius;
    const boxes = tree.boxes;
    // The slack applies along each of three axes.
    const bound = square(f64x2.splat((radius + 2 * tree.slack) * (1 + 1e-12)));
    let head = 0;
    let tail = this.enqueue(0, 1, 0, tree.count, 1);
    for (const limit = 3 * this.capacity; head < tail && queue[head] < tree.firstLeaf; head += 3) {
      if (tail > limit) return false;
      const left = 2 * queue[head];
      const start = queue[head + 1];
      const end = queue[head + 2];
      const middle = (start + end) >> 1;
      const reached = i64x2.bitmask(f64x2.le(squaredGapsOfPair(boxes.at(left * BOX_SIZE), x, y, z), bound));
      tail = this.enqueue(tail, left, start, middle, reached & 1);
      tail = this.enqueue(tail, left + 1, middle, end, reached >> 1);
    }
    for (this.count = 0; head < tail && this.count <= this.capacity; head += 3)
      this.takeFromLeaf(queue[head + 1], queue[head + 2], squaredRadius);
    const runs = this.runs;
    if (runs && this.count <= this.capacity) runs.arrange(this.sites, this.indices, this.count);
    return this.count <= this.capacity;
  }


  @inline private enqueue(tail: i32, node: i32, start: i32, end: i32, kept: i32): i32 {
    const queue = this.queue;
    queue[tail] = node;
    queue[tail + 1] = start;
    queue[tail + 2] = end;
    return tail + 3 * kept;
  }

  private takeFromLeaf(start: i32, end: i32, squaredRadius: f64): void {
    const tree = this.tree;
    squaredDistances(tree.metric, this.centre, 0, tree.sites, start, end, this.distances);
    const limit = f64x2.splat(squaredRadius);
    let inside = 0;
    for (let first = this.distances.at(0), at = this.distances.at(LEAF_SIZE); at > first;) {
      at -= 32;
      const low = f64x2.le(v128.load(at), limit);
      inside = (inside << 4) | i32x4.bitmask(v128.shuffle<i32>(low, f64x2.le(v128.load(at, 16), limit), 0, 2, 4, 6));
    }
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
    this.writeKeys(ceiling);
    let low = LOWEST_KEY - 1;
    let lowCount = 0;
    let high = 0;
    let highCount = -1;
    let key = <i32>((reinterpret<i64>(guess) - reinterpret<i64>(ceiling)) >> this.shift);
    for (let round = 1; round <= MOST_ROUNDS && high - low > 1; round++) {
      key = max(low + 1, min(key, high - 1));
      const count = this.countUpTo(key);
      if (count == wanted || (count < wanted && key == -1)) {
        this.reach = reinterpret<f64>(max<i64>(reinterpret<i64>(ceiling) + ((<i64>key + 1) << this.shift), 0));
        return this.appendUpTo(key, out, at);
      }
      if (count < wanted) {
        low = key;
        lowCount = count;
      } else {
        high = key;
        highCount = count;
      }
      // Counts grow about in proportion to squared distance, so the next key is found by the rule of three.
      if (highCount < 0 && round > 2) key = -1;
      else if (highCount < 0 || low < LOWEST_KEY) key += (STEP * (wanted - count)) / (wanted + count);
      else key = low + ((high - low) * (wanted - lowCount)) / (highCount - lowCount);
    }
    this.undecided.reset(wanted - lowCount, ceiling);
    for (let i = 0; i < this.measuredCount; i++)
      if (this.keys[i] > low && this.keys[i] <= high) this.undecided.offer(this.distances[i], this.measured[i]);
    this.reach = this.undecided.bound;
    return this.undecided.appendTo(out, lowCount ? this.appendUpTo(low, out, at) : at);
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
  }

  private writeKeys(ceiling: f64): void {
    const beyond = i64x2.splat(reinterpret<i64>(ceiling) + 1);
    const end = this.keys.at(this.measuredCount);
    const shift = this.shift - 32;
    let to = this.keys.at(0);
    let from = this.distances.at(0);
    do {
      const low = keysOf(v128.load(from), v128.load(from, 16), beyond, shift);
      v128.store(to, i16x8.narrow_i32x4_s(low, keysOf(v128.load(from, 32), v128.load(from, 48), beyond, shift)));
      from += 64;
    } while ((to += 16) < end);
    storeFour(end, i16x8.splat(0), i16x8.splat(0));
  }

  /** After `writeKeys`, for a negative key. What follows the last key is zeros. */
  @inline private countUpTo(key: i32): i32 {
    const limit = i16x8.splat(<i16>(key + 1));
    const end = this.keys.at(this.measuredCount);
    let at = this.keys.at(0);
    let count = 0;
    do count += popcnt(bitsBelow(at, limit));
    while ((at += 32) < end);
    return count;
  }

  /** Sets a bit for each that is kept, 64 at a time, so that no store's place has to wait for a comparison. */
  private appendUpTo(key: i32, out: Integers, at: i32): i32 {
    const keys = this.keys;
    const indices = this.measured;
    const limit = i16x8.splat(<i16>(key + 1));
    for (let first = 0, count = this.measuredCount; first < count; first += 64) {
      let kept: u64 = 0;
      let i = (min(first + 64, count) - 1) & ~15;
      do kept = (kept << 16) | (<u32>bitsBelow(keys.at(i), limit));
      while ((i -= 16) >= first);
      for (; kept; kept &= kept - 1) out[at++] = indices[first + <i32>ctz(kept)];
    }
    return at;
  }
}

/** The keys of four squared distances. `beyond` has the bits of the first double after the ceiling; `shift` is of the upper halves. */
function keysOf(low: v128, high: v128, beyond: v128, shift: i32): v128 {
  return i32x4.shr_s(v128.shuffle<i32>(i64x2.sub(low, beyond), i64x2.sub(high, beyond), 1, 3, 5, 7), shift);
}

/** A bit for each of the sixteen keys at an address. */
@inline
function bitsBelow(at: usize, limit: v128): i32 {
  return i8x16.bitmask(i8x16.narrow_i16x8_s(i16x8.lt_s(v128.load(at), limit), i16x8.lt_s(v128.load(at, 16), limit)));
}
