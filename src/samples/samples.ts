// From the caller's samples to the clean columns that every method works on.
import { numberCompleteRows, pick } from "../arrays/arrange.js";
import { readColumn } from "../arrays/columns.js";
import type { ColumnLength, Numbers } from "../arrays/columns.js";
import type { Labels } from "../arrays/labels.js";
import { counted, invalid } from "../checks/errors.js";
import { MAX_SAMPLES, MAX_SILL, MIN_DISTANCE } from "../checks/limits.js";
import { checkNumber, isList } from "../checks/options.js";
import { warningOf } from "../checks/warnings.js";
import type { Warning } from "../checks/warnings.js";
import { readCovariates } from "../space/covariates.js";
import type { CheckedCovariates } from "../space/covariates.js";
import { diagonalOf, readAxes } from "../space/points.js";
import type { Axes, Points } from "../space/points.js";
import { PLANE } from "../space/space.js";
import type { Placement, Space } from "../space/space.js";
import { readTimeColumn, TAKES_TIME, TIME, timingOf } from "../space/time.js";
import { groupColumn } from "./groups.js";
import type { GroupColumn } from "./groups.js";

export interface Samples extends Points {
  value: Numbers;
  /** Declustering weights. They shape means, histograms and transforms, never kriging weights. */
  weight?: Numbers;
  /** The variance of measurement error, which kriging filters out. */
  errorVariance?: number | Numbers;
  /** The name of each sample's hole or line, for quotas in a search and for `folds: "group"`. */
  group?: Labels;
}

/** Usable samples, in the input's order. No column has a missing item. */
export interface SampleTable extends Placement, CheckedCovariates {
  /** The option that they came from. */
  path: string;
  count: number;
  /** Where distances are measured: the coordinates as given, or three on the sphere. */
  axes: Axes;
  /** The diagonal of the bounding box of `axes`. */
  extent: number;
  value: Float64Array;
  weight?: Float64Array;
  errorVariance?: Float64Array;
  group?: GroupColumn;
  /** For each of the caller's samples, its row here; −1 if it was skipped. */
  rowOf: Int32Array;
  /** If the caller's samples have times that differ, which this call does not use: what those are. */
  unreadTimes?: "numbers" | "other";
}

interface SampleRequest {
  /** `"samples"` unless given. */
  path?: string;
  /** The plane unless given. */
  space?: Space;
  /** Names of the covariates that the method uses. */
  covariates?: readonly string[];
  /** Options that hold one more number per sample, by their paths. They join `columns` under those paths. */
  extra?: Record<string, unknown>;
  /** Whether the call works in space and time. The times then join `columns` as `TIME`. */
  withTime?: boolean;
}

function readErrorVariance(errorVariance: unknown, path: string, like: ColumnLength): Float64Array | undefined {
  if (errorVariance === undefined) return undefined;
  if (isList(errorVariance)) return readColumn(errorVariance, path, { like, min: 0, magnitude: MAX_SILL });
  return new Float64Array(like.length).fill(checkNumber(errorVariance, path, { min: 0, max: MAX_SILL }));
}

/** For messages: "2 samples", or "2 samples of samples[1]" where there are several sets. */
export function samplesOf(path: string, count: number): string {
  return counted(count, "sample") + (path === "samples" ? "" : ` of ${path}`);
}

/** Checks and copies samples, skipping with a warning those that lack a coordinate or another number in use. */
export function readSamples(samples: Samples, request: SampleRequest, warnings: Warning[]): SampleTable {
  const { path = "samples", space = PLANE, covariates = [], extra = {} } = request;
  const given = readAxes(samples, path, MAX_SAMPLES);
  space.checkCoordinates(given, path);
  const like = { length: given[0].length, path: `${path}.x` };
  const value = readColumn(samples.value, `${path}.value`, { like });
  const weight =
    samples.weight === undefined ? undefined : readColumn(samples.weight, `${path}.weight`, { like, min: 0 });
  const errorVariance = readErrorVariance(samples.errorVariance, `${path}.errorVariance`, like);
  const { columns, classes } = readCovariates(samples, path, covariates, like);
  for (const [name, column] of Object.entries(extra)) columns.set(name, readColumn(column, name, { like }));
  if (request.withTime) columns.set(TIME, readTimeColumn(samples, path, like));

  const inUse = [...given, value, weight, errorVariance, ...columns.values()].filter((column) => column !== undefined);
  const { rowOf, kept } = numberCompleteRows(inUse);
  const skipped = like.length - kept.length;
  if (kept.length === 0) {
    const cause = skipped ? "has no usable sample: each lacks a coordinate, its value or a covariate." : "is empty.";
    throw invalid(path, cause, "Give at least one complete sample.", "too-few-samples");
  }
  if (skipped) {
    const cause = `Skipped ${samplesOf(path, skipped)} for a missing coordinate, value or other number in use.`;
    warnings.push(warningOf("missing-values", cause, [], { count: skipped }));
  }
  const keep = (column: Float64Array): Float64Array => (skipped ? pick(column, kept) : column);
  const axes = space.embed(given.map(keep));
  const table: SampleTable = {
    path,
    count: kept.length,
    axes,
    dimensions: given.length,
    space: space.centredOn(() => axes),
    extent: diagonalOf(axes),
    value: keep(value),
    weight: weight && keep(weight),
    errorVariance: errorVariance && keep(errorVariance),
    columns: new Map([...columns].map(([name, column]) => [name, keep(column)])),
    group: samples.group === undefined ? undefined : groupColumn(samples.group, `${path}.group`, like, keep),
    classes,
    rowOf,
  };
  if (table.extent > 0 && table.extent < MIN_DISTANCE) {
    throw invalid(path, `spans only ${table.extent}, below the limit of ${MIN_DISTANCE}.`, "Use smaller units.");
  }
  const { t } = samples;
  if (request.withTime) table.time = timingOf(axes, columnOf(table, TIME));
  else if (isList(t) && Array.prototype.some.call(t, (time) => time !== t[0]))
    table.unreadTimes = Array.prototype.some.call(t, Number.isFinite) ? "numbers" : "other";
  if (table.weight?.every((share) => share === 0)) throw invalid(`${path}.weight`, "is zero for every usable sample.");
  return table;
}

/** For a call that has no model of the caller's, and so might be expected to use the samples' times. */
export function unreadTimeWarnings({ path, unreadTimes }: SampleTable): Warning[] {
  if (!unreadTimes) return [];
  if (unreadTimes === "other") {
    const cure =
      "Give times as numbers, to the targets too: readTimes of kriglet/io reads text, and a Date has getTime().";
    return [warningOf("time-ignored", `${path}.t holds no numbers, so all samples count as one moment.`, cure)];
  }
  const cause = `The samples' times were not used, so all count as one moment. ${TAKES_TIME}`;
  return [warningOf("time-ignored", cause, ["Give the targets a list of times too.", "Take the samples of one time."])];
}

/** For a method that pairs samples in space alone, where a change from one time to the next looks like a nugget. */
export function pooledTimeWarnings({ unreadTimes }: SampleTable): Warning[] {
  if (!unreadTimes) return [];
  const cause =
    "The samples' times were not used, so a pair may be of two times, and change in time adds to every lag.";
  return [warningOf("time-ignored", cause, ["Use spaceTimeVariogram.", "Take the samples of one time."])];
}

/** Refuses samples that form no pair at any distance above zero. */
export function requireTwoLocations({ path, count, extent }: SampleTable): void {
  if (extent > 0) return;
  const cause = count === 1 ? "has only one usable sample" : `has ${counted(count, "sample")}, all at one location`;
  throw invalid(path, `${cause}.`, "Give samples at two or more distinct locations.", "too-few-samples");
}

/** A column that `readSamples` or `readTargets` was asked for. A covariate with classes is refused under its own name. */
export function columnOf(
  { columns, path = "targets" }: CheckedCovariates & { path?: string },
  name: string,
): Float64Array {
  const column = columns.get(name);
  if (column) return column;
  throw invalid(`${path}.covariates.${name}`, "is text, which only a drift takes, as classes.", "Give it as numbers.");
}

/** Their times, if the call works in time. */
export const timesOf = ({ time, columns }: SampleTable): Float64Array | undefined => time && columns.get(TIME);

/** One result per row, laid out in the input's length and order: skipped samples get `NaN`, merged ones share theirs. */
export function perInputSample(table: SampleTable, perRow: Float64Array): Float64Array {
  return pick(perRow, table.rowOf);
}
