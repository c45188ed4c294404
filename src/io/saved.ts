// Models and grids as JSON files that later releases open.
import type { ColumnLength } from "../arrays/columns.js";
import { readLabels } from "../arrays/labels.js";
import type { Labels } from "../arrays/labels.js";
import { counted, invalid } from "../checks/errors.js";
import { MAX_VARIABLES } from "../checks/limits.js";
import { checkList, checkNumberList, checkOptions, checkRecord, isList } from "../checks/options.js";
import type { DeepReadonly, DeepWritable } from "../checks/readonly.js";
import { checkGrid } from "../grids/grid.js";
import type { CheckedGrid, Grid, GridOption } from "../grids/grid.js";
import { checkCovariance, checkJointCovariance, isTable } from "../models/covariance.js";
import type { JointModelOption, ModelOption, TimeModelOption } from "../models/covariance.js";
import { copyModel } from "../models/model.js";
import type { Model } from "../models/model.js";
import { isInTime } from "../samples/in-time.js";
import { columnOf } from "../samples/samples.js";
import { classColumn, readCovariates } from "../space/covariates.js";
import { inPlane } from "../space/space.js";
import { ANY_TIME } from "../space/time.js";
import { checkFormat, parseJsonObject } from "./json.js";
import { MAX_CELLS } from "./limits.js";
import { checkUnit, inUnit } from "./model-units.js";
import type { DistanceUnit } from "./model-units.js";
import { tooLarge } from "./problems.js";
import type { FileWarning } from "./problems.js";
import { readText, textOf } from "./text.js";
import type { TextOptions } from "./text.js";

/** A model of one variable, a coregionalization, or a covariance table. */
export type SavedModel = DeepWritable<TimeModelOption | JointModelOption>;

// A file gets the lowest version that holds it, so that earlier releases open what they can.
/** Version 2 adds the terms in time. */
const MODEL = { format: "kriglet-model", version: 2 };
/** Version 2 adds `azimuth`, and version 3 `times`. */
const GRID = { format: "kriglet-grid", version: 3 };

/** The samples are not known yet, so this asks only what every use of a model asks. */
function checkSavedModel(model: DeepReadonly<SavedModel>): void {
  checkRecord(model, "model");
  if (isTable(model)) return void checkCovariance(model, "model", inPlane(model.spacing?.length));
  const sills: unknown = model.nugget ?? model.structures?.[0]?.sill;
  if (!isList(sills)) return void checkCovariance(model as ModelOption, "model", { ...inPlane(1), time: ANY_TIME });
  const { length } = checkList(sills, model.nugget ? "model.nugget" : "model.structures[0].sill", 1, MAX_VARIABLES);
  checkJointCovariance(model as JointModelOption, "model", inPlane(1), length);
}

/**
 * A model, a coregionalization or a covariance table as JSON text with a format version. `geographic` and
 * `metresPerUnit`, of the samples that it was fitted to, record the unit of its distances.
 *
 * @example
 * writeFileSync("zinc.json", writeModel({ model, metresPerUnit: 1 }));
 */
export function writeModel(options: { model: DeepReadonly<SavedModel> } & DistanceUnit): string {
  const { model } = checkOptions(options, "", ["model", "geographic", "metresPerUnit"]);
  checkSavedModel(model);
  const saved = {
    ...MODEL,
    version: isInTime({ model }) ? 2 : 1,
    distances: checkUnit(options),
    model: copyModel(model),
  };
  return `${JSON.stringify(saved, null, isTable(model) ? 0 : 2)}\n`;
}

/**
 * Reads what `writeModel` wrote, or a model written by hand with nothing around it. In TypeScript, name the kind
 * expected if it is not a `Model`: `readModel<Coregionalization>`. Given `geographic` or `metresPerUnit`, of the
 * samples that it is for, a model that records its own unit is converted to theirs, or refused if it cannot be.
 *
 * @example
 * const { model } = readModel({ data: readFileSync("zinc.json") });
 */
export function readModel<Kind extends SavedModel = Model>(
  options: TextOptions & DistanceUnit,
): { model: Kind; warnings: FileWarning[] } & DistanceUnit {
  const wanted = checkUnit(checkOptions(options, "", ["data", "encoding", "geographic", "metresPerUnit"]));
  const document = parseJsonObject(textOf(options));
  const isBare = document.structures !== undefined || document.covariances !== undefined;
  if (!isBare) checkFormat(document, MODEL.format, MODEL.version);
  const model = (isBare ? document : document.model) as Kind;
  checkSavedModel(model);
  const own =
    isBare || document.distances === undefined
      ? undefined
      : checkUnit(document.distances as DistanceUnit, "distances.");
  if (!own) return { model, warnings: [] };
  return { ...inUnit(model, own, wanted ?? own), ...(wanted ?? own) };
}

/** The lengths of the runs of cells that are out and in by turns, starting with out. */
function runsOf(mask: Uint8Array): number[] {
  const runs = [0];
  for (const cell of mask) {
    if (cell === runs.length % 2) runs.push(0);
    runs[runs.length - 1]++;
  }
  return runs;
}

function maskOf(given: unknown, count: number): Uint8Array {
  const runs = checkNumberList(given, "maskRuns", { whole: true, min: 0 }, 1, MAX_CELLS);
  const total = runs.reduce((sum, run) => sum + run, 0);
  if (total !== count) throw invalid("maskRuns", `covers ${counted(total, "cell")}, but the grid has ${count}.`);
  if (count > MAX_CELLS)
    throw tooLarge(`The mask has ${counted(count, "cell")}; the limit is ${counted(MAX_CELLS, "cell")}.`);
  const mask = new Uint8Array(count);
  runs.reduce((start, run, i) => (mask.fill(i % 2, start, start + run), start + run), 0);
  return mask;
}

const namesOf = (codes: Float64Array, names: string[]): Labels => Array.from(codes, (code) => names[code] ?? null);

/** A column has an item per cell, or per cell at every time. */
function lengthFor(column: unknown, { count, times }: CheckedGrid): ColumnLength {
  const isPerTime = times && isList(column) && column.length !== count;
  return { length: isPerTime ? count * times.length : count, path: "the grid" };
}

/** `undefined` if the grid has none. */
function covariatesOf(grid: GridOption, cells: CheckedGrid): Grid["covariates"] {
  const names = Object.keys(grid.covariates ?? {});
  const columns = names.map((name) => {
    const checked = readCovariates(grid, "grid", [name], lengthFor(grid.covariates?.[name], cells));
    const labels = checked.classes.get(name);
    const column = labels ? namesOf(columnOf(checked, classColumn(name)), labels) : columnOf(checked, name);
    return [name, column] as const;
  });
  return names.length ? Object.fromEntries(columns) : undefined;
}

function domainOf({ domain }: GridOption, cells: CheckedGrid): Grid["domain"] {
  const names: string[] = [];
  return domain === undefined
    ? domain
    : namesOf(readLabels(domain, "grid.domain", lengthFor(domain, cells), names), names);
}

/**
 * A grid with its times, mask, covariates and domains, as JSON text with a format version.
 *
 * @example
 * writeFileSync("lease.json", writeGrid({ grid }));
 */
export function writeGrid(options: { grid: GridOption }): string {
  const cells = checkGrid(checkOptions(options, "", ["grid"]).grid, "grid", true);
  const { frame, mask, times } = cells;
  const saved = {
    ...GRID,
    version: times ? 3 : frame.turn ? 2 : 1,
    ...frame.geometry,
    times,
    maskRuns: mask && runsOf(mask),
    covariates: covariatesOf(options.grid, cells),
    domain: domainOf(options.grid, cells),
  };
  return `${JSON.stringify(saved, (_, item: unknown) => (item instanceof Float64Array ? Array.from(item) : item))}\n`;
}

/**
 * Reads what `writeGrid` wrote, or a grid written by hand with nothing around it.
 *
 * @example
 * const { grid } = readGrid({ data: readFileSync("lease.json") });
 */
export function readGrid(options: TextOptions): { grid: Grid; warnings: FileWarning[] } {
  const { format, version, maskRuns, ...rest } = parseJsonObject(readText(options));
  if (format !== undefined) checkFormat({ format, version }, GRID.format, GRID.version);
  const given = rest as unknown as Grid;
  const cells = checkGrid(given, "grid", true);
  const { count, mask: listed, frame, times } = cells;
  const mask = maskRuns === undefined ? listed : maskOf(maskRuns, count);
  const [covariates, domain] = [covariatesOf(given, cells), domainOf(given, cells)];
  return {
    grid: {
      ...frame.geometry,
      ...(times && { times }),
      ...(mask && { mask }),
      ...(covariates && { covariates }),
      ...(domain && { domain }),
    },
    warnings: [],
  };
}
