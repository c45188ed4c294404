import { cureBy } from "../../checks/cures.js";
import { invalid } from "../../checks/errors.js";
import { DISTANCE, MAX_SILL, MIN_SILL } from "../../checks/limits.js";
import { checkCallback, checkChoice, checkNumber, checkOptions, checkPerAxis } from "../../checks/options.js";
import type { Progress } from "../../checks/options.js";
import type { Warning } from "../../checks/warnings.js";
import type { CheckedGrid, GridOption } from "../../grids/grid.js";
import { asRows, matrixOf, scaledMatrix } from "../../models/symmetric.js";
import type { CovarianceTable } from "../../models/table.js";
import { paddedSize, pairIndex } from "../../models/table-source.js";
import { checkDuplicates } from "../../samples/duplicates.js";
import type { Duplicates } from "../../samples/duplicates.js";
import type { VariableSamples } from "../../samples/grid-samples.js";
import { fillFields, warningsAboutFields } from "./fields.js";
import type { FilledField } from "./fields.js";
import { automaticNugget } from "./nugget.js";
import { correlate } from "./transform.js";
import type { TableExtent } from "./transform.js";
import { readVariables } from "./variables.js";
import type { TableVariable } from "./variables.js";

export interface CovarianceTableOptions {
  /** One variable, or a list with the primary first. Each is scattered samples, or `{ grid, value }`. */
  samples: VariableSamples | readonly VariableSamples[];
  /** The area to cover, and the step between lags. Without it: a variable's own grid, or one around the samples. */
  grid?: GridOption;
  /** The nugget's share of the variance, from 0 to 1, for all variables or for each. Found from the data by default. */
  nugget?: "auto" | number | readonly number[];
  /** The place in `samples` of a dense secondary, whose table a sparse primary takes as its own. */
  borrow?: number;
  /** The lag by which the tables fade to zero, for all axes or for each. It makes them smaller and smoother. */
  maxLag?: number | readonly number[];
  duplicates?: Duplicates;
  onProgress?: Progress;
}

export interface CovarianceTableResult {
  table: CovarianceTable;
  warnings: Warning[];
}

function extentOf({ size, frame }: CheckedGrid, variableCount: number, maxLag: unknown): TableExtent {
  const lengths = maxLag === undefined ? undefined : checkPerAxis(maxLag, "maxLag", size.length, DISTANCE);
  const fade = frame.axes.map(({ spacing }, axis) => (lengths ? lengths[axis] / spacing : Infinity));
  const reach = size.map((cells, axis) => Math.min(cells, Math.ceil(fade[axis])) - 1);
  const cures = [
    cureBy("grid.spacing", "Use larger cells."),
    cureBy("maxLag", "Shorten the lags."),
    "Use fewer variables.",
  ];
  return { size, reach, fade, padded: paddedSize(size, reach, variableCount, "grid", cures) };
}

function checkShares(nugget: unknown, variableCount: number): number[] | undefined {
  if (nugget !== undefined && typeof nugget !== "string")
    return checkPerAxis(nugget, "nugget", variableCount, { min: 0, max: 1 });
  checkChoice(nugget, "nugget", ["auto"]);
  return undefined;
}

function checkLender(borrow: unknown, variables: TableVariable[]): number | undefined {
  if (borrow === undefined) return undefined;
  if (variables.length < 2 || !variables[0].samples)
    throw invalid(
      "borrow",
      "needs a scattered primary, and a secondary whose table it takes.",
      cureBy("samples", "Give both in a list."),
    );
  return checkNumber(borrow, "borrow", { whole: true, min: 1, max: variables.length - 1 });
}

function scaledItems(items: Float64Array, factor: number): number[] {
  // Lengthening an array of doubles takes one pass over its memory, where `Array(length).fill` takes three.
  const scaled = [0.5];
  scaled.length = items.length;
  // Adding zero turns −0, which JSON cannot hold, into 0.
  for (let i = 0; i < items.length; i++) scaled[i] = factor * items[i] + 0;
  return scaled;
}

/** The root of a share of a variable's variance, within the limits of a sill. */
function partOf(share: number, { deviation }: FilledField): number {
  const part = Math.sqrt(share) * deviation;
  return part * part < 2 * MIN_SILL ? 0 : Math.min(part, Math.sqrt(MAX_SILL / 2));
}

/**
 * Direct and cross covariances by lag, straight from the data, with no variogram to fit (Oliveira, 2020). The table is
 * valid at any locations, serves as `model` in kriging, cokriging and simulation, and is plain JSON.
 *
 * @example
 * const { table } = covarianceTable({ samples: [lead, zinc] });
 * const { estimate } = cokrige({ samples: [lead, zinc], targets, model: table });
 */
export function covarianceTable(options: CovarianceTableOptions): CovarianceTableResult {
  checkOptions(options, "", covarianceTableMethod.options);
  const onProgress = checkCallback(options.onProgress, "onProgress");
  const warnings: Warning[] = [];
  const extentOn = (grid: CheckedGrid, count: number): TableExtent => extentOf(grid, count, options.maxLag);
  const { variables, grid } = readVariables(options, checkDuplicates(options.duplicates), extentOn, warnings);
  const count = variables.length;
  const extent = extentOn(grid, count);
  const given = checkShares(options.nugget, count);
  const lender = checkLender(options.borrow, variables);
  let done = 0;
  const onStep = (): void => onProgress?.(++done, 2 * count + pairIndex(count, 0));
  const fields = fillFields(variables, grid, lender, onStep);
  if (lender && fields[lender].deviation === 0)
    throw invalid("borrow", `names ${variables[lender].path}, which is constant and has no table to lend.`);
  const shares = given ?? variables.map((own, i) => automaticNugget(i === 0 && lender ? variables[lender] : own));
  // With shares p, a pair's table is multiplied by √((1 − pₐ)(1 − p_b)), and √(pₐ·p_b) of its value at lag 0 is nugget.
  const kept = shares.map((share, i) => partOf(1 - share, fields[i]));
  const noise = shares.map((share, i) => partOf(share, fields[i]));
  const pairs = correlate(fields, extent, lender ?? 0, onStep, (items, [a, b]) => ({
    atOrigin: items[0],
    covariances: scaledItems(items, kept[a] * kept[b]),
  }));
  const correlations = matrixOf(count, (a, b) => pairs[pairIndex(a, b)].atOrigin);
  const azimuth = grid.frame.turn?.azimuth ?? 0;
  const table: CovarianceTable = {
    format: "covariance-table",
    version: azimuth ? 2 : 1,
    spacing: grid.spacing,
    reach: extent.reach,
    ...(azimuth !== 0 && { azimuth }),
    nugget: asRows(scaledMatrix(correlations, noise).map((sill) => sill + 0)),
    covariances: kept.map((_, a) => pairs.slice(pairIndex(a, 0), pairIndex(a + 1, 0)).map((pair) => pair.covariances)),
  };
  return { table, warnings: [...warnings, ...warningsAboutFields(variables, fields, lender)] };
}

export const covarianceTableMethod = {
  name: "covarianceTable",
  kind: "whole",
  call: covarianceTable,
  options: ["samples", "grid", "nugget", "borrow", "maxLag", "duplicates", "onProgress"],
} as const;
