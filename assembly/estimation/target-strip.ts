import { Doubles, Integers } from "../block";
import { subtractRowProducts } from "../linalg/panel-kernels";
import { COLUMN_BYTES, columnOf, panelsFor } from "../linalg/panel-matrix";
import { Group } from "./group";
import { Problem } from "./problem";
import { SharedSystem } from "./shared-system";
import { SparseRows } from "./sparse-rows";

/**
 * The right-hand sides of a hundred or so targets, as the last rows of a shared system. A panel holds one right-hand side of
 * four targets, so that they are eliminated at the speed of a matrix product.
 */
@final
export class TargetStrip {
  count: i32 = 0;
  /** Whether the rows also hold the covariances among the targets. */
  isJoint: bool = false;
  private readonly sideCount: i32;
  private readonly sparse: SparseRows;

  /** With `honourSamples` off, as in cross-validation, a target on a sample is not taken to have it as a neighbour. */
  constructor(
    private readonly system: SharedSystem,
    private readonly honourSamples: bool,
  ) {
    this.sideCount = system.setup.targetVariables.length;
    this.sparse = system.setup.hasBlocks ? new SparseRows(system.rows, system.setup.blockOffsets) : system.sparse;
  }


  @inline get capacity(): i32 {
    return (4 * this.system.stripPanels) / this.sideCount;
  }


  @inline panelOf(quad: i32, side: i32): i32 {
    return this.system.panelCount + quad * this.sideCount + side;
  }

  /** The address of the row of one right-hand side of the strip's target number `member`. */
  @inline rowOf(member: i32, side: i32): usize {
    return this.system.matrix.panel(this.panelOf(member >> 2, side)) + ((<usize>(member & 3)) << 3);
  }

  /** Writes the rows of `count` targets, listed in `targets` from `first` on, which may be those of a `group`. */
  assemble(problem: Problem, targets: Integers, first: i32, count: i32, group: Group | null = null): void {
    const system = this.system;
    const setup = system.setup;
    this.count = count;
    for (let quad = 0; quad < panelsFor(count); quad++) {
      for (let side = 0; side < this.sideCount; side++) {
        const panel = this.panelOf(quad, side);
        for (let i = 0; i < 4; i++) {
          const target = targets[first + min(4 * quad + i, count - 1)];
          system.rows.place(4 * panel + i, setup.targets.sites, target, setup.targetVariables[side]);
        }
        const end = min(4 * quad + 4, count);
        const touches =
          this.assembleCovariances(problem, panel, group, first + 4 * quad, first + end) && this.honourSamples;
        for (let member = 4 * quad; member < end; member++) {
          const target = targets[first + member];
          this.assembleDrift(this.rowOf(member, side), target, setup.targetVariables[side]);
          problem.results.onSample[side * setup.tileCapacity + target] = touches
            ? this.sampleUnder(problem, target, side)
            : -1;
        }
      }
    }
    this.sparse.flush(problem.source);
  }

  /** Those of the group's members `first` to `end − 1`. Returns whether one may be a point that lies on a neighbour. */
  private assembleCovariances(problem: Problem, panel: i32, group: Group | null, first: i32, end: i32): bool {
    const system = this.system;
    const source = problem.source;
    const out = system.matrix.panel(panel);
    const columns = system.borderStart;
    const filled = this.isJoint ? 4 * panel + 4 : columns;
    const isSparse = system.setup.hasBlocks || system.sharedCount == 0;
    if (isSparse) {
      // What goes through an elimination must be a plain number even if it is never read, or it may slow it down.
      if (system.sharedCount) system.matrix.clearColumns(panel, 0, columns);
      this.sparse.touches = false;
      for (let member = first; member < end; member++)
        this.requestRow(problem, 4 * panel + member - first, group, member);
    } else system.rows.fillPanels(source, 4 * panel, filled, 1, out);
    if (!source.bounded) {
      this.sparse.flush(source);
      system.anchor.measure(source, 4 * panel, 4 * panel + 4);
      system.anchor.shiftPanel(4 * panel, filled, out);
    }
    system.matrix.clearColumns(panel, system.sharedCount, system.otherStart);
    system.matrix.clearColumns(panel, columns, 4 * system.panelCount);
    return isSparse ? this.sparse.touches && !system.setup.hasBlocks : system.rows.touches;
  }

  /** Asks only for a member's own neighbours. With no group, all are shared. */
  private requestRow(problem: Problem, row: i32, group: Group | null, member: i32): void {
    const system = this.system;
    const columns = (this.sparse.columns = this.sparse.columns.atLeast(system.borderStart + 1));
    let count = 0;
    for (; count < system.sharedCount; count++) columns[count] = count;
    if (group) {
      for (let i = group.listStart(member), end = group.listEnds[member]; i < end; i++)
        columns[count++] = system.otherStart + group.lists[i];
    }
    this.sparse.request(problem.source, row, system.matrix.row(row), count);
  }


  @inline private assembleDrift(row: usize, target: i32, variable: i32): void {
    const system = this.system;
    const drift = system.setup.drift;
    const regressors = system.setup.regressorsOf(system.setup.targets, target);
    for (let term = 0; term < drift.termCount; term++) {
      const value = drift.term(term, variable, regressors, system.driftOrigin) + drift.blockExcess[term];
      store<f64>(columnOf(row, system.borderStart + term), value);
    }
  }

  private sampleUnder(problem: Problem, target: i32, side: i32): i32 {
    const system = this.system;
    const setup = system.setup;
    for (let row = 0; row < system.borderStart; row++) {
      if (system.rows.sites.squaredDistance(row, setup.targets.sites, target) > problem.source.squaredCoincidence)
        continue;
      const sample = system.samples[row];
      if (sample >= 0 && setup.honours(sample, target, setup.targetVariables[side])) return sample;
    }
    return -1;
  }

  /** Leaves one target, which times its own share is the sum of all times theirs. `shares` are read from `start` on. */
  sumInFirst(shares: Doubles, start: i32): void {
    const sum = this.rowOf(0, 0);
    const end = columnOf(0, this.system.borderStart + this.system.setup.drift.termCount);
    for (; this.count > 1; this.count--) {
      const row = this.rowOf(this.count - 1, 0);
      const ratio = shares[start + this.count - 1] / shares[start];
      for (let at: usize = 0; at < end; at += COLUMN_BYTES)
        store<f64>(sum + at, load<f64>(sum + at) + ratio * load<f64>(row + at));
    }
  }

  /** Eliminates the shared neighbours. Products among one target's right-hand sides follow the columns of values. */
  eliminate(problem: Problem): void {
    const system = this.system;
    const matrix = system.matrix;
    const quads = panelsFor(this.count);
    matrix.eliminate(system.panelCount, this.panelOf(quads, 0), system.pivotPanels, system.panelCount);
    for (let quad = 0; quad < quads; quad++) {
      for (let side = 0; side < this.sideCount; side++) {
        for (let other = 0; other <= side; other++) {
          const panel = this.panelOf(quad, side);
          const otherPanel = this.panelOf(quad, other);
          const out = columnOf(matrix.panel(panel), system.borderStart + system.firstTarget + other);
          const variables = system.setup.targetVariables;
          const within = problem.withinTarget[variables[side] * problem.source.variableCount + variables[other]];
          for (let i = 0; i < 4; i++) {
            const shift = problem.source.bounded ? 0 : system.anchor.shift(4 * panel + i, 4 * otherPanel + i);
            store<f64>(out + ((<usize>i) << 3), within + shift);
          }
          subtractRowProducts(out, matrix.panel(panel), matrix.panel(otherPanel), system.sharedCount);
        }
      }
    }
  }
}
