import { Doubles, Integers } from "../block";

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
  /**
   * @param corners For each triangle, x, y and z of its corners, anticlockwise in plan. x and y are whole and at most 2²⁶.
   * @param frame Pairs for x and y: the coordinates' least values, what scales them to the corners', and a bin's sides.
   * @param starts The triangles that touch each bin are `members` from `starts[bin]` up to `starts[bin + 1]`.
   * @param heights Receives a line's crossings from the bottom up, as `crossed` does their triangles.
   */
  constructor(
    private readonly corners: Doubles,
    private readonly frame: Doubles,
    private readonly across: i32,
    private readonly starts: Integers,
    private readonly members: Integers,
    readonly heights: Doubles,
    readonly crossed: Integers,
  ) {}

  /** The number of crossings at (x, y). */
  cast(x: f64, y: f64): i32 {
    const frame = this.frame;
    const px = floor((x - frame[0]) * frame[2] + 0.5);
    const py = floor((y - frame[1]) * frame[3] + 0.5);
    if (!(px >= 0 && py >= 0 && px < this.across * frame[4] && py < this.across * frame[5])) return 0;
    const bin = <i32>(px / frame[4]) + this.across * <i32>(py / frame[5]);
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
}
