import { bytes, Bytes, doubles, Doubles, integers, Integers } from "../block";
import { WeightReader, Weights } from "./weights";

/** The weight of each sample in a weighted mean of estimates. Its cost does not grow with the samples that have none. */
@final
export class WeightSums extends WeightReader {
  private readonly sums: Doubles;
  private readonly isListed: Bytes;
  private readonly listed: Integers;
  private count: i32 = 0;

  constructor(sampleCount: i32, shares: Doubles) {
    super();
    this.shares = shares;
    this.sums = doubles(sampleCount);
    this.isListed = bytes(sampleCount);
    this.listed = integers(sampleCount);
  }

  read(weights: Weights, target: i32): void {
    const share = this.shares![target];
    for (let i = 0; i < weights.count; i++) {
      const sample = weights.sampleAt(i);
      if (!this.isListed[sample]) this.listed[this.count++] = sample;
      this.isListed[sample] = 1;
      this.sums[sample] += share * weights.values[i];
    }
  }

  /** The samples that have a weight, and then their weights. The sums start afresh. */
  take(): Doubles {
    const count = this.count;
    const taken = doubles(2 * count);
    for (let i = 0; i < count; i++) {
      const sample = this.listed[i];
      taken[i] = sample;
      taken[count + i] = this.sums[sample];
      this.sums[sample] = 0;
      this.isListed[sample] = 0;
    }
    this.count = 0;
    return taken;
  }
}
