import { Doubles, Integers } from "../block";
import { meanWithinBlock } from "../covariance/block-average";
import { CovarianceSource } from "../covariance/source";
import { SAFE_NOISE_SHARE } from "./conditioning";
import { Setup } from "./setup";

export const enum Status {
  Estimated,
  TooFewNeighbours,
  DriftNotFitted,
  Unsolved,
}

/** What is found for the targets of a tile. Each array is a series of maps, one tile's capacity long. */
@final
export class Results {
  /**
   * @param estimates For each right-hand side, a map per column of values.
   * @param errors The lower triangle of the right-hand sides' error covariances, row by row.
   * @param onSample For each right-hand side, the sample that the target lies on and returns, or −1.
   * @param jitter The share of its diagonal that was added to each target's system.
   */
  constructor(
    readonly estimates: Doubles,
    readonly errors: Doubles,
    readonly onSample: Integers,
    readonly status: Integers,
    readonly jitter: Doubles,
  ) {}
}

/** One covariance source and the columns of values that are kriged with its weights. */
@final
export class Problem {
  readonly columnCount: i32;
  /** The covariances among the variables within one target: at lag zero, or averaged over a block. */
  readonly withinTarget: Doubles;
  /** Whether systems must be checked for their conditioning. */
  readonly guarded: bool;

  /**
   * @param values Column after column, one item per sample.
   * @param centres For each column, one number per variable that is taken off its values and added back to its
   * estimates. In simple kriging it is the mean; with a drift it only spares digits.
   */
  constructor(
    setup: Setup,
    readonly source: CovarianceSource,
    readonly values: Doubles,
    private readonly centres: Doubles,
    readonly results: Results,
  ) {
    this.columnCount = values.length / setup.sampleCount;
    this.withinTarget = setup.hasBlocks ? meanWithinBlock(source, setup.blockOffsets) : source.atOrigin();
    this.guarded = !(source.noiseShare >= SAFE_NOISE_SHARE);
  }


  @inline centre(column: i32, variable: i32): f64 {
    return this.centres[column * this.source.variableCount + variable];
  }
}
