import { doubles, Doubles } from "../block";
import { Sites } from "../geometry/sites";
import { localCompass } from "../geometry/sphere";
import { firstLane, plusProduct, secondLane, square, storeFour } from "../math/lanes";
import { CELL_SIZE, Cells } from "./cells";
import { Direction } from "./direction";

export const BATCH_SIZE: i32 = CELL_SIZE * CELL_SIZE;

/**
 * The pairs of two cells. Pair k joins sample k / CELL_SIZE of the first with sample k % CELL_SIZE of the second.
 * A pair that does not count has the distance NaN.
 */
@final
export class Batch {
  /** The places of each cell's first sample. */
  first: i32 = 0;
  second: i32 = 0;
  readonly distances: Doubles = doubles(BATCH_SIZE);
  /** The distances of the pairs in the direction that was last selected, and their components along it. */
  readonly selected: Doubles = doubles(BATCH_SIZE);
  readonly along: Doubles = doubles(BATCH_SIZE);
  /** Bounds on the distances, or on those that were last selected. */
  nearest: f64 = 0;
  farthest: f64 = 0;
  /** After `measure`: the pairs up to its edge, and the sums of distances and of squares over those and over all. */
  nearCount: i32 = 0;
  nearSums: v128 = f64x2.splat(0);
  allSums: v128 = f64x2.splat(0);
  private readonly separations: Sites = Sites.blank(BATCH_SIZE, 3);
  private readonly compass: Doubles = doubles(6);

  /**
   * Measures the pairs, and writes the squared differences of the first column to `squares`. The square roots leave the
   * other arithmetic units idle, so the sums up to `edge` and the sums of all pairs come at little cost. Squares are
   * compared with the edge, so that the masks need not wait for the roots.
   */
  measure(cells: Cells, first: i32, second: i32, squares: Doubles, edge: f64): void {
    this.first = first;
    this.second = second;
    const solid = cells.sites.dimensions > 2;
    const heads = cells.packed.at(4 * second);
    const edges = f64x2.splat(edge * edge);
    let counts = i64x2.splat(0);
    let nearDistances = counts;
    let nearSquares = counts;
    let allDistances = counts;
    let allSquares = counts;
    let out = this.distances.at(0);
    const toSquares = squares.at(0) - out;
    const end = out + 8 * <usize>BATCH_SIZE;
    let tail = cells.packed.at(4 * first);
    // V8 moves unchanging work out of a loop only if the test comes last.
    do {
      const x = v128.load_splat<f64>(tail);
      const y = v128.load_splat<f64>(tail, 8 * CELL_SIZE);
      let at = heads;
      do {
        let low = f64x2.add(squaredStep(v128.load(at), x), squaredStep(v128.load(at, 8 * CELL_SIZE), y));
        let high = f64x2.add(squaredStep(v128.load(at, 16), x), squaredStep(v128.load(at, 8 * CELL_SIZE + 16), y));
        if (solid) {
          const z = v128.load_splat<f64>(tail, 16 * CELL_SIZE);
          low = f64x2.add(low, squaredStep(v128.load(at, 16 * CELL_SIZE), z));
          high = f64x2.add(high, squaredStep(v128.load(at, 16 * CELL_SIZE + 16), z));
        }
        const lowMask = f64x2.le(low, edges);
        const highMask = f64x2.le(high, edges);
        counts = i64x2.sub(counts, i64x2.add(lowMask, highMask));
        low = f64x2.sqrt(low);
        high = f64x2.sqrt(high);
        storeFour(out, low, high);
        allDistances = f64x2.add(allDistances, f64x2.add(low, high));
        nearDistances = plusMasked(nearDistances, low, lowMask, high, highMask);
        const value = v128.load_splat<f64>(tail, 24 * CELL_SIZE);
        low = squaredStep(v128.load(at, 24 * CELL_SIZE), value);
        high = squaredStep(v128.load(at, 24 * CELL_SIZE + 16), value);
        storeFour(out + toSquares, low, high);
        allSquares = f64x2.add(allSquares, f64x2.add(low, high));
        nearSquares = plusMasked(nearSquares, low, lowMask, high, highMask);
        out += 32;
      } while ((at += 32) < heads + 8 * <usize>CELL_SIZE);
      tail += 8;
    } while (out < end);
    this.nearCount = countOf(counts);
    this.nearSums = sumsOf(nearDistances, nearSquares);
    this.allSums = sumsOf(allDistances, allSquares);
    if (first == second) maskRepeats(this.distances);
  }

  /** Whether every pair counts, so that the sums of `measure` hold. */
  get isWhole(): bool {
    return this.first != this.second && !isNaN(firstLane(this.allSums));
  }

  /** Prepares the measured pairs for `select`. */
  separate(sites: Sites, geographic: bool): void {
    for (let axis = 0; axis < sites.dimensions; axis++) {
      const coordinates = sites.axis(axis);
      const steps = this.separations.axis(axis);
      for (let j = 0; j < CELL_SIZE; j += 2) {
        const to = coordinates.lanes(this.second + j);
        for (let i = this.first, k = j; k < BATCH_SIZE; i++, k += CELL_SIZE) {
          steps.setLanes(k, f64x2.sub(to, coordinates.splat(i)));
        }
      }
    }
    if (geographic) this.followBearings(sites);
  }

  /** Selects the pairs within a direction's cone and band. */
  select(direction: Direction): void {
    const xs = this.separations.x;
    const ys = this.separations.y;
    const zs = this.separations.z;
    const distances = this.distances;
    const selected = this.selected;
    const components = this.along;
    const axisX = f64x2.splat(direction.x);
    const axisY = f64x2.splat(direction.y);
    const axisZ = f64x2.splat(direction.z);
    const squaredSine = f64x2.splat(direction.sine * direction.sine);
    const squaredBandwidth = f64x2.splat(direction.bandwidth * direction.bandwidth);
    const slack = f64x2.splat(direction.slack);
    let nearest = f64x2.splat(Infinity);
    let farthest = f64x2.splat(0);
    let k = 0;
    do {
      const along = plusProduct(plusProduct(f64x2.mul(xs.lanes(k), axisX), ys.lanes(k), axisY), zs.lanes(k), axisZ);
      const distance = distances.lanes(k);
      const squared = square(distance);
      const allowed = plusProduct(f64x2.pmin(f64x2.mul(squared, squaredSine), squaredBandwidth), distance, slack);
      // A mask of all ones is a NaN.
      const kept = v128.or(distance, f64x2.gt(f64x2.sub(squared, square(along)), allowed));
      nearest = f64x2.pmin(nearest, kept);
      farthest = f64x2.pmax(farthest, kept);
      selected.setLanes(k, kept);
      components.setLanes(k, along);
    } while ((k += 2) < BATCH_SIZE);
    this.nearest = min(firstLane(nearest), secondLane(nearest));
    this.farthest = max(firstLane(farthest), secondLane(farthest));
  }

  /** Turns chords of the sphere into their east and north components at each pair's midpoint. */
  private followBearings(sites: Sites): void {
    const separations = this.separations;
    const compass = this.compass;
    for (let k = 0; k < BATCH_SIZE; k++) {
      const from = this.first + k / CELL_SIZE;
      const x = separations.x[k];
      const y = separations.y[k];
      const z = separations.z[k];
      localCompass(sites.x[from] + x / 2, sites.y[from] + y / 2, sites.z[from] + z / 2, compass);
      separations.x[k] = compass[0] * x + compass[1] * y;
      separations.y[k] = compass[3] * x + compass[4] * y + compass[5] * z;
      separations.z[k] = 0;
    }
  }
}

/** Within one cell each pair counts once, and its mirror image not at all. */
export function maskRepeats(pairs: Doubles): void {
  for (let i = 0; i < CELL_SIZE; i++) pairs.fill(NaN, i * CELL_SIZE, i * CELL_SIZE + i + 1);
}

/** Adds to `sum` the lanes whose masks are set. Taking two vectors at once keeps the additions from waiting. */
@inline
export function plusMasked(sum: v128, low: v128, lowMask: v128, high: v128, highMask: v128): v128 {
  return f64x2.add(sum, f64x2.add(v128.and(low, lowMask), v128.and(high, highMask)));
}

export function countOf(counts: v128): i32 {
  return i32x4.extract_lane(counts, 0) + i32x4.extract_lane(counts, 2);
}

/** The sum of each one's lanes. */
export function sumsOf(first: v128, second: v128): v128 {
  return f64x2.add(v128.shuffle<f64>(first, second, 0, 2), v128.shuffle<f64>(first, second, 1, 3));
}

function squaredStep(to: v128, from: v128): v128 {
  return square(f64x2.sub(to, from));
}
