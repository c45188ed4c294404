import { pick } from "../../arrays/arrange.js";
import { cureBy } from "../../checks/cures.js";
import { invalid } from "../../checks/errors.js";
import { checkChoice, checkFlag, checkOptions } from "../../checks/options.js";
import type { Core } from "../../core/index.js";
import { loadInterpolation } from "../../distributions/interpolation.js";
import { correctionReport, loadCorrection } from "../../distributions/order-relations.js";
import type { CorrectionReport } from "../../distributions/order-relations.js";
import { COMMON_OPTIONS } from "../../estimation/common-options.js";
import { INDICATOR_OPTIONS } from "../../estimation/indicator/input.js";
import type { Levels } from "../../estimation/indicator/levels.js";
import type { WithSearch } from "../../estimation/search-option.js";
import type { UsedModel } from "../../models/covariance.js";
import { TIES } from "../../transforms/normal-score.js";
import { ENSEMBLE_OPTIONS } from "../ensemble.js";
import type { Sampling } from "../ensemble.js";
import { simulateAll } from "../ensemble-task.js";
import type { EnsembleTask, SimulationResult } from "../ensemble-task.js";
import { planIndicators } from "./indicator-plan.js";
import type { SimulateIndicatorOptions } from "./indicator-plan.js";
import { SEQUENTIAL_OPTIONS } from "./options.js";
import type { SimulationSearch } from "./options.js";
import { copyToCoincident, sequentialTask } from "./run.js";
import type { SimulatedVariable } from "./run.js";
import { BUDGET } from "./schedule.js";

export interface IndicatorSimulationResult extends SimulationResult, WithSearch<SimulationSearch | "all"> {
  /** The model of each threshold or category, as given or as fitted. */
  models: UsedModel[];
  /** How much the kriged indicators were changed to make them valid, over all nodes of all realizations. */
  corrections: CorrectionReport;
}

const OPTIONS = [
  ...["targets", "samples", "model", "models", "tails", "transform", "ties", "honourProportions"],
  ...INDICATOR_OPTIONS,
  ...SEQUENTIAL_OPTIONS,
  ...ENSEMBLE_OPTIONS,
  ...COMMON_OPTIONS,
] as const;

/** The share of each category, or of each class that the thresholds make. */
function classShares({ kind, proportions }: Levels): Float64Array {
  if (kind === "category") return proportions;
  return Float64Array.of(...proportions, 1).map((upTo, k, all) => upTo - (all[k - 1] ?? 0));
}

function indicatorSimulationTask(
  options: SimulateIndicatorOptions,
): EnsembleTask<{ models: UsedModel[] } & WithSearch, { corrections: CorrectionReport }> {
  checkOptions(options, "", OPTIONS);
  checkChoice(options.transform, "transform", ["none", "normal-score"]);
  checkChoice(options.ties, "ties", TIES);
  if ((options.sampling as Sampling) === "midpoint") {
    const cure = cureBy("sampling", "Draw within each stratum.", "latin-hypercube");
    throw invalid("sampling", `is "midpoint", under which a rare class might never be drawn.`, cure);
  }
  const isSteered = checkFlag(options.honourProportions, "honourProportions", false);
  const plan = planIndicators(options);
  const { job, levels, interpolation, values: known, models, warnings } = plan;
  const { fixed, preset } = job.layout;
  const load = (core: Core): SimulatedVariable => {
    const correction = loadCorrection(core, plan.correction, levels.proportions);
    return {
      load(path, draws, width) {
        const presetValues = pick(known, preset.row);
        const batch = core.createIndicatorBatch(path, draws, presetValues, width, levels.values, correction.handle);
        if (interpolation) core.setBatchDistribution(batch, loadInterpolation(core, interpolation));
        if (job.neighbours.honourVariogram) core.setBatchCompensation(batch, levels.proportions);
        if (isSteered) core.setBatchServo(batch, classShares(levels));
        return batch;
      },
      complete(values) {
        fixed.target.forEach((target, i) => (values[target] = known[fixed.row[i]]));
        copyToCoincident(job, values);
      },
      takeTotals: correction.takeTotals,
    };
  };
  const task = sequentialTask(job, plan.ensemble, load, BUDGET);
  return {
    ...task,
    describe: () => ({ models, search: job.neighbours.plain, warnings }),
    conclude: (totals) => ({ corrections: correctionReport(totals[1]), ...task.conclude(totals) }),
  };
}

/**
 * Sequential indicator simulation, of categories or of a value cut at thresholds. Each node in turn, along a random
 * path, is drawn from the distribution that indicator kriging gives it from the samples and the nodes before it. It
 * assumes no Gaussian shape, so each category, or the high and the low values, may have a continuity of their own.
 *
 * @example
 * const { realizations } = simulateIndicator({
 *   targets,
 *   categories: [1, 2, 3],
 *   proportions: [0.5, 0.3, 0.2],
 *   model: { structures: [{ type: "spherical", sill: 0.2, range: 400 }] },
 *   realizations: 50,
 *   sampling: "latin-hypercube",
 *   seed: 1,
 * });
 */
export function simulateIndicator(options: SimulateIndicatorOptions): IndicatorSimulationResult {
  return simulateAll(indicatorSimulationTask(options));
}

export const simulateIndicatorMethod = {
  name: "simulateIndicator",
  kind: "ensemble",
  call: simulateIndicator,
  plan: indicatorSimulationTask,
  fits: ["models", "search"],
  options: OPTIONS,
} as const;
