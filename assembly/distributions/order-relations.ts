import { doubles, Doubles, integers, Integers } from "../block";
import { greater, lesser } from "../math/lanes";

export const enum Correction {
  Average,
  Sequential,
  LeastSquares,
  None,
  /** For the probabilities of categories: clip, then divide by the sum. */
  Categories,
}

/** Changes up to this size are rounding, and stay out of the report. */
const NEGLIGIBLE: f64 = 1e-9;

/**
 * Adding this and taking it away rounds to a multiple of 2⁻²². A change is split into three parts, multiples of 2⁻²²,
 * 2⁻⁴⁶ and 2⁻⁷⁰ in turn. Sums of such multiples are exact, so a report has the same bits in whatever order, and by
 * however many workers, its locations were corrected.
 */
const ROUNDER: f64 = 1.5 * 1073741824.0;
const FINER: f64 = 1.0 / 16777216.0;

function clip(probability: f64): f64 {
  return lesser(1, greater(0, probability));
}

/** Makes kriged indicators into a valid cdf, or into probabilities that sum to 1, and tallies what it changed. */
@final
export class OrderCorrection {
  readonly count: i32;
  private readonly raw: Doubles;
  private readonly poolSize: Integers;

  /**
   * `proportions` has one item per threshold or category. Only categories read it, when no probability is above 0.
   * `tally` has for each threshold the number of its changes, and the three parts of their sum; then the number
   * of locations seen, of those with any change, and of those whose categories all came to nothing; then each
   * threshold's largest change.
   */
  constructor(
    readonly method: Correction,
    readonly proportions: Doubles,
    private readonly tally: Doubles,
  ) {
    const count = proportions.length;
    this.count = count;
    this.raw = doubles(count);
    this.poolSize = integers(count);
  }

  /** Corrects the first `count` items of `probabilities` in place. None may be NaN. */
  correct(probabilities: Doubles): void {
    const method = this.method;
    for (let k = 0; k < this.count; k++) this.raw[k] = probabilities[k];
    if (method == Correction.Categories) this.normalize(probabilities);
    else if (method == Correction.LeastSquares) this.poolViolators(probabilities);
    else if (method != Correction.None) this.raiseUpwards(probabilities);
    if (method == Correction.Average) this.averageWithDownwards(probabilities);
    this.record(probabilities);
  }

  private raiseUpwards(cdf: Doubles): void {
    let highest: f64 = 0;
    for (let k = 0; k < this.count; k++) {
      highest = greater(highest, lesser(1, cdf[k]));
      cdf[k] = highest;
    }
  }

  private averageWithDownwards(cdf: Doubles): void {
    let lowest: f64 = 1;
    for (let k = this.count - 1; k >= 0; k--) {
      lowest = lesser(lowest, greater(0, this.raw[k]));
      cdf[k] = 0.5 * (cdf[k] + lowest);
    }
  }

  /** The nearest non-decreasing sequence, by pooling adjacent violators. Clipping first would not give the nearest. */
  private poolViolators(cdf: Doubles): void {
    const poolSize = this.poolSize;
    let pools = 0;
    for (let k = 0; k < this.count; k++, pools++) {
      let mean = cdf[k];
      let size = 1;
      while (pools > 0 && cdf[pools - 1] > mean) {
        const joining = poolSize[--pools];
        size += joining;
        mean += ((cdf[pools] - mean) * joining) / size;
      }
      cdf[pools] = mean;
      poolSize[pools] = size;
    }
    for (let end = this.count; pools-- > 0; end -= poolSize[pools]) {
      const mean = clip(cdf[pools]);
      const start = end - poolSize[pools];
      cdf.fill(mean, start, end);
    }
  }

  private normalize(probabilities: Doubles): void {
    let sum: f64 = 0;
    for (let k = 0; k < this.count; k++) sum += probabilities[k] = clip(this.raw[k]);
    for (let k = 0; k < this.count; k++) probabilities[k] = sum > 0 ? probabilities[k] / sum : this.proportions[k];
    if (sum == 0) this.tally[4 * this.count + 2] += 1;
  }

  private record(corrected: Doubles): void {
    const tally = this.tally;
    let anyChange: f64 = 0;
    for (let k = 0; k < this.count; k++) {
      const change = abs(corrected[k] - this.raw[k]);
      if (change <= NEGLIGIBLE) continue;
      tally[4 * k] += 1;
      for (let item = 1, rest = change, rounder = ROUNDER; item < 4; item++, rounder *= FINER) {
        const part = rest + rounder - rounder;
        tally[4 * k + item] += part;
        rest -= part;
      }
      const largest = 4 * this.count + 3 + k;
      tally[largest] = greater(tally[largest], change);
      anyChange = 1;
    }
    tally[4 * this.count] += 1;
    tally[4 * this.count + 1] += anyChange;
  }
}

/** The first category whose cumulative probability reaches the uniform draw `u`; never one of probability 0. */
export function drawCategory(probabilities: Doubles, count: i32, u: f64): i32 {
  let drawn = 0;
  let cumulative: f64 = 0;
  // The draw is random, so a branch on it would be mispredicted half of the time.
  for (let k = 0; k < count; k++) {
    drawn += (k - drawn) * (i32(probabilities[k] > 0) & i32(cumulative < u));
    cumulative += probabilities[k];
  }
  return drawn;
}
