import { Doubles, Integers } from "../block";
import { subtractRowProducts } from "../linalg/panel-kernels";
import { COLUMN_BYTES, columnOf, panelsFor } from "../linalg/panel-matrix";
import { Problem } from "./problem";
import { SharedSystem } from "./shared-system";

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

  /** With `honourSamples` off, as in cross-validation, a target on a sample is not taken to have it as a neighbour. */
  constructor(
    private readonly system: SharedSystem,
    private readonly honourSamples: bool,
  ) {
    this.sideCount = system.setup.targetVariables.length;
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

  /** Writes the rows of `count` targets, listed in `targets` from `first` on. */
  assemble(problem: Problem, targets: Integers, first: i32, count: i32): void {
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
        this.assembleCovariances(problem, panel);
        for (let member = 4 * quad; member < min(4 * quad + 4, count); member++) {
          const target = targets[first + member];
          this.assembleDrift(this.rowOf(member, side), target, setup.targetVariables[side]);
          const touches = system.rows.touches && this.honourSamples;
          problem.results.onSample[side * setup.tileCapacity + target] = touches
            ? this.sampleUnder(problem, target, side)
            : -1;
        }
      }
    }
  }

  private assembleCovariances(problem: Problem, panel: i32): void {
    const system = this.system;
    const source = problem.source;
    const out = system.matrix.panel(panel);
    const columns = system.borderStart;
    const filled = this.isJoint ? 4 * panel + 4 : columns;
    if (system.setup.hasBlocks) system.rows.fillBlockPanel(source, 4 * panel, columns, system.setup.blockOffsets, out);
    else system.rows.fillPanels(source, 4 * panel, filled, 1, out);
    if (!source.bounded) {
      system.anchor.measure(source, 4 * panel, 4 * panel + 4);
      system.anchor.shiftPanel(4 * panel, filled, out);
    }
    system.matrix.clearColumns(panel, system.sharedCount, system.otherStart);
    system.matrix.clearColumns(panel, columns, 4 * system.panelCount);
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
