import { doubles, Doubles } from "../block";

/** A covariance below this share of the variance is lost in rounding. It becomes zero, as arithmetic near underflow is slow. */
export const VANISHED: f64 = 1e-20;
/** The most doubles that are recorded. Later panels are computed afresh. */
const LONGEST: i32 = 1 << 21;

/**
 * Spares problems whose correlations are ρ, ρ², ρ³, … from evaluating the model again. They fill the same panels in the
 * same order, so the first one's are recorded, and each later one costs a multiplication per entry. A record holds the
 * power reached and the panel's `touches`, then each two entries of ρ followed by their powers.
 */
@final
export class PowerTape {
  /** Whether a point of the panel last replayed may coincide with that of a column. */
  touches: bool = false;
  private records: Doubles = doubles(0);
  private position: i32 = LONGEST;
  private end: i32 = 0;

  /** Precedes every assembly of a group's system. Until the first call the tape is off. */
  rewind(power: i32): void {
    this.position = 0;
    if (power <= 1) this.end = 0;
  }

  record(panel: usize, count: i32, touches: bool): void {
    const start = this.position;
    this.position = min(start + 2 + 2 * count, LONGEST);
    if (this.position == LONGEST) return;
    const records = (this.records = this.records.atLeast(this.position));
    this.end = this.position;
    records[start] = 1;
    records[start + 1] = f64(touches);
    for (let i = start + 2; i < this.end; i += 4, panel += 16) {
      records.setLanes(i, v128.load(panel));
      records.setLanes(i + 2, v128.load(panel));
    }
  }

  /** Writes the next panel raised to `power`. Returns false if it is not on the tape at the power just below. */
  replay(panel: usize, count: i32, power: i32): bool {
    const records = this.records;
    const start = this.position;
    if (start >= this.end) return false;
    const end = (this.position = start + 2 + 2 * count);
    if (records[start] != <f64>(power - 1)) return false;
    records[start] = power;
    this.touches = records[start + 1] != 0;
    const least = f64x2.splat(VANISHED);
    for (let at = records.at(start + 2), last = records.at(end); at < last; at += 64, panel += 32) {
      v128.store(panel, this.raiseOnce(at, least));
      v128.store(panel, this.raiseOnce(at + 32, least), 16);
    }
    return true;
  }

  /** Takes the two entries recorded at `at` to their next power. */
  @inline private raiseOnce(at: usize, least: v128): v128 {
    const product = f64x2.mul(v128.load(at), v128.load(at, 16));
    const raised = v128.and(product, f64x2.ge(f64x2.abs(product), least));
    v128.store(at, raised, 16);
    return raised;
  }
}
