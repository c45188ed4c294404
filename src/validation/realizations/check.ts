import { pick } from "../../arrays/arrange.js";
import type { Numbers } from "../../arrays/columns.js";
import { readMapOrRealizations } from "../../arrays/maps.js";
import { meanOf } from "../../arrays/statistics.js";
import { invalid } from "../../checks/errors.js";
import { checkOptions } from "../../checks/options.js";
import type { Warning } from "../../checks/warnings.js";
import { readUnmergedSamples } from "../../estimation/common-options.js";
import { checkTrendRequest, TREND_OPTIONS } from "../../estimation/trend.js";
import { readTargets } from "../../grids/targets.js";
import type { Targets } from "../../grids/targets.js";
import { mergeDuplicates } from "../../samples/duplicates.js";
import type { MeanOptions, SampleOptions } from "../../samples/mean.js";
import { usableTargets } from "../../simulation/locations.js";
import { checkSpace } from "../../space/space.js";
import { checkHistogram } from "./histogram.js";
import type { HistogramReproduction } from "./histogram.js";
import { MODELLED_OPTIONS, readCheckedVariable } from "./variable.js";
import type { CheckedVariable, ModelledOptions } from "./variable.js";
import { checkVariograms } from "./variograms.js";
import type { VariogramReproduction } from "./variograms.js";

/** All but `realizations` are as the simulation had or returned them. */
export interface CheckRealizationsOptions extends ModelledOptions, MeanOptions, Partial<SampleOptions> {
  realizations: readonly Numbers[];
  targets: Targets;
}

/** Item i is of the first i + 1 realizations. */
export interface Convergence {
  count: Float64Array;
  /** The mean of the realizations' means. */
  mean: Float64Array;
  /** Their standard deviation, with the divisor count − 1, over that mean. 0 for one realization. */
  coefficientOfVariation: Float64Array;
}

export interface RealizationCheck extends Pick<CheckedVariable, "variable" | "level"> {
  histogram: HistogramReproduction;
  variograms: VariogramReproduction[];
  /** Of each realization. */
  means: Float64Array;
  running: Convergence;
  warnings: Warning[];
}

function convergenceOf(means: Float64Array): Convergence {
  const [count, mean, coefficientOfVariation] = [0, 1, 2].map(() => new Float64Array(means.length));
  for (let i = 0, centre = 0, squares = 0; i < means.length; i++) {
    const step = means[i] - centre;
    centre += step / (i + 1);
    squares += step * (means[i] - centre);
    [count[i], mean[i]] = [i + 1, centre];
    coefficientOfVariation[i] = squares && Math.sqrt(squares / i) / Math.abs(centre);
  }
  return { count, mean, coefficientOfVariation };
}

/**
 * Whether realizations honour what they were made from: their histograms beside the samples', their variograms beside
 * the model's and the samples', and how their mean settles as they grow in number. It warns `histogram-missed` and
 * `variogram-missed` where they differ by more than chance would explain.
 *
 * @example
 * const { realizations, model } = simulateGaussian({ samples, targets, realizations: 20, seed: 1 });
 * const { warnings, running } = checkRealizations({ realizations, targets, samples, model });
 */
export function checkRealizations(options: CheckRealizationsOptions): RealizationCheck {
  checkOptions(options, "", checkRealizationsMethod.options);
  const warnings: Warning[] = [];
  const trend = checkTrendRequest(options.mean === 0 ? { ...options, mean: undefined } : options);
  const covariates = trend?.covariates ?? [];
  const read =
    options.samples === undefined
      ? undefined
      : readUnmergedSamples({ ...options, samples: options.samples }, covariates, []);
  // The mean of two categories is none.
  const samples = read && mergeDuplicates(read.samples, options.categories ? "first" : read.duplicates, []);
  const targets = readTargets(options.targets, samples ?? { space: checkSpace(options) }, covariates);
  const like = { length: targets.count, path: "targets" };
  const maps = readMapOrRealizations("realizations", undefined, options.realizations, like);
  const usable = usableTargets(targets, []).filter((target) => maps.every((map) => !Number.isNaN(map[target])));
  if (usable.length === 0) throw invalid("realizations", "have no target with a value in all.", [], "too-few-samples");
  const checked = readCheckedVariable(options, samples, targets, trend);
  const { variable, level, sill } = checked;
  const { mean } = options;
  const normal = sill && typeof mean !== "string" ? { mean, variance: sill } : undefined;
  const means = Float64Array.from(maps, (map) => meanOf(pick(map, usable)));
  return {
    histogram: checkHistogram(maps, usable, samples, normal, warnings),
    variable,
    ...(level !== undefined && { level }),
    variograms: checkVariograms(maps, targets, usable, samples, checked, warnings),
    means,
    running: convergenceOf(means),
    warnings,
  };
}

export const checkRealizationsMethod = {
  name: "checkRealizations",
  kind: "whole",
  call: checkRealizations,
  options: ["realizations", "targets", "samples", ...MODELLED_OPTIONS, ...TREND_OPTIONS, "geographic", "duplicates"],
} as const;
