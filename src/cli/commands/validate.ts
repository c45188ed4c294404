import { basename } from "node:path";
import { KrigletError } from "../../checks/errors.js";
import type { Targets } from "../../grids/targets.js";
import type { SavedModel } from "../../io/index.js";
import { readSamples } from "../../samples/samples.js";
import { checkSpace } from "../../space/space.js";
import { scoreEstimates } from "../../validation/scores.js";
import { modelOfValues, tellModel, tellSearch } from "../input/models.js";
import { covariateNames, loadSecondaries, loadVariables } from "../input/samples.js";
import type { Dataset } from "../input/samples.js";
import { gridOfFlags } from "../input/targets.js";
import { variogramPlot } from "../output/plots.js";
import type { Run } from "../run/run.js";
import { UsageError } from "../settings/failures.js";
import { namesIn, spelling } from "../settings/flags.js";
import { CallError } from "../settings/naming.js";
import type { Command } from "./command.js";
import { chooseTargets, tellTargets } from "./shared/choose-targets.js";
import { BOUND_FLAGS, boundsOf, commonOptions, MODEL_FLAGS, SEARCH_FLAGS } from "./shared/options.js";
import {
  byFolds,
  foldsOfFlags,
  likeMap,
  oneByOne,
  tellMapScores,
  tellScores,
  validationPlots,
} from "./shared/validation.js";
import type { Trial, ValidationOptions } from "./shared/validation.js";

interface Validated {
  /** That of the rows that are written. */
  trial: Trial;
  /** That of the plots. */
  drawn: Trial;
  at: Dataset["samples"];
  model: SavedModel;
}

/** Those of the flags, or the default grid if the samples allow one. */
async function targetsToMatch(run: Run, dataset: Dataset): Promise<Targets | undefined> {
  const { settings } = run;
  if (settings.targets !== undefined) return (await chooseTargets(run, dataset)).targets;
  const isAsked = namesIn("Targets").some((name) => settings[name] !== undefined);
  const grid = await gridOfFlags(run, dataset).catch((error: unknown) => {
    if (isAsked || !(error instanceof CallError || error instanceof KrigletError)) throw error;
    return undefined;
  });
  if (grid) tellTargets(run, grid, "");
  return grid;
}

async function againstItself(run: Run, dataset: Dataset, options: ValidationOptions): Promise<Validated> {
  const asked = { ...options, folds: foldsOfFlags(run, dataset), seed: run.settings.seed };
  const all = run.optionsFor("crossValidate", asked);
  if (all.like !== undefined) throw new UsageError("Give the targets of the map with --targets.");
  const targets = all.folds === undefined ? await targetsToMatch(run, dataset) : undefined;
  const scores = await run.call("crossValidate", asked);
  const { model, search } = scores;
  tellModel(run, model, dataset.geographic);
  tellSearch(run, scores);
  const shared = { at: dataset.samples, model };
  if (all.folds !== undefined) {
    const trial = byFolds(run, scores);
    tellMapScores(run, dataset, trial);
    run.results.validation = scores.summary;
    return { ...shared, trial, drawn: trial };
  }
  const [trial, honest] = [oneByOne(scores), targets && (await likeMap(run, { ...all, model, search }, targets))];
  if (honest) tellMapScores(run, dataset, honest);
  tellScores(run, "Cross-validation", trial);
  return { ...shared, trial, drawn: honest ?? trial };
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
  const result = await run.call(method, {
    ...run.optionsFor("crossValidate", options),
    targets: at,
  });
  const { estimate, variance, model } = result;
  const ofKnown = (column: Float64Array): Float64Array => column.filter((_, i) => known.rowOf[i] >= 0);
  const scores = scoreEstimates(known, ofKnown(estimate), ofKnown(variance as Float64Array));
  const trial = {
    scores,
    title: `Against ${basename(file)}`,
    how: "Its samples had no part in the fit or the estimates.",
  };
  tellModel(run, model, dataset.geographic);
  tellSearch(run, result);
  tellScores(run, trial.title, trial);
  return { trial, drawn: trial, at, model };
}

export const validateCommand: Command = {
  name: "validate",
  summary: "Cross-validate kriging or cokriging, or test it on samples held back",
  examples: [
    "samples.csv --value zinc --model model.json --report validation.html",
    "holes.csv --value grade --folds hole",
    "train.csv --value zinc --test test.csv --out errors.csv",
  ],
  flags: [
    ...MODEL_FLAGS,
    "mean",
    "drift",
    "externalDrift",
    "errorVariance",
    "secondary",
    "method",
    "folds",
    "seed",
    "test",
    "variance",
    ...BOUND_FLAGS,
    ...SEARCH_FLAGS,
    ...namesIn("Targets"),
  ],
  algorithms: { validate: { method: "crossValidate" } },
  products: ["rows", "model"],
  async perform(run, dataset) {
    const { mean, drift, externalDrift, method, test, folds, variance: kind } = run.settings;
    const layout = namesIn("Targets").find((name) => run.settings[name] !== undefined);
    if (layout && (test ?? folds) !== undefined)
      throw new UsageError(
        `${spelling(layout)} and ${test ? "--test" : "--folds"} both say how to validate. Give one or the other.`,
      );
    const secondaries = await loadSecondaries(run, dataset);
    const samples = secondaries.length ? [dataset.samples, ...secondaries] : dataset.samples;
    const options: ValidationOptions = {
      ...commonOptions(run, dataset),
      bounds: boundsOf(run),
      variance: kind,
      samples,
      mean,
      drift,
      externalDrift,
      method,
    };
    if (secondaries.length) run.refuseFlags("cokrige", options, "does not go with --secondary.");
    else run.refuseFlags("krige", options, "is for cokriging, which needs --secondary.");
    const fitted = await modelOfValues(run, { ...dataset, samples });
    const modelled = { ...options, model: fitted.model, search: options.search ?? fitted.search };
    const { trial, drawn, at, model } = await (test === undefined
      ? againstItself(run, dataset, modelled)
      : againstFile(run, dataset, modelled, test));
    const { estimate, variance, residual, zScore } = trial.scores;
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
    const plots = [...validationPlots(run, dataset, drawn, at.value), variogramPlot(run, dataset, model)];
    return { title: `Validation of ${dataset.columns.value}`, rows, model, plots };
  },
};
