// The warning `far-targets`, which mostly means that targets and samples are in different coordinate systems.
import { extremes } from "../arrays/statistics.js";
import { toDigits } from "../checks/errors.js";
import { warningOf } from "../checks/warnings.js";
import type { Warning } from "../checks/warnings.js";
import { positionsOf } from "../grids/targets.js";
import type { TargetSet } from "../grids/targets.js";
import { unsampledClassWarnings } from "../samples/classes.js";
import { columnOf } from "../samples/samples.js";
import type { SampleTable } from "../samples/samples.js";
import type { Axes } from "../space/points.js";
import { TIME } from "../space/time.js";
import type { Timing } from "../space/time.js";
import { spreadTargets } from "./neighbours.js";

const MOST_PROBES = 200;

/** How many points lie further than `reach` outside the box, and how far the nearest of those does. */
function beyond(box: number[][], reach: number, points: Axes): { count: number; distance: number } {
  let count = 0;
  let nearest = Infinity;
  for (let i = 0; i < points[0].length; i++) {
    let squared = 0;
    for (let axis = 0; axis < box.length; axis++)
      squared += Math.max(box[axis][0] - points[axis][i], points[axis][i] - box[axis][1], 0) ** 2;
    if (!(squared > reach * reach)) continue;
    count++;
    nearest = Math.min(nearest, squared);
  }
  return { count, distance: toDigits(Math.sqrt(nearest), 2) };
}

function farWarning(subject: string, distance: string, samples: string, cures: string[]): Warning {
  const cause = `${subject} ${distance} from the samples, which ${samples} and say little so far away.`;
  return warningOf("far-targets", cause, [...cures, "Keep the targets near the samples."]);
}

/** A target is far if it lies further outside the samples' box than that is wide. */
function checkInSpace({ axes, extent, time }: SampleTable): (points: Axes) => Warning[] {
  // One sample alone is kriged under the caller's model, but one station's record is fitted a model in time alone.
  if (extent === 0 && !time?.span) return () => [];
  const box = axes.map(extremes);
  const [spread, cures] = extent
    ? [`span only ${toDigits(extent, 2)}`, ["Give both in one coordinate system, with x and y in the same order."]]
    : ["are all of one station", ["Add other stations."]];
  return (points) => {
    const { length } = points[0];
    const { count, distance } = beyond(box, extent, points);
    if (2 * count <= length) return [];
    return [farWarning(length === 1 ? "The target lies" : "Most targets lie", `${distance} or more`, spread, cures)];
  };
}

/** Likewise, but one far time is enough: it is a whole map, and never a grid's corner. */
function checkInTime(samples: SampleTable, { span, coincidence }: Timing): (t: Float64Array) => Warning[] {
  const box = [extremes(columnOf(samples, TIME))];
  const [spread, cures] = span
    ? [`span only ${toDigits(span, 2)}`, ["Give both their times in one unit."]]
    : ["are all of one time", ["Add samples of other times."]];
  return (t) => {
    const { count, distance } = beyond(box, span + coincidence, [t]);
    if (count === 0) return [];
    const subject = count === t.length ? "The targets lie" : "Some targets lie";
    return [farWarning(subject, `${distance} or more in time`, spread, cures)];
  };
}

/** In space, and in time if there is any. */
export function farTargetsCheck(samples: SampleTable): (points: Axes, t?: Float64Array) => Warning[] {
  const inSpace = checkInSpace(samples);
  const inTime = samples.time && checkInTime(samples, samples.time);
  return (points, t) => [...inSpace(points), ...(t && inTime ? inTime(t) : [])];
}

/** A few targets stand for all in space. Those in a class that no sample has are as far from the samples as any. */
export function farTargetsWarnings(
  samples: SampleTable,
  targets: TargetSet,
  check = farTargetsCheck(samples),
): Warning[] {
  const probes = spreadTargets(targets, MOST_PROBES);
  const times = targets.grid?.times ? Float64Array.from(targets.grid.times) : targets.columns.get(TIME);
  return [...check(positionsOf(targets, probes), times), ...unsampledClassWarnings(samples, targets)];
}
