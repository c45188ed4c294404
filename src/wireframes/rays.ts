// Triangles sorted into bins in plan, so that a vertical line meets only those near it.
import { extremes } from "../arrays/statistics.js";
import type { Core, Handle, Resident } from "../core/index.js";
import type { Mesh } from "./wireframe.js";

/** Plan coordinates become whole numbers up to this, so that the products of their differences are exact. */
const LATTICE = 2 ** 26;
const MOST_BINS_ACROSS = 2048;
/** Bins are widened until a triangle lies in no more than this many on average. */
const BINS_PER_TRIANGLE = 32;

export interface LoadedRays {
  handle: Handle<"VerticalRays">;
  /** Of the last line cast, from the bottom up: the height of each crossing, and the triangle crossed. */
  heights: Resident<Float64Array>;
  crossed: Resident<Int32Array>;
}

interface PlanBins {
  across: number;
  /** Of one bin, on the lattice. */
  sides: number[];
}

/** The greatest power of two that brings a side within the lattice. Round coordinates thus stay exact. */
function scaleFor(side: number): number {
  let scale = 1;
  while (side * scale > LATTICE) scale /= 2;
  while (side > 0 && 2 * side * scale <= LATTICE && scale < 2 ** 900) scale *= 2;
  return scale;
}

/** Twice the signed area in plan of the triangle whose corners start at `at`. */
const areaAt = (c: Float64Array, at: number): number =>
  (c[at + 3] - c[at]) * (c[at + 7] - c[at + 1]) - (c[at + 4] - c[at + 1]) * (c[at + 6] - c[at]);

/** For each triangle, x, y and z of its three corners, anticlockwise in plan. */
function cornersOf({ vertices: [x, y, z], triangles }: Mesh, least: number[], scales: number[]): Float64Array {
  const corners = new Float64Array(3 * triangles.length);
  function place(corner: number, vertex: number): void {
    corners[3 * corner] = Math.floor((x[vertex] - least[0]) * scales[0] + 0.5);
    corners[3 * corner + 1] = Math.floor((y[vertex] - least[1]) * scales[1] + 0.5);
    corners[3 * corner + 2] = z[vertex];
  }
  for (let first = 0; first < triangles.length; first += 3) {
    for (let k = 0; k < 3; k++) place(first + k, triangles[first + k]);
    if (areaAt(corners, 3 * first) < 0) for (let k = 1; k < 3; k++) place(first + k, triangles[first + 3 - k]);
  }
  return corners;
}

/** Visits the bins that a triangle touches, row by row. An upright one touches none. */
function visitBins(c: Float64Array, triangle: number, { across, sides }: PlanBins, visit: (bin: number) => void): void {
  const [at, width, height] = [9 * triangle, sides[0], sides[1]];
  if (areaAt(c, at) === 0) return;
  const top = Math.max(c[at + 1], c[at + 4], c[at + 7]);
  for (let row = Math.floor(Math.min(c[at + 1], c[at + 4], c[at + 7]) / height); row * height <= top; row++) {
    let [left, right] = [Infinity, -Infinity];
    for (let k = 0; k < 3; k++) {
      const [a, b] = [at + 3 * k, at + 3 * ((k + 1) % 3)];
      const low = Math.max(Math.min(c[a + 1], c[b + 1]), row * height);
      const high = Math.min(Math.max(c[a + 1], c[b + 1]), (row + 1) * height);
      if (low > high || c[a + 1] === c[b + 1]) continue;
      const slope = (c[b] - c[a]) / (c[b + 1] - c[a + 1]);
      const [atLow, atHigh] = [c[a] + slope * (low - c[a + 1]), c[a] + slope * (high - c[a + 1])];
      left = Math.min(left, atLow, atHigh);
      right = Math.max(right, atLow, atHigh);
    }
    const last = Math.min(Math.floor((right + 1) / width), across - 1);
    for (let column = Math.floor(Math.max(left - 1, 0) / width); column <= last; column++) visit(column + across * row);
  }
}

/** The finest bins that are not too many, with the count of triangles in each and a spare count after them. */
function countInBins(corners: Float64Array, extent: number[], across: number): [PlanBins, Int32Array] {
  const bins = { across, sides: extent.map((side) => Math.floor((side + 1) / across) + 1) };
  const counts = new Int32Array(across * across + 1);
  let room = (BINS_PER_TRIANGLE * corners.length) / 9;
  const count = (bin: number): void => void (counts[bin]++, room--);
  for (let triangle = 0; triangle < corners.length / 9 && room >= 0; triangle++)
    visitBins(corners, triangle, bins, count);
  return room >= 0 ? [bins, counts] : countInBins(corners, extent, across >> 1);
}

export function loadRays(core: Core, mesh: Mesh): LoadedRays {
  const spans = mesh.vertices.slice(0, 2).map(extremes);
  const [least, scales] = [spans.map(([min]) => min), spans.map(([min, max]) => scaleFor(max - min))];
  const [corners, count] = [cornersOf(mesh, least, scales), mesh.triangles.length / 3];
  const extent = spans.map(([min, max], axis) => (max - min) * scales[axis]);
  const [bins, starts] = countInBins(corners, extent, Math.min(Math.ceil(2 * Math.sqrt(count)) || 1, MOST_BINS_ACROSS));
  const longest = starts.reduce((most, inBin) => Math.max(most, inBin));
  for (let bin = 1; bin < starts.length; bin++) starts[bin] += starts[bin - 1];
  const members = new Int32Array(starts[starts.length - 1]);
  for (let triangle = 0; triangle < count; triangle++)
    visitBins(corners, triangle, bins, (bin) => (members[--starts[bin]] = triangle));
  const [heights, crossed] = [core.reserve(Float64Array, longest), core.reserve(Int32Array, longest)];
  const frame = Float64Array.of(...least, ...scales, ...bins.sides);
  return {
    handle: core.createVerticalRays(corners, frame, bins.across, starts, members, heights, crossed),
    heights,
    crossed,
  };
}
