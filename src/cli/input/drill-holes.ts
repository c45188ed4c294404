// The tables of collars, surveys and assays, as `desurvey` and `composite` take them.
import { show } from "../../checks/errors.js";
import type { Collars, Intervals, Surveys } from "../../index.js";
import { findCoordinates, toPoints } from "../../io/index.js";
import type { Table } from "../../io/index.js";
import { findHolePart, listNames, requireName } from "../../io/tables/names.js";
import type { HolePart } from "../../io/tables/names.js";
import { labelsOf, numbersOf } from "../../io/tables/table-columns.js";
import type { Run } from "../run/run.js";
import { concerning, FileError, UsageError } from "../settings/failures.js";
import { loadTable } from "./files.js";
import { settleSystem } from "./system.js";

export interface HoleTable<Content> {
  file: string;
  table: Table;
  content: Content;
}

const NAMED_BY_FLAG = ["from", "to", "depth", "azimuth", "dip"];

/** Numbers that are not grades. */
const NOT_GRADES = /^(?:[xyz]|f?id|.*sample.*|length|interval|width|thickness)$/i;

function columnOf({ settings }: Run, file: string, { names }: Table, part: HolePart): string {
  const named = part === "hole" ? settings.hole : settings.column?.find(([own]) => own === part)?.[1];
  const found = named ? requireName(names, named, part === "hole" ? part : "column") : findHolePart(names, part);
  if (found !== undefined) return found;
  const flag = part === "hole" ? "--hole COLUMN" : part === "elevation" ? "--z COLUMN" : `--column ${part}=COLUMN`;
  throw new FileError(file, `No column is named like ${show(part)} among ${listNames(names)}. Name it with ${flag}.`);
}

async function load<Content>(
  run: Run,
  file: string,
  read: (table: Table, nameOf: (part: HolePart) => string) => Content | Promise<Content>,
): Promise<HoleTable<Content>> {
  const table = await loadTable(run, file);
  return {
    file,
    table,
    content: await concerning(file, () => read(table, (part) => columnOf(run, file, table, part))),
  };
}

export function loadCollars(run: Run): Promise<HoleTable<Collars>> {
  const { collars: file, x, y, z, geographic, column = [] } = run.settings;
  const stray = column.find(([part]) => !NAMED_BY_FLAG.includes(part));
  if (stray) throw new UsageError(`--column names ${NAMED_BY_FLAG.join(", ")}, not ${show(stray[0])}.`);
  if (file === undefined) throw new UsageError("Name the table of collars with --collars.");
  return load(run, file, async (table, nameOf) => {
    const plan = findCoordinates({ table, x, y, z: null, geographic });
    const found = toPoints({ table, x: plan.x, y: plan.y, z: z ?? nameOf("elevation"), geographic });
    run.warn(found.warnings.filter(({ code }) => code !== "geographic" || !found.geographic));
    const placed = await settleSystem(run, file, found);
    if (placed.geographic) throw new UsageError("The collars are in degrees. Project them with --project auto.");
    return { ...placed.points, hole: labelsOf(table, nameOf("hole")) } as Collars;
  });
}

/** Those of `--surveys`, or else one at each collar if the collars have directions. */
export async function loadSurveys(run: Run, collars: HoleTable<Collars>): Promise<HoleTable<Surveys> | undefined> {
  const { surveys: own, column = [] } = run.settings;
  const hasDips = findHolePart(collars.table.names, "dip") !== undefined || column.some(([part]) => part === "dip");
  if (own === undefined && !hasDips) return undefined;
  return load(run, own ?? collars.file, (table, nameOf) => {
    const numeric = [nameOf("azimuth"), nameOf("dip")];
    const [azimuth, dip] = numeric.map((name) => numbersOf(table, name));
    if (own !== undefined) run.warn(table.warnings.filter(({ column }) => !column || numeric.includes(column)));
    const depth = own === undefined ? new Float64Array(table.rowCount) : numbersOf(table, nameOf("depth"));
    return { hole: labelsOf(table, nameOf("hole")), depth, azimuth, dip };
  });
}

/** With the names of the columns of the holes and the domains. The grades are those of `--value`, or else all. */
export function loadAssays(run: Run): Promise<HoleTable<{ intervals: Intervals; hole: string; domain?: string }>> {
  const { samples: file, value: wanted, domain: domainName } = run.settings;
  if (file === undefined)
    throw new UsageError(
      "Name the table of assays, as in: kriglet composite assays.csv --collars collars.csv --length 2",
    );
  return load(run, file, (table, nameOf) => {
    const [hole, from, to] = [nameOf("hole"), nameOf("from"), nameOf("to")];
    const domain = domainName === undefined ? undefined : requireName(table.names, domainName, "domain");
    const taken = [hole, from, to, domain];
    const isGrade = (name: string): boolean =>
      !taken.includes(name) &&
      !NOT_GRADES.test(name) &&
      Object.hasOwn(table.columns, name) &&
      !table.columns[name].every(Number.isNaN);
    const grades = wanted?.map((name) => requireName(table.names, name, "value")) ?? table.names.filter(isGrade);
    // A column that could not be read may have been a grade.
    const matters = (name: string): boolean =>
      [from, to, ...grades].includes(name) || (!wanted && !taken.includes(name) && !NOT_GRADES.test(name));
    run.warn(table.warnings.filter(({ column }) => column === undefined || matters(column)));
    if (grades.length === 0) throw new FileError(file, "It has no column of grades that could be read as numbers.");
    const intervals = {
      hole: labelsOf(table, hole),
      from: numbersOf(table, from),
      to: numbersOf(table, to),
      values: Object.fromEntries(grades.map((name) => [name, numbersOf(table, name)])),
      domain: domain === undefined ? undefined : labelsOf(table, domain),
    };
    return { intervals, hole, domain };
  });
}
