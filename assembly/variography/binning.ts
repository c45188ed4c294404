import { firstLane, secondLane } from "../math/lanes";
import { Batch } from "./batch";
import { CELL_SIZE, Cells } from "./cells";
import { Direction } from "./direction";
import { Tally } from "./tally";
import { Statistic, Term } from "./terms";
import { PairWalk } from "./walk";

/** Sums over pairs of samples by distance, and by direction or time lag. */
@final
export class PairBinning extends PairWalk {
  /** None stands for all directions together. */
  readonly directions: Direction[] = [];
  readonly terms: Term[] = [];
  private readonly batch: Batch = new Batch();

  constructor(
    cells: Cells,
    readonly tally: Tally,
    readonly geographic: bool,
  ) {
    super(cells);
  }

  protected reaches(firstNode: i32, secondNode: i32): bool {
    return this.isWithinReach(this.cells.span(firstNode, secondNode), firstNode, secondNode);
  }

  /** Times are so scaled that they have the reach of distances. */
  private isWithinReach(span: v128, firstNode: i32, secondNode: i32): bool {
    if (this.cells.sites.hasTime) span = f64x2.pmax(span, this.cells.timeSpan(firstNode, secondNode));
    return firstLane(span) <= this.tally.bins.reach;
  }

  protected join(first: i32, second: i32, firstNode: i32, secondNode: i32, weight: f64): void {
    const cells = this.cells;
    const batch = this.batch;
    const bins = this.tally.bins;
    const terms = this.terms;
    const leading = unchecked(terms[0]);
    const directions = this.directions;
    const isDirected = directions.length > 0;
    const span = cells.span(firstNode, secondNode);
    if (!this.isWithinReach(span, firstNode, secondNode)) return;
    batch.nearest = firstLane(span);
    batch.farthest = secondLane(span);
    for (let curve = 0, isMeasured = false; curve < max(directions.length, 1); curve++) {
      if (isDirected && !this.geographic && !unchecked(directions[curve]).mayJoin(cells, firstNode, secondNode))
        continue;
      if (!isMeasured) {
        const edge = bins.edges[bins.binOf(batch.nearest)];
        batch.measure(cells, first * CELL_SIZE, second * CELL_SIZE, leading.values, edge);
        if (isDirected) batch.separate(cells.sites, this.geographic);
      }
      if (isDirected) batch.select(unchecked(directions[curve]));
      if (!isMeasured || leading.statistic == Statistic.Product)
        for (let i = i32(leading.isSquare); i < terms.length; i++) unchecked(terms[i]).evaluate(batch, isDirected);
      isMeasured = true;
      this.tally.add(curve, batch, isDirected, terms, weight);
    }
  }
}
