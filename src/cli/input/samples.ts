// From files to samples.
import { counted, show } from "../../checks/errors.js";
import { findCoordinates, toSamples } from "../../io/index.js";
import type { CoordinateOptions, Table, TableSamples } from "../../io/index.js";
import { listNames, matchName, requireName } from "../../io/tables/names.js";
import { isBlank } from "../../io/tables/numbers.js";
import { valueColumns } from "../../workflow/columns.js";
import { warningsOfSamples } from "../../workflow/samples.js";
import { describeValues, rounded } from "../../workflow/wording.js";
import { fileName, locatorOf } from "../run/places.js";
import type { Run } from "../run/run.js";
import { concerning, UsageError } from "../settings/failures.js";
import { splitSecondary } from "../settings/settings.js";
import { covariateColumns, tellOfRasters, withCovariates } from "./covariates.js";
import type { CovariateColumn, Dataset } from "./dataset.js";
import { domainFlag, holeColumn, markSamples, valuesInDomains } from "./domains.js";
import { loadTable } from "./files.js";
import { coordinatesLike, inWorkingSystem } from "./other-files.js";
import { settleSystem } from "./system.js";
import { adviceOnTimes, checkSameKind, tellOfTimes, timesLike } from "./times.js";

function soleValue(options: CoordinateOptions, otherUses: (string | undefined)[], hole?: string): string {
  const { names } = options.table;
  const taken = otherUses.map((name) => name && matchName(names, name));
  const candidates = valueColumns(options.table, findCoordinates(options), taken);
  const values = candidates.length > 1 ? candidates.filter((name) => name !== hole) : candidates;
  if (values.length === 1) return values[0];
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
    `${counted(statistics.count, "value")} of ${show(columns.value)} in ${fileName(file)}: ${values}`,
    results,
  );
  const axes = [columns.x, columns.y, columns.z].filter((name) => name !== undefined);
  const kind = geographic ? "longitude and latitude" : `${axes.length}D`;
  run.tell("Coordinates", `${axes.map(show).join(", ")} (${kind})`);
}

/** The samples as their file has them. */
async function readSamplesFile(run: Run, file: string): Promise<Dataset & Pick<TableSamples, "crs">> {
  const { x, y, z, geographic, errorVariance, density, secondary = [], time, dateOrder } = run.settings;
  const weight = run.settings.weight === "auto" ? undefined : run.settings.weight;
  const covariates = covariateColumns(run);
  const read = await loadTable(run, file);
  return concerning(file, () => {
    const marks = [domainFlag(run).column, typeof density === "string" ? density : undefined];
    const t = time && requireName(read.names, time, "time");
    const others = [t, weight, errorVariance, ...marks, ...covariates, ...secondary];
    const value = requireName(
      read.names,
      run.settings.value?.[0] ?? soleValue({ table: read, x, y, z, geographic }, others, holeColumn(run, read)),
      "value",
    );
    const { table, categories } = run.settings.categories
      ? withCategories(read, value)
      : { table: read, categories: undefined };
    const options = { table, value, x, y, z, t, dateOrder, geographic, weight, errorVariance, covariates };
    const { warnings, ...found } = toSamples<CovariateColumn>(options);
    run.warn(warningsOfSamples({ ...found, warnings }, run.settings.project !== undefined));
    return { file, table, categories, ...found };
  });
}

export async function loadSamples(run: Run): Promise<Dataset> {
  const { samples: file } = run.settings;
  if (file === undefined)
    throw new UsageError("Name the file of samples, as in: kriglet krige samples.csv --value zinc");
  const { crs, ...read } = await readSamplesFile(run, file);
  run.locators.push(locatorOf(file, read.table));
  tellOf(run, read);
  tellOfTimes(run, read);
  run.timeKind = read.timeKind;
  if (!read.timeKind) run.advice.set("duplicates-merged", () => adviceOnTimes(run, read.table, read.columns.value));
  const { points, geographic } = await settleSystem(run, file, { ...read, crs, points: read.samples });
  if (geographic) run.tell("Distances", "in kilometres, on the sphere");
  Object.assign(run.results.samples as object, { geographic });
  const placed = { ...read, samples: points, geographic };
  const dataset = await markSamples(run, { ...placed, samples: await withCovariates(run, placed, points) });
  await tellOfRasters(run, dataset);
  if (run.settings.weight !== "auto") return dataset;
  const declustered = await run.call("decluster", { samples: dataset.samples });
  const { cellSize, mean } = declustered;
  run.tell("Declustering", `cells of ${[cellSize].flat().map(rounded).join(" x ")}, mean ${rounded(mean)}`, {
    declustering: { cellSize, mean },
  });
  return { ...dataset, samples: { ...dataset.samples, weight: declustered.weight } };
}

/** The variables that a flag names in the samples' own file or in another, in the run's coordinate system. */
export async function loadVariables(
  run: Run,
  dataset: Dataset,
  file: string,
  [flag, written]: [flag: string, written: string],
  covariates?: string[],
): Promise<Dataset[]> {
  const table = await loadTable(run, file);
  // Commas part the names, unless they belong to one.
  const names = table.names.includes(written) ? [written] : written.split(",");
  const variables: Dataset[] = [];
  for (const name of names) {
    const value = await concerning(file, () => requireName(table.names, name, flag));
    const found = await concerning(file, () =>
      toSamples<CovariateColumn>({
        ...coordinatesLike(run, dataset, table),
        ...timesLike(dataset, table),
        value,
        covariates,
      }),
    );
    checkSameKind(dataset, file, found);
    const { x, y, z, group } = dataset.samples;
    if (file === dataset.file) run.warn(found.warnings.filter(({ code }) => code !== "geographic"));
    const samples =
      file === dataset.file
        ? { ...found.samples, x, y, z, group }
        : await inWorkingSystem(run, dataset, file, { ...found, points: found.samples });
    variables.push({ file, table, samples, columns: found.columns, geographic: dataset.geographic });
  }
  return variables;
}

export async function loadSecondaries(run: Run, dataset: Dataset): Promise<Dataset["samples"][]> {
  const variables = [];
  for (const { file = dataset.file, column } of (run.settings.secondary ?? []).map(splitSecondary)) {
    for (const variable of await loadVariables(run, dataset, file, ["secondary", column])) {
      const { columns, table } = variable;
      const samples = { ...variable.samples, value: await valuesInDomains(run, variable) };
      const { count, text } = describeValues(samples.value);
      run.tell("Secondary", `${counted(count, "value")} of ${show(columns.value)} in ${fileName(file)}: ${text}`);
      variables.push(samples);
      run.locators.push(locatorOf(file, table));
    }
  }
  return variables;
}
