// The option `like`: cross-validation at the distances between a map's targets and the samples.
import { indicesWhere, pick } from "../arrays/arrange.js";
import { readLabels } from "../arrays/labels.js";
import { cureBy } from "../checks/cures.js";
import { invalid } from "../checks/errors.js";
import { coincidenceFor } from "../checks/limits.js";
import { warningOf } from "../checks/warnings.js";
import type { Exclusion } from "../engine/job.js";
import { leaveOutAround, matchDistances } from "../engine/leave-around.js";
import type { leaveOut } from "../engine/leave-out.js";
import { nearestDistances, spreadTargets } from "../engine/neighbours.js";
import { shapeOfModel } from "../engine/search.js";
import { targetsIn } from "../engine/tiles.js";
import type { PredictionPlan } from "../estimation/kriging/predict.js";
import { forEveryTime, isMasked, positionsOf, readTargets, timesAt } from "../grids/targets.js";
import type { Targets, TargetSet } from "../grids/targets.js";
import type { JointModelOption, TimeModelOption } from "../models/covariance.js";
import { columnOf } from "../samples/samples.js";
import type { SampleTable } from "../samples/samples.js";
import type { Axes } from "../space/points.js";
import { TIME } from "../space/time.js";
import type { Timing } from "../space/time.js";

/** The distances of so many targets stand for those of all. */
const MOST_TARGETS = 5000;
/** With more than this share of the targets beyond its reach, the validation flatters them. */
const MOST_BEYOND = 0.1;

const placesOf = (targets: TargetSet): Axes => positionsOf(targets, spreadTargets(targets, MOST_TARGETS));

/** Ground is left out at all times, which tells nothing of targets that are mostly at stations, or at unsampled times. */
function requireBetweenStations(targets: TargetSet, samples: SampleTable): void {
  const probes = spreadTargets(targets, MOST_TARGETS);
  const shareNear = (axes: Axes, points: Axes, reach: number): number =>
    nearestDistances(
      { ...samples, axes },
      shapeOfModel(),
      points,
      probes.map(() => -1),
    ).filter((distance) => distance <= reach).length / probes.length;
  const isAtStations = shareNear(samples.axes, positionsOf(targets, probes), coincidenceFor(samples.extent)) > 0.5;
  const times = timesAt(targets, probes) as Float64Array;
  const isUnsampled = shareNear([columnOf(samples, TIME)], [times], (samples.time as Timing).step / 2) < 0.5;
  if (!isAtStations && !isUnsampled) return;
  const [where, folds] = isUnsampled ? ["at times with no samples", "times"] : ["at stations", "gaps"];
  throw invalid(
    "like",
    `leaves out ground, but most of these targets are ${where}.`,
    cureBy("folds", "Leave out runs of time.", folds),
  );
}

/** Where some of the targets lie; with `domain`, some of those in it, if they have domains. */
export function pointsLike(like: Targets, samples: SampleTable, domain?: string): Axes {
  const targets = readTargets(like, samples, [], "like");
  if (samples.time) requireBetweenStations(targets, samples);
  if (domain === undefined || like.domain === undefined) {
    const points = placesOf(targets);
    if (points[0].length > 0) return points;
    throw invalid("like", "has no target with all its coordinates that is not masked.");
  }
  const codes = readLabels(
    forEveryTime(like.domain, targets.grid),
    "like.domain",
    { length: targets.count, path: "like" },
    [domain],
  );
  const own = indicesWhere(targets.count, (i) => codes[i] === 0 && !isMasked(targets, i));
  return placesOf(targetsIn(targets, [own])[0]);
}

/** Distances are measured under the model's anisotropy. Samples that are not left out get `NaN`. */
export function leaveOutLike(
  points: Axes,
  { samples, covariance, warnings }: PredictionPlan<TimeModelOption | JointModelOption>,
  leftOutVariables?: number,
): { leaveOut: typeof leaveOut; buffer: Exclusion } {
  const buffer = matchDistances(samples, shapeOfModel(covariance.model), points);
  if (buffer.beyond > MOST_BEYOND) {
    const cause = `${Math.round(100 * buffer.beyond)}% of the targets are further from the samples than a sample can be from the rest, so their errors are larger than this validation shows.`;
    warnings.push(warningOf("far-targets", cause, "Keep the targets near the samples."));
  }
  const placeOf = new Int32Array(samples.count).fill(-1);
  buffer.rows.forEach((row, place) => (placeOf[row] = place));
  const around: typeof leaveOut = (whole, folds, onProgress) => {
    const { estimates, variances, tally } = leaveOutAround(whole, buffer, folds, leftOutVariables, onProgress);
    const perSample = (maps: Float64Array[]): Float64Array[] => maps.map((map) => pick(map, placeOf));
    return { estimates: estimates.map(perSample), variances: perSample(variances), tally };
  };
  return { leaveOut: around, buffer };
}
