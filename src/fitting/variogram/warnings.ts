// Reasons to distrust a fit, each with its cure.
import { dot, extremes, meanOf } from "../../arrays/statistics.js";
import { hasSill } from "../../models/model.js";
import type { StructureType } from "../../models/model.js";
import { STRUCTURE_TRAITS } from "../../models/structure-types.js";
import type { Found } from "../search.js";
import { parametersOf, placeOf, RANGE_FIELDS, slotOf } from "../slots.js";
import type { Observations } from "./observations.js";

const NO_STRUCTURE =
  "The variogram shows no spatial structure beyond chance, so kriging may give little more than the mean. Try shorter lags, or look for outliers.";

/** A structure levels off if it reaches this share of its sill at some bin. */
const LEVEL_SHARE = 0.8;
/** A rise of less than this share of the highest semivariance is no structure. */
const LEAST_RISE = 0.05;
/** What a model of pure noise would seldom gain in χ² over a flat line. */
const LEAST_GAIN = 10;

/**
 * Among independent Gaussian values, a bin of N pairs varies about the common level by √(2 / N) of it. The model's shape
 * is regressed on the bins under those weights, whichever it was fitted with, and must explain more than chance would.
 */
function showsStructure({ gamma, pairs }: Observations, modelled: Float64Array): boolean {
  const [lowest, highest] = extremes(modelled);
  if (!(highest - lowest > LEAST_RISE * highest)) return false;
  const [level, modelLevel] = [meanOf(gamma, pairs), meanOf(modelled, pairs)];
  const deviations = Array.from(gamma, (value, i) => Math.sqrt(pairs[i] / 2) * (value / level - 1));
  const shape = Array.from(modelled, (value, i) => Math.sqrt(pairs[i]) * (value - modelLevel));
  const chiSquared = dot(deviations, deviations);
  const gain = Math.max(dot(deviations, shape), 0) ** 2 / dot(shape, shape);
  return gain > LEAST_GAIN || gain > 0.9 * chiSquared || chiSquared > 2 * (gamma.length + LEAST_GAIN);
}

function structureDoubt(
  { values, geometry }: Found,
  type: StructureType,
  structure: number,
  curve: Float64Array,
): string | undefined {
  const own = geometry.filter(({ slots }) => placeOf(slots[0]).structure === structure);
  const ranges = parametersOf(own, RANGE_FIELDS);
  if (values[slotOf(structure, "sill")] < 1e-9) return `A ${type} structure has no sill left. Fit fewer structures.`;
  const isRising = ranges.length > 0 && hasSill({ type }) && extremes(curve)[1] < LEVEL_SHARE;
  if (isRising || ranges.some(({ slots, max }) => values[slots[0]] >= max)) {
    return `The variogram does not level off within its lags, so the ${type} structure's range and sill are extrapolated. The model holds up to the longest lag. Raise maxLag, remove a trend with drift, or fit the type "power".`;
  }
  if (ranges.some(({ slots, min }) => values[slots[0]] <= min)) {
    return `A range of the ${type} structure is on its lower bound, below the shortest lag. Use narrower bins.`;
  }
  const isShapeBound = parametersOf(own, ["shape"]).some(
    ({ slots, min, max }) => values[slots[0]] <= min || values[slots[0]] >= max,
  );
  const shape = STRUCTURE_TRAITS[type].shape?.name;
  return isShapeBound
    ? `The ${shape} of the ${type} structure is on its bound. Fix it, remove a trend with drift, or try another type.`
    : undefined;
}

/** `curves` holds the unit curve of each structure. */
export function doubtsAbout(
  observations: Observations,
  found: Found,
  types: StructureType[],
  curves: Float64Array[],
  modelled: Float64Array,
): string[] {
  if (meanOf(observations.gamma, observations.pairs) < 0) {
    return ["The variogram is mostly negative, which no sill can be. For a cross-variogram, negate one variable."];
  }
  if (types.length > 0 && !showsStructure(observations, modelled)) return [NO_STRUCTURE];
  const doubts = types.flatMap((type, i) => structureDoubt(found, type, i, curves[i]) ?? []);
  if (!found.converged) doubts.push("The fit did not converge. Fit fewer structures, or fix some parameters.");
  const isAnisotropic = parametersOf(found.geometry, ["minor"]).length > 0;
  if (isAnisotropic && observations.dimensions === 3 && observations.directions.every(({ dip }) => dip === 0)) {
    doubts.push("No direction leaves the horizontal, so the vertical range is not fitted. Add one with a dip of 90.");
  }
  return [...new Set(doubts)];
}
