// Reasons to distrust a fit, each with its cure.
import { dot, extremes, meanOf } from "../../arrays/statistics.js";
import { cureBy } from "../../checks/cures.js";
import type { Cure, Cures } from "../../checks/cures.js";
import { warningOf } from "../../checks/warnings.js";
import type { Warning } from "../../checks/warnings.js";
import { hasSill } from "../../models/model.js";
import { STRUCTURE_TRAITS } from "../../models/structure-types.js";
import type { StructureType } from "../../models/structure-types.js";
import type { GeometryFit } from "../search.js";
import { parametersOf, placeOf, RANGES, slotOf } from "../slots.js";
import { LONGER_LAGS } from "./observations.js";
import type { Observations } from "./observations.js";

export const FEWER_PARAMETERS: Cure[] = [
  { action: "Fit fewer structures.", option: "structures" },
  { action: "Hold some parameters at given values.", option: "fix" },
];
const REMOVE_TREND: Cure = { action: "Remove a trend.", option: "drift", value: "linear" };

export const doubtful = (cause: string, cures?: Cures): Warning => warningOf("fit-doubtful", cause, cures);

export function withoutRepeats(warnings: Warning[]): Warning[] {
  return [...new Map(warnings.map((warning) => [warning.message, warning])).values()];
}

/** A structure levels off if it reaches this share of its sill at some bin. */
export const LEVEL_SHARE = 0.8;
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

function warningAboutStructure(
  { values, geometry }: GeometryFit,
  type: StructureType,
  structure: number,
  curve: Float64Array,
): Warning | undefined {
  const own = geometry.filter(({ slots }) => placeOf(slots[0]).structure === structure);
  const ranges = parametersOf(own, RANGES);
  if (values[slotOf(structure, "sill")] < 1e-9)
    return doubtful(`A ${type} structure has no sill left.`, FEWER_PARAMETERS[0]);
  const isRising = ranges.length > 0 && hasSill({ type }) && extremes(curve)[1] < LEVEL_SHARE;
  if (isRising || ranges.some(({ slots, max }) => values[slots[0]] >= max)) {
    const cause = `The variogram does not level off within its lags, so the ${type} structure's range and sill are extrapolated. The model holds up to the longest lag.`;
    return doubtful(cause, [LONGER_LAGS, REMOVE_TREND, cureBy("type", "Fit a type with no sill.", "power")]);
  }
  if (ranges.some(({ slots, min }) => values[slots[0]] <= min)) {
    const cause = `A range of the ${type} structure is on its lower bound, below the shortest lag.`;
    return doubtful(cause, cureBy("lags", "Compute the variogram with narrower bins."));
  }
  const isShapeBound = parametersOf(own, ["shape"]).some(
    ({ slots, min, max }) => values[slots[0]] <= min || values[slots[0]] >= max,
  );
  if (!isShapeBound) return undefined;
  const cures = [cureBy("fix", "Hold it at a given value."), REMOVE_TREND, cureBy("type", "Try another type.")];
  return doubtful(`The ${STRUCTURE_TRAITS[type].shape?.name} of the ${type} structure is on its bound.`, cures);
}

/** `curves` holds the unit curve of each structure. */
export function warningsAboutFit(
  observations: Observations,
  found: GeometryFit,
  types: StructureType[],
  curves: Float64Array[],
  modelled: Float64Array,
): Warning[] {
  if (meanOf(observations.gamma, observations.pairs) < 0)
    return [
      doubtful(
        "The variogram is mostly negative, which no sill can be.",
        "For a cross-variogram, negate one variable.",
      ),
    ];
  if (types.length > 0 && !showsStructure(observations, modelled)) {
    const cause =
      "The variogram shows no spatial structure beyond chance, so kriging may give little more than the mean.";
    return [doubtful(cause, [cureBy("maxLag", "Compute it with shorter lags."), "Look for outliers."])];
  }
  const warnings = types.flatMap((type, i) => warningAboutStructure(found, type, i, curves[i]) ?? []);
  if (!found.converged) warnings.push(doubtful("The fit did not converge.", FEWER_PARAMETERS));
  const isAnisotropic = parametersOf(found.geometry, ["minor"]).length > 0;
  if (isAnisotropic && observations.dimensions === 3 && observations.directions.every(({ dip }) => dip === 0)) {
    const cause = "No direction leaves the horizontal, so the vertical range is not fitted.";
    warnings.push(doubtful(cause, cureBy("directions", "Add one with a dip of 90.")));
  }
  return withoutRepeats(warnings);
}
