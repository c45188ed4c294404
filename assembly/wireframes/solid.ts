import { bytes, Bytes, doubles, Doubles, Integers } from "../block";
import { VerticalRays } from "./vertical-rays";

/**
 * What closed shells enclose, as its spans on vertical lines. A point is in a shell if it has an odd number of that
 * shell's triangles below it, so their winding plays no part. Cavities are taken away, and other shells add up.
 */
@final
export class Solid {
  /** Of the last line, ascending: where it enters, where it leaves, and so on. */
  readonly borders: Doubles;
  /** By shell: whether the line is in it. */
  private readonly isEntered: Bytes;

  /** `shellOf` is by triangle, and `isCavity` by shell. With no `rays`, the solid is all of space. */
  constructor(
    private readonly rays: VerticalRays | null,
    private readonly shellOf: Integers,
    private readonly isCavity: Bytes,
  ) {
    this.isEntered = bytes(isCavity.length);
    const borders = doubles(rays ? rays.heights.length + 2 : 2);
    borders[0] = -Infinity;
    borders[1] = Infinity;
    this.borders = borders;
  }

  /** The number of borders at (x, y), which is even. */
  bordersAt(x: f64, y: f64): i32 {
    const rays = this.rays;
    if (!rays) return 2;
    let count = 0;
    let depth = 0;
    for (let i = 0, crossings = rays.cast(x, y); i < crossings; i++) {
      const shell = this.shellOf[rays.crossed[i]];
      const isEntered = this.isEntered[shell] ^ 1;
      const wasInside = depth > 0;
      this.isEntered[shell] = isEntered;
      depth += isEntered != this.isCavity[shell] ? 1 : -1;
      if (depth > 0 != wasInside) this.borders[count++] = rays.heights[i];
    }
    return count;
  }
}
