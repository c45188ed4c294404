// What the nonlinear predictors return.
import type { Warning } from "../../checks/warnings.js";
import type { Seed } from "../../core/random.js";
import type { Solved } from "../../engine/results.js";
import type { UsedModel } from "../../models/covariance.js";
import type { Volume } from "../../models/mean-variogram.js";
import type { CheckedAnamorphosis } from "../../transforms/anamorphosis.js";
import type { WithSearch } from "../search-option.js";
import type { NonlinearPlan } from "./plan.js";
import type { TargetSupport } from "./support.js";

export interface Estimates {
  estimate: Float64Array;
  /** The expected squared error. Without a trend it depends on where the samples are, and not on their values. */
  variance: Float64Array;
}

/** From the least expected squared error to the greatest. */
export const PREDICTORS = ["conditionalExpectation", "disjunctive", "simple", "ordinary", "universal"] as const;

export type PredictorName = (typeof PREDICTORS)[number];

export type PredictorMaps = Record<PredictorName, Estimates>;

export interface NonlinearReport extends WithSearch {
  /** The model of the scores and the anamorphosis, as given or as fitted. */
  model: UsedModel;
  anamorphosis: CheckedAnamorphosis;
  /** With `block`: r of the discrete Gaussian model, from 1 for a point towards 0 for a large block. */
  supportCoefficient?: number;
  /** With `block`: its size and its points per axis. */
  block?: Volume;
  /** Of random folds. */
  seed?: Seed;
  warnings: Warning[];
}

export function nonlinearReport(plan: NonlinearPlan, { coefficient }: TargetSupport): NonlinearReport {
  const { model, anamorphosis, destination, warnings } = plan;
  const { block, seed } = destination;
  return {
    model,
    search: plan.search.plain,
    anamorphosis,
    ...(block && { supportCoefficient: coefficient, block: { size: block.size, points: block.points } }),
    ...(seed !== undefined && { seed }),
    warnings,
  };
}

/** The targets that lie on samples. A truncated Hermite series does not pass through the samples, so these get their values directly. */
export class Coincidences {
  private readonly sampleOf = new Map<number, number>();

  note(indices: Int32Array, solved: Solved): void {
    const samples = solved.onSample?.();
    if (!samples) return;
    for (let i = 0; i < indices.length; i++) if (samples[i] >= 0) this.sampleOf.set(indices[i], samples[i]);
  }

  honour(
    { samples }: NonlinearPlan,
    { estimate, variance }: Estimates,
    thresholds: Float64Array,
    cdf: Float64Array[],
  ): void {
    for (const [target, sample] of this.sampleOf) {
      const value = (estimate[target] = samples.value[sample]);
      variance[target] = 0;
      cdf.forEach((map, k) => (map[target] = Number(value <= thresholds[k])));
    }
  }
}
