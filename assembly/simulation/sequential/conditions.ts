import { Doubles, Integers } from "../../block";
import { CovarianceSource } from "../../covariance/source";
import { Sites } from "../../geometry/sites";

/**
 * What is kriged at each node: columns of values, such as normal scores or one indicator per threshold, under one
 * covariance for all of them or one each. The simulated variable is the first of each covariance.
 */
@final
export class Conditions {
  readonly sources: CovarianceSource[] = [];
  /** Whether any residual is NaN. */
  hasGaps: bool = false;

  /**
   * @param variables Each sample's variable; empty when there is one.
   * @param errorVariances Each sample's; empty when all are zero.
   * @param residuals Column after column: each sample's value less its mean. NaN leaves a sample out of the system of
   *   that column, which must then have a covariance of its own.
   * @param means One per column.
   */
  constructor(
    readonly sites: Sites,
    readonly variables: Integers,
    readonly errorVariances: Doubles,
    readonly residuals: Doubles,
    readonly means: Doubles,
    readonly isOrdinary: bool,
  ) {
    for (let i = 0; i < residuals.length; i++) if (isNaN(residuals[i])) this.hasGaps = true;
  }

  /** The address of a column's residuals. */
  @inline residualsOf(column: i32): usize {
    return this.residuals.at(column * this.sites.capacity);
  }
}
