import { Doubles } from "../block";
import { VerticalRays } from "./vertical-rays";

/** In cells: how far rounding may put a point beyond the edge that it lies on. */
const ROUNDING: f64 = 1e-6;

/** A surface with one height at each place, or NaN where it has none. */
@final
export class Ground {
  /**
   * It is the triangles of `rays`, or else a raster of `heights`; with neither it is above everything.
   * @param frame The raster's first centre, and then the gradient of the position along each of its two axes.
   */
  constructor(
    private readonly rays: VerticalRays | null,
    private readonly heights: Doubles,
    private readonly columns: i32,
    private readonly frame: Doubles,
  ) {}

  /** Of triangles that overhang, the highest counts. */
  heightAt(x: f64, y: f64): f64 {
    const rays = this.rays;
    if (!rays) return this.columns ? this.ofRaster(x, y) : Infinity;
    const count = rays.cast(x, y);
    return count ? rays.heights[count - 1] : NaN;
  }

  /** Bilinear between the centres that have a height, in the cells that have one, and level in the outer half cells. */
  private ofRaster(x: f64, y: f64): f64 {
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
