import { Integers } from "../block";
import { Sites } from "../geometry/sites";
import { Buffer } from "./buffer";

/** What makes a sample a neighbour, apart from the metric. */
@final
export class SearchRules {
  /** A sample on the radius is inside, even if rounding has put it just beyond. */
  readonly squaredRadius: f64;
  buffer: Buffer | null = null;
  maxPerGroup: i32 = i32.MAX_VALUE;
  minGroups: i32 = 0;

  /** `folds` is empty, or has a number per sample; a sample is no neighbour of a target with the same number. */
  constructor(
    readonly maxPoints: i32,
    readonly minPoints: i32,
    readonly maxPerSector: i32,
    radius: f64,
    readonly geographic: bool,
    readonly folds: Integers,
  ) {
    this.squaredRadius = min(radius * radius * (1 + 1e-12), f64.MAX_VALUE);
  }


  @inline get hasSectors(): bool {
    return this.maxPerSector < this.maxPoints;
  }


  @inline get hasFolds(): bool {
    return this.folds.length > 0;
  }

  /** Whether cross-validation keeps `sample`, which is item `position` of `sites`, from a target of `fold`. */
  leavesOut(sample: i32, sites: Sites, position: i32, targets: Sites, target: i32, fold: i32): bool {
    if (!this.hasFolds) return false;
    const buffer = this.buffer;
    return this.folds[sample] == fold || (buffer ? buffer.covers(fold, targets, target, sites, position) : false);
  }
}
