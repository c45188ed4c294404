// The coregionalization that a method uses when it is given none.
import { cureBy } from "../../checks/cures.js";
import { warningOf } from "../../checks/warnings.js";
import type { Warning } from "../../checks/warnings.js";
import type { Coregionalization } from "../../models/coregionalization.js";
import { jointExtent } from "../../samples/sample-list.js";
import type { SampleTable } from "../../samples/samples.js";
import { defaultMaxLag } from "../../variography/lags.js";
import { ENOUGH_PAIRS, LEVEL, refinedEdges, VERTICAL } from "../automatic/bins.js";
import { checkRequest } from "../request.js";
import { fitJointly } from "./fit.js";

/** With fewer samples of every variable, the lags span the whole extent. */
const FEW_SAMPLES = 50;
/**
 * A best fit often has perfect correlations, and one that is too high costs kriging far more than one that is too low.
 * So cross sills give up a share of 1 / (2√n), where n counts the sparsest variable, within these bounds.
 */
const [LEAST_SHRINKING, MOST_SHRINKING] = [0.01, 0.1];

/** The method that passes a warning on has none of the fit's options. Its caller can fit a model apart, and give it. */
function withoutFitOptions(warning: Warning): Warning {
  const { code, cause, cures = [] } = warning;
  if (cause === undefined || cures.length === 0) return warning;
  const advice = cures.map(({ action }) => action);
  return { ...warning, ...warningOf(code, cause, [cureBy("model", "Give a model of your own."), ...advice]) };
}

/**
 * A usable model for the `value` of any checked and merged tables, less their measurement error. It has a nugget and one
 * structure: a second one lets the noise of the cross variograms through, and a Gaussian one lets estimates overshoot.
 */
export function automaticCoregionalization(
  tables: SampleTable[],
  warnings: Warning[],
  isAnisotropic = false,
): Required<Coregionalization> {
  const isFew = tables.every(({ count }) => count < FEW_SAMPLES);
  const extent = jointExtent(tables) || 1;
  const directions = tables[0].dimensions === 2 ? LEVEL : [...LEVEL, ...VERTICAL];
  const fit = fitJointly(tables, {
    binning: {
      edges: refinedEdges(isFew ? extent : defaultMaxLag(extent)),
      directions: isAnisotropic ? directions : [],
      fewestPairs: isFew ? ENOUGH_PAIRS / 3 : ENOUGH_PAIRS,
    },
    weighting: "pairs-over-distance-squared",
    request: checkRequest({ type: ["spherical", "exponential"] }, tables[0]),
    held: [],
  });
  warnings.push(...fit.warnings.map(withoutFitOptions));
  const sparsest = Math.min(...tables.map(({ count }) => count));
  const kept = 1 - Math.min(Math.max(0.5 / Math.sqrt(sparsest), LEAST_SHRINKING), MOST_SHRINKING);
  const shrunk = (rows: number[][]): number[][] =>
    rows.map((row, i) => row.map((sill, j) => (i === j ? sill : kept * sill)));
  const { nugget, structures } = fit.model;
  return { nugget: shrunk(nugget), structures: structures.map((part) => ({ ...part, sill: shrunk(part.sill) })) };
}

/** The same for columns with an item per row of `samples`, such as indicators. Measurement error is ignored. */
export function coregionalizationOfColumns(
  samples: SampleTable,
  columns: Float64Array[],
  warnings: Warning[],
  isAnisotropic = false,
): Required<Coregionalization> {
  const tables = columns.map((value) => ({ ...samples, value, errorVariance: undefined }));
  return automaticCoregionalization(tables, warnings, isAnisotropic);
}
