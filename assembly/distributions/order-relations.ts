import { doubles, Doubles, integers, Integers } from "../block";
import { constant, firstLane, greater, secondLane, sumOfLanes } from "../math/lanes";

export const enum Correction {
  Average,
  Sequential,
  LeastSquares,
  None,
  /** For the probabilities of categories: clip, then divide by the sum. */
  Categories,
}

/** Changes up to this size are rounding, and stay out of the report. */
const NEGLIGIBLE: f64 = 1e-9;

/**
 * Adding this and taking it away rounds to a multiple of 2⁻²². A change is split into three parts, multiples of 2⁻²²,
 * 2⁻⁴⁶ and 2⁻⁷⁰ in turn. Sums of such multiples are exact, so a report has the same bits in whatever order, and by
 * however many workers, its locations were corrected.
 */
const ROUNDER: f64 = 1.5 * 1073741824.0;
const FINER: f64 = 1.0 / 16777216.0;

const CONSTANTS = memory.data<f64>([1, NEGLIGIBLE, ROUNDER, ROUNDER * FINER, ROUNDER * FINER * FINER]);

function clip(probabilities: v128): v128 {
  return f64x2.pmin(constant(CONSTANTS, 0), f64x2.pmax(f64x2.splat(0), probabilities));
}

function roundedBy(value: v128, rounder: v128): v128 {
  return f64x2.sub(f64x2.add(value, rounder), rounder);
}

/** How many lanes of a mask are set. */
function countOf(mask: v128): i32 {
  return popcnt(i64x2.bitmask(mask));
}

/**
 * Makes kriged indicators into a valid cdf, or into probabilities that sum to 1, and tallies what it changed. It takes
 * two locations at a time, with no branch on their values, since a simulation has one for each node and realization.
 */
@final
export class OrderCorrection {
  readonly count: i32;
  /** The table before it is corrected, and a last row that marks the columns with a change. */
  private raw: Doubles = doubles(0);
  private readonly single: Doubles;
  private readonly poolSize: Integers;

  /**
   * `proportions` has one item per threshold or category. Only categories read it, when no probability is above 0.
   * `tally` has for each threshold the number of its changes, and the three parts of their sum; then the number
   * of locations seen, of those with any change, and of those whose categories all came to nothing; then each
   * threshold's largest change.
   */
  constructor(
    readonly method: Correction,
    readonly proportions: Doubles,
    private readonly tally: Doubles,
  ) {
    const count = proportions.length;
    this.count = count;
    this.single = doubles(2 * count);
    this.poolSize = integers(count);
  }

  /** Corrects the first `count` items of `probabilities` in place. None may be NaN. */
  correct(probabilities: Doubles): void {
    const single = this.single;
    for (let k = 0; k < this.count; k++) single[2 * k] = probabilities[k];
    this.correctTable(single, 2, 1);
    for (let k = 0; k < this.count; k++) probabilities[k] = single[2 * k];
  }

  /** The same for each of the first `width` columns of a table with `count` rows. Their length `pitch` is even. */
  correctTable(table: Doubles, pitch: i32, width: i32): void {
    const method = this.method;
    const end = this.count * pitch;
    if (this.raw.length != end + pitch) this.raw = doubles(end + pitch);
    const raw = this.raw;
    for (let item = width; width & 1 && item < end; item += pitch) table[item] = 1;
    for (let item = 0; item < end; item += 2) raw.setLanes(item, table.lanes(item));
    if (method == Correction.Categories) this.normalize(table, pitch, width);
    else if (method == Correction.LeastSquares) for (let i = 0; i < width; i++) this.poolViolators(table, pitch, i);
    else if (method != Correction.None) for (let i = 0; i < width; i += 2) this.makeRising(table, pitch, i);
    for (let item = width; width & 1 && item < end; item += pitch) table[item] = 1;
    this.record(table, pitch, width);
  }

  /** Raises each value to the highest before it; `Average` takes the mean of that and the lowest after it. */
  private makeRising(cdf: Doubles, pitch: i32, column: i32): void {
    const raw = this.raw;
    let item = column;
    for (let highest = f64x2.splat(0), end = this.count * pitch; item < end; item += pitch) {
      highest = f64x2.pmax(highest, clip(raw.lanes(item)));
      cdf.setLanes(item, highest);
    }
    if (this.method != Correction.Average) return;
    for (let lowest = f64x2.splat(1); (item -= pitch) >= 0;) {
      lowest = f64x2.pmin(lowest, clip(raw.lanes(item)));
      cdf.setLanes(item, f64x2.mul(f64x2.splat(0.5), f64x2.add(cdf.lanes(item), lowest)));
    }
  }

  /** The nearest non-decreasing sequence, by pooling adjacent violators. Clipping first would not give the nearest. */
  private poolViolators(cdf: Doubles, pitch: i32, column: i32): void {
    const poolSize = this.poolSize;
    let pools = 0;
    for (let k = 0; k < this.count; k++, pools++) {
      let mean = cdf[k * pitch + column];
      let size = 1;
      while (pools > 0 && cdf[(pools - 1) * pitch + column] > mean) {
        const joining = poolSize[--pools];
        size += joining;
        mean += ((cdf[pools * pitch + column] - mean) * joining) / size;
      }
      cdf[pools * pitch + column] = mean;
      poolSize[pools] = size;
    }
    for (let k = this.count; pools-- > 0;) {
      const mean = firstLane(clip(cdf.splat(pools * pitch + column)));
      for (const start = k - poolSize[pools]; k > start;) cdf[--k * pitch + column] = mean;
    }
  }

  private normalize(table: Doubles, pitch: i32, width: i32): void {
    const proportions = this.proportions;
    const count = this.count;
    let empty = 0;
    for (let i = 0; i < width; i += 2) {
      let sum = f64x2.splat(0);
      for (let k = 0; k < count; k++) sum = f64x2.add(sum, clip(table.lanes(k * pitch + i)));
      const isEmpty = f64x2.eq(sum, f64x2.splat(0));
      for (let k = 0, item = i; k < count; k++, item += pitch)
        table.setLanes(item, v128.bitselect(proportions.splat(k), f64x2.div(clip(table.lanes(item)), sum), isEmpty));
      empty += countOf(isEmpty);
    }
    this.tally[4 * count + 2] += empty;
  }

  private record(corrected: Doubles, pitch: i32, width: i32): void {
    const tally = this.tally;
    const raw = this.raw;
    const count = this.count;
    const marks = count * pitch;
    for (let k = 0; k < count; k++) {
      let changes = 0;
      let largest = f64x2.splat(0);
      let coarse = largest;
      let middle = largest;
      let fine = largest;
      for (let i = 0, item = k * pitch; i < width; i += 2, item += 2) {
        let change = f64x2.abs(f64x2.sub(corrected.lanes(item), raw.lanes(item)));
        const counts = f64x2.gt(change, constant(CONSTANTS, 1));
        raw.setLanes(marks + i, v128.or(raw.lanes(marks + i), counts));
        changes += countOf(counts);
        change = v128.and(change, counts);
        largest = f64x2.pmax(largest, change);
        const first = roundedBy(change, constant(CONSTANTS, 2));
        const second = roundedBy((change = f64x2.sub(change, first)), constant(CONSTANTS, 3));
        coarse = f64x2.add(coarse, first);
        middle = f64x2.add(middle, second);
        fine = f64x2.add(fine, roundedBy(f64x2.sub(change, second), constant(CONSTANTS, 4)));
      }
      tally[4 * k] += changes;
      tally[4 * k + 1] += sumOfLanes(coarse);
      tally[4 * k + 2] += sumOfLanes(middle);
      tally[4 * k + 3] += sumOfLanes(fine);
      const item = 4 * count + 3 + k;
      tally[item] = greater(tally[item], greater(firstLane(largest), secondLane(largest)));
    }
    let changed = 0;
    for (let item = marks; item < marks + width; item += 2) {
      changed += countOf(raw.lanes(item));
      raw.setLanes(item, f64x2.splat(0));
    }
    tally[4 * count] += width;
    tally[4 * count + 1] += changed;
  }
}

/**
 * For two columns of a table of probabilities, the first category whose cumulative probability reaches each uniform
 * draw; never one of probability 0. They are the two 64-bit lanes.
 */
export function drawCategories(table: Doubles, pitch: i32, count: i32, column: i32, draws: v128): v128 {
  let drawn = i64x2.splat(0);
  let cumulative = f64x2.splat(0);
  for (let k = 0; k < count; k++) {
    const own = table.lanes(k * pitch + column);
    drawn = v128.bitselect(i64x2.splat(k), drawn, v128.and(f64x2.gt(own, f64x2.splat(0)), f64x2.lt(cumulative, draws)));
    cumulative = f64x2.add(cumulative, own);
  }
  return drawn;
}
