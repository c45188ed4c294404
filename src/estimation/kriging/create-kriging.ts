import { checkOptions } from "../../checks/options.js";
import type { Warning } from "../../checks/warnings.js";
import { STATUS } from "../../core/enums.js";
import { cachedEngine } from "../../engine/cached.js";
import type { Engine } from "../../engine/engine.js";
import { readOneTarget, readTargets } from "../../grids/targets.js";
import type { Targets, TargetSet } from "../../grids/targets.js";
import { modelForResult } from "../../models/covariance.js";
import type { ModelOption } from "../../models/covariance.js";
import type { Model } from "../../models/model.js";
import { weightsPerInputSample } from "../../samples/duplicates.js";
import { KRIGING_OPTIONS, planKriging, readKrigingInput } from "./plan.js";
import type { KrigingOptions } from "./plan.js";
import { predict } from "./predict.js";
import type { KrigingResult, WithoutVariance } from "./predict.js";

export interface PointEstimate {
  estimate: number;
  /** Absent with `variance: false`. */
  variance: number;
  /** About this point only. */
  warnings: Warning[];
}

export interface Kriging<Result extends { model: unknown } = KrigingResult, Point = PointEstimate> {
  /** What `krige` returns for these targets. */
  predict(targets: Targets): Result;
  /** The estimate at one point. `covariates` are those that `externalDrift` or `mean` names. */
  at(x: number, y?: number, z?: number, covariates?: Record<string, number>): Point;
  /** The kriging weight of every sample at one point, in the samples' order: 0 outside the neighbourhood. */
  weights(x: number, y?: number, z?: number, covariates?: Record<string, number>): Float64Array;
  /** The model in use. */
  model: Result["model"];
  /** About the samples, the model and the search. */
  warnings: Warning[];
}

type AnyKriging<Used> = Kriging<WithoutVariance<KrigingResult<Used>>, WithoutVariance<PointEstimate>>;

/** One weight per merged sample; all `NaN` if the target cannot be estimated. */
function weightsAt(engine: Engine, target: TargetSet, sampleCount: number): Float64Array {
  const all = new Float64Array(sampleCount).fill(NaN);
  engine.run({
    targets: target,
    onTile(indices, [tile]) {
      if (indices.length === 0 || tile.status()[0] !== STATUS.estimated) return;
      const [under] = tile.onSample();
      const { samples, weights } = under < 0 ? engine.weights() : { samples: [under], weights: [1] };
      all.fill(0);
      samples.forEach((sample, i) => (all[sample] = weights[i]));
    },
  });
  return all;
}

/**
 * Indexes or factors the samples once, for many predictions. The object needs no freeing.
 *
 * @example
 * const kriging = createKriging({ samples, model });
 * const { estimate, variance } = kriging.at(217500, 7436700);
 * const map = kriging.predict(gridAround({ points: samples, spacing: 25 }));
 */
export function createKriging<Given extends ModelOption = Model>(
  options: KrigingOptions<Given> & { variance?: true },
): Kriging<KrigingResult<Given>>;
export function createKriging<Given extends ModelOption = Model>(options: KrigingOptions<Given>): AnyKriging<Given>;
export function createKriging(options: KrigingOptions): AnyKriging<ModelOption> {
  checkOptions(options, "", KRIGING_OPTIONS);
  const plan = planKriging(options, readKrigingInput(options));
  const { samples, covariates } = plan;
  const firstOnly = options.duplicates === "first";
  const cached = cachedEngine(plan.job);
  return {
    model: modelForResult(plan.model),
    warnings: plan.warnings.map((warning) => ({ ...warning })),
    predict(given) {
      const targets = readTargets(given, samples, covariates);
      const prediction = cached.use((engine) => predict(engine, plan, targets, plan.onProgress));
      const warnings = [...plan.warnings.map((warning) => ({ ...warning })), ...prediction.warnings];
      return { ...prediction, model: modelForResult(plan.model), warnings };
    },
    at(x, y, z, given) {
      const target = readOneTarget([x, y, z], given, samples, covariates);
      const { estimate, variance, warnings } = cached.use((engine) => predict(engine, plan, target));
      return variance
        ? { estimate: estimate[0], variance: variance[0], warnings }
        : { estimate: estimate[0], warnings };
    },
    weights(x, y, z, given) {
      const target = readOneTarget([x, y, z], given, samples, covariates);
      return weightsPerInputSample(
        samples,
        cached.use((engine) => weightsAt(engine, target, samples.count)),
        firstOnly,
      );
    },
  };
}
