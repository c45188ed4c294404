// Covariance tables as users hold and save them, and their check.
import { readColumn } from "../arrays/columns.js";
import { counted, invalid } from "../checks/errors.js";
import { DISTANCE, MAX_SILL, MAX_TARGETS, MAX_VARIABLES } from "../checks/limits.js";
import { checkChoice, checkList, checkNumber, checkNumberList, checkOptions } from "../checks/options.js";
import type { DeepReadonly } from "../checks/readonly.js";
import { withCore } from "../core/index.js";
import type { Placement } from "../space/space.js";
import { checkTurn } from "../space/turn.js";
import { checkSillMatrix } from "./coregionalization.js";
import { checkSill } from "./model.js";
import { matrixOf, submatrix, unitFactors } from "./symmetric.js";
import { itemCount, loadSpectra, paddedSize, pairsOf, sillsOf } from "./table-source.js";
import type { CheckedTable } from "./table-source.js";

/** Covariances by lag on a lattice. It is plain JSON: save it with `JSON.stringify`, and load it with `JSON.parse`. */
export interface CovarianceTable {
  format: "covariance-table";
  /** Of the format. Later releases open every earlier version. It is 2 if there is an `azimuth`. */
  version: 1 | 2;
  /** The step between lags, per axis. */
  spacing: number[];
  /** The longest lag in steps, per axis. */
  reach: number[];
  /** The bearing of the second axis, if the table was made on a rotated grid. */
  azimuth?: number;
  /** Added at lag zero. It has a row and a column per variable. */
  nugget: number[][];
  /**
   * `covariances[a][b]`, for b up to a, is the table of variables a and b without the nugget. The lag of (i, j, k) steps
   * is item `|i + width[0] * (j + width[1] * k)|`, where `width` is `2 * reach + 1`: opposite lags share an item.
   */
  covariances: number[][][];
}

const KEYS = ["format", "version", "spacing", "reach", "azimuth", "nugget", "covariances"] as const;
/** How far below zero, as a share of the variance, rounding may take a spectrum. The engine can make up for that much. */
const ROUNDING = 1e-4;
const code = "invalid-model";

function checkFormat(table: DeepReadonly<CovarianceTable>, path: string): void {
  checkChoice(table.format ?? null, `${path}.format`, ["covariance-table"]);
  const version = checkNumber(table.version, `${path}.version`, { whole: true, min: 1 });
  if (version > 2)
    throw invalid(`${path}.version`, `is ${version}, and this release reads up to 2.`, "Update kriglet.", code);
  checkOptions(table, path, KEYS);
}

function readEntries(given: unknown, path: string, length: number, isDirect: boolean): Float64Array {
  const entries = readColumn(given, path, { like: { length, path: "a table of this reach" }, magnitude: MAX_SILL });
  for (let i = 0; i < length; i++)
    if (Number.isNaN(entries[i])) throw invalid(`${path}[${i}]`, "is missing.", "Give every lag a covariance.");
  if (isDirect) checkSill(entries[0], `${path}[0]`);
  return entries;
}

/** A table is valid when the matrix of its spectra is positive semi-definite at every frequency. */
function isPositiveDefinite(table: CheckedTable, padded: number[]): boolean {
  const units = unitFactors(sillsOf(table));
  const pairs = pairsOf(units.length);
  if (pairs.some(([a, b], pair) => units[a] * units[b] === 0 && table.entries[pair].some((item) => item !== 0)))
    return false;
  return withCore((core) => {
    const spectra = loadSpectra(core, padded, table.reach, units.length);
    pairs.forEach(([a, b], pair) => core.transformTable(spectra, pair, table.entries[pair], units[a] * units[b]));
    return Boolean(core.spectraExceed(spectra, -ROUNDING));
  });
}

/** Checks the first `variableCount` variables of a table, which may have more. */
export function checkTable(
  given: DeepReadonly<CovarianceTable>,
  path: string,
  data: Placement,
  variableCount: number,
): CheckedTable {
  checkFormat(given, path);
  data.space.requirePlane(path, "is a covariance table, which has no meaning on the sphere.");
  const spacing = checkNumberList(given.spacing, `${path}.spacing`, DISTANCE, 1, 3);
  if (spacing.length < data.dimensions) {
    const cause = `is a table in ${spacing.length}D, but the data are in ${data.dimensions}D.`;
    throw invalid(path, cause, "Make it from data like these.");
  }
  const rule = { whole: true, min: 0, max: MAX_TARGETS };
  const reach = checkNumberList(given.reach, `${path}.reach`, rule, spacing.length, spacing.length);
  const rows = checkList(given.covariances, `${path}.covariances`, 1, MAX_VARIABLES);
  if (rows.length < variableCount) {
    const cause = `is a table of ${counted(rows.length, "variable")}, but there are ${variableCount}.`;
    throw invalid(path, cause, "Make it from the same list of samples.");
  }
  const tables = rows.map((row, a) => checkList(row, `${path}.covariances[${a}]`, a + 1, a + 1));
  const nuggets = checkSillMatrix(given.nugget, `${path}.nugget`, rows.length);
  const size = reach.map((steps) => steps + 1);
  const smaller = "Make the table with larger cells, shorter lags or fewer variables.";
  const padded = paddedSize(size, reach, variableCount, `${path}.reach`, smaller);
  const table = {
    spacing,
    reach,
    azimuth: checkTurn(given.azimuth, `${path}.azimuth`, spacing.length)?.azimuth ?? 0,
    nuggets: submatrix(nuggets, [...rows.keys()].slice(0, variableCount)),
    entries: pairsOf(variableCount).map(([a, b]) =>
      readEntries(tables[a][b], `${path}.covariances[${a}][${b}]`, itemCount(reach), a === b),
    ),
    factors: matrixOf(variableCount, () => 1),
  };
  if (isPositiveDefinite(table, padded)) return table;
  const cause = "is not positive definite: its spectrum is negative at some frequency.";
  const cures = [
    "Make the table anew and save it without rounding.",
    "Let a table written by hand fade to 0 by its edge.",
  ];
  throw invalid(`${path}.covariances`, cause, cures, code);
}
