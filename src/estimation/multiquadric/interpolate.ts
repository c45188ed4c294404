// Runs a multiquadric over targets and shapes the result.
import { extremes } from "../../arrays/statistics.js";
import { counted } from "../../checks/errors.js";
import type { Progress } from "../../checks/options.js";
import type { Warning } from "../../checks/warnings.js";
import type { Engine } from "../../engine/engine.js";
import type { TargetSet } from "../../grids/targets.js";
import { predict } from "../kriging/predict.js";
import type { PredictionRules } from "../kriging/predict.js";
import type { Equations } from "./equations.js";

export interface MultiquadricResult {
  /** One per target; `NaN` where it is masked or could not be estimated. */
  estimate: Float64Array;
  /** With a `model`: the expected squared error of each estimate. */
  variance?: Float64Array;
  /** The shape that was used. */
  shape: number;
  warnings: Warning[];
}

/** The engine's warnings advise a nugget, which the multiquadric does not have. */
export function reword(warning: Warning, shape: number): Warning {
  const { code, count = 0 } = warning;
  const cure =
    shape > 0 ? `Use a shape below ${Number(shape.toPrecision(4))}, or some smoothing.` : "Use some smoothing.";
  if (code === "ill-conditioned") {
    const cause = shape > 0 ? "the shape is large for the spacing of the samples" : "samples lie almost on one another";
    const message = `The equations of ${counted(count, "target")} were nearly singular, because ${cause}, so the least smoothing that steadies them was added. ${cure}`;
    return { code, message, count };
  }
  if (code !== "outside-data-range") return warning;
  const message = `${counted(count, "estimate")} overshoot the samples by more than their whole range. Keep the targets near the samples. ${cure}`;
  return { code, message, count };
}

export function rulesOf({ samples, covariance }: Equations): PredictionRules {
  return { withVariance: covariance !== undefined, isCertain: false, valueRange: extremes(samples.value) };
}

/** Returns what interpolates at any targets. Its warnings are those about the targets only. */
export function interpolator(
  equations: Equations,
): (solver: Pick<Engine, "run">, targets: TargetSet, onProgress?: Progress) => MultiquadricResult {
  const [{ shape }, rules] = [equations, rulesOf(equations)];
  return (solver, targets, onProgress) => {
    const { warnings, ...maps } = predict(solver, rules, targets, onProgress);
    return { ...maps, shape, warnings: warnings.map((warning) => reword(warning, shape)) };
  };
}
