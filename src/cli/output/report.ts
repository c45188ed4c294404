// The page of `--report`, and the picture of `--out *.svg`.
import { counted } from "../../checks/errors.js";
import { combinePlots } from "../../plot/index.js";
import { buildReport, drawChart, figuresOfMaps, variableOf } from "../../report/index.js";
import type {
  ChapterMethod,
  MappedVariable,
  ReportChapter,
  ReportChart,
  ReportMaps,
  ReportTable,
} from "../../report/index.js";
import type { SavedModel } from "../../io/index.js";
import { fileName } from "../run/places.js";
import { ifPossible } from "../run/run.js";
import { splitSecondary } from "../settings/settings.js";
import { firstSeries, onGrid } from "./maps.js";
import type { MapLayer } from "./maps.js";
import type { CombinedOutcome, Finished } from "./outcome.js";

const [MOST_MAPS, MOST_TIMES] = [8, 6];

export function variableIn({ run, dataset }: Pick<Finished, "run" | "dataset">): MappedVariable {
  const { unit, coordinateUnit } = run.settings;
  const { samples, columns, geographic, categories, file } = dataset;
  const isMoved = run.system.original !== undefined;
  const [x, y] = geographic ? ["Longitude", "Latitude"] : ["Easting", "Northing"];
  return variableOf({
    ...{ samples, geographic, categories, coordinateUnit },
    columns: isMoved ? { ...columns, x, y } : columns,
    file: file === "-" ? undefined : fileName(file),
    system: run.system,
    unit: unit?.[0],
  });
}

/** The first layer at up to six times from all through the run, and each other layer at the first. */
function someTimes(layers: MapLayer[]): MapLayer[] {
  const series = firstSeries(layers);
  const count = Math.min(series.length, MOST_TIMES);
  const spread = Array.from(
    { length: count },
    (_, k) => series[Math.round((k * (series.length - 1)) / (count - 1 || 1))],
  );
  const others = layers.filter(
    (layer, i) => i > 0 && (!layer.time || layer.time.series !== layers[i - 1].time?.series),
  );
  return [...spread, ...others];
}

function describeTimes({ maps }: Finished): string[] {
  const labels = firstSeries(maps?.layers ?? []).flatMap(({ time }) => time?.label.replace("T", " ") ?? []);
  if (labels.length < 2) return labels.map((label) => `The map is for ${label}.`);
  const drawn = labels.length > MOST_TIMES ? `, of which ${MOST_TIMES} are drawn` : "";
  return [
    `There are maps for ${counted(labels.length, "time")} from ${labels[0]} to ${labels[labels.length - 1]}${drawn}. These figures are for the first.`,
  ];
}

function mapsOf({ run, maps }: Finished): ReportMaps | undefined {
  if (!maps) return undefined;
  const { layers, ...layout } = onGrid(maps);
  const drawn = someTimes(layers.filter(({ kind }) => kind ?? run.settings.layers)).slice(0, MOST_MAPS);
  return { ...layout, layers: drawn, contours: run.isSimulation ? false : run.settings.levels };
}

/** A plot that the data do not allow, such as the variogram of two samples, is left out. */
async function chartsOf({ plots }: Finished): Promise<ReportChart[]> {
  const charts = [];
  for (const compute of plots) charts.push(await ifPossible(compute));
  return charts.filter((chart) => chart !== undefined);
}

async function picturesOf(part: Finished): Promise<(string | undefined)[]> {
  const [{ run, rows }, variable, maps] = [part, variableIn(part), mapsOf(part)];
  if (!maps || (rows && !run.settings.layers))
    return Promise.all((await chartsOf(part)).map((chart) => ifPossible(() => drawChart(chart, variable))));
  return figuresOfMaps(variable, maps).map(({ title, draw }) =>
    draw({ title: run.among ? `${variable.name}: ${title.toLowerCase()}` : title }),
  );
}

/** The maps, or the plots of a command whose result is a table. */
export async function drawPicture({ run, title, parts }: CombinedOutcome): Promise<string> {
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
  const { title, reading, ofValues, ofDistances, more } = listingNotes;
  const columns = Object.entries({ ...listing, ...more }).map(([name, column]) => {
    const own = ofValues?.includes(name) ? unit : ofDistances?.includes(name) ? distanceUnit : undefined;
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

async function chapterOf(part: Finished): Promise<ReportChapter> {
  const [{ run, title, findings }, variable] = [part, variableIn(part)];
  return {
    title,
    variable,
    findings: [...(findings ?? []), ...describeTimes(part)],
    method: methodOf(part),
    maps: mapsOf(part),
    charts: await chartsOf(part),
    table: tableOf(part, variable),
    warnings: run.cautions,
    details: run.facts.map(([label, text, plain = text]) => [label, plain]),
  };
}

export async function writeReport({ title, parts }: CombinedOutcome): Promise<string> {
  const chapters = [];
  for (const part of parts) chapters.push(await chapterOf(part));
  return buildReport({ title, date: new Date(), chapters });
}
