// Models of several variables: one symmetric matrix in place of each sill.
import { counted, invalid } from "../checks/errors.js";
import { MAX_SILL } from "../checks/limits.js";
import { checkList, checkNumber, isList } from "../checks/options.js";
import type { DeepReadonly } from "../checks/readonly.js";
import type { Placement } from "../space/space.js";
import { checkNested, checkSill } from "./model.js";
import type { CheckedModel, Structure } from "./model.js";
import { deviationsOf, leastEigenvalue, matrixOf, scaledMatrix, unitFactors } from "./symmetric.js";

/** A linear model of coregionalization. Every matrix is symmetric and positive semi-definite, with a row per variable. */
export interface Coregionalization {
  nugget?: number[][];
  structures: (Omit<Structure, "sill"> & { sill: number[][] })[];
}

/** What rounding may do to a matrix, on the scale of correlations. */
const ROUNDING = 1e-9;
const code = "invalid-model";

function readMatrix(given: unknown, path: string, order: number): number[] {
  if (!isList(given) || given.length !== order) {
    const shape = `${counted(order, "row")} of ${counted(order, "number")}`;
    throw invalid(path, `must be a matrix with a row and a column for each variable: ${shape}.`);
  }
  return Array.from(given).flatMap((row, i) =>
    checkList(row, `${path}[${i}]`, order, order).map((entry, j) =>
      i === j
        ? checkSill(entry, `${path}[${i}][${j}]`)
        : checkNumber(entry, `${path}[${i}][${j}]`, { min: -MAX_SILL, max: MAX_SILL, code }),
    ),
  );
}

/** Checks a matrix of sills as correlations, so that the variables' units do not matter. Returns it row by row. */
export function checkSillMatrix(given: unknown, path: string, order: number): number[] {
  const entries = readMatrix(given, path, order);
  const deviations = deviationsOf(entries);
  const matrix = matrixOf(order, (i, j) => {
    const [entry, mirrored, bound] = [entries[i * order + j], entries[j * order + i], deviations[i] * deviations[j]];
    if (Math.abs(entry - mirrored) > ROUNDING * bound)
      throw invalid(path, `is not symmetric: [${i}][${j}] is ${entry}, but [${j}][${i}] is ${mirrored}.`, [], code);
    if (Math.abs(entry) > (1 + ROUNDING) * bound) {
      const cause = `[${i}][${j}] is ${entry}, beyond ±${bound}, the root of [${i}][${i}] times [${j}][${j}]`;
      throw invalid(path, `is not positive semi-definite: ${cause}.`, "Bring it within that bound.", code);
    }
    return (entry + mirrored) / 2;
  });
  const least = leastEigenvalue(scaledMatrix(matrix, unitFactors(matrix)));
  if (least >= -ROUNDING * order) return matrix;
  const cause = `its correlations contradict each other (their least eigenvalue is ${least.toPrecision(3)})`;
  const cures = ["Make the entries off the diagonal smaller.", "Fit the coregionalization to the samples."];
  throw invalid(path, `is not positive semi-definite: ${cause}.`, cures, code);
}

/** Checks a model of `variableCount` variables. Any of them may have no variance at all. */
export function checkCoregionalization(
  model: DeepReadonly<Coregionalization>,
  path: string,
  data: Placement,
  variableCount: number,
): CheckedModel {
  return checkNested(model, path, { ...data, time: undefined }, variableCount, (sill, own) =>
    checkSillMatrix(sill, own, variableCount),
  );
}
