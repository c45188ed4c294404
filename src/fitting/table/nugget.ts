// The nugget of a table. Filling cells with their nearest sample makes noise look like structure, so it is fitted apart.
import { varianceOf } from "../../arrays/statistics.js";
import { automaticBinning } from "../coregionalization/binning.js";
import { fitJointly } from "../coregionalization/fit.js";
import { checkRequest } from "../request.js";
import type { TableVariable } from "./variables.js";

/** Fewer samples than this cannot tell a nugget from a short range. */
const FEWEST_SAMPLES = 15;

/**
 * Where the samples' variogram meets the axis, over their variance. A complete grid has none: whatever noise it holds is
 * in its table already, as a peak one cell wide.
 */
export function automaticNugget({ samples }: TableVariable): number {
  if (!samples || samples.count < FEWEST_SAMPLES) return 0;
  const [[nugget]] = fitJointly([samples], {
    binning: automaticBinning([samples]),
    weighting: "pairs-over-distance-squared",
    request: checkRequest({ type: ["spherical", "exponential"] }, samples),
    held: [],
  }).model.nugget;
  return nugget > 0 ? Math.min(nugget / varianceOf(samples.value), 1) : 0;
}
