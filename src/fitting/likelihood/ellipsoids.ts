// A structure's ellipsoid as six of a model's values: the logarithms of its ranges, and its angles.
import { dot } from "../../arrays/statistics.js";
import type { Core } from "../../core/index.js";
import { axesOf, orientationOf } from "../anisotropy.js";
import { slotOf } from "../slots.js";

/** The logarithm of the greatest ratio of ranges, past which no step is taken. */
export const MOST_FLAT = 14;
const SWEEPS = 8;

/** Turns pairs of rows until all are at right angles, which changes no length under the metric (Jacobi's method). */
export function orthogonalize(rows: number[][]): void {
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    for (const [i, j] of [
      [0, 1],
      [0, 2],
      [1, 2],
    ]) {
      const [first, second] = [rows[i], rows[j]];
      const cotangent = (dot(second, second) - dot(first, first)) / (2 * dot(first, second));
      if (!Number.isFinite(cotangent * cotangent)) continue;
      const tangent = (cotangent < 0 ? -1 : 1) / (Math.abs(cotangent) + Math.sqrt(1 + cotangent * cotangent));
      const cosine = 1 / Math.sqrt(1 + tangent * tangent);
      rows[i] = first.map((item, k) => cosine * (item - tangent * second[k]));
      rows[j] = second.map((item, k) => cosine * (item + tangent * first[k]));
    }
  }
}

export function ellipsoidAt(values: number[], structure: number): number[] {
  return values.slice(slotOf(structure, "major"), slotOf(structure, "rake") + 1);
}

export function withEllipsoid(values: number[], structure: number, ellipsoid: number[]): number[] {
  return values.map((value, slot) => ellipsoid[slot - slotOf(structure, "major")] ?? value);
}

/** The logarithm of the ratio of the longest range to the shortest. */
export function spreadOf(ellipsoid: number[]): number {
  const ranges = ellipsoid.slice(0, 3);
  return Math.max(...ranges) - Math.min(...ranges);
}

/** From rows at right angles, each an axis times e^`size` over the range along it. A level ellipsoid stays level. */
export function ellipsoidOfMetric(core: Core, rows: number[][], size: number, isSolid: boolean): number[] {
  const isLevel = rows[0][2] === 0 && rows[1][2] === 0;
  const free = isLevel ? 2 : 3;
  const sorted = [...rows.slice(0, free).sort((a, b) => dot(a, a) - dot(b, b)), ...rows.slice(free)];
  const [major, minor, vertical] = sorted.map((row) => size - core.logarithm(dot(row, row)) / 2);
  const { azimuth, dip, rake } = orientationOf(core, sorted[0], sorted[1]);
  return [major, minor, isSolid ? vertical : minor, azimuth, ...(isLevel ? [0, 0] : [dip, rake])];
}

/** After a stretch and a shear in plan, a flattening, and two shears out of plan, all along the ellipsoid's own axes. */
export function deformed(core: Core, ellipsoid: number[], [stretch, shear, ...inSpace]: number[]): number[] {
  const [flattening = 0, alongMajor = 0, alongMinor = 0] = inSpace;
  const [size, , , azimuth, dip, rake] = ellipsoid;
  const growth = [stretch / 2 + flattening / 3, flattening / 3 - stretch / 2, (-2 * flattening) / 3];
  const [major, minor, vertical] = axesOf(core, { azimuth, dip, rake }).map((axis, i) =>
    axis.map((item) => item * core.exponential(size - ellipsoid[i] - growth[i])),
  );
  const rows = [
    major,
    minor.map((item, k) => item + shear * major[k]),
    vertical.map((item, k) => item + alongMajor * major[k] + alongMinor * minor[k]),
  ];
  orthogonalize(rows);
  return ellipsoidOfMetric(core, rows, size, inSpace.length > 0);
}
