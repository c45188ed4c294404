import { variogramPlot } from "../output/plots.js";
import { UsageError } from "../settings/failures.js";
import { namesIn, spelling } from "../settings/flags.js";
import type { Command } from "./command.js";
import { BOUND_FLAGS, MODEL_FLAGS, SEARCH_FLAGS, TREND_FLAGS } from "./shared/options.js";
import { validateKriging, validateOther } from "./shared/trials.js";
import { validationPlots } from "./shared/validation.js";

export const validateCommand: Command = {
  name: "validate",
  summary: "Cross-validate kriging, cokriging or the multiquadric, or test it on samples held back",
  examples: [
    "samples.csv --value zinc --model model.json --report validation.html",
    "holes.csv --value grade --folds hole",
    "samples.csv --value depth --algorithm multiquadric --shape auto",
    "train.csv --value zinc --test test.csv --out errors.csv",
  ],
  flags: [
    "algorithm",
    ...MODEL_FLAGS,
    "log",
    ...TREND_FLAGS,
    "shape",
    "smoothing",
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
  algorithms: {
    kriging: { method: "crossValidate" },
    lognormal: { method: "multiGaussianKrige", isForLog: true },
    multiquadric: { method: "multiquadric" },
  },
  products: ["rows", "model"],
  async perform(run, dataset) {
    const { test, folds, log } = run.settings;
    const layout = namesIn("Targets").find((name) => run.settings[name] !== undefined);
    if (layout && (test ?? folds) !== undefined)
      throw new UsageError(
        `${spelling(layout)} and ${test ? "--test" : "--folds"} both say how to validate. Give one or the other.`,
      );
    const isKriging = run.main === "crossValidate";
    if (isKriging) run.refuseFlags(run.main, { anamorphosis: log || undefined });
    const { trial, drawn, at, model, plot } = await (isKriging
      ? validateKriging(run, dataset)
      : validateOther(run as Parameters<typeof validateOther>[0], dataset));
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
    const plots = [...validationPlots(run, dataset, drawn, at.value), plot ?? variogramPlot(run, dataset, model)];
    return { title: `Validation of ${dataset.columns.value}`, rows, model, plots };
  },
};
