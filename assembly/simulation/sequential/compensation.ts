import { doubles, Doubles } from "../../block";
import { greater, lesser } from "../../math/lanes";

/**
 * How far one node moves the shift and the stretch. Slower rates lag behind each new level of the multigrid, and quicker
 * ones add noise of their own. These did best on layered and level grids, with even and with rare classes.
 */
const SHIFT_RATE: f64 = 0.1;
const STRETCH_RATE: f64 = 1;
/** The shift is limited in units of the indicator's variance. */
const MOST_SHIFT: f64 = 8;
const MOST_STRETCH: f64 = 2;

/**
 * Realizations have the model's variogram if each node is drawn with its kriged probability p. But p often lies beyond
 * 0 or 1, and clipping it loses covariance at every level of the path, and adds to rare classes. So p is first moved to
 * p + b + s·(p − m), where m is the global share. Each realization adjusts b and s as it goes, so that the corrected
 * probability q has the mean of p, and a regression on p with a slope of 1.
 */
@final
export class Compensation {
  /** By level and then by realization of the batch, as in the tables that it is given. */
  private readonly shifts: Doubles;
  /** By realization. One serves all levels, which keeps them in order. */
  private readonly stretches: Doubles;
  /** The table of p, for the node in hand. */
  private readonly kriged: Doubles;

  constructor(
    private readonly means: Doubles,
    private readonly pitch: i32,
  ) {
    this.shifts = doubles(pitch * means.length);
    this.stretches = doubles(pitch);
    this.kriged = doubles(pitch * means.length);
  }

  reset(): void {
    this.shifts.fill(0, 0, this.shifts.length);
    this.stretches.fill(0, 0, this.stretches.length);
  }

  /** Moves a realization's kriged probabilities, before they are corrected. */
  apply(member: i32, table: Doubles): void {
    for (let level = 0, item = member; level < this.means.length; level++, item += this.pitch) {
      this.kriged[item] = table[item];
      table[item] += this.shifts[item] + this.stretches[member] * (table[item] - this.means[level]);
    }
  }

  /** Learns from what they have become. */
  adjust(member: i32, table: Doubles): void {
    let lost: f64 = 0;
    for (let level = 0, item = member; level < this.means.length; level++, item += this.pitch) {
      const mean = this.means[level];
      const most = MOST_SHIFT * mean * (1 - mean);
      const loss = this.kriged[item] - table[item];
      lost += loss * (this.kriged[item] - mean);
      this.shifts[item] = lesser(greater(this.shifts[item] + SHIFT_RATE * loss, -most), most);
    }
    const stretch = this.stretches[member] + (STRETCH_RATE * lost) / <f64>this.means.length;
    this.stretches[member] = lesser(greater(stretch, 0), MOST_STRETCH);
  }
}
