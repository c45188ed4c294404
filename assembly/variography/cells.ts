import { doubles, Doubles, integers, Integers, sequence } from "../block";
import { boundSites, BOX_SIZE, longestAxis, sideOf } from "../geometry/boxes";
import { partitionAt } from "../geometry/partition";
import { Sites } from "../geometry/sites";
import { greater } from "../math/lanes";

/** Samples in a cell. The pairs of two cells make one batch, which stays in the first-level cache. */
export const CELL_SIZE: i32 = 16;

/**
 * Samples in compact cells of equal size, under a binary tree of bounding boxes.
 * Node 1 is the root; the children 2n and 2n + 1 of a node share its cells in halves.
 */
@final
export class Cells {
  readonly count: i32;
  /** The sample at each place. */
  readonly order: Integers;
  /** The coordinates at each place. NaN fills the last cell, and falls in no bin. */
  readonly sites: Sites;
  readonly nodeOfCell: Integers;
  /** One per node. */
  private readonly boxes: Doubles;

  constructor(samples: Sites) {
    const sampleCount = samples.capacity;
    const count = (sampleCount + CELL_SIZE - 1) / CELL_SIZE;
    this.count = count;
    this.order = sequence(sampleCount);
    this.sites = Sites.blank(count * CELL_SIZE, samples.dimensions);
    this.nodeOfCell = integers(count);
    this.boxes = doubles(4 * BOX_SIZE * count);
    for (let i = 0; i < sampleCount; i++) this.sites.copyFrom(i, samples, i);
    this.split(1, 0, count);
    this.sites.x.fill(NaN, sampleCount, count * CELL_SIZE);
  }

  /** The least squared distance between the boxes of two nodes. */
  squaredGap(first: i32, second: i32): f64 {
    const boxes = this.boxes;
    let sum: f64 = 0;
    for (let a = BOX_SIZE * first, b = BOX_SIZE * second, end = a + 3; a < end; a++, b++) {
      const gap = greater(0, greater(boxes[a] - boxes[b + 3], boxes[b] - boxes[a + 3]));
      sum += gap * gap;
    }
    return sum;
  }

  centre(node: i32, axis: i32): f64 {
    return (this.boxes[BOX_SIZE * node + axis] + this.boxes[BOX_SIZE * node + 3 + axis]) / 2;
  }

  side(node: i32, axis: i32): f64 {
    return sideOf(this.boxes, BOX_SIZE * node, axis);
  }

  private split(node: i32, firstCell: i32, endCell: i32): void {
    const start = firstCell * CELL_SIZE;
    const end = min(endCell * CELL_SIZE, this.order.length);
    boundSites(this.sites, start, end, this.boxes, BOX_SIZE * node);
    if (endCell - firstCell == 1) {
      this.nodeOfCell[firstCell] = node;
      return;
    }
    const middle = (firstCell + endCell) >> 1;
    partitionAt(this.sites, this.order, longestAxis(this.boxes, BOX_SIZE * node), start, middle * CELL_SIZE, end);
    this.split(2 * node, firstCell, middle);
    this.split(2 * node + 1, middle, endCell);
  }
}
