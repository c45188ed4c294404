import { doubles, Doubles } from "../block";
import { Metric, TimeItem } from "../geometry/metric";
import { Sites } from "../geometry/sites";
import { plusProduct, square, storeFour, sumOfLanes } from "../math/lanes";
import { CorrelationTable } from "./correlation-table";
import { LAG_CAPACITY, Lags } from "./lags";

/** Bytes of four points: their coordinates axis by axis, and then their shares of the mean. */
const FOUR_POINTS: usize = 128;

function plusSquaredGap(sum: v128, a: v128, b: v128): v128 {
  return f64x2.add(sum, square(f64x2.sub(a, b)));
}

/**
 * The points that stand for a block, in the axes of one structure, for the mean of that structure over them.
 *
 * A metric is linear, so each lag from the block's centre is turned into those axes once, and the points are subtracted
 * there. Both go through the same arithmetic, which leaves a sample on a point at exactly zero. Layers that lie straight
 * above one another share all of a distance but its third axis. The points run along the lanes, so that a batch is full
 * even if it has only a few lags.
 */
@final
export class ScaledBlock {
  /** After `measure`: lag after lag, the squared distances from the points. */
  readonly squared: Doubles;
  /** Where the covariances at those distances are to be added. They are zeros between uses. */
  readonly covariances: Doubles;
  readonly lagsPerBatch: i32;
  /** Copies of the last point, with no share, make the number a multiple of four. */
  readonly width: i32;
  private readonly points: Doubles;
  /** After so many points, a multiple of four, the first two coordinates repeat. */
  private readonly layer: i32;

  constructor(
    readonly offsets: Sites,
    private readonly metric: Metric,
  ) {
    const count = offsets.capacity;
    const width = (count + 3) & ~3;
    const points = doubles(4 * width);
    let layer = 4;
    for (let i = 0; i < width; i++) {
      const point = min(i, count - 1);
      const at = 4 * (i & ~3) + (i & 3);
      for (let axis = 0; axis < 3; axis++)
        points[at + 4 * axis] = metric.component(axis, offsets.x[point], offsets.y[point], offsets.z[point]);
      points[at + 12] = i < count ? 1 / <f64>count : 0;
      const below = at - 4 * layer;
      if (below >= 0 && (points[below] != points[at] || points[below + 4] != points[at + 4])) layer = (i + 4) & ~3;
    }
    const room = max(width, LAG_CAPACITY);
    this.width = width;
    this.points = points;
    this.layer = layer;
    this.lagsPerBatch = room / width;
    this.squared = doubles(room);
    this.covariances = doubles(room);
  }

  /** Fills `squared` for lags `first` to `end − 1`. A block has no extent in time. */
  measure(lags: Lags, first: i32, end: i32): void {
    const metric = this.metric;
    const perTime = metric.hasTime ? metric.ofTime(TimeItem.PerTime) : 0;
    const points = this.points.at(0);
    const pointsEnd = this.points.at(4 * this.width);
    const step = (<usize>this.layer) << 3;
    for (let lag = first; lag < end; lag++) {
      const x = lags.x[lag];
      const y = lags.y[lag];
      const z = lags.z[lag];
      const major = f64x2.splat(metric.component(0, x, y, z));
      const minor = f64x2.splat(metric.component(1, x, y, z));
      const vertical = f64x2.splat(metric.component(2, x, y, z));
      const inTime = square(f64x2.splat(perTime * lags.t[lag]));
      let out = this.squared.at((lag - first) * this.width);
      let foot = points;
      // V8 moves what a loop uses into its body, unless that body is sure to run.
      do {
        const low = plusSquaredGap(plusSquaredGap(inTime, major, v128.load(foot)), minor, v128.load(foot, 32));
        const high = plusSquaredGap(plusSquaredGap(inTime, major, v128.load(foot, 16)), minor, v128.load(foot, 48));
        let at = foot;
        let to = out;
        do {
          storeFour(
            to,
            plusSquaredGap(low, vertical, v128.load(at, 64)),
            plusSquaredGap(high, vertical, v128.load(at, 80)),
          );
          to += step;
        } while ((at += 4 * step) < pointsEnd);
        out += 32;
      } while ((foot += FOUR_POINTS) < points + 4 * step);
    }
  }

  /** Adds `sill` times those lags' mean correlations at `out`, up to the first that the table lacks. Returns that lag. */
  addFromTable(table: CorrelationTable, first: i32, end: i32, sill: f64, out: usize): i32 {
    const count = this.offsets.capacity;
    const share = sill / count;
    let lag = first;
    for (; lag < end; lag++) {
      const sum = table.sum(this.squared.at((lag - first) * this.width), count);
      if (isNaN(sum)) break;
      const mean = out + ((<usize>lag) << 3);
      store<f64>(mean, load<f64>(mean) + share * sum);
    }
    return lag;
  }

  /** Adds the means of `covariances` to those lags' doubles at `out`. */
  addMeans(first: i32, end: i32, out: usize): void {
    const points = this.points.at(0);
    const pointsEnd = this.points.at(4 * this.width);
    const zero = f64x2.splat(0);
    for (let lag = first, from = this.covariances.at(0); lag < end; lag++) {
      let low = zero;
      let high = zero;
      for (let at = points; at < pointsEnd; at += FOUR_POINTS, from += 32) {
        low = plusProduct(low, v128.load(from), v128.load(at, 96));
        high = plusProduct(high, v128.load(from, 16), v128.load(at, 112));
        storeFour(from, zero, zero);
      }
      const mean = out + ((<usize>lag) << 3);
      store<f64>(mean, load<f64>(mean) + sumOfLanes(f64x2.add(low, high)));
    }
  }
}
