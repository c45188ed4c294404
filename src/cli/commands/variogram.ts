import type { Variogram } from "../../index.js";
import { isTable } from "../../models/covariance.js";
import type { PlotVariogramOptions } from "../../plot/index.js";
import { maxPairsOf, variogramOfFlags } from "../input/fit.js";
import { modelOfValues, tellModel } from "../input/models.js";
import type { DeferredPlot } from "../output/outcome.js";
import { histogramPlot, variogramPlot } from "../output/plots.js";
import type { Listing } from "../run/wording.js";
import type { Command } from "./command.js";
import { COVARIATE_FLAGS, MODEL_FLAGS } from "./shared/options.js";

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

export const variogramCommand: Command = {
  name: "variogram",
  summary: "Compute the variogram and fit a model to it",
  examples: [
    "samples.csv --value zinc --out model.json",
    "samples.csv --value zinc --directions 0,45,90,135 --model spherical --out variogram.svg",
    "holes.csv --value cu --directions 45,135,0/-90/100 --out model.json",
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
  ],
  algorithms: { variogram: { method: "variogram", takesTime: true } },
  products: ["rows", "model"],
  async perform(run, dataset) {
    const { samples, geographic, columns } = dataset;
    const { maxLag, drift, externalDrift, thresholds, model: asked } = run.settings;
    const found = await variogramOfFlags(run, { samples, geographic, drift, externalDrift, thresholds });
    if (dataset.timeKind) run.tell("Bins", "pair readings of all times, so they hold the change in time too");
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
      ...(needsAxes || samples.t
        ? [variogramPlot(run, dataset, model, samples.t ? {} : { title: "Along the model's axes" })]
        : []),
      ...(found.indicators ?? []).map((variogram) =>
        plotOf(`Indicator of values up to ${variogram.threshold}`, { variogram }),
      ),
      ...(samples.y && !geographic ? [map] : []),
      ...(run.settings.report ? [histogramPlot] : []),
    ];
    const bins = binsOf(found);
    const listingNotes = {
      title: "The points of the variogram",
      reading: "Gamma is the height of each point. One that rests on fewer than about 30 pairs means little.",
      ofDistances: ["distance"],
    };
    return { title: `Variogram of ${columns.value}`, listing: bins, listingNotes, rows: bins, model, plots };
  },
};
