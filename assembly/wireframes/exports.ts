import { Bytes, doubles, Doubles, Integers } from "../block";
import { Sites } from "../geometry/sites";
import { ColumnShares } from "./column-shares";
import { Ground } from "./ground";
import { Solid } from "./solid";
import { VerticalRays } from "./vertical-rays";

export function createVerticalRays(
  corners: Doubles,
  frame: Doubles,
  across: i32,
  starts: Integers,
  members: Integers,
  heights: Doubles,
  crossed: Integers,
): VerticalRays {
  return new VerticalRays(corners, frame, across, starts, members, heights, crossed);
}

export function castRay(rays: VerticalRays, x: f64, y: f64): i32 {
  return rays.cast(x, y);
}

export function createSolid(rays: VerticalRays | null, shellOf: Integers, isCavity: Bytes): Solid {
  return new Solid(rays, shellOf, isCavity);
}

export function createGround(rays: VerticalRays | null, heights: Doubles, columns: i32, frame: Doubles): Ground {
  return new Ground(rays, heights, columns, frame);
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
