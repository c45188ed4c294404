// The coregionalization that a method uses when it is given none.
import { isConstant } from "../../arrays/statistics.js";
import type { Warning } from "../../checks/warnings.js";
import type { Coregionalization } from "../../models/coregionalization.js";
import type { Model } from "../../models/model.js";
import { CONSTANT_MEAN } from "../../samples/drift.js";
import type { SampleTable } from "../../samples/samples.js";
import { unreadTimeWarnings } from "../../samples/samples.js";
import { automaticModel } from "../automatic/model.js";
import { fitSillsUnder } from "./pattern.js";

/**
 * A best fit often has perfect correlations, and one that is too high costs kriging far more than one that is too low.
 * So cross sills give up a share of 1 / (2√n), where n counts the sparsest variable, within these bounds.
 */
const [LEAST_SHRINKING, MOST_SHRINKING] = [0.01, 0.1];

/** The automatic model of the variable with the most samples, or of the next if that one shows no structure. */
function patternOf(tables: SampleTable[]): Model {
  for (const table of tables.filter(({ value }) => !isConstant(value)).sort((a, b) => b.count - a.count)) {
    const model = automaticModel(table, CONSTANT_MEAN, undefined, []);
    if (model.structures.some(({ sill }) => sill > 0)) return model;
  }
  return { structures: [] };
}

/**
 * A usable model for the `value` of any checked and merged tables, less their measurement error. It has the types, ranges
 * and anisotropy of `pattern`.
 */
export function automaticJointModel(
  tables: SampleTable[],
  warnings: Warning[],
  pattern = patternOf(tables),
): Required<Coregionalization> {
  warnings.push(...unreadTimeWarnings(tables[0]));
  const { nugget, structures } = fitSillsUnder(pattern, tables, warnings);
  const sparsest = Math.min(...tables.map(({ count }) => count));
  const kept = 1 - Math.min(Math.max(0.5 / Math.sqrt(sparsest), LEAST_SHRINKING), MOST_SHRINKING);
  const shrunk = (rows: number[][]): number[][] =>
    rows.map((row, i) => row.map((sill, j) => (i === j ? sill : kept * sill)));
  const used = structures.filter(({ sill }) => sill.flat().some((entry) => entry !== 0));
  return { nugget: shrunk(nugget), structures: used.map((part) => ({ ...part, sill: shrunk(part.sill) })) };
}
