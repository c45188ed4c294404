import { withoutColumns } from "../input/targets.js";
import { variogramPlot } from "../output/plots.js";
import { UsageError } from "../settings/failures.js";
import { namesIn, spelling } from "../settings/flags.js";
import type { Command } from "./command.js";
import { BOUND_FLAGS, MODEL_FLAGS, SEARCH_FLAGS, TREND_FLAGS } from "./shared/options.js";
import { validateKriging, validateOther } from "./shared/trials.js";
import { validationPlots } from "./shared/validation.js";

export const validateCommand: Command = {
  name: "validate",
  summary: "Cross-validate kriging or another method, or test it on samples held back",
  examples: [
    "samples.csv --value zinc --model model.json --report validation.html",
    "holes.csv --value grade --folds hole",
    "samples.csv --value depth --algorithm multiquadric --shape auto",
    "train.csv --value zinc --test test.csv --out errors.csv",
    "stations.csv --value pm10 --time date --folds stations",
  ],
  flags: [
    "algorithm",
    ...MODEL_FLAGS,
    "log",
    ...TREND_FLAGS,
    "shape",
    "smoothing",
    "power",
    "passes",
    "domains",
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
    ...namesIn("Time"),
  ],
  algorithms: {
    kriging: { method: "crossValidate", takesTime: true },
    lognormal: { method: "multiGaussianKrige", isForLog: true },
    multiquadric: { method: "multiquadric" },
    "inverse-distance": { method: "inverseDistance" },
  },
  products: ["rows", "model"],
  async perform(run, dataset) {
    const { test, folds, log } = run.settings;
    const layout = [...namesIn("Targets"), "times" as const].find((name) => run.settings[name] !== undefined);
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
    const { x, y, z, value: observed } = at.samples;
    const { columns } = at;
    const repeated = [...(run.system.original ? [] : [columns.x, columns.y]), columns.z, columns.value];
    const sites = { columns: { x, ...(y && { y }), ...(z && { z }) }, table: withoutColumns(at.table, repeated) };
    const rows = { observed, estimate, variance, residual, z_score: zScore };
    const variograms = plot ? [plot] : dataset.domains ? [] : [variogramPlot(run, dataset, model)];
    const plots = [...validationPlots(run, drawn, observed), ...variograms];
    return { title: `Validation of ${dataset.columns.value}`, rows, sites, model, plots };
  },
};
