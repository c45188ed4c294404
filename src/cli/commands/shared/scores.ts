// The model of normal scores, which the Gaussian methods take.
import type { Targets } from "../../../index.js";
import type { SavedModel } from "../../../io/index.js";
import { modelOfFlags, tellModel } from "../../input/models.js";
import { loadSecondaries } from "../../input/samples.js";
import type { Dataset } from "../../input/samples.js";
import type { DeferredPlot } from "../../output/outcome.js";
import { variogramPlot } from "../../output/plots.js";
import type { Run } from "../../run/run.js";
import type { OptionsOf } from "../../settings/library.js";

interface NormalScores {
  /** For the method. */
  options: Pick<OptionsOf<"simulateGaussian" | "multiGaussianKrige">, "seed" | "model" | "anamorphosis" | "secondary">;
  /** The search unless flags give one. */
  search?: "auto";
  /** Tells the model that was used, and gives its plot. */
  tell(model: SavedModel): DeferredPlot;
}

export async function prepareScores(run: Run, dataset: Dataset, targets: Targets): Promise<NormalScores> {
  const { geographic } = dataset;
  const asked = run.optionsFor(run.main, { seed: run.settings.seed, method: run.settings.method });
  const { transform, ties = run.isSimulation ? "random" : "shared" } = asked;
  let { seed } = asked;
  const scored = async (samples: Dataset["samples"]): Promise<Dataset["samples"]> => {
    const { value, weight } = samples;
    if (transform === "none") return samples;
    const found = await run.callAsGiven("normalScore", {
      value,
      weight,
      ties,
      seed: ties === "random" ? seed : undefined,
    });
    seed ??= found.seed;
    return { ...samples, value: found.score, errorVariance: undefined };
  };
  const secondaries = await loadSecondaries(run, dataset);
  const variables: Dataset["samples"][] = [];
  for (const samples of [dataset.samples, ...secondaries]) variables.push(await scored(samples));
  const mean = transform === "none" || secondaries.length || asked.method === "ordinary" ? undefined : 0;
  const modelled = { samples: secondaries.length ? variables : variables[0], geographic, targets, mean };
  const { model, search } = asked.model ? { model: asked.model, search: undefined } : await modelOfFlags(run, modelled);
  // The library scales a model of scores to a sill of 1, and says nothing of it when the fit is its own.
  if (search) run.muted.add("model-rescaled");
  const { value, weight } = dataset.samples;
  const anamorphosis = run.settings.options.anamorphosis
    ? await run.call("anamorphosis", "lognormal" in run.optionsFor("anamorphosis", {}) ? {} : { value, weight })
    : undefined;
  const of = transform === "none" ? "" : " of scores";
  return {
    options: { seed, model, anamorphosis, secondary: secondaries.length ? { samples: secondaries } : undefined },
    search,
    tell(used) {
      if (!model) run.tell("Fit", "chosen automatically, by how well models predict samples that are hidden from them");
      tellModel(run, used, geographic, `Model${of}`);
      return variogramPlot(run, { ...dataset, samples: variables[0] }, used, { title: `Variogram${of}`, drift: {} });
    },
  };
}
