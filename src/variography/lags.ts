// The bins and directions of an experimental variogram.
import { endsOf } from "../arrays/ascending.js";
import { cureBy } from "../checks/cures.js";
import { invalid } from "../checks/errors.js";
import { DISTANCE, MAX_COORDINATE, MIN_DISTANCE } from "../checks/limits.js";
import { checkList, checkNumberList, checkOptions, isList, optionalNumber } from "../checks/options.js";
import type { SampleTable } from "../samples/samples.js";
import type { Placement } from "../space/space.js";
import { crowdedSpacing } from "./crowding.js";

export interface Direction {
  /** Degrees clockwise from north (+y); 0 unless given. */
  azimuth?: number;
  /** Degrees above the horizontal, as in GSLIB: negative points down. 0 unless given. */
  dip?: number;
  /** The half-angle of the cone about the direction, in degrees; 22.5 unless given. */
  tolerance?: number;
  /** How far a separation may stray from the direction's axis; unlimited unless given. */
  bandwidth?: number;
}

export type CheckedDirection = Required<Omit<Direction, "bandwidth">> & Pick<Direction, "bandwidth">;

export interface LagOptions {
  /** The longest separation; a third of the diagonal of the samples' bounding box unless given. */
  maxLag?: number;
  /**
   * The number of equal bins up to `maxLag` (15 unless given), or the edges of the bins. With neither this nor `maxLag`,
   * the first bin is split further where samples crowd along holes or lines, or in clusters.
   */
  lags?: number | ArrayLike<number>;
  /** One curve for each. Without them there is one curve, of all pairs. */
  directions?: readonly Direction[];
}

export const DEFAULT_BINS = 15;
const MOST_HALVINGS = 10;
export const MAX_BINS = 100_000;
export const MAX_DIRECTIONS = 1000;

export const defaultMaxLag = (extent: number): number => extent / 3;

export function evenEdges(maxLag: number, count: number): number[] {
  return Array.from({ length: count + 1 }, (_, i) => (maxLag * i) / count);
}

/** `path` and `maxPath` name the two options. */
export function checkGivenEdges(
  lags: unknown,
  maxLag: number | undefined,
  path = "lags",
  maxPath = "maxLag",
): number[] {
  const edges = checkNumberList(lags, path, { min: 0, max: MAX_COORDINATE }, 2, MAX_BINS + 1);
  const fault = edges.findIndex((edge, i) => i > 0 && edge < Math.max(edges[i - 1] * (1 + 1e-15), MIN_DISTANCE));
  if (fault > 0) {
    throw invalid(
      `${path}[${fault}]`,
      `is ${edges[fault]}, after ${edges[fault - 1]}, but the edges of bins must increase.`,
    );
  }
  const [, last] = endsOf(edges);
  if (maxLag !== undefined && maxLag !== last)
    throw invalid(maxPath, `is ${maxLag}, but the edges of the bins end at ${last}.`, "Leave it out.");
  return edges;
}

/** The first bin is halved until the next half would end short of `spacing`. */
function withShortLags([zero, ...edges]: number[], spacing: number): number[] {
  for (let i = 0; i < MOST_HALVINGS && edges[0] / 2 > spacing; i++) edges.unshift(edges[0] / 2);
  return [zero, ...edges];
}

/**
 * The edges of the bins, for samples whose bounding box has the diagonal `extent`. With neither option, they also show
 * the short distances of `samples` if those are crowded.
 */
export function checkEdges({ lags, maxLag }: LagOptions, extent: number, samples?: SampleTable): number[] {
  if (samples && lags === undefined && maxLag === undefined)
    return withShortLags(evenEdges(defaultMaxLag(extent), DEFAULT_BINS), crowdedSpacing(samples));
  const longest = optionalNumber(maxLag, "maxLag", undefined, DISTANCE);
  if (isList(lags)) return checkGivenEdges(lags, longest);
  const count = optionalNumber(lags, "lags", DEFAULT_BINS, { whole: true, min: 1, limit: MAX_BINS });
  return evenEdges(longest ?? defaultMaxLag(extent), count);
}

export function checkDirection(direction: unknown, path: string): CheckedDirection {
  const given = checkOptions(direction as Direction, path, ["azimuth", "dip", "tolerance", "bandwidth"]);
  const bandwidth = optionalNumber(given.bandwidth, `${path}.bandwidth`, undefined, { min: 0, max: MAX_COORDINATE });
  return {
    azimuth: optionalNumber(given.azimuth, `${path}.azimuth`, 0),
    dip: optionalNumber(given.dip, `${path}.dip`, 0, { min: -90, max: 90 }),
    tolerance: optionalNumber(given.tolerance, `${path}.tolerance`, 22.5, { min: 0, max: 90 }),
    ...(bandwidth !== undefined && { bandwidth }),
  };
}

export function checkDirections({ directions }: LagOptions, { dimensions }: Placement): CheckedDirection[] {
  if (directions === undefined) return [];
  if (dimensions === 1)
    throw invalid("directions", "need two or three dimensions.", [
      "Leave them out.",
      cureBy("samples.y", "Give a second coordinate."),
    ]);
  return checkList(directions, "directions", 1, MAX_DIRECTIONS).map((given, i) => {
    const direction = checkDirection(given, `directions[${i}]`);
    if (direction.dip === 0 || dimensions === 3) return direction;
    const cures = ["Leave it out.", cureBy("samples.z", "Give a third coordinate.")];
    throw invalid(`directions[${i}].dip`, "needs three dimensions.", cures);
  });
}
