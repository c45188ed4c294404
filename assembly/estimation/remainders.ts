import { integers, Integers } from "../block";
import { PairMatrix } from "../linalg/pair-matrix";
import { COLUMN_BYTES, columnOf, offsetsOfRows } from "../linalg/panel-matrix";
import { Group } from "./group";
import { Problem, Status } from "./problem";
import { Solver } from "./solver";

/**
 * Finishes two targets at a time. Each picks from the shared system's Schur complement the rows of its own remaining
 * neighbours and its border, and the two small systems are eliminated side by side. Identity rows come first, to bring
 * both to one number of pivots.
 */
@final
export class Remainders {
  private readonly matrix: PairMatrix = new PairMatrix();
  /** For each row here and each lane: the address of that row in the shared system, and its offset as a column. */
  private sourceRows: Integers = integers(0);
  private sourceColumns: Integers = integers(0);
  private pivots: i32 = 0;

  constructor(
    private readonly solver: Solver,
    private readonly group: Group,
  ) {}

  /** Solves the group's members `first` and `second`, which may be one. The strip starts at member `stripStart`. */
  solve(problem: Problem, first: i32, second: i32, stripStart: i32): void {
    const system = this.solver.system;
    const pivots = (this.pivots = max(this.lengthOf(first), this.lengthOf(second)));
    const size = pivots + system.firstTarget + system.setup.targetVariables.length;
    if (2 * size > this.sourceRows.length) {
      this.matrix.reserve(size);
      this.sourceRows = integers(2 * size);
      this.sourceColumns = integers(2 * size);
    }
    this.solver.border.reserve(size - pivots);
    this.listRows(first, second, stripStart, size);
    this.gather(size, pivots + system.firstValue, pivots + system.firstTarget);
    this.pad(0, pivots - this.lengthOf(first), size);
    this.pad(1, pivots - this.lengthOf(second), size);
    this.matrix.eliminate(pivots, size, pivots + system.firstValue, pivots + system.firstTarget);
    this.finish(problem, 0, first, stripStart, size);
    if (second != first) this.finish(problem, 1, second, stripStart, size);
  }


  @inline private lengthOf(member: i32): i32 {
    return this.group.listEnds[member] - this.group.listStart(member);
  }

  /** Lists both lanes' rows in the shared system, in rising order, since only its lower triangle is stored. */
  private listRows(first: i32, second: i32, stripStart: i32, size: i32): void {
    const system = this.solver.system;
    const rows = this.sourceRows;
    const columns = this.sourceColumns;
    this.listNeighbours(0, first);
    this.listNeighbours(1, second);
    for (let row = this.pivots; row < size; row++)
      columns[2 * row] = columns[2 * row + 1] = system.borderStart + row - this.pivots;
    const entries = i32x4.splat(<i32>system.matrix.panel(0));
    for (let slot = 0; slot < 2 * size; slot += 4) {
      const numbers = columns.lanes(slot);
      rows.setLanes(slot, i32x4.add(entries, offsetsOfRows(numbers)));
      columns.setLanes(slot, i32x4.shl(numbers, <i32>ctz(COLUMN_BYTES)));
    }
    for (let side = 0, slot = 2 * (this.pivots + system.firstTarget); slot < 2 * size; side++) {
      rows[slot++] = <i32>this.solver.strip.rowOf(first - stripStart, side);
      rows[slot++] = <i32>this.solver.strip.rowOf(second - stripStart, side);
    }
  }

  /** Writes the numbers of a lane's pivot rows where their columns will be. */
  @inline private listNeighbours(lane: i32, member: i32): void {
    const lists = this.group.lists;
    const otherStart = this.solver.system.otherStart;
    let to = this.sourceColumns.at(lane);
    for (let i = this.lengthOf(member); i < this.pivots; i++, to += 8) store<i32>(to, 0);
    const end = lists.at(this.group.listEnds[member]);
    for (let at = lists.at(this.group.listStart(member)); at < end; at += 4, to += 8)
      store<i32>(to, otherStart + load<i32>(at));
  }

  /**
   * Takes a panel of two rows at a time, which share the columns' offsets. An odd last row is taken twice. What this
   * reads above the diagonal, or between two rows of values, is never used.
   */
  private gather(size: i32, valueStart: i32, valueEnd: i32): void {
    const rows = this.sourceRows;
    const columns = this.sourceColumns.at(0);
    for (let row = 0; row < size; row += 2) {
      const below = min(row + 1, size - 1);
      const firstTop = <usize>rows[2 * row];
      const secondTop = <usize>rows[2 * row + 1];
      const firstBottom = <usize>rows[2 * below];
      const secondBottom = <usize>rows[2 * below + 1];
      const end = columns + ((<usize>(row >= valueStart && below < valueEnd ? valueStart : below + 1)) << 3);
      for (let at = columns, out = this.matrix.row(row); at < end; at += 8, out += COLUMN_BYTES) {
        const first = load<usize>(at);
        const second = load<usize>(at, 4);
        v128.store(out, v128.load_lane<f64>(secondTop + second, v128.load_zero<f64>(firstTop + first), 1));
        v128.store(out, v128.load_lane<f64>(secondBottom + second, v128.load_zero<f64>(firstBottom + first), 1), 16);
      }
    }
  }

  /** Makes a lane's first `count` rows and columns those of the identity. */
  @inline private pad(lane: i32, count: i32, size: i32): void {
    for (let column = 0; column < count; column++) {
      for (let row = column; row < size; row++) store<f64>(this.entry(lane, row, column), row == column ? 1 : 0);
    }
  }


  @inline private entry(lane: i32, row: i32, column: i32): usize {
    return columnOf(this.matrix.row(row), column) + ((<usize>lane) << 3);
  }

  private finish(problem: Problem, lane: i32, member: i32, stripStart: i32, size: i32): void {
    const solver = this.solver;
    const target = this.group.targets[member];
    if (problem.results.status[target] != Status.Unsolved) return;
    for (let row = this.pivots; row < size; row++)
      solver.border.locate(row - this.pivots, this.entry(lane, row, this.pivots));
    if (problem.guarded && !this.isReliable(lane, member)) return;
    solver.fitDrift();
    solver.record(problem, target);
    if (!solver.beginsWeights(problem, target, this.lengthOf(member))) return;
    this.solveOwnWeights(lane, member);
    solver.readWeights(target, member - stripStart);
  }

  /** Back substitution through a lane's pivots, which gives the weights of the neighbours that are not shared. */
  private solveOwnWeights(lane: i32, member: i32): void {
    const system = this.solver.system;
    const weights = this.solver.weights;
    const values = weights.values;
    const shared = system.sharedCount;
    const length = this.lengthOf(member);
    const first = this.pivots - length;
    const start = this.group.listStart(member);
    for (let i = 0; i < length; i++) {
      let sum = load<f64>(this.entry(lane, this.pivots + system.firstTarget, first + i));
      for (let term = 0; term < weights.multipliers.length; term++)
        sum += weights.multipliers[term] * load<f64>(this.entry(lane, this.pivots + term, first + i));
      values[shared + i] = sum;
      weights.rows[shared + i] = system.otherStart + this.group.lists[start + i];
    }
    for (let i = length - 1; i >= 0; i--) {
      const row = this.entry(lane, first + i, first);
      const solved = values[shared + i] * load<f64>(columnOf(row, i));
      values[shared + i] = solved;
      for (let j = 0; j < i; j++) values[shared + j] -= solved * load<f64>(columnOf(row, j));
    }
  }

  /** The checks of conditioning.ts, on the pivots that the shared system did not see. */
  private isReliable(lane: i32, member: i32): bool {
    const system = this.solver.system;
    const limit = system.inverseLimit;
    const end = this.group.listEnds[member];
    for (let i = this.group.listStart(member); i < end; i++) {
      const row = this.pivots - (end - i);
      const inverse = load<f64>(this.entry(lane, row, row));
      if (!(inverse * inverse * system.diagonal[system.otherStart + this.group.lists[i]] <= limit)) return false;
    }
    const probe = this.solver.border.termCount;
    return -this.solver.border.entry(probe, probe) <= limit;
  }
}
