// The warning `one-sided-search`: where samples crowd along lines or holes, the nearest never leave one of them.
import { dot } from "../arrays/statistics.js";
import { cureBy } from "../checks/cures.js";
import { warningOf } from "../checks/warnings.js";
import type { Warning } from "../checks/warnings.js";
import { withCore } from "../core/index.js";
import type { SampleTable } from "../samples/samples.js";
import type { Axes } from "../space/points.js";
import { loadPlainTree, MOST_SCREENED, nearestRows, pointsAmong } from "./neighbours.js";
import { DEFAULT_NEIGHBOURS } from "./search.js";

const PROBES = 24;
/** Neighbours lie along a line if none is further from it than this share of its length. */
const THIN = 0.1;
/** The share of the probes that must be served from one line. */
const COMMON = 1 / 3;

const between = (from: number[], to: number[]): number[] => to.map((at, axis) => at - from[axis]);

/** Whether the neighbours lie along one line, and the point well off it. */
function isOneSided(point: number[], neighbours: number[][]): boolean {
  const furthestFrom = (from: number[]): number[] => {
    const squares = neighbours.map((to) => between(from, to)).map((lag) => dot(lag, lag));
    return neighbours[squares.indexOf(Math.max(...squares))];
  };
  const start = furthestFrom(neighbours[0]);
  const line = between(start, furthestFrom(start));
  const squaredLength = dot(line, line);
  const squaredOffset = (to: number[]): number => {
    const lag = between(start, to);
    return dot(lag, lag) - dot(lag, line) * (dot(lag, line) / squaredLength);
  };
  const limit = THIN * THIN * squaredLength;
  return squaredOffset(point) > limit && neighbours.every((neighbour) => squaredOffset(neighbour) <= limit);
}

/** For the default search, tried at points among the samples. */
export function oneSidedWarnings(samples: SampleTable): Warning[] {
  const { count, dimensions, axes } = samples;
  if (dimensions === 1 || count <= DEFAULT_NEIGHBOURS || count > MOST_SCREENED) return [];
  const points = pointsAmong(samples, PROBES);
  const nearest = withCore((core) =>
    nearestRows(core, loadPlainTree(core, samples), points, new Int32Array(PROBES).fill(-1), DEFAULT_NEIGHBOURS),
  );
  const at = (among: Axes, row: number): number[] => among.map((along) => along[row]);
  const oneSided = nearest.filter((rows, i) =>
    isOneSided(
      at(points, i),
      Array.from(rows, (row) => at(axes, row)),
    ),
  );
  if (oneSided.length < COMMON * PROBES) return [];
  const cause = `Between the samples, the nearest ${DEFAULT_NEIGHBOURS} often come from one line or hole, which leaves steps in a map and makes its errors larger.`;
  return [
    warningOf("one-sided-search", cause, cureBy("search", "Have a search chosen that reaches the others.", "auto")),
  ];
}
