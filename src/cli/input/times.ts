// The times of the samples: which runs take them, and what is said about them.
import { counted, show } from "../../checks/errors.js";
import type { Table } from "../../io/index.js";
import { matchName } from "../../io/tables/names.js";
import { labelsOf } from "../../io/tables/table-columns.js";
import { findTimeColumns } from "../../io/tables/time-columns.js";
import { labelTimes } from "../../io/times/series.js";
import type { Run } from "../run/run.js";
import { FileError, UsageError } from "../settings/failures.js";
import { namesIn, spelling } from "../settings/flags.js";
import { quotedForShell } from "../settings/naming.js";
import type { Settings } from "../settings/settings.js";
import type { Usage } from "../settings/usage.js";
import type { Dataset } from "./dataset.js";
import { sampledTimes } from "./map-times.js";

const TAKERS = ["krige", "validate", "variogram", "simulate"];
const takers = (): string => new Intl.ListFormat("en-GB").format(TAKERS);

/** Refuses, before any work, the flags of time where they have no use. */
export function checkTimeFlags({ name, algorithms }: Usage, algorithm: string, settings: Settings): void {
  const given = namesIn("Time").find((flag) => settings[flag] !== undefined);
  if (given === undefined) return;
  if (!TAKERS.includes(name))
    throw new UsageError(`${name} works in space alone, so it takes no ${spelling(given)}. Only ${takers()} do.`);
  if (settings.time === undefined)
    throw new UsageError(`${spelling(given)} needs --time, to name the column that has the samples' times.`);
  if (!algorithms[algorithm].takesTime) {
    const chooser = settings.algorithm ? `--algorithm ${algorithm}` : settings.log ? "--log" : "--categories";
    throw new UsageError(`${chooser} works in space alone, so it cannot go with --time.`);
  }
  const clash = (["secondary", "check"] as const).find((flag) => settings[flag] !== undefined);
  if (clash) throw new UsageError(`${spelling(clash)} works in space alone, so it cannot go with --time.`);
  if (settings.model === "table") throw new UsageError("--model table is in space alone, so it cannot go with --time.");
  if (name === "variogram" && settings.times) throw new UsageError("variogram makes no map, so it takes no --times.");
  if (settings.runLength !== undefined && settings.folds !== "times" && settings.folds !== "gaps")
    throw new UsageError("--run-length needs --folds times or --folds gaps.");
}

export function tellOfTimes(run: Run, dataset: Dataset): void {
  const { file, columns, timeKind, dateOrder } = dataset;
  if (columns.t === undefined) return;
  const times = sampledTimes(run, dataset);
  if (times.length === 0) throw new FileError(file, `No sample has both a value and a time in ${show(columns.t)}.`);
  const ends = [times[0], times[times.length - 1]];
  const [first, last] = labelTimes(ends, timeKind);
  const reading =
    timeKind === "dates"
      ? `${dateOrder ? `, read as ${dateOrder}` : ""}${times.every(Number.isInteger) ? "" : ", in UTC"}; lags are in days`
      : "; they are plain numbers, and lags are in their unit";
  const span = times.length > 1 ? ` from ${first} to ${last}` : `, ${first}`;
  run.tell("Time", `${show(columns.t)} has ${counted(times.length, "time")}${span}${reading}`, {
    time: { column: columns.t, kind: timeKind, dateOrder, count: times.length, first, last },
  });
}

/** For the warning that samples at one place were merged; nothing if no column has times that differ. */
export function adviceOnTimes(run: Run, table: Table, value: string): string | undefined {
  const column = findTimeColumns(table).find((name) => name !== value && new Set(labelsOf(table, name)).size > 1);
  if (column === undefined) return undefined;
  const flag = `--time ${quotedForShell(column)}`;
  const isAble = TAKERS.includes(run.usage.name) && run.algorithm.takesTime;
  const cure = isAble ? `To keep them apart, add ${flag}` : `This method takes no time, but kriglet krige ${flag} does`;
  return `The column ${show(column)} looks like their times. ${cure}.`;
}

/** The options by which the readers take another table's times, if it has the samples' column of them. */
export function timesLike(
  { columns, dateOrder }: Dataset,
  { names }: Table,
): Pick<Dataset, "dateOrder"> & { t?: string } {
  return { t: columns.t && matchName(names, columns.t), dateOrder };
}

/** Dates are days since 1970, which plain numbers would only seem to match. */
export function checkSameKind(dataset: Dataset, file: string, { timeKind }: Pick<Dataset, "timeKind">): void {
  if (timeKind === dataset.timeKind) return;
  const column = show(dataset.columns.t);
  throw new FileError(
    file,
    timeKind === undefined
      ? `It needs the column ${column}, to say when each sample was taken.`
      : `Its ${column} holds ${timeKind}, but that of the samples holds ${String(dataset.timeKind)}.`,
  );
}
