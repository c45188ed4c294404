import { Doubles, Integers } from "../block";
import { Sites } from "../geometry/sites";
import { Drift } from "./drift";

/** Samples, or the targets of one tile. */
@final
export class Locations {
  /** `regressors` holds those of the drift, point by point. */
  constructor(
    readonly sites: Sites,
    readonly regressors: Doubles,
  ) {}
}

/** What all the kriging systems of one job have in common. */
@final
export class Setup {
  /**
   * @param sampleVariables Each sample's variable; empty when there is only one.
   * @param errorVariances Each sample's measurement error; empty when none has any.
   * @param targetVariables The variables to estimate at each target: one right-hand side each.
   * @param blockOffsets From a target to the points that stand for its block; none for point kriging.
   */
  constructor(
    readonly samples: Locations,
    private readonly sampleVariables: Integers,
    private readonly errorVariances: Doubles,
    readonly targets: Locations,
    readonly targetVariables: Integers,
    readonly blockOffsets: Sites,
    readonly drift: Drift,
  ) {}


  @inline get sampleCount(): i32 {
    return this.samples.sites.capacity;
  }


  @inline get tileCapacity(): i32 {
    return this.targets.sites.capacity;
  }


  @inline get hasBlocks(): bool {
    return this.blockOffsets.capacity > 0;
  }


  @inline variableOf(sample: i32): i32 {
    return this.sampleVariables.length ? this.sampleVariables[sample] : 0;
  }


  @inline errorVarianceOf(sample: i32): f64 {
    return this.errorVariances.length ? this.errorVariances[sample] : 0;
  }


  @inline regressorsOf(locations: Locations, index: i32): usize {
    return locations.regressors.at(index * this.drift.regressorCount);
  }

  /** Whether kriging `variable` at a target must return a sample that lies on it: the sample is exact, and has its time and covariates. */
  honours(sample: i32, target: i32, variable: i32): bool {
    if (this.variableOf(sample) != variable || this.errorVarianceOf(sample) > 0) return false;
    const sites = this.samples.sites;
    if (sites.hasTime && sites.t[sample] != this.targets.sites.t[target]) return false;
    const count = this.drift.regressorCount;
    for (let i = this.drift.coordinateCount; i < count; i++) {
      if (this.samples.regressors[sample * count + i] != this.targets.regressors[target * count + i]) return false;
    }
    return true;
  }
}
