import { doubles, Doubles, integers, Integers } from "../block";
import { columnOf } from "../linalg/panel-matrix";
import { Border } from "./border";
import { Problem, Status } from "./problem";
import { Setup } from "./setup";
import { SharedSystem } from "./shared-system";
import { TargetStrip } from "./target-strip";
import { WeightReader, Weights } from "./weights";

/** A shared system with its strip of targets and its border, and the step from an eliminated border to results. */
@final
export class Solver {
  readonly system: SharedSystem;
  readonly strip: TargetStrip;
  readonly border: Border;
  readonly weights: Weights;
  /** For each target of the tile, how many passes of the search found too few. */
  readonly laterPasses: Integers;
  reader: WeightReader | null = null;

  constructor(
    private readonly setup: Setup,
    honourSamples: bool,
  ) {
    const system = new SharedSystem(setup);
    this.system = system;
    this.strip = new TargetStrip(system, honourSamples);
    const border = new Border(setup.drift.termCount);
    this.border = border;
    this.laterPasses = integers(setup.tileCapacity);
    this.weights = new Weights(system, border);
  }

  /** Eliminates the drift from the border's values. Returns false if the neighbours cannot tell its terms apart. */
  fitDrift(): bool {
    const areDistinct = this.border.factorDrift();
    for (let row = this.system.firstValue; row < this.system.firstTarget; row++) this.border.reduce(row);
    return areDistinct;
  }

  /** When all neighbours are shared, the border lies in the shared system itself, and one fit serves every target. */
  fitSharedDrift(): bool {
    const system = this.system;
    this.border.reserve(system.firstTarget + this.setup.targetVariables.length);
    for (let row = 0; row < system.firstTarget; row++) {
      this.border.locate(row, columnOf(system.matrix.row(system.borderStart + row), system.borderStart));
    }
    return this.fitDrift();
  }

  /** After `fitSharedDrift`, points the border at one target of the strip. */
  locateTarget(member: i32): void {
    for (let side = 0; side < this.setup.targetVariables.length; side++) {
      this.border.locate(
        this.system.firstTarget + side,
        columnOf(this.strip.rowOf(member, side), this.system.borderStart),
      );
    }
  }

  /**
   * Reads a target's error covariances and estimates off the border. With many columns of values, `recordEstimate` for
   * each is measurably slower than this loop, so it serves only a target on a sample.
   */
  record(problem: Problem, target: i32): void {
    const border = this.border;
    const firstTarget = this.system.firstTarget;
    const firstValue = this.system.firstValue;
    const capacity = this.setup.tileCapacity;
    const columnCount = problem.columnCount;
    const estimates = problem.results.estimates;
    this.recordErrors(problem, target);
    for (let side = 0, item = target; side < this.setup.targetVariables.length; side++) {
      const variable = this.setup.targetVariables[side];
      for (let column = 0; column < columnCount; column++, item += capacity)
        estimates[item] = problem.centre(column, variable) - border.product(firstTarget + side, firstValue + column);
      if (problem.results.onSample[side * capacity + target] < 0) continue;
      for (let column = 0; column < columnCount; column++) this.recordEstimate(problem, target, side, column, 0);
    }
  }

  /** Reads a target's error covariances off the border, and sets its status. */
  recordErrors(problem: Problem, target: i32): void {
    const results = problem.results;
    const firstTarget = this.system.firstTarget;
    const capacity = this.setup.tileCapacity;
    let status = Status.Estimated;
    for (let side = 0, error = target; side < this.setup.targetVariables.length; side++) {
      if (!this.border.reduce(firstTarget + side)) status = Status.DriftNotFitted;
      const isExact = results.onSample[side * capacity + target] >= 0;
      for (let other = 0; other <= side; other++, error += capacity) {
        const covariance = this.border.product(firstTarget + side, firstTarget + other);
        if (!isFinite(covariance)) status = Status.Unsolved;
        // Rounding can take a variance just below zero next to a sample.
        const vanishes =
          isExact || results.onSample[other * capacity + target] >= 0 || (other == side && covariance < 0);
        results.errors[error] = vanishes ? 0 : covariance;
      }
    }
    results.status[target] = status;
    results.jitter[target] = this.system.jitter;
  }

  /** Stores an estimate, given as a departure from the centre. A target on a sample gets that sample's very value. */
  @inline recordEstimate(problem: Problem, target: i32, side: i32, column: i32, departure: f64): void {
    const setup = this.setup;
    const sample = problem.results.onSample[side * setup.tileCapacity + target];
    problem.results.estimates[(side * problem.columnCount + column) * setup.tileCapacity + target] =
      sample >= 0
        ? problem.values[column * setup.sampleCount + sample]
        : problem.centre(column, setup.targetVariables[side]) + departure;
  }

  /** Simple kriging from no neighbour at all: the mean, with the target's whole variance. */
  recordPrior(problem: Problem, target: i32): void {
    const results = problem.results;
    const variables = this.setup.targetVariables;
    const capacity = this.setup.tileCapacity;
    for (let side = 0, error = target; side < variables.length; side++) {
      results.onSample[side * capacity + target] = -1;
      for (let column = 0; column < problem.columnCount; column++)
        this.recordEstimate(problem, target, side, column, 0);
      for (let other = 0; other <= side; other++, error += capacity) {
        results.errors[error] = problem.withinTarget[variables[side] * problem.source.variableCount + variables[other]];
      }
    }
    results.status[target] = Status.Estimated;
    results.jitter[target] = 0;
    this.system.sharedCount = 0;
    const reader = this.reader;
    this.weights.begin(0);
    if (reader) reader.read(this.weights, target);
  }

  /** Whether a target that was just recorded has weights to be read. If so they are begun, with `ownCount` to fill in. */
  beginsWeights(problem: Problem, target: i32, ownCount: i32): bool {
    if (!this.reader || problem.results.status[target] != Status.Estimated) return false;
    this.weights.begin(ownCount);
    return true;
  }

  /** Finishes those of the strip's target number `member`, and hands them to the reader. */
  readWeights(target: i32, member: i32): void {
    this.weights.finish(4 * this.strip.panelOf(member >> 2, 0) + (member & 3));
    this.reader!.read(this.weights, target);
  }

  /** The weight of every sample, after `record` of a tile that held one target. */
  allWeights(): Doubles {
    const weights = this.weights;
    const all = doubles(this.setup.sampleCount);
    weights.begin(0);
    if (weights.count) weights.finish(4 * this.system.panelCount);
    for (let i = 0; i < weights.count; i++) all[weights.sampleAt(i)] = weights.values[i];
    return all;
  }
}
