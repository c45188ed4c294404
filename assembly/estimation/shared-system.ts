import { doubles, Doubles, integers, Integers } from "../block";
import { COLUMN_BYTES, columnOf, PanelMatrix, panelsFor, STRIP_PANELS } from "../linalg/panel-matrix";
import { Anchor } from "./anchor";
import { inverseLimit, probeEntry } from "./conditioning";
import { CovarianceRows } from "./covariance-rows";
import { Group } from "./group";
import { Problem } from "./problem";
import { Setup } from "./setup";
import { SparseRows } from "./sparse-rows";

/**
 * The kriging matrix of a group of targets, with the neighbours that they all share eliminated once. Its rows are:
 *
 *     shared neighbours | padding to a whole panel | other neighbours | drift, probe, values | a strip of targets
 *
 * A global neighbourhood is the case in which every sample is shared, and a lone target shares all its neighbours. A
 * sparse group shares none.
 */
@final
export class SharedSystem {
  readonly matrix: PanelMatrix = new PanelMatrix();
  readonly rows: CovarianceRows;
  readonly sparse: SparseRows;
  readonly anchor: Anchor;
  /** The sample in each row before `borderStart`, or −1 for padding. */
  samples: Integers = integers(0);
  /** Those rows' diagonal entries before elimination. */
  diagonal: Doubles = doubles(0);
  sharedCount: i32 = 0;
  otherStart: i32 = 0;
  borderStart: i32 = 0;
  /** Counted from `borderStart`: the first column of values, and the first right-hand side. */
  firstValue: i32 = 0;
  firstTarget: i32 = 0;
  /** The panels before the strip of targets. */
  panelCount: i32 = 0;
  jitter: f64 = 0;

  constructor(readonly setup: Setup) {
    const rows = new CovarianceRows(setup.samples.sites);
    this.rows = rows;
    this.sparse = new SparseRows(rows, null);
    this.anchor = new Anchor(rows);
  }


  @inline get pivotPanels(): i32 {
    return this.otherStart >> 2;
  }

  /** Panels in a strip: a whole number of sets of four targets. */
  @inline get stripPanels(): i32 {
    const sides = this.setup.targetVariables.length;
    return max(STRIP_PANELS / sides, 1) * sides;
  }

  /** The regressors from which drift terms are measured. */
  @inline get driftOrigin(): usize {
    return this.setup.regressorsOf(this.setup.samples, this.samples[0]);
  }

  /** Gives rows to `count` neighbours, of which the first `sharedCount` are shared. */
  placeNeighbours(neighbours: Integers, sharedCount: i32, count: i32): void {
    const setup = this.setup;
    this.sharedCount = sharedCount;
    this.otherStart = 4 * panelsFor(sharedCount);
    this.borderStart = this.otherStart + count - sharedCount;
    const filledRows = 4 * panelsFor(this.borderStart);
    this.rows.reserve(filledRows);
    this.samples = this.samples.atLeast(filledRows);
    this.diagonal = this.diagonal.atLeast(filledRows);
    for (let row = 0, next = 0; row < filledRows; row++) {
      const isSample = row < sharedCount || (row >= this.otherStart && row < this.borderStart);
      const sample = neighbours[isSample ? next++ : 0];
      this.samples[row] = isSample ? sample : -1;
      this.rows.place(row, setup.samples.sites, sample, setup.variableOf(sample));
    }
  }

  /** Gives the rows after the neighbours to a problem's border. Any number of problems may use the neighbours' rows in turn. */
  layOut(problem: Problem): void {
    this.firstValue = this.setup.drift.termCount + i32(problem.guarded);
    this.firstTarget = this.firstValue + problem.columnCount;
    this.panelCount = panelsFor(this.borderStart + this.firstTarget);
    this.rows.reserve(4 * (this.panelCount + this.stripPanels));
    if (!problem.source.bounded) this.anchor.place(problem.source, 4 * panelsFor(this.borderStart));
  }

  /** Writes the covariances and the border, adding the share `jitter` to the diagonal. */
  assemble(problem: Problem, jitter: f64, group: Group | null = null): void {
    const matrix = this.matrix;
    this.jitter = jitter;
    matrix.reserve(this.panelCount + this.stripPanels);
    if (group && group.isSparse) this.fillPairs(problem, group);
    else this.rows.fillPanels(problem.source, 0, 4, panelsFor(this.borderStart), matrix.panel(0));
    for (let panel = 0; panel < panelsFor(this.borderStart); panel++) {
      const columns = min(4 * panel + 4, this.borderStart);
      if (!problem.source.bounded) this.anchor.shiftPanel(4 * panel, columns, matrix.panel(panel));
      if (panel >= this.pivotPanels) matrix.clearColumns(panel, this.sharedCount, this.otherStart);
    }
    for (let row = 0; row < this.borderStart; row++) {
      const sample = this.samples[row];
      if (sample < 0) matrix.clearRow(row);
      const entry = sample < 0 ? 1 : matrix.get(row, row) + this.setup.errorVarianceOf(sample);
      this.diagonal[row] = entry;
      matrix.set(row, row, entry + jitter * entry);
    }
    this.assembleBorder(problem);
  }

  /** Writes only the covariances between neighbours that some target has both of. */
  private fillPairs(problem: Problem, group: Group): void {
    const sparse = this.sparse;
    const columns = (sparse.columns = sparse.columns.atLeast(this.borderStart + 1));
    for (let row = 0; row < this.borderStart; row++)
      sparse.request(problem.source, row, this.matrix.row(row), group.listPartners(row, columns));
    sparse.flush(problem.source);
  }

  private assembleBorder(problem: Problem): void {
    const setup = this.setup;
    const matrix = this.matrix;
    const samples = this.samples;
    const variables = this.rows.variables;
    const termCount = setup.drift.termCount;
    const origin = this.driftOrigin;
    const start = this.borderStart;
    for (let row = start; row < 4 * this.panelCount; row++) matrix.clearRow(row);
    for (let term = 0; term < termCount; term++) {
      for (let column = 0, out = matrix.row(start + term); column < start; column++, out += COLUMN_BYTES) {
        if (samples[column] < 0) continue;
        store<f64>(
          out,
          setup.drift.term(term, variables[column], setup.regressorsOf(setup.samples, samples[column]), origin),
        );
      }
    }
    for (let column = 0; problem.guarded && column < start; column++) {
      if (samples[column] >= 0)
        matrix.set(start + termCount, column, probeEntry(samples[column]) * Math.sqrt(this.diagonal[column]));
    }
    for (let i = 0; i < problem.columnCount; i++) {
      const values = problem.values;
      const first = i * setup.sampleCount;
      for (
        let column = 0, out = matrix.row(start + this.firstValue + i);
        column < start;
        column++, out += COLUMN_BYTES
      ) {
        if (samples[column] >= 0)
          store<f64>(out, values[first + samples[column]] - problem.centre(i, variables[column]));
      }
    }
  }

  /** Eliminates the shared neighbours from panels `first` to `end − 1`. Products of values with values are not needed. */
  eliminate(first: i32, end: i32): void {
    this.matrix.eliminate(first, end, this.pivotPanels, panelsFor(this.borderStart + this.firstValue));
  }


  @inline get inverseLimit(): f64 {
    return inverseLimit(this.jitter, this.borderStart);
  }

  /** Whether the shared neighbours pass the checks of conditioning.ts. */
  isReliable(problem: Problem): bool {
    if (!problem.guarded) return true;
    const limit = this.inverseLimit;
    for (let row = 0; row < this.sharedCount; row++) {
      const inverse = this.matrix.get(row, row);
      if (!(inverse * inverse * this.diagonal[row] <= limit)) return false;
    }
    const probe = this.borderStart + this.setup.drift.termCount;
    return -this.matrix.get(probe, probe) <= limit;
  }

  /**
   * Adds to `out` the eliminated border row b at the address `row`, and the drift's times `multipliers`, and solves for
   * the shared neighbours. From zeros that is C⁻¹·(b + F·`multipliers`): for a column of values, the dual weights.
   */
  solveRow(row: usize, multipliers: Doubles, out: Doubles): void {
    for (let column = 0; column < this.sharedCount; column++) {
      let sum = load<f64>(columnOf(row, column));
      for (let term = 0; term < this.setup.drift.termCount; term++) {
        sum += multipliers[term] * this.matrix.get(this.borderStart + term, column);
      }
      out[column] += sum;
    }
    this.matrix.solveTransposed(out, this.sharedCount);
  }
}
