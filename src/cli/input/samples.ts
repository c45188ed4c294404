// From files to samples.
import { readFile } from "node:fs/promises";
import { basename } from "node:path";
import { buffer } from "node:stream/consumers";
import { counted, show } from "../../checks/errors.js";
import { isRecord } from "../../checks/options.js";
import { findCoordinates, readTable, toSamples } from "../../io/index.js";
import type { CoordinateOptions, Table, TableSamples } from "../../io/index.js";
import { listNames, matchName, requireName } from "../../io/tables/names.js";
import { isBlank } from "../../io/tables/numbers.js";
import { geometryOf } from "../../io/tables/table.js";
import { textOf } from "../../io/text.js";
import { byLine } from "../run/places.js";
import type { Locator } from "../run/places.js";
import type { Run } from "../run/run.js";
import { describeValues, rounded } from "../run/wording.js";
import { concerning, UsageError } from "../settings/failures.js";
import type { FlagName } from "../settings/flags.js";
import { splitSecondary } from "../settings/settings.js";

export interface Dataset extends Omit<TableSamples, "warnings"> {
  file: string;
  table: Table;
  /** The names of the codes in `samples.value`, if the values are categories. */
  categories?: Record<number, string>;
}

export const readInput = (file: string): Promise<Uint8Array> =>
  concerning(file, () => (file === "-" ? buffer(process.stdin) : readFile(file)));

/** These describe the samples' file alone. The flags about cells hold for every table. */
export const LAYOUT_FLAGS: FlagName[] = ["delimiter", "skipLines", "encoding"];

export async function loadTableFile({ settings }: Run, file: string, data?: Uint8Array): Promise<Table> {
  const { delimiter, skipLines, encoding, decimal, missing, belowDetection } = settings;
  const layout = file === settings.samples ? { delimiter, skipLines, encoding } : {};
  return concerning(file, async () =>
    readTable({ data: data ?? (await readInput(file)), decimal, missing, belowDetection, ...layout }),
  );
}

/**
 * Another file's coordinates, of the same kind as the samples': its geometry unless the user names columns, or else
 * under the samples' names if it has them, or else found.
 */
export function coordinatesLike({ settings }: Run, { columns, geographic }: Dataset, table: Table): CoordinateOptions {
  const usesGeometry = geometryOf(table) && !settings.x && !settings.y;
  const [x, y, z] = [columns.x, columns.y, columns.z].map((name, axis) =>
    name === undefined ? null : usesGeometry && axis < 2 ? undefined : matchName(table.names, name),
  );
  const found = findCoordinates({ table, x: x ?? undefined, y, z, geographic: geographic || undefined });
  if (found.geographic !== geographic)
    throw new UsageError("The samples are projected, but another file has longitudes and latitudes. Project it first.");
  return { table, x: found.x, y, z, geographic };
}

function soleValue(options: CoordinateOptions, otherUses: (string | undefined)[]): string {
  const { x, y, z } = findCoordinates(options);
  const { names, columns, warnings } = options.table;
  const taken = [x, y, z, ...otherUses.map((name) => name && matchName(names, name))];
  const isNumeric = (name: string): boolean =>
    Object.hasOwn(columns, name) || warnings.some(({ column }) => column === name);
  const candidates = names.filter((name) => !taken.includes(name) && isNumeric(name) && !/^f?id$/i.test(name));
  if (candidates.length === 1) return candidates[0];
  throw new UsageError(
    `Say which column to use with --value. The columns are ${listNames(candidates.length ? candidates : names)}.`,
  );
}

/** Numbers stand for themselves. Words get the codes 1, 2, 3 and so on, in alphabetical order. */
function withCategories(table: Table, name: string): Pick<Dataset, "table" | "categories"> {
  if (Object.hasOwn(table.columns, name) || table.warnings.some(({ column }) => column === name)) {
    const codes = [...new Set(Object.hasOwn(table.columns, name) ? table.columns[name] : [])].filter(
      (code) => !Number.isNaN(code),
    );
    return { table, categories: Object.fromEntries(codes.map((code) => [code, String(code)])) };
  }
  const words = [...new Set(table.text[name])].filter((word) => !isBlank(word)).sort();
  const codeOf = new Map(words.map((word, i) => [word, i + 1]));
  const codes = Float64Array.from(table.text[name], (word) => codeOf.get(word) ?? NaN);
  const categories = Object.fromEntries(words.map((word, i) => [i + 1, word]));
  return { table: { ...table, columns: { ...table.columns, [name]: codes } }, categories };
}

const nameOf = (file: string): string => (file === "-" ? "standard input" : basename(file));

function locatorOf({ settings }: Run, file: string, data: Uint8Array, { x, y, z }: Dataset["samples"]): Locator {
  const encoding = file === settings.samples ? settings.encoding : undefined;
  return byLine(
    nameOf(file),
    () => textOf({ data, encoding }),
    [x, y, z].filter((along) => along !== undefined),
  );
}

function tellOf(run: Run, { file, samples, columns, geographic, categories }: Dataset): void {
  const { text, ...statistics } = describeValues(samples.value);
  const values = categories
    ? Object.entries(categories)
        .map(([code, name]) => (code === name ? code : `${code} = ${name}`))
        .join(", ")
    : text;
  const results = { samples: { file, columns, geographic, categories, ...statistics } };
  run.tell(
    "Samples",
    `${counted(statistics.count, "value")} of ${show(columns.value)} in ${nameOf(file)}: ${values}`,
    results,
  );
  const axes = [columns.x, columns.y, columns.z].filter((name) => name !== undefined);
  const kind = geographic ? "longitude and latitude; distances are in kilometres" : `${axes.length}D`;
  run.tell("Coordinates", `${axes.map(show).join(", ")} (${kind})`);
}

/** The columns that the method needs at the targets too. */
export function covariateNames(run: Run): string[] {
  const { externalDrift, mean, secondary } = run.settings;
  const collocated = run.algorithm.isCollocated ? secondary : undefined;
  const options = run.optionsFor(run.main, { externalDrift, mean });
  const covariate =
    isRecord(options.secondary) && "covariate" in options.secondary ? options.secondary.covariate : undefined;
  const named = [options.externalDrift, options.mean, collocated, covariate];
  return [...new Set(named.flat().filter((name) => typeof name === "string"))];
}

export async function loadSamples(run: Run): Promise<Dataset> {
  const { samples: file, x, y, z, geographic, errorVariance, secondary = [] } = run.settings;
  if (file === undefined)
    throw new UsageError("Name the file of samples, as in: kriglet krige samples.csv --value zinc");

  const weight = run.settings.weight === "auto" ? undefined : run.settings.weight;
  const covariates = covariateNames(run);
  const data = await readInput(file);
  const read = await loadTableFile(run, file, data);
  const dataset = await concerning(file, (): Dataset => {
    const others = [weight, errorVariance, ...covariates, ...secondary];
    const value = requireName(
      read.names,
      run.settings.value ?? soleValue({ table: read, x, y, z, geographic }, others),
      "value",
    );
    const { table, categories } = run.settings.categories
      ? withCategories(read, value)
      : { table: read, categories: undefined };
    const { warnings, ...found } = toSamples({ table, value, x, y, z, geographic, weight, errorVariance, covariates });
    // That the coordinates are degrees is among the facts, and needs no warning too.
    run.warn(warnings.filter(({ code }) => code !== "geographic" || !found.geographic));
    return { file, table, categories, ...found };
  });
  run.locators.push(locatorOf(run, file, data, dataset.samples));
  tellOf(run, dataset);
  if (run.settings.weight !== "auto") return dataset;
  const declustered = await run.call("decluster", { samples: dataset.samples });
  const { cellSize, mean } = declustered;
  run.tell("Declustering", `cells of ${[cellSize].flat().map(rounded).join(" x ")}, mean ${rounded(mean)}`, {
    declustering: { cellSize, mean },
  });
  return { ...dataset, samples: { ...dataset.samples, weight: declustered.weight } };
}

/** The variables that a flag names in the samples' own file or in another, on coordinates of the same kind. */
export async function loadVariables(
  run: Run,
  dataset: Dataset,
  file: string,
  [flag, written]: [flag: string, written: string],
  covariates?: string[],
): Promise<(TableSamples & { locate: Locator })[]> {
  const data = file === dataset.file ? undefined : await readInput(file);
  const table = data ? await loadTableFile(run, file, data) : dataset.table;
  // Commas part the names, unless they belong to one.
  const names = table.names.includes(written) ? [written] : written.split(",");
  const found = await concerning(file, () =>
    names.map((name) =>
      toSamples({ ...coordinatesLike(run, dataset, table), value: requireName(table.names, name, flag), covariates }),
    ),
  );
  run.warn(found.flatMap(({ warnings }) => warnings));
  return found.map((own) => ({ ...own, locate: data ? locatorOf(run, file, data, own.samples) : run.locators[0] }));
}

export async function loadSecondaries(run: Run, dataset: Dataset): Promise<Dataset["samples"][]> {
  const variables = [];
  for (const { file = dataset.file, column } of (run.settings.secondary ?? []).map(splitSecondary)) {
    for (const { samples, columns, locate } of await loadVariables(run, dataset, file, ["secondary", column])) {
      const { count, text } = describeValues(samples.value);
      run.tell("Secondary", `${counted(count, "value")} of ${show(columns.value)} in ${basename(file)}: ${text}`);
      variables.push(samples);
      run.locators.push(locate);
    }
  }
  return variables;
}
