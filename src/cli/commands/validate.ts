import { basename } from "node:path";
import { counted } from "../../checks/errors.js";
import type { SavedModel } from "../../io/index.js";
import { plotAccuracy, plotCrossValidation } from "../../plot/index.js";
import { readSamples } from "../../samples/samples.js";
import { checkSpace } from "../../space/space.js";
import { scoreEstimates } from "../../validation/scores.js";
import type { ValidationScores } from "../../validation/scores.js";
import { modelOfFlags, tellModel } from "../input/models.js";
import { covariateNames, loadSecondaries, loadVariables } from "../input/samples.js";
import type { Dataset } from "../input/samples.js";
import type { DeferredPlot } from "../output/outcome.js";
import { variogramPlot } from "../output/plots.js";
import { ifPossible } from "../run/run.js";
import type { Run } from "../run/run.js";
import { rounded } from "../run/wording.js";
import { UsageError } from "../settings/failures.js";
import type { OptionsOf } from "../settings/library.js";
import type { Command } from "./command.js";
import { commonOptions, SEARCH_FLAGS } from "./shared/options.js";

type ValidationOptions = OptionsOf<"crossValidate">;

/** Past this many, only `validate` and a report cross-validate. */
const MOST_SAMPLES_UNASKED = 20_000;

function tellScores(run: Run, label: string, { summary }: ValidationScores): void {
  const { meanError, rmse, mae, meanSquaredZ, correlation } = summary;
  const errors = `mean error ${rounded(meanError)}, RMSE ${rounded(rmse)}, MAE ${rounded(mae)}`;
  run.tell(
    label,
    `${errors}, correlation ${rounded(correlation)}, mean squared z ${rounded(meanSquaredZ)} (ideally 1)`,
    { validation: summary },
  );
}

function validationPlots(
  run: Run,
  { columns }: Dataset,
  validation: ValidationScores,
  truth: Float64Array,
  title: string,
): DeferredPlot[] {
  const { estimate, variance } = validation;
  return [
    () => plotCrossValidation({ title, validation, label: columns.value }),
    async () =>
      plotAccuracy({
        title: "Accuracy of the intervals",
        accuracy: await run.callAsGiven("accuracy", { estimate, variance, truth }),
      }),
  ];
}

/** Leave-one-out with the options of a map just made, at points and with variances whatever the map had. */
export async function crossValidateMap(
  run: Run,
  dataset: Dataset,
  options: ValidationOptions,
): Promise<DeferredPlot[]> {
  if (dataset.samples.x.length > MOST_SAMPLES_UNASKED && !run.settings.report) return [];
  const atSamples = { ...options, targets: undefined, block: undefined, variance: undefined };
  const validation = await ifPossible(() => run.callAsGiven("crossValidate", atSamples));
  if (!validation) return [];
  tellScores(run, "Cross-validation", validation);
  return validationPlots(run, dataset, validation, dataset.samples.value, "Cross-validation");
}

interface Validated {
  scores: ValidationScores;
  at: Dataset["samples"];
  model: SavedModel;
  how: string;
}

async function byFolds(run: Run, dataset: Dataset, options: ValidationOptions): Promise<Validated> {
  const { folds, seed } = run.settings;
  const scores = await run.call("crossValidate", { ...options, folds, seed });
  if (scores.seed !== undefined) run.tell("Seed", String(scores.seed), { seed: scores.seed });
  return {
    scores,
    at: dataset.samples,
    model: scores.model,
    how: folds === undefined ? "Cross-validation" : counted(folds, "fold"),
  };
}

async function againstFile(run: Run, dataset: Dataset, options: ValidationOptions, file: string): Promise<Validated> {
  if (run.settings.folds !== undefined) throw new UsageError("--folds cannot go with --test. Give one or the other.");
  const [{ samples: at }] = await loadVariables(
    run,
    dataset,
    file,
    ["value", dataset.columns.value],
    covariateNames(run),
  );
  const known = readSamples(at, { space: checkSpace(dataset) }, []);
  const method = Array.isArray(options.samples) ? "cokrige" : "krige";
  const { estimate, variance, model } = await run.call(method, {
    ...run.optionsFor("crossValidate", options),
    targets: at,
  });
  const ofKnown = (column: Float64Array): Float64Array => column.filter((_, i) => known.rowOf[i] >= 0);
  return {
    scores: scoreEstimates(known, ofKnown(estimate), ofKnown(variance as Float64Array)),
    at,
    model,
    how: `Against ${basename(file)}`,
  };
}

export const validateCommand: Command = {
  name: "validate",
  summary: "Cross-validate kriging or cokriging, or test it on samples held back",
  examples: [
    "samples.csv --value zinc --model model.json --report validation.html",
    "train.csv --value zinc --test test.csv --out errors.csv",
  ],
  flags: [
    "model",
    "mean",
    "drift",
    "externalDrift",
    "errorVariance",
    "secondary",
    "method",
    "folds",
    "seed",
    "test",
    ...SEARCH_FLAGS,
  ],
  algorithms: { validate: { method: "crossValidate" } },
  products: ["rows", "model"],
  async perform(run, dataset) {
    const { mean, drift, externalDrift, method, test } = run.settings;
    const secondaries = await loadSecondaries(run, dataset);
    const samples = secondaries.length ? [dataset.samples, ...secondaries] : dataset.samples;
    const options: ValidationOptions = {
      ...commonOptions(run, dataset),
      samples,
      mean,
      drift,
      externalDrift,
      method,
      model: await modelOfFlags(run, { ...dataset, samples }),
    };
    if (secondaries.length) run.refuseFlags("cokrige", options, "does not go with --secondary.");
    else run.refuseFlags("krige", options, "is for cokriging, which needs --secondary.");
    const { scores, at, model, how } = await (test === undefined
      ? byFolds(run, dataset, options)
      : againstFile(run, dataset, options, test));
    tellModel(run, model, dataset.geographic);
    tellScores(run, how, scores);
    const { estimate, variance, residual, zScore } = scores;
    const rows = {
      x: at.x,
      ...(at.y && { y: at.y }),
      ...(at.z && { z: at.z }),
      observed: at.value,
      estimate,
      variance,
      residual,
      z_score: zScore,
    };
    const plots = [...validationPlots(run, dataset, scores, at.value, how), variogramPlot(run, dataset, model)];
    return { title: `Validation of ${dataset.columns.value}`, rows, model, plots };
  },
};
