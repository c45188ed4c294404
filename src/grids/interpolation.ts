// Values between the centres of cells. Positions count cells, as in frame.ts.

export const INTERPOLATIONS = ["bilinear", "nearest"] as const;

/** In cells: how far rounding may put a point beyond the edge that it lies on. */
const ROUNDING = 1e-6;

export function isOnGrid(size: number[], position: number[]): boolean {
  for (let k = 0; k < size.length; k++)
    if (!(position[k] >= -0.5 - ROUNDING && position[k] <= size[k] - 0.5 + ROUNDING)) return false;
  return true;
}

/**
 * That of the cell which holds a position, or else linear along each axis between the centres around it. Those with no
 * value leave their weight to the rest. `position` is drawn in to the outermost centres.
 */
export function valueAtPosition(cells: Float64Array, size: number[], position: number[], isNearest: boolean): number {
  let own = 0;
  for (let k = size.length - 1; k >= 0; k--) {
    position[k] = Math.min(Math.max(position[k], 0), size[k] - 1);
    own = own * size[k] + Math.round(position[k]);
  }
  const nearest = cells[own];
  if (isNearest || Number.isNaN(nearest)) return nearest;
  let sum = 0;
  let total = 0;
  for (let corner = 0; corner < 1 << size.length; corner++) {
    let cell = 0;
    let weight = 1;
    for (let k = size.length - 1; k >= 0; k--) {
      const below = position[k] | 0;
      const isAbove = (corner >> k) & 1;
      cell = cell * size[k] + below + isAbove;
      weight *= isAbove ? position[k] - below : 1 - (position[k] - below);
    }
    if (weight === 0 || Number.isNaN(cells[cell])) continue;
    // Summing differences keeps a level stretch exactly level.
    sum += weight * (cells[cell] - nearest);
    total += weight;
  }
  return nearest + sum / total;
}
