import { doubles, Doubles, integers, Integers } from "../block";
import { BOX_SIZE, boundSites, sideOf } from "../geometry/boxes";
import { Sites } from "../geometry/sites";

/** Plan coordinates become whole numbers up to this, 2²⁶, so that the products of their differences are exact. */
const LATTICE: f64 = 67108864;
const MOST_BINS_ACROSS: i32 = 2048;
/** Bins are widened until a triangle lies in no more than this many on average. */
const BINS_PER_TRIANGLE: i64 = 32;

/** The greatest power of two that brings a side within the lattice. Round coordinates thus stay exact. */
function scaleFor(side: f64): f64 {
  return reinterpret<f64>(reinterpret<u64>(LATTICE / max(side, 1e-200)) & 0x7ff0000000000000);
}

/** Whether a point is left of the edge from a to b, given their cross product. One on it is moved by (ε, ε²). */
@inline
function isLeft(cross: f64, ax: f64, ay: f64, bx: f64, by: f64): bool {
  return cross > 0 || (cross == 0 && (ay > by || (ay == by && bx > ax)));
}

/**
 * Finds where vertical lines cross a set of triangles. The tests in plan are exact, and a line through an edge or a
 * vertex is moved aside by the same rule for every triangle, so a closed shell is always crossed an even number of times.
 */
@final
export class VerticalRays {
  /** Of the last ray, from the bottom up: the height of each crossing, and the triangle crossed. */
  heights: Doubles = doubles(0);
  crossed: Integers = integers(0);
  private readonly box: Doubles = doubles(BOX_SIZE);
  private scaleX: f64 = 1;
  private scaleY: f64 = 1;
  /** For each triangle, x, y and z of its three corners, anticlockwise in plan. */
  private readonly corners: Doubles;
  private across: i32 = 1;
  private binWidth: f64 = 1;
  private binHeight: f64 = 1;
  /** The triangles that touch each bin are `members` from `starts[bin]` up to `starts[bin + 1]`. */
  private starts: Integers = integers(0);
  private members: Integers = integers(0);

  constructor(vertices: Sites, triangles: Integers) {
    this.corners = doubles(3 * triangles.length);
    boundSites(vertices, 0, vertices.capacity, this.box, 0);
    this.scaleX = scaleFor(sideOf(this.box, 0, 0));
    this.scaleY = scaleFor(sideOf(this.box, 0, 1));
    for (let first = 0; first < triangles.length; first += 3) {
      for (let k = 0; k < 3; k++) this.placeCorner(first + k, vertices, triangles[first + k]);
      if (this.areaAt(3 * first) >= 0) continue;
      for (let k = 1; k < 3; k++) this.placeCorner(first + k, vertices, triangles[first + 3 - k]);
    }
    this.fillBins(triangles.length / 3);
  }

  /** The number of crossings at (x, y). */
  cast(x: f64, y: f64): i32 {
    const px = nearest((x - this.box[0]) * this.scaleX);
    const py = nearest((y - this.box[1]) * this.scaleY);
    if (!(px >= 0 && py >= 0 && px < this.across * this.binWidth && py < this.across * this.binHeight)) return 0;
    const bin = <i32>(px / this.binWidth) + this.across * <i32>(py / this.binHeight);
    const corners = this.corners;
    let count = 0;
    for (let member = this.starts[bin], end = this.starts[bin + 1]; member < end; member++) {
      const triangle = this.members[member];
      const at = 9 * triangle;
      const ax = corners[at] - px;
      const ay = corners[at + 1] - py;
      const bx = corners[at + 3] - px;
      const by = corners[at + 4] - py;
      const ofC = ax * by - ay * bx;
      if (!isLeft(ofC, ax, ay, bx, by)) continue;
      const cx = corners[at + 6] - px;
      const cy = corners[at + 7] - py;
      const ofA = bx * cy - by * cx;
      const ofB = cx * ay - cy * ax;
      if (!isLeft(ofA, bx, by, cx, cy) || !isLeft(ofB, cx, cy, ax, ay)) continue;
      const az = corners[at + 2];
      const height = az + (ofB * (corners[at + 5] - az) + ofC * (corners[at + 8] - az)) / (ofA + ofB + ofC);
      let hole = count++;
      for (; hole > 0 && this.heights[hole - 1] > height; hole--) {
        this.heights[hole] = this.heights[hole - 1];
        this.crossed[hole] = this.crossed[hole - 1];
      }
      this.heights[hole] = height;
      this.crossed[hole] = triangle;
    }
    return count;
  }

  private placeCorner(corner: i32, vertices: Sites, vertex: i32): void {
    this.corners[3 * corner] = nearest((vertices.x[vertex] - this.box[0]) * this.scaleX);
    this.corners[3 * corner + 1] = nearest((vertices.y[vertex] - this.box[1]) * this.scaleY);
    this.corners[3 * corner + 2] = vertices.z[vertex];
  }

  /** Twice the signed area in plan of the triangle whose corners start here. */
  private areaAt(at: i32): f64 {
    const c = this.corners;
    return (c[at + 3] - c[at]) * (c[at + 7] - c[at + 1]) - (c[at + 4] - c[at + 1]) * (c[at + 6] - c[at]);
  }

  private fillBins(count: i32): void {
    let entries: i64 = 0;
    for (this.across = min(<i32>(2 * sqrt(<f64>count)), MOST_BINS_ACROSS); ; this.across >>= 1) {
      this.binWidth = floor((sideOf(this.box, 0, 0) * this.scaleX + 1) / this.across) + 1;
      this.binHeight = floor((sideOf(this.box, 0, 1) * this.scaleY + 1) / this.across) + 1;
      this.starts = integers(this.across * this.across + 1);
      entries = 0;
      const most = BINS_PER_TRIANGLE * count;
      for (let triangle = 0; triangle < count && entries <= most; triangle++) entries += this.enter(triangle, false);
      if (entries <= most) break;
    }
    const starts = this.starts;
    let longest = starts[0];
    for (let bin = 1; bin < starts.length; bin++) {
      longest = max(longest, starts[bin]);
      starts[bin] += starts[bin - 1];
    }
    this.members = integers(<i32>entries);
    for (let triangle = 0; triangle < count; triangle++) this.enter(triangle, true);
    this.heights = doubles(longest);
    this.crossed = integers(longest);
  }

  /** Counts or lists a triangle in the bins that it touches, row by row, and returns their number. */
  private enter(triangle: i32, isListing: bool): i32 {
    const c = this.corners;
    const at = 9 * triangle;
    if (this.areaAt(at) == 0) return 0;
    const lastRow = <i32>(max(c[at + 1], max(c[at + 4], c[at + 7])) / this.binHeight);
    let entries = 0;
    for (let row = <i32>(min(c[at + 1], min(c[at + 4], c[at + 7])) / this.binHeight); row <= lastRow; row++) {
      let left = Infinity;
      let right = -Infinity;
      for (let k = 0; k < 3; k++) {
        const a = at + 3 * k;
        const b = at + 3 * ((k + 1) % 3);
        const low = max(min(c[a + 1], c[b + 1]), row * this.binHeight);
        const high = min(max(c[a + 1], c[b + 1]), (row + 1) * this.binHeight);
        if (low > high || c[a + 1] == c[b + 1]) continue;
        const slope = (c[b] - c[a]) / (c[b + 1] - c[a + 1]);
        const atLow = c[a] + slope * (low - c[a + 1]);
        const atHigh = c[a] + slope * (high - c[a + 1]);
        left = min(left, min(atLow, atHigh));
        right = max(right, max(atLow, atHigh));
      }
      const last = min(<i32>((right + 1) / this.binWidth), this.across - 1);
      for (let column = <i32>(max(left - 1, 0) / this.binWidth); column <= last; column++, entries++) {
        const bin = column + this.across * row;
        const start = this.starts[bin] + (isListing ? -1 : 1);
        this.starts[bin] = start;
        if (isListing) this.members[start] = triangle;
      }
    }
    return entries;
  }
}
