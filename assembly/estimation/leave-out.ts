import { Doubles, Integers } from "../block";
import { columnOf, PanelMatrix, panelsFor } from "../linalg/panel-matrix";
import { GlobalKriging } from "./global";

/** The drift cannot be fitted without a fold if one of the fold's pivots in Q is below this share of its entry in C⁻¹. */
const DEPENDENCE: f64 = 1e-9;

/**
 * Cross-validation of a global neighbourhood without refitting (Dubrule, 1983). Let Q be the samples' block of the
 * inverse kriging matrix and α = Q·z the dual weights. Leaving out the set S gives the residuals Q_SS⁻¹·α_S, whose
 * covariance is Q_SS⁻¹. Q_SS comes from eliminating rows of the identity as if they were right-hand sides.
 */
@final
export class LeaveOut {
  /** Q_SS, bordered by α_S and by the identity. */
  private readonly fold: PanelMatrix = new PanelMatrix();

  /**
   * @param samples Those to leave out, fold after fold, rising within each.
   * @param estimates For each column of values, an item for each of `samples`; `NaN` where there is no estimate.
   */
  constructor(
    private readonly kriging: GlobalKriging,
    private readonly samples: Integers,
    private readonly foldEnds: Integers,
    private readonly estimates: Doubles,
    private readonly variances: Doubles,
  ) {}

  /** Validates fold `first` and as many more as fill a strip. Returns the next fold. */
  step(first: i32): i32 {
    const start = first ? this.foldEnds[first - 1] : 0;
    let last = first;
    while (last + 1 < this.foldEnds.length && this.foldEnds[last + 1] - start <= this.kriging.solver.strip.capacity)
      last++;
    this.eliminateIdentity(start, this.foldEnds[last]);
    for (let fold = first, from = start; fold <= last; from = this.foldEnds[fold++]) {
      this.solveFold(from, this.foldEnds[fold] - from, from - start);
    }
    return last + 1;
  }

  private eliminateIdentity(start: i32, end: i32): void {
    const solver = this.kriging.solver;
    const system = solver.system;
    const matrix = system.matrix;
    const firstRow = 4 * system.panelCount;
    const endPanel = system.panelCount + panelsFor(end - start);
    matrix.reserve(endPanel);
    solver.border.reserve(system.firstTarget + end - start);
    solver.fitSharedDrift();
    for (let panel = system.panelCount; panel < endPanel; panel++) matrix.clearColumns(panel, 0, 4 * panel + 4);
    let lowest = system.sharedCount;
    for (let i = start; i < end; i++) {
      matrix.set(firstRow + i - start, this.samples[i], 1);
      lowest = min(lowest, this.samples[i]);
    }
    matrix.eliminate(system.panelCount, endPanel, system.pivotPanels, endPanel, lowest >> 2);
    for (let i = 0; i < end - start; i++) {
      solver.border.locate(system.firstTarget + i, columnOf(matrix.row(firstRow + i), system.borderStart));
      solver.border.reduce(system.firstTarget + i);
    }
  }

  /** The entry of C⁻¹ for two of the eliminated rows. */
  private inverseEntry(i: i32, j: i32): f64 {
    const system = this.kriging.solver.system;
    return -system.matrix.get(4 * system.panelCount + i, 4 * system.panelCount + j);
  }

  /** `offset` is the fold's place among the eliminated rows. */
  private solveFold(start: i32, size: i32, offset: i32): void {
    const solver = this.kriging.solver;
    const fold = this.fold;
    const columnCount = this.kriging.problem.columnCount;
    const valueStart = 4 * panelsFor(size);
    const unitStart = valueStart + columnCount;
    const panels = panelsFor(unitStart + size);
    const firstRow = solver.system.firstTarget + offset;
    fold.reserve(panels);
    for (let panel = 0; panel < panels; panel++) fold.clearColumns(panel, 0, 4 * panel + 4);
    for (let i = size; i < valueStart; i++) fold.set(i, i, 1);
    for (let i = 0; i < size; i++) {
      for (let j = 0; j <= i; j++) {
        fold.set(
          i,
          j,
          this.inverseEntry(offset + i, offset + j) - solver.border.driftShare(firstRow + i, firstRow + j),
        );
      }
      for (let column = 0; column < columnCount; column++) {
        fold.set(valueStart + column, i, this.kriging.dualWeights[column][this.samples[start + i]]);
      }
      fold.set(unitStart + i, i, 1);
    }
    fold.eliminate(0, panels, valueStart >> 2, panels);
    let solvable = true;
    for (let i = 0; i < size; i++) {
      const inverse = fold.get(i, i);
      if (!(inverse * inverse * this.inverseEntry(offset + i, offset + i) * DEPENDENCE < 1)) solvable = false;
    }
    for (let i = 0; i < size; i++) this.record(start + i, solvable, unitStart + i, valueStart);
  }

  /** The variance is that of the error-free value, so what was added to the sample's diagonal comes off. */
  private record(position: i32, solvable: bool, row: i32, valueStart: i32): void {
    const setup = this.kriging.setup;
    const problem = this.kriging.problem;
    const system = this.kriging.solver.system;
    const sample = this.samples[position];
    for (let column = 0; column < problem.columnCount; column++) {
      const estimate = problem.values[column * setup.sampleCount + sample] + this.fold.get(row, valueStart + column);
      this.estimates[column * this.samples.length + position] = solvable ? estimate : NaN;
    }
    const added = setup.errorVarianceOf(sample) + system.jitter * system.diagonal[sample];
    this.variances[position] = solvable ? max(-this.fold.get(row, row) - added, 0) : NaN;
  }
}
