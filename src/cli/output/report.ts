// The page of `--report`, and the picture of `--out *.svg`.
import { ifPossible } from "../../parallel/refusals.js";
import { combinePlots } from "../../plot/index.js";
import { buildReport, drawChart, figuresOfMaps, variableOf } from "../../report/index.js";
import type { ChapterMethod, MappedVariable, ReportChapter, ReportChart, ReportTable } from "../../report/index.js";
import type { SavedModel } from "../../io/index.js";
import { fileName } from "../run/places.js";
import { splitSecondary } from "../settings/settings.js";
import { mapsOf } from "./drawn-maps.js";
import type { CombinedOutcome, Finished } from "./outcome.js";

export function variableIn({ run, dataset }: Pick<Finished, "run" | "dataset">): MappedVariable {
  const { unit, coordinateUnit } = run.settings;
  const { samples, columns, geographic, categories, timeKind, file } = dataset;
  const isMoved = run.system.original !== undefined;
  const [x, y] = geographic ? ["Longitude", "Latitude"] : ["Easting", "Northing"];
  return variableOf({
    ...{ samples, geographic, categories, timeKind, coordinateUnit },
    columns: isMoved ? { ...columns, x, y } : columns,
    file: file === "-" ? undefined : fileName(file),
    system: run.system,
    unit: unit?.[0],
  });
}

/** A plot that the data do not allow, such as the variogram of two samples, is left out. */
async function chartsOf({ plots }: Finished): Promise<ReportChart[]> {
  const charts = [];
  for (const compute of plots) charts.push(await ifPossible(compute));
  return charts.flatMap((own) => own ?? []);
}

async function picturesOf(part: Finished): Promise<(string | undefined)[]> {
  const [{ run, rows }, variable, maps] = [part, variableIn(part), mapsOf(part)];
  if (!maps || (rows && !run.settings.layers))
    return Promise.all((await chartsOf(part)).map((chart) => ifPossible(() => drawChart(chart, variable))));
  return figuresOfMaps(variable, maps).map(({ title, draw }) =>
    draw({ title: run.among ? `${variable.name}: ${title[0].toLowerCase()}${title.slice(1)}` : title }),
  );
}

/** The maps, or the plots of a command whose result is a table. */
export async function drawPicture({ run, title, parts: all, maps }: CombinedOutcome): Promise<string> {
  // The file of one time has only that time's layers.
  const parts = all.map((part) => ({
    ...part,
    maps: part.maps && { ...part.maps, layers: part.maps.layers.filter((layer) => maps?.layers.includes(layer)) },
  }));
  const plots = [];
  for (const part of parts) plots.push(...(await picturesOf(part)).filter((svg) => svg !== undefined));
  const subtitle = (run.among ? [] : run.facts)
    .filter(([label]) => /^(Samples|Model|System)/.test(label))
    .map(([label, text]) => `${label}: ${text.replaceAll("\n", " ")}.`)
    .join(" ");
  return combinePlots({ plots, title, subtitle, columns: Math.min(plots.length, 2) });
}

function methodOf({ run }: Finished): ChapterMethod {
  const { drift = "constant", externalDrift, mean, block, log, secondary } = run.settings;
  const { model, domains, realizations } = run.results as {
    model?: SavedModel;
    domains?: object;
    realizations?: number;
  };
  return {
    name: run.main,
    model,
    realizations,
    covariates: externalDrift ?? (typeof mean === "string" ? [mean] : []),
    hasTrend: drift !== "constant",
    secondary: secondary?.map((given) => splitSecondary(given).column),
    domains: domains && Object.keys(domains),
    isOfBlocks: block !== undefined && !run.algorithm.usesIndicators,
    isLognormal: log,
  };
}

function tableOf({ listing, listingNotes }: Finished, { unit, distanceUnit }: MappedVariable): ReportTable | undefined {
  if (!listing || !listingNotes) return undefined;
  const { title, reading, ofValues, ofDistances, units, more } = listingNotes;
  const columns = Object.entries({ ...listing, ...more }).map(([name, column]) => {
    const own = ofValues?.includes(name) ? unit : ofDistances?.includes(name) ? distanceUnit : units?.[name];
    const words =
      name.charAt(0).toUpperCase() +
      name
        .slice(1)
        .replaceAll("_", " ")
        .replace(/\brmse$/, "RMSE");
    return [own ? `${words} (${own})` : words, column] as const;
  });
  return { title, reading, columns: Object.fromEntries(columns) };
}

/** With the variable's name in place of its column's, unless it is the user's own. */
function titleOf(part: Finished): string {
  const [{ title, run }, { name, columns }] = [part, variableIn(part)];
  const isOfColumn = title !== run.settings.title && title.endsWith(` ${columns.value}`);
  return isOfColumn ? title.slice(0, -columns.value.length) + name : title;
}

async function chapterOf(part: Finished): Promise<ReportChapter> {
  const [{ run, findings, cautions, keyFigures, hiddenClasses }, variable] = [part, variableIn(part)];
  return {
    title: titleOf(part),
    variable,
    findings,
    cautions,
    keyFigures,
    hiddenClasses,
    method: methodOf(part),
    maps: mapsOf(part),
    charts: await chartsOf(part),
    table: tableOf(part, variable),
    warnings: run.cautions,
    details: run.facts.map(([label, text, plain = text]) => [label, plain]),
  };
}

export async function writeReport({ title, parts, run }: CombinedOutcome): Promise<string> {
  const chapters = [];
  for (const part of parts) chapters.push(await chapterOf(part));
  return buildReport({ title: run.among ? title : undefined, date: new Date(), chapters });
}
