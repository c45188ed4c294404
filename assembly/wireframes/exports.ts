import { doubles, Doubles, Integers } from "../block";
import { Sites } from "../geometry/sites";
import { ColumnShares } from "./column-shares";
import { Ground, RasterGround, TriangulatedGround } from "./ground";
import { Shells, Solid } from "./solid";
import { VerticalRays } from "./vertical-rays";

export function createAllOfSpace(): Solid {
  return new Solid();
}

export function createShells(vertices: Sites, triangles: Integers, shellOf: Integers): Solid {
  return new Shells(vertices, triangles, shellOf);
}

export function createNoGround(): Ground {
  return new Ground();
}

export function createTriangulatedGround(vertices: Sites, triangles: Integers): Ground {
  return new TriangulatedGround(new VerticalRays(vertices, triangles));
}

export function createRasterGround(heights: Doubles, columns: i32, frame: Doubles): Ground {
  return new RasterGround(heights, columns, frame);
}

/** For each point, 1 if it is in the solid and not above the ground, else 0; NaN in the solid where there is no ground. */
export function flagInside(solid: Solid, ground: Ground, points: Sites): Doubles {
  const flags = doubles(points.capacity);
  for (let i = 0; i < flags.length; i++) {
    const count = solid.bordersAt(points.x[i], points.y[i]);
    let below = 0;
    while (below < count && solid.borders[below] <= points.z[i]) below++;
    if (!(below & 1)) continue;
    const height = ground.heightAt(points.x[i], points.y[i]);
    flags[i] = isNaN(height) ? NaN : points.z[i] <= height ? 1 : 0;
  }
  return flags;
}

export function createColumnShares(
  solid: Solid,
  ground: Ground,
  steps: Doubles,
  bottom: f64,
  thickness: f64,
  lines: i32,
  stride: i32,
  shares: Doubles,
): ColumnShares {
  return new ColumnShares(solid, ground, steps, bottom, thickness, lines, stride, shares);
}

export function fillColumnShares(column: ColumnShares, x: f64, y: f64): void {
  column.fill(x, y);
}
