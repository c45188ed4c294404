import { doubles, Doubles, integers, Integers } from "../block";
import { COLUMN_BYTES } from "../linalg/panel-matrix";
import { Border } from "./border";
import { SharedSystem } from "./shared-system";

/**
 * The kriging weights w of one target's first right-hand side, which solve C·w = c + F·m. Elimination gives estimates
 * and variances without them. They cost a back substitution more, first through the target's own neighbours, and then
 * through those that it shares with its group.
 */
@final
export class Weights {
  count: i32 = 0;
  /** The shared neighbours come first. */
  values: Doubles = doubles(0);
  /** The row of each in the shared system. */
  rows: Integers = integers(0);
  /** That of the target. */
  targetRow: i32 = 0;
  /** m, one per term of the drift: the Lagrange multipliers with their signs changed. */
  readonly multipliers: Doubles;

  constructor(
    readonly system: SharedSystem,
    private readonly border: Border,
  ) {
    this.multipliers = doubles(border.termCount);
  }

  /** Starts on the target whose border was last reduced. The caller then fills in its `ownCount` own neighbours. */
  begin(ownCount: i32): void {
    this.count = this.system.sharedCount + ownCount;
    this.values = this.values.atLeast(this.count);
    this.rows = this.rows.atLeast(this.count);
    if (this.count) this.border.solveDrift(this.system.firstTarget, this.multipliers);
  }

  /** Finds those of the shared neighbours. */
  finish(targetRow: i32): void {
    this.targetRow = targetRow;
    const system = this.system;
    const values = this.values;
    const shared = system.sharedCount;
    for (let i = 0; i < shared; i++) {
      values[i] = 0;
      this.rows[i] = i;
    }
    for (let own = shared; own < this.count; own++) {
      const weight = values[own];
      for (let i = 0, at = system.matrix.row(this.rows[own]); i < shared; i++, at += COLUMN_BYTES)
        values[i] -= weight * load<f64>(at);
    }
    system.solveRow(system.matrix.row(targetRow), this.multipliers, values);
  }


  @inline sampleAt(index: i32): i32 {
    return this.system.samples[this.rows[index]];
  }
}

/** Whatever needs the weights of every target that is estimated. */
export abstract class WeightReader {
  /** For one that needs only a sum of the targets' weights: each target's share in it. */
  shares: Doubles | null = null;

  abstract read(weights: Weights, target: i32): void;
}
