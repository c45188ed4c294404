import { doubles, Doubles, Integers, sequence } from "../block";
import { columnOf, panelsFor, STRIP_PANELS } from "../linalg/panel-matrix";
import { plusProduct } from "../math/lanes";
import { LAST_JITTER, nextJitter } from "./conditioning";
import { Problem, Status } from "./problem";
import { Setup } from "./setup";
import { Solver } from "./solver";

export const enum Factoring {
  Unfinished,
  Done,
  DriftNotFitted,
  Unsolved,
}

/** Kriging with every sample as a neighbour: one factorization, then O(n) per estimate and O(n²) per variance. */
@final
export class GlobalKriging {
  readonly solver: Solver;
  /** For each column of values, weights on the covariances to the samples (the dual form), then on the drift terms. */
  readonly dualWeights: Doubles[] = [];
  /** 0, 1, 2, …: the samples, or the targets of a tile. */
  private readonly everyIndex: Integers;
  private readonly sums: Doubles = doubles(4);
  private nextPanel: i32 = 0;
  private jitter: f64 = 0;

  constructor(
    readonly setup: Setup,
    readonly problem: Problem,
  ) {
    const everyIndex = sequence(max(setup.sampleCount, setup.tileCapacity));
    const solver = new Solver(setup, true);
    solver.system.placeNeighbours(everyIndex, setup.sampleCount, setup.sampleCount);
    solver.system.layOut(problem);
    this.everyIndex = everyIndex;
    this.solver = solver;
  }

  /** Factors one more strip of rows. A system that proves unreliable is begun again with more on its diagonal. */
  factorStep(): Factoring {
    const system = this.solver.system;
    if (this.nextPanel == 0) system.assemble(this.problem, this.jitter);
    const end = min(this.nextPanel + STRIP_PANELS, system.panelCount);
    system.eliminate(this.nextPanel, end);
    this.nextPanel = end;
    const lastPivot = 4 * min(end, system.pivotPanels) - 1;
    if (isFinite(system.matrix.get(lastPivot, lastPivot))) {
      if (end < system.panelCount) return Factoring.Unfinished;
      if (system.isReliable(this.problem)) return this.solveDual();
    }
    this.nextPanel = 0;
    this.jitter = nextJitter(this.jitter);
    return this.jitter <= LAST_JITTER ? Factoring.Unfinished : Factoring.Unsolved;
  }

  /** Takes over the matrix of an equal, finished factorization. */
  restore(entries: Doubles, jitter: f64): void {
    this.solver.system.matrix.entries = entries;
    this.solver.system.jitter = jitter;
    this.solveDual();
  }

  private solveDual(): Factoring {
    const system = this.solver.system;
    const termCount = this.setup.drift.termCount;
    if (!this.solver.fitSharedDrift()) return Factoring.DriftNotFitted;
    const multipliers = doubles(termCount);
    for (let row = system.firstValue; row < system.firstTarget; row++) {
      const weights = doubles(system.borderStart + termCount);
      this.solver.border.solveDrift(row, multipliers);
      system.solveRow(system.matrix.row(system.borderStart + row), multipliers, weights);
      for (let term = 0; term < termCount; term++) weights[system.borderStart + term] = -multipliers[term];
      this.dualWeights.push(weights);
    }
    return Factoring.Done;
  }

  /** Fills the results for the tile's first `count` targets. Estimates do not depend on `withErrors`. */
  estimate(count: i32, withErrors: bool): void {
    const solver = this.solver;
    const strip = solver.strip;
    const reader = solver.reader;
    const shares = reader ? reader.shares : null;
    for (let start = 0; start < count; start += strip.capacity) {
      strip.assemble(this.problem, this.everyIndex, start, min(strip.capacity, count - start));
      for (let quad = 0; quad < panelsFor(strip.count); quad++) this.estimateQuad(quad, start);
      const end = strip.count;
      // Weights are linear in the right-hand side, so one solution serves for their sum.
      if (shares) strip.sumInFirst(shares, start);
      if (withErrors) strip.eliminate(this.problem);
      for (let member = 0; member < end; member++) {
        this.problem.results.status[start + member] = Status.Estimated;
        this.problem.results.jitter[start + member] = solver.system.jitter;
        if (!withErrors || member >= strip.count) continue;
        solver.locateTarget(member);
        solver.recordErrors(this.problem, start + member);
        if (solver.beginsWeights(this.problem, start + member, 0)) solver.readWeights(start + member, member);
      }
    }
  }

  private estimateQuad(quad: i32, start: i32): void {
    const strip = this.solver.strip;
    for (let side = 0; side < this.setup.targetVariables.length; side++) {
      const panel = strip.rowOf(4 * quad, side);
      for (let column = 0; column < this.problem.columnCount; column++) {
        const weights = this.dualWeights[column];
        let top = f64x2.splat(0);
        let bottom = top;
        for (let i = 0, length = weights.length; i < length; i++) {
          top = plusProduct(top, weights.splat(i), v128.load(columnOf(panel, i), 0));
          bottom = plusProduct(bottom, weights.splat(i), v128.load(columnOf(panel, i), 16));
        }
        this.sums.setLanes(0, top);
        this.sums.setLanes(2, bottom);
        for (let i = 0; i < min(4, strip.count - 4 * quad); i++) {
          this.solver.recordEstimate(this.problem, start + 4 * quad + i, side, column, this.sums[i]);
        }
      }
    }
  }
}
