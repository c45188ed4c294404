// Lognormal kriging, which `--log` makes of kriging.
import type { Targets } from "../../../index.js";
import type { UsedModel } from "../../../models/covariance.js";
import { ifPossible } from "../../../parallel/refusals.js";
import { MOST_SAMPLES_UNASKED } from "../../../workflow/trials.js";
import type { Dataset } from "../../input/dataset.js";
import { tellSearch } from "../../input/models.js";
import type { MapLayer } from "../../output/maps.js";
import type { DeferredPlot, Outcome } from "../../output/outcome.js";
import { histogramPlot, swathPlot } from "../../output/plots.js";
import type { Run } from "../../run/run.js";
import { UsageError } from "../../settings/failures.js";
import type { OptionsOf } from "../../settings/library.js";
import { chooseTargets } from "./choose-targets.js";
import { estimateLayers, summarizeStored } from "./layers.js";
import { blockOf, commonOptions } from "./options.js";
import { prepareScores } from "./scores.js";
import { foldsOfFlags, tellLeftOut, validationPlots } from "./validation.js";

interface LognormalKriging {
  options: Omit<OptionsOf<"multiGaussianKrige">, "targets">;
  /** Tells the model that was used, and gives its plot. */
  tell(model: UsedModel): DeferredPlot;
}

export async function prepareLognormal(run: Run, dataset: Dataset, targets?: Targets): Promise<LognormalKriging> {
  const { variance, secondary, method } = run.settings;
  if (run.settings.check) throw new UsageError("--check does not go with --log.");
  const others = {
    diagnostics: run.settings.diagnostics,
    variance,
    secondary,
    method,
    "bounds.min": run.settings.min,
    "bounds.max": run.settings.max,
  };
  run.refuseFlags("multiGaussianKrige", others, "does not go with --log.");
  const { options, search, tell } = await prepareScores(run, dataset, targets, true);
  const { model, anamorphosis, mean, drift, externalDrift } = options;
  const own = { model: model as UsedModel | undefined, anamorphosis, mean, drift, externalDrift };
  return { options: { ...commonOptions(run, dataset, search), ...own }, tell };
}

export async function mapLognormal(run: Run, dataset: Dataset): Promise<Outcome> {
  const folds = foldsOfFlags(run, dataset);
  const layout = await chooseTargets(run, dataset);
  const { targets } = layout;
  const { options, tell } = await prepareLognormal(run, dataset, targets);
  const found = await run.map("multiGaussianKrige", { ...options, block: blockOf(run), targets });
  const { estimate, conditionalVariance: variance, model, search } = found;
  const plots = [tell(model), histogramPlot];
  tellSearch(run, found);
  const trial = { ...run.optionsFor("multiGaussianKrige", { ...options, targets }), model, search, block: undefined };
  const hiding = {
    targets: "cross-validation",
    folds,
    seed: folds === undefined ? undefined : run.settings.seed,
  } as const;
  const isWanted = dataset.samples.x.length <= MOST_SAMPLES_UNASKED || (folds ?? run.settings.report) !== undefined;
  const hidden = isWanted && (await ifPossible(() => run.callAsGiven("multiGaussianKrige", { ...trial, ...hiding })));
  if (hidden) plots.push(...validationPlots(run, tellLeftOut(run, dataset, hidden), dataset.samples.value));
  const { quantiles } = await summarizeStored(run, { distributions: found }, { quantiles: [0.5] });
  const median: MapLayer = { name: "median", title: "Median", values: quantiles[0], kind: "value", role: "quantile" };
  return {
    title: `Lognormal kriging of ${dataset.columns.value}`,
    maps: { ...layout, layers: [...estimateLayers({ estimate, variance }), median] },
    model,
    plots: [...plots, swathPlot(run, dataset, targets, { estimate })],
  };
}
