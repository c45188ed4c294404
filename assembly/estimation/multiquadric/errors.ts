import { doubles, Doubles, Integers } from "../../block";
import { LAG_CAPACITY, Lags } from "../../covariance/lags";
import { CovarianceSource } from "../../covariance/source";
import { Sites } from "../../geometry/sites";
import { PANEL, subtractProduct } from "../../linalg/product";
import { solveMany } from "../../linalg/lu-solve";
import { RadialSystem } from "./system";

/** Targets whose weights are found by one matrix solve. */
const BATCH: i32 = 64;

/** The expected squared error of the multiquadric's weights w under a covariance model: C(0) − 2·w·c + wᵀ·C·w. */
@final
export class RadialErrors {
  private readonly lags: Lags;
  private readonly atOrigin: f64;
  /** C, with rows as long as the system's and zeros for the polynomial. */
  private among: Doubles = doubles(0);
  private row: Doubles = doubles(0);
  /** For a batch of targets, side by side: w, and 2·c − C·w. */
  private weights: Doubles = doubles(0);
  private slopes: Doubles = doubles(0);

  /** `errorVariances` is empty, or has each sample's measurement error. */
  constructor(
    private readonly system: RadialSystem,
    private readonly model: CovarianceSource,
    private readonly errorVariances: Doubles,
  ) {
    this.lags = new Lags(system.cones.centres.dimensions);
    this.atOrigin = model.atOrigin()[0];
  }

  /** Sets `row` to the covariances between a point and the system's samples. */
  private measure(points: Sites, index: i32): void {
    const lags = this.lags;
    const centres = this.system.cones.centres;
    const count = this.system.cones.count;
    for (let start = 0; start < count; start += LAG_CAPACITY) {
      lags.setFrom(points, index, centres, start, count);
      this.model.evaluate(lags, true, this.row.at(start));
    }
  }

  /** Takes up the system's samples, once it is solved. */
  prepare(): void {
    const system = this.system;
    const count = system.cones.count;
    const padded = system.lu.padded;
    if (this.among.length < padded * padded) this.among = doubles(padded * padded);
    else this.among.fill(0, 0, padded * padded);
    this.row = this.row.atLeast(count);
    this.weights = this.weights.atLeast(padded * BATCH);
    this.slopes = this.slopes.atLeast(padded * BATCH);
    for (let i = 0; i < count; i++) {
      this.measure(system.cones.centres, i);
      if (this.errorVariances.length) this.row[i] += this.errorVariances[system.samples[i]];
      for (let j = 0; j < count; j++) this.among[i * padded + j] = this.row[j];
    }
  }

  /** Records the errors of the estimated targets that `order` lists from `first` to `end − 1`. */
  record(order: Integers, first: i32, end: i32): void {
    for (let start = first; start < end; start += BATCH) this.recordBatch(order, start, min(BATCH, end - start));
  }

  private recordBatch(order: Integers, first: i32, targetCount: i32): void {
    const system = this.system;
    const results = system.problem.results;
    const count = system.cones.count;
    const padded = system.lu.padded;
    const width = (targetCount + 3) & ~3;
    const weights = this.weights;
    const slopes = this.slopes;
    weights.fill(0, 0, padded * width);
    slopes.fill(0, 0, padded * width);
    for (let column = 0; column < targetCount; column++) {
      system.writeSide(order[first + column], weights, column, width);
      this.measure(system.setup.targets.sites, order[first + column]);
      for (let i = 0; i < count; i++) slopes[i * width + column] = 2 * this.row[i];
    }
    solveMany(system.lu, weights, width);
    for (let k = 0; k < count; k += PANEL) {
      const depth = min(PANEL, count - k);
      const packed = system.lu.packed;
      subtractProduct(
        slopes.at(0),
        weights.at(k * width),
        8 * width,
        this.among.at(k),
        8 * padded,
        padded,
        width,
        depth,
        packed,
      );
    }
    for (let column = 0; column < targetCount; column++) {
      const target = order[first + column];
      const under = results.onSample[target];
      let error = this.atOrigin;
      for (let i = 0; i < count; i++) error -= weights[i * width + column] * slopes[i * width + column];
      results.errors[target] = under < 0 ? max(error, 0) : this.errorVariances.length ? this.errorVariances[under] : 0;
    }
  }
}
