import type { Variogram } from "../../index.js";
import { isTable } from "../../models/covariance.js";
import { plotVariogram, plotVariogramMap } from "../../plot/index.js";
import { modelOfFlags, tellModel } from "../input/models.js";
import { histogramPlot, unitOf } from "../output/plots.js";
import type { Listing } from "../run/wording.js";
import { UsageError } from "../settings/failures.js";
import { typesToFit } from "../settings/settings.js";
import type { Command } from "./command.js";

function binsOf({ curves }: Variogram): Listing {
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
  };
}

export const variogramCommand: Command = {
  name: "variogram",
  summary: "Compute the variogram and fit a model to it",
  examples: [
    "samples.csv --value zinc --out model.json",
    "samples.csv --value zinc --directions 0,45,90,135 --model spherical --out variogram.svg",
  ],
  flags: ["maxLag", "lags", "directions", "estimator", "structures", "model", "drift", "externalDrift"],
  algorithms: { variogram: { method: "variogram" } },
  products: ["rows", "model"],
  async perform(run, dataset) {
    const { samples, geographic, columns } = dataset;
    const { maxLag, lags, estimator, drift, externalDrift, structures, model: asked } = run.settings;
    const directions = run.settings.directions?.map((azimuth) => ({ azimuth }));
    const found = await run.call("variogram", {
      samples,
      geographic,
      maxLag,
      lags,
      directions,
      estimator,
      drift,
      externalDrift,
    });
    const type = typesToFit(asked);
    if (asked !== undefined && !type && structures !== undefined)
      throw new UsageError("--structures is for a fit, but --model asks for none.");
    // Only these two estimate the semivariance itself.
    const isFitted = type !== undefined || (asked === undefined && ["matheron", "cressie"].includes(found.estimator));
    const model = isFitted
      ? (await run.call("fitVariogram", { variogram: found, type, structures })).model
      : await modelOfFlags(run, dataset);
    if (model) tellModel(run, model, geographic);
    const drawn = model && !isTable(model) ? model : undefined;
    const map = async (): Promise<string> =>
      plotVariogramMap({
        title: "Variogram map",
        variogramMap: await run.callAsGiven("variogramMap", { samples, maxLag }),
      });
    const plots = [
      () =>
        plotVariogram({
          title: drawn ? "Variogram and model" : "Variogram",
          variogram: found,
          model: drawn,
          unit: unitOf(dataset),
        }),
      ...(samples.y && !geographic ? [map] : []),
      ...(run.settings.report ? [histogramPlot(dataset)] : []),
    ];
    const bins = binsOf(found);
    return { title: `Variogram of ${columns.value}`, listing: bins, rows: bins, model, plots };
  },
};
