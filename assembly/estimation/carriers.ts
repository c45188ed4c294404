import { bytes, Bytes, Integers } from "../block";
import { Sites } from "../geometry/sites";
import { SearchRules } from "../search/rules";

/** A few samples from which alone the drift can be fitted, for targets whose own neighbours may not do. */
@final
export class Carriers {
  private readonly isCarrier: Bytes;

  /** `samples` are among `sites`. Of `rules` only those of cross-validation apply. */
  constructor(
    private readonly samples: Integers,
    private readonly sites: Sites,
    private readonly rules: SearchRules,
  ) {
    const isCarrier = bytes(sites.capacity);
    for (let i = 0; i < samples.length; i++) isCarrier[samples[i]] = 1;
    this.isCarrier = isCarrier;
  }

  /** Joins them to a target's `length` neighbours in `list`, and returns the new length. */
  extend(targets: Sites, index: i32, fold: i32, list: Integers, length: i32): i32 {
    let end = 0;
    for (let i = 0; i < length; i++) if (!this.isCarrier[list[i]]) list[end++] = list[i];
    for (let i = 0; i < this.samples.length; i++) {
      const sample = this.samples[i];
      if (!this.rules.leavesOut(sample, this.sites, sample, targets, index, fold)) list[end++] = sample;
    }
    return end;
  }
}
