import { Doubles } from "../block";
import { VerticalRays } from "./vertical-rays";

/** In cells: how far rounding may put a point beyond the edge that it lies on. */
const ROUNDING: f64 = 1e-6;

/** A surface with one height at each place, or NaN where it has none. This one is above everything. */
export class Ground {
  // eslint-disable-next-line @typescript-eslint/no-unused-vars
  heightAt(x: f64, y: f64): f64 {
    return Infinity;
  }
}

/** Triangles, of which the highest counts where they overhang. */
@final
export class TriangulatedGround extends Ground {
  constructor(private readonly rays: VerticalRays) {
    super();
  }

  heightAt(x: f64, y: f64): f64 {
    const count = this.rays.cast(x, y);
    return count ? this.rays.heights[count - 1] : NaN;
  }
}

/** Bilinear between the centres that have a height, in the cells that have one, and level in the outer half cells. */
@final
export class RasterGround extends Ground {
  /** `frame` is the first centre's x and y, and then the gradient of the position along each of the two axes. */
  constructor(
    private readonly heights: Doubles,
    private readonly columns: i32,
    private readonly frame: Doubles,
  ) {
    super();
  }

  heightAt(x: f64, y: f64): f64 {
    const frame = this.frame;
    const columns = this.columns;
    const along = (x - frame[0]) * frame[2] + (y - frame[1]) * frame[3];
    const up = (x - frame[0]) * frame[4] + (y - frame[1]) * frame[5];
    const u = min<f64>(max<f64>(along, 0), columns - 1);
    const v = min<f64>(max<f64>(up, 0), this.heights.length / columns - 1);
    if (!(max(abs(along - u), abs(up - v)) <= 0.5 + ROUNDING)) return NaN;
    const own = this.heights[<i32>(u + 0.5) + columns * <i32>(v + 0.5)];
    let sum: f64 = 0;
    let total: f64 = 0;
    for (let corner = 0; corner < 4; corner++) {
      const i = <i32>u + (corner & 1);
      const j = <i32>v + (corner >> 1);
      const weight = (1 - abs(u - i)) * (1 - abs(v - j));
      if (weight <= 0 || isNaN(this.heights[i + columns * j])) continue;
      sum += weight * (this.heights[i + columns * j] - own);
      total += weight;
    }
    return own + sum / total;
  }
}
