// The model of normal scores, which the Gaussian methods take.
import { readMergedSamples } from "../../../estimation/common-options.js";
import { withSill } from "../../../fitting/known-sill.js";
import type { Model, Targets } from "../../../index.js";
import type { SavedModel } from "../../../io/index.js";
import { isTable } from "../../../models/covariance.js";
import { perInputSample, readSamples } from "../../../samples/samples.js";
import { checkSpace } from "../../../space/space.js";
import { readAnamorphosisOption } from "../../../transforms/anamorphosis.js";
import type { AnamorphosisOption } from "../../../transforms/anamorphosis.js";
import { scoresOf } from "../../../transforms/score-transform.js";
import { rounded } from "../../../workflow/wording.js";
import { modelOfFlags, tellModel } from "../../input/models.js";
import { loadSecondaries } from "../../input/samples.js";
import type { Dataset } from "../../input/dataset.js";
import type { DeferredPlot } from "../../output/outcome.js";
import { variogramPlot } from "../../output/plots.js";
import type { Run } from "../../run/run.js";
import type { OptionsOf } from "../../settings/library.js";
import { trendOf } from "./options.js";

type ScoreOption = "seed" | "model" | "anamorphosis" | "secondary" | "mean" | "drift" | "externalDrift";

interface NormalScores {
  /** For the method. */
  options: Pick<OptionsOf<"simulateGaussian" | "multiGaussianKrige">, ScoreOption>;
  /** The search unless flags give one. */
  search?: "auto";
  /** Tells the model that was used, and gives its plot. */
  tell(model: SavedModel): DeferredPlot;
}

async function anamorphosisOfFlags(
  run: Run,
  { samples }: Dataset,
  isLog: boolean,
): Promise<AnamorphosisOption | undefined> {
  if (!run.settings.options.anamorphosis) return isLog ? "lognormal" : undefined;
  const { value, weight } = samples;
  return run.call("anamorphosis", "lognormal" in run.optionsFor("anamorphosis", {}) ? {} : { value, weight });
}

function scoresUnder(run: Run, dataset: Dataset, option: AnamorphosisOption): Promise<Float64Array> {
  return run.withUserOptions(run.main, {}, async () => {
    const table = readSamples(dataset.samples, { space: checkSpace(dataset) }, []);
    const anamorphosis = readAnamorphosisOption(option, table);
    const { lognormal } = anamorphosis;
    if (lognormal) {
      const moments = `a mean of ${rounded(lognormal.mu)} and a standard deviation of ${rounded(lognormal.sigma)}`;
      run.tell("Lognormal", `the natural logarithms have ${moments}; the scores are in those units`, { lognormal });
    }
    return perInputSample(table, scoresOf(anamorphosis, table.value));
  });
}

/** `isLog` is whether the values are lognormal. */
export async function prepareScores(
  run: Run,
  dataset: Dataset,
  targets: Targets | undefined,
  isLog = run.settings.log ?? false,
): Promise<NormalScores> {
  const { geographic } = dataset;
  const asked = run.optionsFor(run.main, { seed: run.settings.seed, method: run.settings.method, ...trendOf(run) });
  const { transform, ties = run.isSimulation ? "random" : "shared", drift, externalDrift } = asked;
  let { seed } = asked;
  const anamorphosis = await anamorphosisOfFlags(run, dataset, isLog);
  const scored = async (samples: Dataset["samples"]): Promise<Dataset["samples"]> => {
    const { value, weight } = samples;
    if (transform === "none") return samples;
    if (anamorphosis && samples === dataset.samples)
      return { ...samples, value: await scoresUnder(run, dataset, anamorphosis), errorVariance: undefined };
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
  const trend = asked.mean === undefined ? { drift, externalDrift } : { mean: asked.mean };
  const isStandard = transform !== "none" && (asked.mean || (drift ?? externalDrift)) === undefined;
  const mean = isStandard && !secondaries.length && asked.method !== "ordinary" ? { mean: 0 } : trend;
  const modelled = { samples: secondaries.length ? variables : variables[0], geographic, targets, ...mean };
  const made = asked.model ? { model: asked.model, search: undefined } : await modelOfFlags(run, modelled);
  // A fit that the flags restrict gets its sill of 1 as the library's own does.
  const model =
    made.search && made.model && isStandard && !isTable(made.model)
      ? withSill(
          1,
          made.model as Required<Model>,
          readMergedSamples({ samples: variables[0], geographic }, [], [], !!dataset.timeKind),
        )
      : made.model;
  const of = transform === "none" ? "" : " of scores";
  const secondary = secondaries.length ? { samples: secondaries } : undefined;
  return {
    options: { seed, model, anamorphosis, secondary, ...trendOf(run) },
    search: made.search,
    tell(used) {
      const how = run.timeKind ? "likelihood" : "how well models predict samples that are hidden from them";
      if (!model) run.tell("Fit", `chosen automatically, by ${how}`);
      tellModel(run, used, geographic, `Model${of}`);
      const residuals = typeof asked.mean === "string" ? { externalDrift: [asked.mean] } : { drift, externalDrift };
      const note = of && "Scores are the values put on a standard bell-shaped scale.";
      const [title, samples] = [`Variogram${of}`, variables[0]];
      return variogramPlot(run, { ...dataset, samples }, used, { title, note, drift: residuals });
    },
  };
}
