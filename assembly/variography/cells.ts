import { doubles, Doubles, integers, Integers, sequence } from "../block";
import { partitionAt } from "../geometry/partition";
import { Sites, TIME_AXIS } from "../geometry/sites";
import { greater, lesser, square } from "../math/lanes";

/** Samples in a cell. The pairs of two cells make one batch, which stays in the first-level cache. */
export const CELL_SIZE: i32 = 16;
/** A box holds the lower and the upper end along x, y, z and t. */
const BOX_SIZE: i32 = 8;
/** After the last cell, for `deal` to fill. */
const SPARE_CELLS: i32 = 2;

/** The least and the greatest difference between two intervals, each given as its lower and its upper end. */
@inline
function spanBetween(a: v128, b: v128): v128 {
  const forwards = f64x2.sub(b, v128.shuffle<f64>(a, a, 1, 0));
  const backwards = f64x2.sub(a, v128.shuffle<f64>(b, b, 1, 0));
  return f64x2.pmax(f64x2.splat(0), f64x2.pmax(forwards, backwards));
}

/**
 * Samples in compact cells of equal size, under a binary tree of bounding boxes.
 * Node 1 is the root; the children 2n and 2n + 1 of a node share its cells in halves.
 * Times, if there are any, are scaled to count as lengths.
 */
@final
export class Cells {
  readonly count: i32;
  /** The coordinates at each place. NaN fills the last cell, and falls in no bin. */
  readonly sites: Sites;
  /** The values at each place. */
  readonly columns: Doubles[] = [];
  /** For each cell its x, y, z and first column, one after another, so that one pointer reaches them all. */
  readonly packed: Doubles;
  readonly nodeOfCell: Integers;
  /** Each node's first cell, and how many it has. */
  readonly starts: Integers;
  readonly sizes: Integers;
  /** The sample at each place. */
  private readonly order: Integers;
  /** One per node. */
  private readonly boxes: Doubles;

  constructor(samples: Sites) {
    const sampleCount = samples.capacity;
    const count = (sampleCount + CELL_SIZE - 1) / CELL_SIZE;
    this.count = count;
    this.order = sequence(sampleCount);
    this.sites = samples.alike((count + SPARE_CELLS) * CELL_SIZE);
    this.packed = doubles(4 * (count + SPARE_CELLS) * CELL_SIZE);
    this.nodeOfCell = integers(count);
    this.starts = integers(4 * count);
    this.sizes = integers(4 * count);
    this.boxes = doubles(4 * BOX_SIZE * count);
    for (let i = 0; i < sampleCount; i++) this.sites.copyFrom(i, samples, i);
    this.split(1, 0, count);
    this.sites.x.fill(NaN, sampleCount, count * CELL_SIZE);
  }

  /** `column` has a value per sample. */
  addColumn(column: Doubles): void {
    const ordered = doubles(this.sites.capacity);
    for (let place = 0; place < this.order.length; place++) ordered[place] = column[this.order[place]];
    if (this.columns.push(ordered) == 1) for (let cell = 0; cell < this.count; cell++) this.pack(cell);
  }

  /** Deals a node's samples like cards into as many hands as it has cells, and copies one hand to a spare cell. */
  deal(node: i32, hand: i32, spare: i32): void {
    const columns = this.columns;
    for (let i = 0; i < CELL_SIZE; i++) {
      const from = this.starts[node] * CELL_SIZE + hand + i * this.sizes[node];
      const to = spare * CELL_SIZE + i;
      this.sites.copyFrom(to, this.sites, from);
      for (let k = 0; k < columns.length; k++) {
        const column = unchecked(columns[k]);
        column[to] = column[from];
      }
    }
    this.pack(spare);
  }

  /** The least and the greatest difference along an axis between the boxes of two nodes, a lane each. */
  @inline spanAlong(axis: i32, first: i32, second: i32): v128 {
    return spanBetween(this.boxes.lanes(BOX_SIZE * first + 2 * axis), this.boxes.lanes(BOX_SIZE * second + 2 * axis));
  }

  /** The same of distances in space. They round as a pair's does. */
  span(first: i32, second: i32): v128 {
    const x = square(this.spanAlong(0, first, second));
    const y = square(this.spanAlong(1, first, second));
    const z = square(this.spanAlong(2, first, second));
    return f64x2.sqrt(f64x2.add(f64x2.add(x, y), z));
  }

  timeSpan(first: i32, second: i32): v128 {
    return this.spanAlong(TIME_AXIS, first, second);
  }

  centre(node: i32, axis: i32): f64 {
    return this.boxes[BOX_SIZE * node + 2 * axis] + this.side(node, axis) / 2;
  }

  side(node: i32, axis: i32): f64 {
    return this.boxes[BOX_SIZE * node + 2 * axis + 1] - this.boxes[BOX_SIZE * node + 2 * axis];
  }

  private pack(cell: i32): void {
    for (let axis = 0; axis < 4; axis++) {
      const from = axis < 3 ? this.sites.axis(axis) : unchecked(this.columns[0]);
      memory.copy(this.packed.at((4 * cell + axis) * CELL_SIZE), from.at(cell * CELL_SIZE), 8 * CELL_SIZE);
    }
  }

  private split(node: i32, firstCell: i32, endCell: i32): void {
    const sites = this.sites;
    const start = firstCell * CELL_SIZE;
    const end = min(endCell * CELL_SIZE, this.order.length);
    let longest = 0;
    for (let axis = 0; axis < TIME_AXIS + i32(sites.hasTime); axis++) {
      const along = axis == TIME_AXIS ? sites.t : sites.axis(axis);
      let low = along[start];
      let high = low;
      for (let i = start; i < end; i++) {
        low = lesser(low, along[i]);
        high = greater(high, along[i]);
      }
      this.boxes[BOX_SIZE * node + 2 * axis] = low;
      this.boxes[BOX_SIZE * node + 2 * axis + 1] = high;
      if (high - low > this.side(node, longest)) longest = axis;
    }
    this.starts[node] = firstCell;
    this.sizes[node] = endCell - firstCell;
    if (endCell - firstCell == 1) {
      this.nodeOfCell[firstCell] = node;
      return;
    }
    const middle = (firstCell + endCell) >> 1;
    partitionAt(sites, this.order, longest, start, middle * CELL_SIZE, end);
    this.split(2 * node, firstCell, middle);
    this.split(2 * node + 1, middle, endCell);
  }
}
