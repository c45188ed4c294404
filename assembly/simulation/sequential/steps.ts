import { Integers } from "../../block";

/**
 * A stretch of a path, solved. Neighbours and weights depend on locations alone, so these steps serve every realization
 * that takes the path. At each, a column's estimate is its offset plus the weighted values of earlier nodes; the
 * offset holds all that the samples and the mean contribute.
 */
@final
export class Steps {
  firstRank: i32 = 0;
  count: i32 = 0;

  /** A record of `length` items holds a step's deviation, offsets, weights and links, and means the same in any core. */
  constructor(
    private readonly records: Integers,
    private readonly length: i32,
    readonly mostNodes: i32,
    readonly sourceCount: i32,
    readonly columnCount: i32,
  ) {}

  /** The address of a step's kriging standard deviation under the last source. */
  deviationOf(step: i32): usize {
    return this.records.at(step * this.length);
  }


  @inline offsetOf(step: i32, column: i32): usize {
    return this.records.at(step * this.length + 2 + 2 * column);
  }

  weightsOf(step: i32, source: i32): usize {
    const column = this.columnCount + source * this.mostNodes;
    return this.offsetOf(step, column);
  }

  /** The address of a step's number of earlier nodes, after which come their ranks. */
  @inline linksOf(step: i32): usize {
    return this.records.at((step + 1) * this.length - 1 - this.mostNodes);
  }
}
