// What a multiquadric gives per target, and its warnings about them.
import { cureBy } from "../../checks/cures.js";
import { counted } from "../../checks/errors.js";
import { warningOf } from "../../checks/warnings.js";
import type { Warning } from "../../checks/warnings.js";
import type { Seed } from "../../core/random.js";
import type { Stage } from "../../engine/channel.js";
import type { MapOutputs } from "../../engine/map-task.js";
import { rangeChannels } from "../bounds.js";
import type { Clipped } from "../bounds.js";
import { estimateChannels } from "../kriging/predict.js";
import type { EstimateMaps } from "../kriging/predict.js";
import { plainSearch } from "../search-option.js";
import type { WithSearch } from "../search-option.js";
import { suitsEngine, surfaceJob } from "./equations.js";
import type { MultiquadricPlan } from "./plan.js";
import { loadableSurface } from "./surface.js";

export interface MultiquadricResult extends WithSearch, Clipped {
  /** One per target; `NaN` where it is masked or could not be estimated. */
  estimate: Float64Array;
  /** With a `model`: the expected squared error of each estimate. */
  variance?: Float64Array;
  /** The shape that was used. */
  shape: number;
  /** Of random folds. */
  seed?: Seed;
  warnings: Warning[];
}

/** A result with a `model`. */
export type WithVariance = MultiquadricResult & { variance: Float64Array };

/** The engine's warnings advise a change to the model, which has no part in the multiquadric's estimates. */
function reword(warning: Warning, shape: number): Warning {
  const { code, cause = "", cures = [], count = 0 } = warning;
  const steadying = [
    ...(shape > 0 ? [cureBy("shape", `Use a shape below ${Number(shape.toPrecision(4))}.`)] : []),
    cureBy("smoothing", "Use some smoothing."),
  ];
  if (code === "ill-conditioned") {
    const reason =
      shape > 0 ? "the shape is large for the spacing of the samples" : "samples lie almost on one another";
    const own = `The equations of ${counted(count, "target")} were nearly singular, because ${reason}, so the least smoothing that steadies them was added.`;
    return warningOf(code, own, steadying, { count });
  }
  const ownCures = cures.flatMap((cure) => {
    if (cure.option === "model") return steadying;
    return cure.option === "drift" ? { ...cure, option: "polynomial" } : cure;
  });
  return warningOf(code, cause, ownCures, { count });
}

export function multiquadricEstimator(
  plan: MultiquadricPlan,
): MapOutputs<EstimateMaps, { shape: number } & WithSearch> {
  const { samples, shape, covariance, warnings } = plan;
  const job = surfaceJob(plan);
  const stage: Stage = suitsEngine(plan) ? { job } : { job, solver: (most) => loadableSurface(plan, true, most) };
  return {
    channels: [
      ...estimateChannels(stage, { withVariance: covariance !== undefined }),
      ...rangeChannels(samples, plan.bounds),
    ],
    describe: () => ({ shape, search: plainSearch(plan.search.plain), warnings }),
    reword: (warning) => reword(warning, shape),
  };
}
