import { doubles, Doubles } from "../block";
import { Ground } from "./ground";
import { Solid } from "./solid";

/** A share this near to none or all is rounding. */
const ROUNDING: f64 = 1e-9;

/**
 * The shares of a column of blocks that are in a solid and below the ground. Each of many vertical lines gives its exact
 * length in each block. The lines stand on a Fibonacci lattice, in which no two share a place along either side of the
 * column, so a wall along the grid is placed to within half a side over their number.
 */
@final
export class ColumnShares {
  /** By level: how many more lines run through the whole block than through the one below. */
  private readonly changes: Doubles;

  /** `steps` has x and y of the column's two sides. `lines` is a Fibonacci number, and `stride` the one before it. */
  constructor(
    private readonly solid: Solid,
    private readonly ground: Ground,
    private readonly steps: Doubles,
    private readonly bottom: f64,
    private readonly thickness: f64,
    private readonly lines: i32,
    private readonly stride: i32,
    private readonly shares: Doubles,
  ) {
    this.changes = doubles(shares.length + 1);
  }

  /** Fills `shares` for the column centred at (x, y). With no ground there, blocks that touch the solid get NaN. */
  fill(x: f64, y: f64): void {
    const shares = this.shares;
    const steps = this.steps;
    const lines = this.lines;
    shares.fill(0, 0, shares.length);
    this.changes.fill(0, 0, shares.length + 1);
    const central = this.ground.heightAt(x, y);
    for (let line = 0; line < lines; line++) {
      const u = (line + 0.5) / lines - 0.5;
      const v = (((line * this.stride) % lines) + 0.5) / lines - 0.5;
      const lineX = x + u * steps[0] + v * steps[2];
      const lineY = y + u * steps[1] + v * steps[3];
      const count = this.solid.bordersAt(lineX, lineY);
      if (count == 0) continue;
      const height = isNaN(central) ? Infinity : this.ground.heightAt(lineX, lineY);
      const ceiling = isNaN(height) ? central : height;
      for (let i = 0; i < count; i++) this.addAbove(min(this.solid.borders[i], ceiling), i & 1 ? -1 : 1);
    }
    let whole: f64 = 0;
    for (let level = 0; level < shares.length; level++) {
      whole += this.changes[level];
      const share = (whole + shares[level]) / lines;
      shares[level] = share < ROUNDING ? 0 : isNaN(central) ? NaN : share > 1 - ROUNDING ? 1 : share;
    }
  }

  /** Adds or takes away the part of one line that is above a height. */
  private addAbove(height: f64, sign: f64): void {
    const position = max((height - this.bottom) / this.thickness, 0);
    if (position >= this.shares.length) return;
    const level = <i32>position;
    this.shares[level] += sign * (level + 1 - position);
    this.changes[level + 1] += sign;
  }
}
