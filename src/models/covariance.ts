// Whatever may be passed as `model`, in the one form that methods work with.
import { invalid } from "../checks/errors.js";
import { isRecord } from "../checks/options.js";
import type { DeepReadonly, DeepWritable } from "../checks/readonly.js";
import { withCore } from "../core/index.js";
import { loadSites } from "../space/points.js";
import type { Axes } from "../space/points.js";
import type { Placement } from "../space/space.js";
import { Turn } from "../space/turn.js";
import { checkCoregionalization } from "./coregionalization.js";
import type { Coregionalization } from "./coregionalization.js";
import { loadModel } from "./covariance-source.js";
import type { SourceLoader } from "./covariance-source.js";
import { checkModel, copyModel, totalSill } from "./model.js";
import type { CheckedModel, Model, SpaceTimeModel } from "./model.js";
import { orderOf, scaledMatrix, submatrix } from "./symmetric.js";
import { checkTable } from "./table.js";
import type { CovarianceTable } from "./table.js";
import { loadTable, pairIndex, pairsOf, tableAtOrigin } from "./table-source.js";
import type { CheckedTable } from "./table-source.js";

export interface Covariance {
  variableCount: number;
  /** The covariances among the variables at lag zero, row by row. A structure with no sill counts with its `sill`. */
  atOrigin: number[];
  /** Its nugget and structures, if it is made of those. */
  model?: CheckedModel;
  /** Its table, if it is one. */
  table?: CheckedTable;
  load: SourceLoader;
  /** The covariances of the variables multiplied by one factor each. */
  scaled(factors: number[]): Covariance;
  /** The covariances of some of the variables, in the order given. */
  subset(variables: number[]): Covariance;
  /** The same covariances, of lags along the axes of a rotated grid. */
  along(turn: Turn | undefined): Covariance;
}

export function covarianceOfModel(model: CheckedModel): Covariance {
  const changed = (change: (sills: number[]) => number[]): Covariance => {
    const nuggets = change(model.nuggets);
    const structures = model.structures.map((structure) => ({ ...structure, sills: change(structure.sills) }));
    return covarianceOfModel({ ...model, variableCount: orderOf(nuggets), nuggets, structures });
  };
  return {
    variableCount: model.variableCount,
    atOrigin: model.nuggets.map((_, pair) => totalSill(model, pair)),
    model,
    load: (core, coincidence) => loadModel(core, model, coincidence),
    scaled: (factors) => changed((sills) => scaledMatrix(sills, factors)),
    subset: (variables) => changed((sills) => submatrix(sills, variables)),
    along(turn) {
      const structures = model.structures.map(({ ellipsoid, ...rest }) => ({
        ...rest,
        ellipsoid: { ...ellipsoid, azimuth: ellipsoid.azimuth - (turn?.azimuth ?? 0) },
      }));
      return covarianceOfModel({ ...model, structures });
    },
  };
}

/** Stands in where the weights do not matter: for constant values, or for a single neighbour. */
export const PURE_NUGGET = /* @__PURE__ */ covarianceOfModel({ variableCount: 1, nuggets: [1], structures: [] });

function covarianceOfTable(table: CheckedTable): Covariance {
  const changed = (change: (matrix: number[]) => number[], entries = table.entries): Covariance =>
    covarianceOfTable({ ...table, entries, nuggets: change(table.nuggets), factors: change(table.factors) });
  return {
    variableCount: orderOf(table.nuggets),
    atOrigin: tableAtOrigin(table),
    table,
    load: (core, coincidence) => loadTable(core, table, coincidence),
    along: (turn) => covarianceOfTable({ ...table, azimuth: table.azimuth - (turn?.azimuth ?? 0) }),
    scaled: (factors) => changed((matrix) => scaledMatrix(matrix, factors)),
    subset: (variables) =>
      changed(
        (matrix) => submatrix(matrix, variables),
        pairsOf(variables.length).map(([a, b]) => table.entries[pairIndex(variables[a], variables[b])]),
      ),
  };
}

/** What a method of one variable takes as `model`. Of a table of several variables it uses the first. */
export type ModelOption = DeepReadonly<UsedModel>;

/** The same in a result. */
export type UsedModel = Model | CovarianceTable;

/** What one that works in time takes. */
export type TimeModelOption = ModelOption | DeepReadonly<SpaceTimeModel>;

/** What a method of several variables takes as `model`. */
export type JointModelOption = DeepReadonly<UsedJointModel>;
export type UsedJointModel = Coregionalization | CovarianceTable;

export function isTable(model: TimeModelOption | JointModelOption): model is DeepReadonly<CovarianceTable> {
  const record: unknown = model;
  return isRecord(record) && (record.format !== undefined || record.covariances !== undefined);
}

/** A valid `model` as a result returns it: a copy, unless it is a table, which may be large. */
export function modelForResult<Given extends TimeModelOption | JointModelOption>(model: Given): DeepWritable<Given> {
  return (isTable(model) ? model : copyModel(model)) as DeepWritable<Given>;
}

/** Checks the `model` of a method of one variable. */
export function checkCovariance(given: TimeModelOption, path: string, data: Placement): Covariance {
  if (isTable(given) && data.time)
    throw invalid(path, "is a covariance table, which has no time.", "Give a model.", "invalid-model");
  if (isTable(given)) return covarianceOfTable(checkTable(given, path, data, 1));
  return covarianceOfModel(checkModel(given, path, data));
}

/** Checks the `model` of a method of `variableCount` variables. Any of them may have no variance at all. */
export function checkJointCovariance(
  given: JointModelOption,
  path: string,
  data: Placement,
  variableCount: number,
): Covariance {
  if (isTable(given)) return covarianceOfTable(checkTable(given, path, data, variableCount));
  return covarianceOfModel(checkCoregionalization(given, path, data, variableCount));
}

/** The covariance of one pair of variables at each lag, nugget included. `pair` counts row by row. */
export function covariancesAt(
  { load }: Pick<Covariance, "load">,
  lags: Axes,
  pair = 0,
  t?: Float64Array,
): Float64Array {
  return withCore((core) => core.covariancesAt(load(core, 0), loadSites(core, lags, t), pair, true));
}

/** Refuses a covariance in which a variable has no variance. Of several, `variable` says which, and `name` what to call it. */
export function requireVariance(
  { atOrigin, variableCount, table }: Covariance,
  path: string,
  variable?: number,
  name?: string,
): void {
  if (atOrigin[(variable ?? 0) * (variableCount + 1)] > 0) return;
  const place = variable === undefined ? "" : ` at [${variable}][${variable}]`;
  const cures = table
    ? "Make the table from values that vary over its grid."
    : ["Give it a nugget.", "Give it a structure with a sill above zero."];
  throw invalid(path, `has no variance at all${name ? ` for ${name}` : ""}${place}.`, cures, "invalid-model");
}
