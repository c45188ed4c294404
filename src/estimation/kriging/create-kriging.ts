import { checkOptions } from "../../checks/options.js";
import type { DeepWritable } from "../../checks/readonly.js";
import type { Warning } from "../../checks/warnings.js";
import { turnOfTargets } from "../../grids/targets.js";
import type { Targets } from "../../grids/targets.js";
import type { TimeModelOption } from "../../models/covariance.js";
import type { Model } from "../../models/model.js";
import { hasTimes, isInTime } from "../../samples/in-time.js";
import type { Clipped } from "../bounds.js";
import type { UsedPasses } from "../passes.js";
import { reusable } from "../reusable.js";
import type { WithSearch } from "../search-option.js";
import type { Diagnostics } from "./diagnostics.js";
import { KRIGING_OPTIONS, planKriging, readKrigingInput } from "./plan.js";
import type { KrigingOptions } from "./plan.js";
import { krigingEstimator } from "./predict.js";
import type { KrigingResult, WithoutVariance } from "./predict.js";

export interface PointEstimate extends Clipped {
  estimate: number;
  /** Absent with `variance: false`. */
  variance: number;
  /** With `diagnostics: true`. */
  diagnostics?: Record<keyof Diagnostics, number>;
  /** About this point only. */
  warnings: Warning[];
}

export interface Kriging<Result extends { model: unknown } = KrigingResult, Point = PointEstimate> extends WithSearch {
  /** What `krige` returns for these targets. */
  predict(targets: Targets): Result;
  /** The estimate at one point. `covariates` are those that `externalDrift` or `mean` names, and the time as `t`. */
  at(x: number, y?: number, z?: number, covariates?: Record<string, number | string>): Point;
  /** The kriging weight of every sample at one point, in the samples' order: 0 outside the neighbourhood. */
  weights(x: number, y?: number, z?: number, covariates?: Record<string, number | string>): Float64Array;
  /** The model in use. */
  model: Result["model"];
  /** In place of `search`, if they were given. */
  passes?: UsedPasses["passes"];
  /** About the samples, the model and the search. */
  warnings: Warning[];
}

type AnyKriging<Used> = Kriging<WithoutVariance<KrigingResult<Used>>, WithoutVariance<PointEstimate>>;

/**
 * Indexes or factors the samples once, for many predictions. The object needs no freeing.
 *
 * @example
 * const kriging = createKriging({ samples, model });
 * const { estimate, variance } = kriging.at(217500, 7436700);
 * const map = kriging.predict(gridAround({ points: samples, spacing: 25 }));
 */
export function createKriging<Given extends TimeModelOption = Model>(
  options: KrigingOptions<Given> & { variance?: true | "local" },
): Kriging<KrigingResult<DeepWritable<Given>>>;
export function createKriging<Given extends TimeModelOption = Model>(
  options: KrigingOptions<Given>,
): AnyKriging<DeepWritable<Given>>;
export function createKriging(options: KrigingOptions<TimeModelOption>): AnyKriging<TimeModelOption> {
  const withTime = isInTime(checkOptions(options, "", KRIGING_OPTIONS));
  const kriging = prepare(options, withTime);
  if (!hasTimes(options.samples)) return kriging;
  // As in `krige`, the targets have a say in whether the samples' times are used.
  let other: typeof kriging | undefined;
  const krigingFor = (targets: unknown): typeof kriging =>
    isInTime({ ...options, targets: targets ?? {} }) === withTime ? kriging : (other ??= prepare(options, !withTime));
  // A point's time that is given is read, even if it is missing or no number.
  const krigingAt = (t: unknown): typeof kriging => (t === undefined ? krigingFor({}) : kriging);
  return {
    ...kriging,
    predict: (targets) => krigingFor(targets).predict(targets),
    at(...point) {
      const used = krigingAt(point[3]?.t);
      const result = used.at(...point);
      // The object's own warnings are those of kriging in time, so they do not tell of this.
      if (used !== kriging) result.warnings.push(...used.warnings.filter(({ code }) => code === "time-ignored"));
      return result;
    },
    weights: (...point) => krigingAt(point[3]?.t).weights(...point),
  };
}

function prepare(options: KrigingOptions<TimeModelOption>, withTime: boolean): AnyKriging<TimeModelOption> {
  const plan = planKriging(options, readKrigingInput(options, undefined, withTime));
  const kriging = reusable(krigingEstimator(plan), plan, options);
  const [{ block }, { duplicates }] = [plan.job, options];
  if (!block) return kriging;
  // Blocks turn with a rotated grid, which takes solvers of its own. Those of the latest one are kept.
  let latest = { azimuth: 0, kriging };
  function predict(targets: Targets): ReturnType<typeof kriging.predict> {
    const blockTurn = turnOfTargets({ targets });
    if (!blockTurn || !block || block.length < 2) return kriging.predict(targets);
    if (blockTurn.azimuth !== latest.azimuth) {
      const turned = { ...plan, job: { ...plan.job, block: blockTurn.applyAll(block), blockTurn } };
      latest = { azimuth: blockTurn.azimuth, kriging: reusable(krigingEstimator(turned), plan, { duplicates }) };
    }
    return latest.kriging.predict(targets);
  }
  return { ...kriging, predict };
}
