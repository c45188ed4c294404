// How a search weighs time against distance.
import { invalid } from "../checks/errors.js";
import { DISTANCE, MAX_COORDINATE } from "../checks/limits.js";
import { checkFlag, optionalNumber } from "../checks/options.js";
import type { Core } from "../core/index.js";
import type { CheckedModel } from "../models/model.js";
import { STRUCTURE_TRAITS } from "../models/structure-types.js";
import { TIME_SEARCH_KEYS } from "../samples/in-time.js";
import { metricOf } from "../space/anisotropy.js";
import type { Ellipsoid } from "../space/anisotropy.js";
import { TAKES_TIME } from "../space/time.js";
import type { Timing } from "../space/time.js";

export interface TimeSearch {
  /** The distance that one unit of time counts as. Unless given, it is that over which the model falls as much. */
  distancePerTime?: number;
  /** No sample from further away in time is taken. With 0, each time is kriged from its own samples. */
  timeRadius?: number;
  /** True takes the nearest by that ranking, and keeps no places for the target's own time or the nearest station. */
  nearestOnly?: boolean;
}

export interface CheckedTimeSearch {
  perTime: number;
  radius: number;
  /** As `perTime`, for the rankings in which the target's own time comes first, and the nearest station; or zeros. */
  reserves: [now: number, here: number];
}

/** The model's fall per unit of time over its fall per unit of distance, each summed over the structures. */
export function distancePerTimeOf({ spacing, step }: Timing, model?: CheckedModel): number {
  let [inSpace, inTime] = [0, 0];
  for (const { type, shape, sills, ellipsoid, timeScale = Infinity, timeFactor } of model?.structures ?? []) {
    const perScale = STRUCTURE_TRAITS[type].rangePerScale(shape);
    inSpace += sills[0] / (perScale * ellipsoid.radii[0]);
    inTime += sills[0] / Math.max(timeFactor?.range ?? perScale * timeScale, step);
  }
  const ratio = inSpace > 0 && inTime > 0 ? inTime / inSpace : spacing / step;
  return Math.min(Math.max(Number(ratio.toPrecision(3)), DISTANCE.min), DISTANCE.max);
}

/** Beside the whole span, a station's other times count as nearer than this share of the stations' spacing. */
const HERE = 0.01;

export function checkTimeSearch(
  search: TimeSearch,
  path: string,
  { time, model }: { time?: Timing; model?: CheckedModel },
): CheckedTimeSearch | undefined {
  if (!time) {
    const stray = TIME_SEARCH_KEYS.find((name) => search[name] !== undefined);
    if (stray) throw invalid(`${path}.${stray}`, `cannot be used here. ${TAKES_TIME}`, "Leave it out.");
    return undefined;
  }
  const { extent, spacing, span, step, coincidence } = time;
  const perTime = optionalNumber(
    search.distancePerTime,
    `${path}.distancePerTime`,
    distancePerTimeOf(time, model),
    DISTANCE,
  );
  const radius = optionalNumber(search.timeRadius, `${path}.timeRadius`, Infinity, { min: 0, max: MAX_COORDINATE });
  const reserves: CheckedTimeSearch["reserves"] = checkFlag(search.nearestOnly, `${path}.nearestOnly`, false)
    ? [0, 0]
    : [Math.max(perTime, extent / step), Math.min(perTime, (HERE * spacing) / (span + step))];
  return { perTime, radius: radius + coincidence, reserves };
}

/** What ranks a search's samples. With time it holds the limits too, as assembly/geometry/metric.ts lists them. */
export function searchMetricOf(
  core: Core,
  { shape, radius = Infinity, time }: { shape: Ellipsoid; radius?: number; time?: CheckedTimeSearch },
): Float64Array {
  const matrix = metricOf(core, shape, shape.radii[0]);
  return time ? Float64Array.of(...matrix, time.perTime, radius * (1 + 1e-12), time.radius, ...time.reserves) : matrix;
}
