import { doubles, Doubles, integers, Integers } from "../block";
import { Metric, squaredLengths, TimeItem } from "../geometry/metric";
import { Sites } from "../geometry/sites";
import { firstLane, lesser, plusProduct, secondLane, square, storeFour } from "../math/lanes";

/** Lags in one batch: few enough that the batch and its covariances stay in the first-level cache. */
export const LAG_CAPACITY: i32 = 512;

const ORIGIN = Sites.blank(1, 3, true);

/** A batch of separation vectors, each between two variables: the question that a covariance source answers. */
@final
export class Lags {
  readonly x: Doubles = doubles(LAG_CAPACITY);
  readonly y: Doubles = doubles(LAG_CAPACITY);
  /** Zeros below three dimensions. */
  readonly z: Doubles = doubles(LAG_CAPACITY);
  /** Zeros unless the sites have times. */
  readonly t: Doubles = doubles(LAG_CAPACITY);
  /** Squared Euclidean lengths in space. */
  readonly squared: Doubles = doubles(LAG_CAPACITY);
  /** One end's variable times the number of variables, plus the other end's. Not read when there is one variable. */
  readonly variablePair: Integers = integers(LAG_CAPACITY);
  count: i32 = 0;
  private readonly scaled: Doubles = doubles(LAG_CAPACITY);

  constructor(readonly dimensions: i32) {}

  /** Sets lags `index` and `index + 1`. */
  @inline setSpatial(index: i32, x: v128, y: v128, z: v128): void {
    this.x.setLanes(index, x);
    this.y.setLanes(index, y);
    this.z.setLanes(index, z);
    this.squared.setLanes(index, plusProduct(plusProduct(square(x), y, y), z, z));
  }

  /** Sets the lags from point `index` of `origins` to sites `start` to `end − 1`, or to as many as there is room for. */
  setFrom(origins: Sites, index: i32, sites: Sites, start: i32, end: i32): void {
    const x = origins.x.splat(index);
    const y = origins.y.splat(index);
    const z = origins.z.splat(index);
    this.count = min(LAG_CAPACITY, end - start);
    for (let i = 0, at = start; i < this.count; i += 2, at += 2) {
      const up = f64x2.sub(sites.z.lanes(at), z);
      this.setSpatial(i, f64x2.sub(sites.x.lanes(at), x), f64x2.sub(sites.y.lanes(at), y), up);
      if (sites.hasTime) this.t.setLanes(i, f64x2.sub(sites.t.lanes(at), origins.t.splat(index)));
    }
  }

  /** The same for vectors that are lags already. */
  take(separations: Sites, start: i32): void {
    this.setFrom(ORIGIN, 0, separations, start, separations.capacity);
  }

  /**
   * Appends the lags to the four points from `first` on, from each of columns `start` to `end − 1`, and returns the least
   * squared length in space. That is the order in which matrices store a panel. In `arePaired` columns each lane has its own site.
   */
  addPanel(points: Sites, first: i32, columns: Sites, start: i32, end: i32, arePaired: bool): f64 {
    const spatial = this.dimensions == 3;
    const columnX = columns.x;
    const columnY = columns.y;
    const columnZ = columns.z;
    const topX = points.x.lanes(first);
    const topY = points.y.lanes(first);
    const topZ = points.z.lanes(first);
    const bottomX = points.x.lanes(first + 2);
    const bottomY = points.y.lanes(first + 2);
    const bottomZ = points.z.lanes(first + 2);
    let least = f64x2.splat(Infinity);
    const lagX = this.x;
    const lagY = this.y;
    const lagZ = this.z;
    const lengths = this.squared;
    for (let column = start, lag = this.count; column < end; column++, lag += 4) {
      const x = arePaired ? columnX.lanes(2 * column) : columnX.splat(column);
      const y = arePaired ? columnY.lanes(2 * column) : columnY.splat(column);
      const topEast = f64x2.sub(topX, x);
      const bottomEast = f64x2.sub(bottomX, x);
      const topNorth = f64x2.sub(topY, y);
      const bottomNorth = f64x2.sub(bottomY, y);
      storeFour(lagX.at(lag), topEast, bottomEast);
      storeFour(lagY.at(lag), topNorth, bottomNorth);
      let top = plusProduct(square(topEast), topNorth, topNorth);
      let bottom = plusProduct(square(bottomEast), bottomNorth, bottomNorth);
      if (spatial) {
        const z = arePaired ? columnZ.lanes(2 * column) : columnZ.splat(column);
        const topUp = f64x2.sub(topZ, z);
        const bottomUp = f64x2.sub(bottomZ, z);
        storeFour(lagZ.at(lag), topUp, bottomUp);
        top = plusProduct(top, topUp, topUp);
        bottom = plusProduct(bottom, bottomUp, bottomUp);
      }
      storeFour(lengths.at(lag), top, bottom);
      least = f64x2.pmin(least, f64x2.pmin(top, bottom));
    }
    if (points.hasTime) this.addPanelTimes(points.t, first, columns.t, start, end, arePaired);
    this.count += 4 * (end - start);
    return lesser(firstLane(least), secondLane(least));
  }

  private addPanelTimes(points: Doubles, first: i32, columns: Doubles, start: i32, end: i32, arePaired: bool): void {
    for (let column = start, lag = this.count; column < end; column++, lag += 4) {
      const t = arePaired ? columns.lanes(2 * column) : columns.splat(column);
      storeFour(this.t.at(lag), f64x2.sub(points.lanes(first), t), f64x2.sub(points.lanes(first + 2), t));
    }
  }

  /** Gives their variables to the lags that `addPanel` will append next, with the same arguments. */
  addPanelVariables(variables: Integers, variableCount: i32, first: i32, start: i32, end: i32, arePaired: bool): void {
    const ofPoints = i32x4.mul(variables.lanes(first), i32x4.splat(variableCount));
    for (let column = start, lag = this.count; column < end; column++, lag += 4) {
      const ofColumn = arePaired ? v128.load_splat<i64>(variables.at(2 * column)) : variables.splat(column);
      this.variablePair.setLanes(lag, i32x4.add(ofPoints, ofColumn));
    }
  }

  /** The lags' squared lengths under a metric, for the caller to use up. Each case skips the matrix's zeros. */
  squaredUnder(metric: Metric): Doubles {
    const matrix = metric.matrix;
    const out = this.scaled;
    const count = this.count;
    const x = this.x;
    const y = this.y;
    const z = this.z;
    if (metric.isotropic) {
      const factor = square(matrix.splat(0));
      for (let from = this.squared.at(0), to = out.at(0), end = out.at(count); to < end; from += 32, to += 32)
        storeFour(to, f64x2.mul(v128.load(from), factor), f64x2.mul(v128.load(from, 16), factor));
    } else if (metric.level) {
      const majorX = matrix.splat(0);
      const majorY = matrix.splat(1);
      const minorX = matrix.splat(3);
      const minorY = matrix.splat(4);
      const verticalZ = matrix.splat(8);
      const spatial = this.dimensions == 3;
      for (let i = 0; i < count; i += 4) {
        const east = x.at(i);
        const north = y.at(i);
        let low = squaredInPlan(v128.load(east), v128.load(north), majorX, majorY, minorX, minorY);
        let high = squaredInPlan(v128.load(east, 16), v128.load(north, 16), majorX, majorY, minorX, minorY);
        if (spatial) {
          low = f64x2.add(low, square(f64x2.mul(verticalZ, v128.load(z.at(i)))));
          high = f64x2.add(high, square(f64x2.mul(verticalZ, v128.load(z.at(i), 16))));
        }
        storeFour(out.at(i), low, high);
      }
    } else {
      for (let i = 0; i < count; i += 2) out.setLanes(i, squaredLengths(matrix, x.lanes(i), y.lanes(i), z.lanes(i)));
    }
    if (!metric.hasTime) return out;
    const perTime = f64x2.splat(metric.ofTime(TimeItem.PerTime));
    for (let i = 0; i < count; i += 2)
      out.setLanes(i, f64x2.add(out.lanes(i), square(f64x2.mul(perTime, this.t.lanes(i)))));
    return out;
  }
}


@inline
function squaredInPlan(x: v128, y: v128, majorX: v128, majorY: v128, minorX: v128, minorY: v128): v128 {
  const minor = plusProduct(f64x2.mul(minorX, x), minorY, y);
  return plusProduct(square(plusProduct(f64x2.mul(majorX, x), majorY, y)), minor, minor);
}
