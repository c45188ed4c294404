import { doubles, Doubles } from "../../block";

/** Added to both counts, so that the first few nodes do not swing the factors. */
const PRIOR_COUNT: f64 = 4;
/** With stronger factors the global shares would overrule the neighbours. */
const STRONGEST: f64 = 10;

/**
 * Steers each realization towards global shares. A class that has c nodes so far, where its share would give it e, has
 * its probability multiplied by (e / c)⁸. Unlike a term that is added, a factor leaves a probability of zero at zero,
 * so it scatters no lone nodes.
 */
@final
export class Servo {
  /** By realization of the batch: the nodes of each class so far, and then of all. */
  private readonly counts: Doubles;

  constructor(
    private readonly shares: Doubles,
    capacity: i32,
  ) {
    this.counts = doubles(capacity * (shares.length + 1));
  }

  reset(): void {
    for (let i = 0; i < this.counts.length; i++) this.counts[i] = 0;
  }

  /** A row of `table` has a class's probability or, if it `isCumulative`, the cdf at the end of each class but the last. */
  steer(member: i32, table: Doubles, pitch: i32, isCumulative: bool): void {
    const classes = this.shares.length;
    const given = classes - i32(isCumulative);
    let total: f64 = 0;
    for (let k = 0, below: f64 = 0; k < classes; k++) {
      const own = k < given ? table[k * pitch + member] : 1;
      const steered = (own - below) * this.factor(member, k);
      total += steered;
      if (isCumulative) below = own;
      if (k < given) table[k * pitch + member] = isCumulative ? total : steered;
    }
    for (let k = 0; k < given; k++) table[k * pitch + member] /= total;
  }

  count(member: i32, drawn: i32): void {
    const classes = this.shares.length;
    this.counts[member * (classes + 1) + drawn] += 1;
    this.counts[member * (classes + 1) + classes] += 1;
  }

  private factor(member: i32, k: i32): f64 {
    const classes = this.shares.length;
    const first = member * (classes + 1);
    let factor = (this.shares[k] * this.counts[first + classes] + PRIOR_COUNT) / (this.counts[first + k] + PRIOR_COUNT);
    for (let squarings = 0; squarings < 3; squarings++) factor *= factor;
    return min(max(factor, 1 / STRONGEST), STRONGEST);
  }
}
