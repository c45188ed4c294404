import { Doubles, integers, Integers } from "../block";
import { wholePart } from "../math/lanes";

const SLOTS: i32 = 4096;

/**
 * Finds the bin of a distance: the number of edges below it, so that bins hold (lower, upper], and bins 0 and
 * `edges.length` take what is too near and too far. A table of narrow slots gives the first bin that is possible,
 * for even and uneven bins alike, and the edges themselves decide.
 */
@final
export class Bins {
  /** Including the two that are outside. */
  readonly count: i32;
  readonly reach: f64;
  private readonly slotsPerUnit: f64;
  private readonly firstBins: Integers = integers(SLOTS + 1);

  constructor(readonly edges: Doubles) {
    const last = edges.length - 1;
    this.count = last + 2;
    this.reach = edges[last];
    this.slotsPerUnit = <f64>SLOTS / edges[last];
    for (let slot = 0, bin = 0; slot <= SLOTS; slot++) {
      while (bin < last && edges[bin] * this.slotsPerUnit < <f64>slot) bin++;
      this.firstBins[slot] = bin;
    }
  }

  /** NaN counts as too far. */
  binOf(distance: f64): i32 {
    return this.lookUp(distance);
  }

  /** Gives each index the bin of its distance as a further digit. */
  appendTo(indices: Integers, distances: Doubles): void {
    let k = 0;
    do indices[k] = indices[k] * this.count + this.lookUp(distances[k]);
    while (++k < indices.length);
  }

  /** Only the loop over pairs is worth a copy of this. */
  @inline private lookUp(distance: f64): i32 {
    let bin = this.count - 1;
    if (distance <= this.reach) {
      bin = this.firstBins[wholePart(distance * this.slotsPerUnit)];
      while (this.edges[bin] < distance) bin++;
    }
    return bin;
  }
}
