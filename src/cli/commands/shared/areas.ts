// Means over the polygons of `--targets`.
import { meanOfKnown } from "../../../arrays/statistics.js";
import { counted, show } from "../../../checks/errors.js";
import { gridAround } from "../../../index.js";
import type { Outline } from "../../../io/index.js";
import { matchName } from "../../../io/tables/names.js";
import { covariateColumns, readRasterAt } from "../../input/covariates.js";
import type { Dataset } from "../../input/dataset.js";
import { domainFlag } from "../../input/domains.js";
import { loadTargetFile } from "../../input/files.js";
import { modelOfValues, tellModel, tellSearch } from "../../input/models.js";
import { outlineIn } from "../../input/other-files.js";
import { checkFormats } from "../../output/formats.js";
import type { Outcome } from "../../output/outcome.js";
import { histogramPlot, variogramPlot } from "../../output/plots.js";
import { fileName } from "../../run/places.js";
import type { Run } from "../../run/run.js";
import type { Listing } from "../../run/wording.js";
import { FileError, UsageError } from "../../settings/failures.js";
import { spelling } from "../../settings/flags.js";
import type { OptionsOf } from "../../settings/library.js";
import { checkTargetFlags } from "./choose-targets.js";
import { boundsOf, commonOptions, trendOf } from "./options.js";

type Features = Outline["areas"]["features"];

/** Cells along a polygon's longest side, at which a raster is read for its mean. */
const RASTER_CELLS = 100;

export async function hasAreas(run: Run): Promise<boolean> {
  const { targets } = run.settings;
  return targets !== undefined && (await loadTargetFile(run, targets)).outline !== undefined;
}

function propertiesOf(features: Features): Listing {
  const names = [...new Set(features.flatMap(({ properties }) => Object.keys(properties)))];
  const columnOf = (name: string): number[] | string[] => {
    const items = features.map(({ properties }) => properties[name] ?? undefined);
    if (items.every((item) => item === undefined || typeof item === "number")) return items.map((item) => item ?? NaN);
    return items.map((item = "") => (typeof item === "string" ? item : JSON.stringify(item)));
  };
  return names.length
    ? Object.fromEntries(names.map((name) => [name, columnOf(name)]))
    : { area: features.map((_, i) => i + 1) };
}

/** The polygons' covariates and domains, from their properties or as the means of rasters. */
async function marksOf(run: Run, dataset: Dataset, file: string, features: Features): Promise<object> {
  const { covariate: rasters = [], classes = [] } = run.settings;
  const properties = propertiesOf(features);
  const property = (wanted: string): number[] | string[] => {
    const name = matchName(Object.keys(properties), wanted);
    if (name === undefined) throw new FileError(file, `The polygons need the property ${show(wanted)}.`);
    return properties[name] as number[] | string[];
  };
  const covariates = covariateColumns(run).map((name) => [name, property(name)]);
  for (const [name, raster] of rasters) {
    if (classes.includes(name))
      throw new UsageError(`A polygon may lie in several classes of ${raster}. Give each its class as a property.`);
    const means = [];
    for (const { geometry } of features) {
      const cells = gridAround({ within: geometry, size: RASTER_CELLS });
      means.push(meanOfKnown(await readRasterAt(run, dataset, raster, cells)));
    }
    covariates.push([name, means]);
  }
  const domain = dataset.domains && property(domainFlag(run).column ?? "domain");
  return { covariates: Object.fromEntries(covariates) as object, domain };
}

/** Without the polygons whose properties put them in another domain than the one of `--domain`. */
function inOneDomain(run: Run, areas: Outline["areas"]): Outline["areas"] {
  const [{ column = "", only }, properties] = [domainFlag(run), propertiesOf(areas.features)];
  const name = only === undefined ? undefined : matchName(Object.keys(properties), column);
  if (name === undefined) return areas;
  const features = areas.features.filter((_, i) => String(properties[name][i]) === only);
  if (features.length === 0) throw new UsageError("No polygon is in that --domain.");
  return { ...areas, features };
}

export async function meansOverAreas(run: Run, dataset: Dataset): Promise<Outcome> {
  const file = run.settings.targets as string;
  checkTargetFlags(run);
  checkFormats("krige over polygons", ["rows", "features", "model"], run.settings);
  const unfit = (
    ["log", "block", "variance", "diagnostics", "check", "folds", "layers", "topography", "time"] as const
  ).find((name) => run.settings[name] !== undefined);
  if (unfit) throw new UsageError(`${spelling(unfit)} does not go with means over polygons.`);
  const areas = inOneDomain(run, await outlineIn(run, dataset, file, "areas"));
  const { features } = areas;
  run.tell("Targets", `${counted(features.length, "polygon")} from ${fileName(file)}`, {
    targets: { count: features.length },
  });
  const targets = { areas, ...(await marksOf(run, dataset, file, features)) };
  const { model, search } = await modelOfValues(run, dataset);
  const options = { ...commonOptions(run, dataset, search), ...trendOf(run), bounds: boundsOf(run), targets, model };
  const result = await run.call("krige", options as OptionsOf<"krige">);
  tellModel(run, result.model, dataset.geographic);
  tellSearch(run, result);
  const { estimate, variance = estimate.map(() => NaN) } = result;
  const [columns, rows] = [propertiesOf(features), { estimate, variance, deviation: variance.map(Math.sqrt) }];
  run.headline = "Each deviation is the error to expect in that polygon's mean.";
  return {
    title: `Means of ${dataset.columns.value}`,
    listing: { ...Object.fromEntries(Object.entries(columns).slice(0, 2)), ...rows },
    listingNotes: {
      title: "The mean over each area",
      reading:
        "The deviation is the error to expect in that mean: as a rule the truth is within it two times in three.",
      ofValues: ["estimate", "deviation"],
    },
    findings: [
      `The mean was estimated over each of ${counted(features.length, "area")} of ${fileName(file)}. The table gives the means and their errors.`,
    ],
    rows,
    sites: { columns, geometries: features.map(({ geometry }) => geometry) },
    model: result.model,
    plots: [variogramPlot(run, dataset, result.model), histogramPlot],
  };
}
