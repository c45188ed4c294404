// Reasons to distrust a fitted coregionalization, each with its cure.
import { extremes } from "../../arrays/statistics.js";
import { cureBy } from "../../checks/cures.js";
import type { Cure } from "../../checks/cures.js";
import { counted } from "../../checks/errors.js";
import type { Warning } from "../../checks/warnings.js";
import { hasSill } from "../../models/model.js";
import type { StructureType } from "../../models/structure-types.js";
import { deviationsOf } from "../../models/symmetric.js";
import type { SampleTable } from "../../samples/samples.js";
import type { GeometryFit } from "../search.js";
import { parametersOf, RANGES } from "../slots.js";
import { doubtful, FEWER_PARAMETERS, LEVEL_SHARE, withoutRepeats } from "../variogram/warnings.js";
import type { PairCurve } from "./curves.js";

const FEWEST_SAMPLES = 15;
const FEWEST_BINS = 3;
/** A variogram that rises by less than this share of its variable's variance shows no structure. */
const LEAST_RISE = 0.05;
const LONGER_FIT: Cure = { action: "Fit the model over longer lags.", option: "maxLag" };

/** `curves` number the variables by their places in `varying`. */
export function warningsAboutCurves(tables: SampleTable[], varying: number[], curves: PairCurve[]): Warning[] {
  const constant = tables
    .filter((_, i) => !varying.includes(i))
    .map(({ path }) => doubtful(`The values of ${path} are constant, so that variable has no variance in the model.`));
  const sparse = curves.flatMap(({ first, second, bins }) => {
    const [one, other] = [tables[varying[first]], tables[varying[second]]];
    if (first !== second) {
      const cause = `${one.path} and ${other.path} have too few samples near each other to show their correlation.`;
      return bins.length < FEWEST_BINS ? doubtful(cause, LONGER_FIT) : [];
    }
    const cause = `The variogram of ${one.path} rests on ${counted(one.count, "sample")} in ${counted(bins.length, "bin")}, too few for its sills to be trusted.`;
    return bins.length < FEWEST_BINS || one.count < FEWEST_SAMPLES ? doubtful(cause, "Give more samples.") : [];
  });
  return withoutRepeats([...constant, ...sparse]);
}

/** `matrices` are the nugget and sills of standardized variables, and `curves` the structures' unit curves. */
export function warningsAboutJointFit(
  found: GeometryFit,
  types: StructureType[],
  matrices: number[][],
  curves: Float64Array[],
): Warning[] {
  const sills = matrices.slice(1).map((matrix) => Math.max(...deviationsOf(matrix)) ** 2);
  const spans = curves.map(extremes);
  const rise = spans.reduce((sum, [least, most], i) => sum + sills[i] * (most - least), 0);
  if (types.length > 0 && rise < LEAST_RISE) {
    const cause = "No variable shows spatial structure, so cokriging will give little more than the mean.";
    return [doubtful(cause, cureBy("maxLag", "Fit the model over shorter lags."))];
  }
  const warnings: Warning[] = [];
  const isSearched = parametersOf(found.geometry, RANGES).length > 0;
  if (isSearched && types.some((type, i) => hasSill({ type }) && sills[i] > LEAST_RISE && spans[i][1] < LEVEL_SHARE)) {
    const cause =
      "The variograms do not level off within their lags, so a range and its sills are extrapolated. The model holds up to the longest lag.";
    warnings.push(doubtful(cause, [LONGER_FIT, cureBy("drift", "Fit it to the residuals of a trend.", "linear")]));
  }
  if (!found.converged) warnings.push(doubtful("The fit did not converge.", FEWER_PARAMETERS));
  return warnings;
}
