// The few samples that lie far from all the rest.
import { indicesWhere, pick } from "../arrays/arrange.js";
import { coincidenceFor } from "../checks/limits.js";
import { warningOf } from "../checks/warnings.js";
import type { Warning } from "../checks/warnings.js";
import type { Axes } from "../space/points.js";
import { TIME } from "../space/time.js";
import { samplesOf } from "./samples.js";
import type { SampleTable } from "./samples.js";
import { spreadIndices } from "./subsample.js";

/** The middle and the bulk of the points are judged from about so many. */
const MOST_PROBES = 256;
/** A stray is so many times further from the middle of the samples than any other. */
export const STRAY_DISTANCE = 8;
/** Less will do at 0, 0, which is what many devices and files give for no position. */
const STRAY_AT_ORIGIN = 3;
const MOST_NAMED = 3;

/** The most of `count` samples that can pass for a few mistakes. More are a feature of the data. */
export function fewOf(count: number): number {
  return count < 6 ? 0 : Math.floor(Math.min(Math.max(count / 8, 1), 3 + count / 200));
}

/**
 * The few points whose distances from the middle of all are over `ratio` times that of any other, ascending. Points at
 * one distance count as one. There are none if all the others coincide.
 */
export function strayRows(axes: Axes, ratio: number): Int32Array {
  const { length } = axes[0];
  const probes = spreadIndices(length, Math.min(length, MOST_PROBES));
  const squared = new Float64Array(length);
  for (const along of axes) {
    const middle = pick(along, probes).sort()[probes.length >> 1];
    for (let i = 0; i < length; i++) squared[i] += (along[i] - middle) * (along[i] - middle);
  }
  const screen = ratio * ratio * pick(squared, probes).sort()[Math.floor(0.75 * (probes.length - 1))];
  const far: number[] = [];
  let nearer = 0;
  for (let i = 0; i < length; i++) {
    if (squared[i] > screen) far.push(squared[i]);
    else if (squared[i] > nearer) nearer = squared[i];
  }
  const steps = [
    nearer,
    ...Float64Array.from(far)
      .sort()
      .filter((step, i, all) => step !== all[i - 1]),
  ];
  const first = steps.findIndex(
    (step, i) => steps[i - 1] > 0 && step > ratio * ratio * steps[i - 1] && steps.length - i <= fewOf(length),
  );
  return first < 0 ? new Int32Array(0) : indicesWhere(length, (i) => squared[i] >= steps[first]);
}

/** A warning's fields that name the caller's samples behind some rows. */
export function namedSamples(
  { rowOf, path }: SampleTable,
  rows: Iterable<number>,
): { count: number; indices: number[]; path?: string } {
  const named = new Set(rows);
  const indices = Array.from(indicesWhere(rowOf.length, (index) => named.has(rowOf[index])));
  return { count: indices.length, indices, ...(path !== "samples" && { path }) };
}

/** The first few items, for a message. */
export function listed(items: (string | number)[]): string {
  return items.slice(0, MOST_NAMED).join(", ") + (items.length > MOST_NAMED ? " and more" : "");
}

/** The warning `stray-location`, if it is due. The samples need not be merged. */
export function strayLocationWarnings(samples: SampleTable): Warning[] {
  const { axes, space, dimensions, extent, path } = samples;
  const remote = strayRows(axes, STRAY_AT_ORIGIN);
  if (remote.length === 0) return [];
  const origin = space.embed(Array.from({ length: Math.min(dimensions, 2) }, () => new Float64Array(1)));
  const isAtOrigin = (row: number): boolean =>
    dimensions > 1 && origin.every(([at], axis) => Math.abs(axes[axis][row] - at) <= coincidenceFor(extent));
  const rows = [...strayRows(axes, STRAY_DISTANCE), ...remote.filter(isAtOrigin)];
  if (rows.length === 0) return [];
  const named = namedSamples(samples, rows);
  const where = rows.every(isAtOrigin) ? "at 0, 0, " : "";
  const cause = `${samplesOf(path, named.count)} ${named.count === 1 ? "lies" : "lie"} ${where}far from all the rest, which spoils a grid laid around the samples.`;
  return [warningOf("stray-location", cause, ["Correct the coordinates.", "Leave such samples out."], named)];
}

/** The same warning of times, as when a year is mistyped. */
export function strayTimeWarnings(samples: SampleTable): Warning[] {
  const t = samples.columns.get(TIME);
  const rows = t ? strayRows([t], STRAY_DISTANCE) : [];
  if (rows.length === 0 || rows.length > fewOf(samples.count)) return [];
  const named = namedSamples(samples, rows);
  const cause = `${samplesOf(samples.path, named.count)} ${named.count === 1 ? "lies" : "lie"} far in time from all the rest.`;
  return [warningOf("stray-location", cause, ["Correct the times.", "Leave such samples out."], named)];
}
