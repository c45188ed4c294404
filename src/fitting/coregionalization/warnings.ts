// Reasons to distrust a fitted coregionalization, each with its cure.
import { extremes } from "../../arrays/statistics.js";
import { counted } from "../../checks/errors.js";
import { hasSill } from "../../models/model.js";
import type { StructureType } from "../../models/model.js";
import { deviationsOf } from "../../models/symmetric.js";
import type { SampleTable } from "../../samples/samples.js";
import type { Found } from "../search.js";
import { parametersOf, RANGE_FIELDS } from "../slots.js";
import type { Curve } from "./curves.js";

const FEWEST_SAMPLES = 15;
const FEWEST_BINS = 3;
/** A variogram that rises by less than this share of its variable's variance shows no structure. */
const LEAST_RISE = 0.05;

/** `curves` number the variables by their places in `varying`. */
export function doubtsAboutCurves(tables: SampleTable[], varying: number[], curves: Curve[]): string[] {
  const constant = tables
    .filter((_, i) => !varying.includes(i))
    .map(({ path }) => `The values of ${path} are constant, so that variable has no variance in the model.`);
  const sparse = curves.flatMap(({ first, second, bins }) => {
    const [one, other] = [tables[varying[first]], tables[varying[second]]];
    if (first !== second) {
      const message = `${one.path} and ${other.path} have too few samples near each other to show their correlation. Give a model, or raise maxLag in fitCoregionalization.`;
      return bins.length < FEWEST_BINS ? [message] : [];
    }
    const message = `The variogram of ${one.path} rests on ${counted(one.count, "sample")} in ${counted(bins.length, "bin")}, too few for its sills to be trusted. Give a model if you know one.`;
    return bins.length < FEWEST_BINS || one.count < FEWEST_SAMPLES ? [message] : [];
  });
  return [...new Set([...constant, ...sparse])];
}

/** `matrices` are the nugget and sills of standardized variables, and `curves` the structures' unit curves. */
export function doubtsAboutFit(
  found: Found,
  types: StructureType[],
  matrices: number[][],
  curves: Float64Array[],
): string[] {
  const sills = matrices.slice(1).map((matrix) => Math.max(...deviationsOf(matrix)) ** 2);
  const spans = curves.map(extremes);
  const rise = spans.reduce((sum, [least, most], i) => sum + sills[i] * (most - least), 0);
  if (types.length > 0 && rise < LEAST_RISE)
    return [
      "No variable shows spatial structure, so cokriging will give little more than the mean. Try shorter lags in fitCoregionalization.",
    ];
  const doubts: string[] = [];
  const isSearched = parametersOf(found.geometry, RANGE_FIELDS).length > 0;
  if (isSearched && types.some((type, i) => hasSill({ type }) && sills[i] > LEAST_RISE && spans[i][1] < 0.8)) {
    doubts.push(
      "The variograms do not level off within their lags, so a range and its sills are extrapolated. The model holds up to the longest lag. In fitCoregionalization, raise maxLag or remove a trend with drift.",
    );
  }
  if (!found.converged) doubts.push("The fit did not converge. Fit fewer structures, or fix some parameters.");
  return doubts;
}
