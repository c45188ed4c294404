import { counted } from "../../checks/errors.js";
import type { SpaceTimeVariogram, Variogram } from "../../index.js";
import { isTable } from "../../models/covariance.js";
import type { TimeModelOption } from "../../models/covariance.js";
import type { PlotVariogramOptions } from "../../plot/index.js";
import type { Dataset } from "../input/dataset.js";
import { maxPairsOf, spaceTimeVariogramOfFlags, variogramOfFlags } from "../input/fit.js";
import { modelOfValues, tellModel } from "../input/models.js";
import type { DeferredPlot, Outcome } from "../output/outcome.js";
import { histogramPlot, variogramPlot } from "../output/plots.js";
import type { Run } from "../run/run.js";
import type { Listing } from "../run/wording.js";
import type { Command } from "./command.js";
import { COVARIATE_FLAGS, MODEL_FLAGS } from "./shared/options.js";

const READING = "Gamma is the height of each point. One that rests on fewer than about 30 pairs means little.";

function binsOf({ curves, indicators = [] }: Variogram): Listing {
  const column = (of: (curve: Variogram["curves"][number]) => Float64Array): number[] =>
    curves.flatMap((curve) => Array.from(of(curve)));
  const angles = (["azimuth", "dip"] as const).filter((name) =>
    curves.some(({ direction }) => direction && (name === "azimuth" || direction.dip)),
  );
  return {
    ...Object.fromEntries(
      angles.map((name) => [name, column(({ direction, pairs }) => pairs.map(() => direction?.[name] ?? NaN))]),
    ),
    distance: column(({ distance }) => distance),
    gamma: column(({ gamma }) => gamma),
    pairs: column(({ pairs }) => pairs),
    ...Object.fromEntries(
      indicators.map((own) => [`gamma_up_to_${own.threshold}`, own.curves.flatMap(({ gamma }) => Array.from(gamma))]),
    ),
  };
}

async function inSpace(run: Run, dataset: Dataset): Promise<Outcome> {
  const { samples, geographic, columns } = dataset;
  const { maxLag, drift, externalDrift, thresholds, model: asked } = run.settings;
  const found = await variogramOfFlags(run, { samples, geographic, drift, externalDrift, thresholds });
  // Only these two estimate the semivariance itself.
  const hasModel = asked !== undefined || ["matheron", "cressie"].includes(found.estimator);
  const { model } = hasModel ? await modelOfValues(run, { samples, geographic, variogram: found }) : {};
  if (model) tellModel(run, model, geographic);
  // One curve for all directions cannot show a model whose ranges differ by direction.
  const needsAxes =
    !found.curves[0].direction &&
    model &&
    !isTable(model) &&
    model.structures.some(({ range }) => Array.isArray(range));
  const map: DeferredPlot = async () => ({
    kind: "variogramMap",
    data: { variogramMap: await run.callAsGiven("variogramMap", { samples, maxLag, maxPairs: maxPairsOf(run) }) },
  });
  const plotOf =
    (title: string, data: Pick<PlotVariogramOptions, "variogram" | "model">): DeferredPlot =>
    () => ({ kind: "variogram", title, data });
  const plots = [
    plotOf(model ? "Variogram and model" : "Variogram", { variogram: found, model }),
    ...(needsAxes ? [variogramPlot(run, dataset, model, { title: "Along the model's axes" })] : []),
    ...(found.indicators ?? []).map((variogram) =>
      plotOf(`Indicator of values up to ${variogram.threshold}`, { variogram }),
    ),
    ...(samples.y && !geographic ? [map] : []),
    ...(run.settings.report ? [histogramPlot] : []),
  ];
  const bins = binsOf(found);
  const listingNotes = {
    title: "The points of the variogram",
    reading: READING,
    ofDistances: ["distance"],
  };
  return { title: `Variogram of ${columns.value}`, listing: bins, listingNotes, rows: bins, model, plots };
}

/** Those of the bins that hold pairs which `isWanted`, time lag by time lag. */
function timeBinsOf(found: SpaceTimeVariogram, isWanted?: (row: number, column: number) => boolean): Listing {
  const listed = (table: Float64Array[]): number[] =>
    table.flatMap((own, row) =>
      Array.from(own).filter((_, column) => found.pairs[row][column] > 0 && (isWanted?.(row, column) ?? true)),
    );
  const { timeLag, distance, gamma, pairs } = found;
  return { time_lag: listed(timeLag), distance: listed(distance), gamma: listed(gamma), pairs: listed(pairs) };
}

/** The whole table is too long to read. Its margins are the variogram in space and the variogram in time. */
function marginsOf(found: SpaceTimeVariogram): Listing {
  const firstColumns = found.pairs.map((row) => row.findIndex((pairs) => pairs > 0));
  const firstRow = firstColumns.findIndex((column) => column >= 0);
  return timeBinsOf(found, (row, column) => row === firstRow || column === firstColumns[row]);
}

async function inSpaceAndTime(run: Run, { samples, geographic, columns }: Dataset): Promise<Outcome> {
  const { drift, externalDrift, thresholds } = run.settings;
  const found = await spaceTimeVariogramOfFlags(run, { samples, geographic, drift, externalDrift, thresholds });
  const { model } = await modelOfValues(run, { samples, geographic });
  tellModel(run, model, geographic);
  const bins = timeBinsOf(found);
  const shown = "every distance at the shortest time lag, then the shortest distance at each later one";
  run.tell("Table", `${shown}; --out and --json have all ${counted(bins.pairs.length, "bin")}`, { bins }, shown);
  const plot: DeferredPlot = () => ({
    kind: "spaceTimeVariogram",
    data: { spaceTimeVariogram: found, model: model as TimeModelOption | undefined },
  });
  return {
    title: `Variogram of ${columns.value} in space and time`,
    listing: marginsOf(found),
    listingNotes: { title: "The variogram in space, then in time", reading: READING, ofDistances: ["distance"] },
    rows: bins,
    model,
    plots: [plot, ...(run.settings.report ? [histogramPlot] : [])],
  };
}

export const variogramCommand: Command = {
  name: "variogram",
  summary: "Compute the variogram and fit a model to it",
  examples: [
    "samples.csv --value zinc --out model.json",
    "samples.csv --value zinc --directions 0,45,90,135 --model spherical --out variogram.svg",
    "holes.csv --value cu --directions 45,135,0/-90/100 --out model.json",
    "stations.csv --value pm10 --time date --time-lags 7 --out variogram.svg",
  ],
  flags: [
    ...MODEL_FLAGS,
    "drift",
    "externalDrift",
    ...COVARIATE_FLAGS,
    "thresholds",
    "errorVariance",
    "time",
    "dateOrder",
    "maxTimeLag",
    "timeLags",
  ],
  algorithms: { variogram: { method: "variogram", takesTime: true } },
  products: ["rows", "model"],
  perform: (run, dataset) => (dataset.timeKind ? inSpaceAndTime : inSpace)(run, dataset),
};
