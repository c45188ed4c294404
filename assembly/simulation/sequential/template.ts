import { doubles, Doubles, integers, Integers } from "../../block";
import { Metric } from "../../geometry/metric";
import { Sites } from "../../geometry/sites";
import { sortedOrder } from "../../math/sort";
import { prefetch } from "../../prefetch";
import { SearchRules } from "../../search/rules";
import { Nodes } from "./nodes";
import { Path } from "./path";

/** The fewest and the most cells in the box around a template. */
const SMALLEST_BOX: f64 = 2048;
const LARGEST_BOX: f64 = 65536;
const BATCH: i32 = 32;

/** How far along an axis the ellipsoid |M·h| ≤ 1 reaches: the length of that row of M⁻¹. */
function halfWidth(matrix: Doubles, axis: i32): f64 {
  const second = (axis + 1) % 3;
  const third = (axis + 2) % 3;
  let squared: f64 = 0;
  let determinant: f64 = 0;
  for (let row = 0; row < 9; row += 3) {
    const next = (row + 3) % 9;
    const last = (row + 6) % 9;
    const cofactor = matrix[next + second] * matrix[last + third] - matrix[next + third] * matrix[last + second];
    squared += cofactor * cofactor;
    determinant += cofactor * matrix[row + axis];
  }
  return sqrt(squared) / abs(determinant);
}

/**
 * The nearest offsets from a cell to others that are a whole number of strides away, sorted as a search ranks them: by
 * distance, and then by index. Running down it finds a node's nearest simulated neighbours with no arithmetic.
 */
@final
export class Template {
  count: i32 = 0;
  /** Whether it holds every offset that the radius and the grid allow. */
  isComplete: bool = false;
  /** In strides along each axis: the most that an entry reaches, and the most by which two cells differ. */
  readonly reach: Integers = integers(3);
  readonly span: Integers = integers(3);
  /** Four numbers per entry: the offset in cells along each axis, and a spare one. */
  steps: Integers = integers(0);
  /** Each entry's offset in space. */
  readonly offsets: Sites = Sites.blank(0, 3);
  /** The difference that each entry makes to the address of a cell's rank. */
  private deltas: Integers = integers(0);
  /** The difference in cell index to each row that most scans reach. The first is the node's own. */
  private rowDeltas: Integers = integers(0);
  private rowCount: i32 = 1;
  /** For each axis and each number of strides to the nearer border, how many leading entries stay inside the grid. */
  private readonly safeCounts: Integers[] = [];

  /** The stride is 2^`level` cells. It is ready after `build`. */
  constructor(
    private readonly nodes: Nodes,
    readonly level: i32,
  ) {}

  /** `metric` and the radius of `rules` measure offsets in cells. */
  build(metric: Metric, rules: SearchRules): void {
    const squaredRadius = this.chooseBox(metric, rules);
    const reach = this.reach;
    const volume = (2 * reach[0] + 1) * (2 * reach[1] + 1) * (2 * reach[2] + 1);
    const steps = integers(4 * volume);
    const distances = doubles(volume);
    const stride = 1 << this.level;
    for (let k = -reach[2] * stride; k <= reach[2] * stride; k += stride) {
      for (let j = -reach[1] * stride; j <= reach[1] * stride; j += stride) {
        for (let i = -reach[0] * stride; i <= reach[0] * stride; i += stride) {
          const distance = metric.squaredLength(<f64>i, <f64>j, <f64>k);
          steps[4 * this.count] = i;
          steps[4 * this.count + 1] = j;
          steps[4 * this.count + 2] = k;
          distances[this.count] = distance;
          if ((i | j | k) != 0 && distance <= squaredRadius) this.count++;
        }
      }
    }
    this.arrange(steps, sortedOrder(distances, this.count), 3 * rules.maxPoints);
  }

  /** Sets `reach` to the box around the largest ellipsoid that is worth scanning, and returns its squared radius. */
  private chooseBox(metric: Metric, rules: SearchRules): f64 {
    const wanted = min(max(SMALLEST_BOX, <f64>(rules.maxPoints << (5 + this.nodes.sites.dimensions))), LARGEST_BOX);
    const widths = doubles(3);
    for (let axis = 0; axis < 3; axis++) {
      this.span[axis] = (this.nodes.size[axis] - 1) >> this.level;
      widths[axis] = (halfWidth(metric.matrix, axis) * (1 + 1e-9)) / <f64>(1 << this.level);
    }
    let radius = 1 / max(widths[0], max(widths[1], widths[2]));
    for (; radius > 0 && radius < Infinity; radius *= 1.1) {
      let volume: f64 = 1;
      let coversGrid = true;
      for (let axis = 0; axis < 3; axis++) {
        this.reach[axis] = <i32>min(widths[axis] * radius, <f64>this.span[axis]);
        volume *= <f64>(2 * this.reach[axis] + 1);
        if (this.reach[axis] < this.span[axis]) coversGrid = false;
      }
      this.isComplete = coversGrid || radius * radius >= rules.squaredRadius;
      if (this.isComplete) return rules.squaredRadius;
      if (volume >= wanted) return radius * radius;
    }
    return 0;
  }

  private arrange(steps: Integers, order: Integers, usualLength: i32): void {
    const nodes = this.nodes;
    const size = nodes.size;
    this.steps = integers(4 * this.count);
    this.deltas = integers(this.count);
    this.rowDeltas = integers(usualLength + 1);
    this.offsets.reserve(this.count);
    for (let entry = 0; entry < this.count; entry++) {
      const from = 4 * order[entry];
      this.steps.setLanes(4 * entry, steps.lanes(from));
      const i = steps[from];
      const j = steps[from + 1];
      const k = steps[from + 2];
      const delta = i + size[0] * (j + size[1] * k);
      this.deltas[entry] = 4 * delta;
      if (i == 0 && entry < usualLength) this.rowDeltas[this.rowCount++] = delta;
      nodes.placeOffset(<f64>i, <f64>j, <f64>k, this.offsets, entry);
    }
    for (let axis = 0; axis < 3; axis++) {
      const counts = integers(this.reach[axis] + 1);
      for (let margin = 0, entry = 0; margin < counts.length; margin++) {
        while (entry < this.count && abs(this.steps[4 * entry + axis]) >> this.level <= margin) entry++;
        counts[margin] = entry;
      }
      this.safeCounts.push(counts);
    }
  }

  /**
   * Writes the ranks and entries of the nearest cells around `cell` that rank before it, up to `wanted`, and returns
   * their number. `indices` are the cell's along each axis.
   */
  scan(rankOf: Integers, cell: i32, indices: Integers, wanted: i32, ranks: Integers, entries: Integers): i32 {
    const size = this.nodes.size;
    const deltas = this.deltas;
    const own = rankOf[cell];
    let safe = this.count;
    for (let axis = 0; axis < this.nodes.sites.dimensions; axis++) {
      const margin = min(indices[axis], size[axis] - 1 - indices[axis]) >> this.level;
      const counts = unchecked(this.safeCounts[axis]);
      safe = min(safe, counts[min(margin, this.reach[axis])]);
    }
    const place = indices.lanes(0);
    const limits = i32x4.replace_lane(size.lanes(0), 3, 1);
    const around = rankOf.at(cell);
    let found = 0;
    // Entries are tested a batch at a time, for a bit each, so that no load has to wait for the outcome of another.
    for (let first = 0; first < this.count && found < wanted; first += BATCH) {
      let earlier = 0;
      if (first + BATCH <= safe) {
        for (let at = deltas.at(first + BATCH - 4), last = deltas.at(first); at >= last; at -= 16) {
          let four = v128.load_zero<i32>(around + load<usize>(at));
          four = v128.load_lane<i32>(around + load<usize>(at, 4), four, 1);
          four = v128.load_lane<i32>(around + load<usize>(at, 8), four, 2);
          four = v128.load_lane<i32>(around + load<usize>(at, 12), four, 3);
          earlier = (earlier << 4) | i32x4.bitmask(i32x4.lt_s(four, i32x4.splat(own)));
        }
      } else {
        for (let entry = min(first + BATCH, this.count) - 1; entry >= first; entry--) {
          const isInside = i32x4.all_true(i32x4.lt_u(i32x4.add(place, this.steps.lanes(4 * entry)), limits));
          earlier = (earlier << 1) | i32(isInside && load<i32>(around + deltas[entry]) < own);
        }
      }
      for (const end = min(found + popcnt(earlier), wanted); found < end; earlier &= earlier - 1, found++) {
        const entry = first + ctz(earlier);
        ranks[found] = load<i32>(around + deltas[entry]);
        entries[found] = entry;
      }
    }
    return found;
  }

  /** Asks for the ranks in the nearest rows of cells around the nodes from `rank` up to `end`. */
  prefetch(path: Path, rank: i32, end: i32): void {
    const ranks = path.rank;
    const order = path.order;
    for (let row = 0; row < this.rowCount; row++) {
      for (let i = rank, delta = this.rowDeltas[row], cells = <u32>ranks.length; i < end; i++)
        if (<u32>(order[i] + delta) < cells) prefetch(ranks.at(order[i] + delta));
    }
  }
}
