// The warning `far-targets`, which mostly means that targets and samples are in different coordinate systems.
import { extremes } from "../arrays/statistics.js";
import { warningOf } from "../checks/warnings.js";
import type { Warning } from "../checks/warnings.js";
import { positionsOf, timesAt } from "../grids/targets.js";
import type { TargetSet } from "../grids/targets.js";
import { unsampledClassWarnings } from "../samples/classes.js";
import { columnOf } from "../samples/samples.js";
import type { SampleTable } from "../samples/samples.js";
import type { Axes } from "../space/points.js";
import { TIME } from "../space/time.js";
import { spreadTargets } from "./neighbours.js";

const MOST_PROBES = 200;

/** Looks at some targets' positions. A target is far if it lies further outside the samples' box than that is wide. */
function farCheck(axes: Axes, extent: number, cures: string[], ofTime = ""): (points: Axes) => Warning[] {
  const box = axes.map(extremes);
  return (points) => {
    const { length } = points[0];
    let far = 0;
    let nearest = Infinity;
    for (let i = 0; i < length; i++) {
      let squared = 0;
      for (let axis = 0; axis < box.length; axis++)
        squared += Math.max(box[axis][0] - points[axis][i], points[axis][i] - box[axis][1], 0) ** 2;
      if (!(squared > extent * extent)) continue;
      far++;
      nearest = Math.min(nearest, squared);
    }
    if ((extent === 0 && !ofTime) || 2 * far <= length) return [];
    const [distance, span] = [Math.sqrt(nearest), extent].map((item) => Number(item.toPrecision(2)));
    const cause = `${length === 1 ? "The target lies" : "Most targets lie"} ${distance} or more${ofTime} from the samples, which span only ${span} and say little so far away.`;
    return [warningOf("far-targets", cause, [...cures, "Keep the targets near the samples."])];
  };
}

/** In space, and in time if there is any. */
export function farTargetsCheck(samples: SampleTable): (points: Axes, t?: Float64Array) => Warning[] {
  const { axes, extent, time } = samples;
  const inSpace = farCheck(axes, extent, ["Give both in one coordinate system, with x and y in the same order."]);
  const inTime =
    time && farCheck([columnOf(samples, TIME)], time.span, ["Give both their times in one unit."], " in time");
  return (points, t) => [...inSpace(points), ...(t && inTime ? inTime([t]) : [])];
}

/** A few targets stand for all. Those in a class that no sample has are as far from the samples as any. */
export function farTargetsWarnings(
  samples: SampleTable,
  targets: TargetSet,
  check = farTargetsCheck(samples),
): Warning[] {
  const probes = spreadTargets(targets, MOST_PROBES);
  return [
    ...check(positionsOf(targets, probes), timesAt(targets, probes)),
    ...unsampledClassWarnings(samples, targets),
  ];
}
