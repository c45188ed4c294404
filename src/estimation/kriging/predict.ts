// Runs a kriging plan over targets and shapes the result.
import { allocateDoubles } from "../../arrays/columns.js";
import { extremes } from "../../arrays/statistics.js";
import { counted } from "../../checks/errors.js";
import type { Progress } from "../../checks/options.js";
import { warningOf } from "../../checks/warnings.js";
import type { Warning } from "../../checks/warnings.js";
import { loadableEngine, tileCapacityOf } from "../../engine/engine.js";
import type { Engine } from "../../engine/engine.js";
import type { Job } from "../../engine/job.js";
import type { Mapped, MapTask } from "../../engine/map-task.js";
import { tallyWarnings } from "../../engine/tally.js";
import type { Totals } from "../../engine/task.js";
import type { TargetSet } from "../../grids/targets.js";
import type { Model } from "../../models/model.js";
import { columnOf } from "../../samples/samples.js";
import type { KrigingPlan } from "./plan.js";

export interface KrigingResult<Used = Model> {
  /** One per target; `NaN` where it is masked or could not be estimated. */
  estimate: Float64Array;
  /** The expected squared error of each estimate. Absent with `variance: false`. */
  variance: Float64Array;
  /** The model that was used. */
  model: Used;
  warnings: Warning[];
}

/** What comes back when `variance` may be false. */
export type WithoutVariance<Result> = Omit<Result, "variance"> & { variance?: Result[keyof Result & "variance"] };

export type Prediction = WithoutVariance<Omit<KrigingResult, "model">>;

/** A map with an item per target, all `NaN` for now. */
export function blankMap({ count }: TargetSet): Float64Array {
  return allocateDoubles(count, "targets").fill(NaN);
}

/** The estimates that overshoot the samples, which span `least` to `most`, by more than that whole range. */
export function overshootIn(estimate: Float64Array, [least, most]: [number, number]): Totals {
  const [floor, ceiling] = [2 * least - most, 2 * most - least];
  let count = 0;
  for (let i = 0; i < estimate.length; i++) if (estimate[i] < floor || estimate[i] > ceiling) count++;
  const [low, high] = extremes(estimate);
  return { sums: [least === most ? 0 : count], maxima: [-low, high] };
}

/** The warnings about targets, from their tally and their overshoot. */
export function targetWarnings([tally, { sums, maxima }]: Totals[], valueRange: [number, number]): Warning[] {
  const [count] = sums;
  if (count === 0) return tallyWarnings(tally);
  const [low, high, first, last] = [-maxima[0], maxima[1], ...valueRange].map((value) => Number(value.toPrecision(4)));
  const message =
    `${counted(count, "estimate")} overshoot the samples by more than their whole range: estimates run from ${low} to ${high}, samples ` +
    `from ${first} to ${last}. A nugget tames a smooth model; with a drift or a mean, keep the targets near the samples.`;
  return [...tallyWarnings(tally), warningOf("outside-data-range", message, [], { count })];
}

/** What `predict` needs to know of a plan. */
export type PredictionRules = Pick<KrigingPlan, "withVariance" | "meanCovariate" | "isCertain" | "valueRange">;

export type EstimateMaps = Omit<Prediction, "warnings">;

export function mapEstimates(
  solver: Pick<Engine, "run">,
  rules: PredictionRules,
  targets: TargetSet,
  onProgress?: Progress,
): Mapped<EstimateMaps> {
  const estimate = blankMap(targets);
  const variance = rules.withVariance ? blankMap(targets) : undefined;
  const localMean = rules.meanCovariate === undefined ? undefined : columnOf(targets, rules.meanCovariate);
  const tally = solver.run({
    targets,
    withErrors: rules.withVariance,
    onProgress,
    onTile(indices, [tile]) {
      tile.copyEstimated(tile.estimate(), indices, estimate);
      if (variance) tile.copyEstimated(rules.isCertain ? tile.error().fill(0) : tile.error(), indices, variance);
      if (localMean) for (const index of indices) estimate[index] += localMean[index];
    },
  });
  return {
    maps: variance ? { estimate, variance } : { estimate },
    totals: [tally, overshootIn(estimate, rules.valueRange)],
  };
}

/** Its warnings are those about the targets only. */
export function predict(
  solver: Pick<Engine, "run">,
  rules: PredictionRules,
  targets: TargetSet,
  onProgress?: Progress,
): Prediction {
  const { maps, totals } = mapEstimates(solver, rules, targets, onProgress);
  return { ...maps, warnings: targetWarnings(totals, rules.valueRange) };
}

/** The task of kriging or cokriging by a plan. */
export function predictionTask<Used>(
  plan: PredictionRules & { job: Job; model: Used; warnings: Warning[]; onProgress?: Progress },
  targets: TargetSet,
): MapTask<EstimateMaps, { model: Used }> {
  const solver = loadableEngine(plan.job, targets.count);
  return {
    targets,
    onProgress: plan.onProgress,
    capacity: tileCapacityOf(plan.job),
    solvers: [solver],
    mapCount: 2,
    map: (use, some = targets, onProgress) => use(solver, (engine) => mapEstimates(engine, plan, some, onProgress)),
    describe: () => ({ model: plan.model, warnings: plan.warnings }),
    conclude: (totals) => ({ warnings: targetWarnings(totals, plan.valueRange) }),
  };
}
