import { firstLane, secondLane } from "../math/lanes";
import { uniform } from "../math/random";
import { Cells } from "./cells";

/** Two nodes are apart if their gap is at least this share of the greatest distance between them. */
const APART: f64 = 0.15;
/** So many cells are quicker to try in turn than to find in the tree, whose branches are hard to predict. */
const RUN: i32 = 12;
/**
 * Each hand of a block starts its choice of partners this much further round than the last. The meetings then form a
 * lattice with one random shift, so every block gets its due. Independent draws leave that to luck.
 */
const GOLDEN_TURN: f64 = 0.6180339887498949;

function isApart(span: v128): bool {
  return firstLane(span) >= APART * secondLane(span);
}

/**
 * Goes through the pairs of samples within reach, a batch of two cells at a time: through all, or through a random sample.
 *
 * For a sample, the pairs are cut into blocks: those between two nodes of one depth that lie apart, or else between two
 * cells (a well-separated pair decomposition; Callahan and Kosaraju, 1995). Both nodes of a block are dealt into hands
 * that spread over them, and each hand of the first meets `quota` hands of the second on average. So every sample takes
 * part, and since a sample is in about as many blocks at each depth, every octave of distance gets about as many pairs.
 * A pair's weight is one over its chance, which makes each sum unbiased (Horvitz and Thompson, 1952).
 */
export abstract class PairWalk {
  quota: f64 = Infinity;
  /** While it is not negative, batches are counted here and not joined. */
  private batches: f64 = -1;

  constructor(readonly cells: Cells) {}

  /** Whether any pair between two nodes may count. */
  protected abstract reaches(firstNode: i32, secondNode: i32): bool;

  /**
   * Adds the pairs of two cells, whose samples are among those of two nodes, which may be out of reach. One cell twice
   * stands for its own pairs.
   */
  protected abstract join(first: i32, second: i32, firstNode: i32, secondNode: i32, weight: f64): void;

  /** One of `pieces` parts of the pairs. */
  walk(piece: i32, pieces: i32): void {
    const count = <i64>this.cells.count;
    for (let cell = <i32>((count * piece) / pieces); cell < <i32>((count * (piece + 1)) / pieces); cell++) {
      if (this.quota < Infinity) this.findBlocks(cell, 1, 1);
      else this.takeAll(cell, 1);
    }
  }

  /** About how many batches the whole walk has, judging by `probes` cells. */
  countBatches(probes: i32): f64 {
    const share = <f64>this.cells.count / <f64>probes;
    this.batches = 0;
    for (let i = 0; i < probes; i++) this.findBlocks(<i32>((<f64>i + uniform(0, i)) * share), 1, 1);
    const batches = this.batches * share;
    this.batches = -1;
    return batches;
  }

  /** Pairs `cell` with itself and the later cells under `node`. */
  private takeAll(cell: i32, node: i32): void {
    const cells = this.cells;
    const own = cells.nodeOfCell[cell];
    const end = cells.starts[node] + cells.sizes[node];
    if (end <= cell || !this.reaches(own, node)) return;
    if (cells.sizes[node] > RUN) for (let child = 2 * node; child <= 2 * node + 1; child++) this.takeAll(cell, child);
    else
      for (let other = max(cells.starts[node], cell); other < end; other++) {
        if (this.batches < 0) this.join(cell, other, own, cells.nodeOfCell[other], 1);
        else if (this.reaches(own, cells.nodeOfCell[other])) this.batches++;
      }
  }

  /** Does the share of `cell` in the blocks between its ancestor `own` and `node`, unless that comes earlier. */
  private findBlocks(cell: i32, own: i32, node: i32): void {
    const cells = this.cells;
    if (cells.starts[node] < cells.starts[own] || !this.reaches(own, node)) return;
    const splitsOwn = cells.sizes[own] > 1;
    const splits = cells.sizes[node] > 1;
    const span = cells.span(own, node);
    // Apart in time alone will not do: the few pairs within each station would be lost among those between stations.
    const isBlock = own != node && isApart(span) && isApart(f64x2.add(span, cells.timeSpan(own, node)));
    if ((splitsOwn || splits) && !isBlock) {
      if (splitsOwn) own = 2 * own + i32(cell >= cells.starts[2 * own + 1]);
      this.findBlocks(cell, own, splits ? 2 * node : node);
      if (splits) this.findBlocks(cell, own, 2 * node + 1);
      return;
    }
    const hands = <f64>cells.sizes[node];
    if (hands <= this.quota) this.takeAll(cell, node);
    else if (this.batches >= 0) this.batches += this.quota;
    else {
      const turns = uniform(own, node) + GOLDEN_TURN * <f64>cell;
      for (let step = hands / this.quota, hand = (turns - floor(turns)) * step; hand < hands; hand += step) {
        cells.deal(own, cell - cells.starts[own], cells.count);
        cells.deal(node, <i32>hand, cells.count + 1);
        this.join(cells.count, cells.count + i32(own != node), own, node, step);
      }
    }
  }
}
