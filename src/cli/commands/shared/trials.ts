// The ways in which `validate` hides samples from each method.
import { basename } from "node:path";
import { KrigletError } from "../../../checks/errors.js";
import type { UsedByDomain } from "../../../estimation/kriging/krige.js";
import type { Targets } from "../../../grids/targets.js";
import type { SavedModel } from "../../../io/index.js";
import type { UsedModel } from "../../../models/covariance.js";
import { rounded } from "../../../workflow/wording.js";
import { markTargets } from "../../input/blocks.js";
import { covariateColumns, withCovariates } from "../../input/covariates.js";
import { byTimeFolds, likeMap, oneByOne, trialOf } from "../../../workflow/trials.js";
import type { Dataset } from "../../input/dataset.js";
import { modelOfFlags, modelOfValues, tellModel, tellSearch } from "../../input/models.js";
import { loadSecondaries, loadVariables } from "../../input/samples.js";
import { gridOfFlags } from "../../input/targets.js";
import type { DeferredPlot } from "../../output/outcome.js";
import type { Run } from "../../run/run.js";
import { UsageError } from "../../settings/failures.js";
import { namesIn, spelling } from "../../settings/flags.js";
import { CallError } from "../../settings/naming.js";
import { findTargets, tellTargets } from "./choose-targets.js";
import { targetsInTime, withTimes } from "./in-time.js";
import { prepareLognormal } from "./lognormal.js";
import { boundsOf, commonOptions, trendOf } from "./options.js";
import { byFolds, foldsOfFlags, validatorOf, tellLeftOut, tellMapScores, tellScores } from "./validation.js";
import type { Trial, ValidationOptions } from "./validation.js";

interface Validated {
  /** That of the rows that are written. */
  trial: Trial;
  /** That of the plots. */
  drawn: Trial;
  at: Dataset;
  model?: SavedModel;
  plot?: DeferredPlot;
}

/** Those of the flags, or the default grid if the samples allow one. */
async function targetsToMatch(run: Run, dataset: Dataset): Promise<Targets | undefined> {
  const { settings } = run;
  if ((settings.targets ?? settings.wireframe ?? settings.topography) !== undefined)
    return targetsInTime(await findTargets(run, dataset));
  // Nothing says where the domains are.
  if (dataset.domains) return undefined;
  const isAsked = namesIn("Targets").some((name) => settings[name] !== undefined);
  const grid = await gridOfFlags(run, dataset).catch((error: unknown) => {
    if (isAsked || !(error instanceof CallError || error instanceof KrigletError)) throw error;
    return undefined;
  });
  if (grid) tellTargets(run, grid, "");
  return grid && targetsInTime(withTimes(run, dataset, { targets: grid }));
}

async function againstItself(run: Run, dataset: Dataset, options: ValidationOptions): Promise<Validated> {
  const asked = {
    ...options,
    folds: foldsOfFlags(run, dataset),
    seed: run.settings.seed,
    runLength: run.settings.runLength,
  };
  const all = run.optionsFor("crossValidate", asked);
  if (all.like !== undefined) throw new UsageError("Give the targets of the map with --targets.");
  const targets = all.folds === undefined ? await targetsToMatch(run, dataset) : undefined;
  const scores = await run.call("crossValidate", asked);
  const { model, search, passes, domains } = scores as typeof scores & UsedByDomain;
  tellModel(run, model, dataset.geographic);
  tellSearch(run, scores);
  const shared = { at: dataset, model };
  if (all.folds !== undefined) {
    const trial = byFolds(run, scores);
    tellMapScores(run, trial);
    run.results.validation = scores.summary;
    return { ...shared, trial, drawn: trial };
  }
  const used = { ...all, model, search, passes, domains };
  const [trial, honest] = [oneByOne(scores), targets && (await likeMap(validatorOf(run, used), dataset, targets))];
  if (honest) tellMapScores(run, honest);
  for (const folds of dataset.timeKind ? (["stations", "times"] as const) : []) {
    const other = await byTimeFolds(validatorOf(run, used), { folds }, run.timeKind);
    if (other) tellScores(run, `By ${folds}`, other, `${folds}Validation`);
  }
  tellScores(run, "Cross-validation", trial);
  return { ...shared, trial, drawn: honest ?? trial };
}

async function loadHeldBack(run: Run, dataset: Dataset, file: string): Promise<Dataset> {
  if (run.settings.folds !== undefined) throw new UsageError("--folds cannot go with --test. Give one or the other.");
  const [held] = await loadVariables(run, dataset, file, ["value", dataset.columns.value], covariateColumns(run));
  const targets = await withCovariates(run, dataset, held.samples);
  const marked = await markTargets(run, dataset, { targets, table: held.table });
  const value = targets.value.map((own, i) => (marked.share?.[i] === 0 ? NaN : own));
  return { ...held, samples: { ...(marked.targets as typeof targets), value } };
}

function tellHeldBack(run: Run, file: string, scored: ReturnType<typeof trialOf>): Trial {
  const trial = {
    ...scored,
    title: `Against ${basename(file)}`,
    how: "Its samples had no part in the fit or the estimates.",
    design: "held-back" as const,
  };
  tellScores(run, trial.title, trial);
  return trial;
}

async function againstFile(run: Run, dataset: Dataset, options: ValidationOptions, file: string): Promise<Validated> {
  const at = await loadHeldBack(run, dataset, file);
  const method = Array.isArray(options.samples) ? "cokrige" : "krige";
  const result = await run.call(method, { ...run.optionsFor("crossValidate", options), targets: at.samples });
  const { estimate, variance, model } = result;
  tellModel(run, model, dataset.geographic);
  tellSearch(run, result);
  const trial = tellHeldBack(run, file, trialOf({ estimate, variance }, at.samples, dataset.geographic));
  return { trial, drawn: trial, at, model };
}

export async function validateKriging(run: Run, dataset: Dataset): Promise<Validated> {
  const { method, test, variance, shape, smoothing, power } = run.settings;
  run.refuseFlags("crossValidate", { shape, smoothing, power });
  const secondaries = await loadSecondaries(run, dataset);
  const samples = secondaries.length ? [dataset.samples, ...secondaries] : dataset.samples;
  const own = { bounds: boundsOf(run), variance, samples, method, ...trendOf(run) };
  const options: ValidationOptions = { ...commonOptions(run, dataset), ...own };
  if (secondaries.length) run.refuseFlags("cokrige", options, "does not go with --secondary.");
  else run.refuseFlags("krige", options, "is for cokriging, which needs --secondary.");
  const fitted = await modelOfValues(run, { ...dataset, samples });
  const modelled = { ...commonOptions(run, dataset, fitted.search), ...own, model: fitted.model };
  return test === undefined ? againstItself(run, dataset, modelled) : againstFile(run, dataset, modelled, test);
}

/** Lognormal kriging, the multiquadric and inverse distance, which cross-validate themselves. */
export async function validateOther(
  run: Run<"multiGaussianKrige" | "multiquadric" | "inverseDistance">,
  dataset: Dataset,
): Promise<Validated> {
  const { test, seed, shape, smoothing, power, log, variance, secondary, method } = run.settings;
  const isLog = run.main === "multiGaussianKrige";
  const others = isLog
    ? { shape, smoothing, power }
    : { anamorphosis: log || undefined, variance, secondary, method, ...trendOf(run) };
  run.refuseFlags(run.main, others);
  const layout = namesIn("Targets").find((name) => run.settings[name] !== undefined);
  if (layout) throw new UsageError(`${spelling(layout)} is for validating kriging at a map's distances.`);
  const lognormal = isLog ? await prepareLognormal(run, dataset) : undefined;
  const options = lognormal?.options ?? {
    ...commonOptions(run, dataset),
    ...{ shape, smoothing, power, bounds: boundsOf(run), model: (await modelOfFlags(run, dataset)).model },
  };
  const at = test === undefined ? dataset : await loadHeldBack(run, dataset, test);
  const folds = foldsOfFlags(run, dataset);
  const hiding = test === undefined ? ({ targets: "cross-validation", folds, seed } as const) : { targets: at.samples };
  const result = await run.call(run.main, { ...options, ...hiding });
  const model = "model" in result ? result.model : (options.model as UsedModel | undefined);
  const plot = model && lognormal?.tell(model);
  if ("shape" in result) run.tell("Shape", rounded(result.shape), { shape: result.shape });
  tellSearch(run, result);
  const trial =
    test === undefined
      ? tellLeftOut(run, dataset, result)
      : tellHeldBack(run, test, trialOf(result, at.samples, dataset.geographic));
  return { trial, drawn: trial, at, model, plot };
}
