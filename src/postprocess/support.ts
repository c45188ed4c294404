// The change of support: from the distribution of points to that of blocks.
import { extremes } from "../arrays/statistics.js";
import { cureBy } from "../checks/cures.js";
import { counted, invalid } from "../checks/errors.js";
import { checkChoice, checkNumber, checkOptions } from "../checks/options.js";
import type { DeepReadonly } from "../checks/readonly.js";
import { warningOf } from "../checks/warnings.js";
import type { Warning } from "../checks/warnings.js";
import type { LocalSource } from "../distributions/local-source.js";
import { checkCovariance, requireVariance } from "../models/covariance.js";
import type { ModelOption } from "../models/covariance.js";
import { meanGamma } from "../models/mean-variogram.js";
import type { Volume } from "../models/mean-variogram.js";
import { requireSill } from "../models/model.js";
import { checkVolume } from "../space/block.js";
import type { CheckedVolume } from "../space/block.js";
import { inPlane } from "../space/space.js";

/** The blocks' variance as a `factor` of the points', or the `block` and the `model` of the values that give it. */
export type Support = { method?: "affine" | "lognormal" } & (
  | { factor: number; block?: undefined; model?: undefined }
  | { factor?: undefined; block: DeepReadonly<Volume>; model: ModelOption }
);

/**
 * With a block and a model, a target of variance σ² has the factor 1 − `withinBlock` / σ², where `withinBlock` is γ̄ in
 * a block. `factor` is then the model's own, for targets where that is not above 0. A given factor holds everywhere.
 */
function readFactor(support: Support, panel: CheckedVolume | undefined): { factor: number; withinBlock: number } {
  if (support.block === undefined && support.model === undefined)
    return { factor: checkNumber(support.factor, "support.factor", { min: 0, max: 1 }), withinBlock: NaN };
  if (support.factor !== undefined) throw invalid("support", "takes a factor, or a block and a model, but not both.");
  const block = checkVolume(support.block, "support.block", panel?.size.length);
  const covariance = checkCovariance(support.model, "support.model", inPlane(block.size.length)).along(panel?.turn);
  requireVariance(covariance, "support.model");
  if (!panel && covariance.model) requireSill(covariance.model, "support.model", "a change of support outside a panel");
  const withinBlock = meanGamma(covariance, block);
  const withinPanel = panel ? meanGamma(covariance, panel) : covariance.atOrigin[0];
  return { factor: withinPanel > withinBlock ? 1 - withinBlock / withinPanel : 0, withinBlock };
}

/** `fallenBack` of the `count` targets took the model's own `factor`. */
function largeCorrectionWarning(count: number, fallenBack: number, factor: number): Warning {
  const fallback =
    ` At ${fallenBack} of them the variance is less than that within one block, so the model's own factor, ` +
    `${factor.toPrecision(3)}, was used.`;
  const cause =
    `At ${counted(count, "target")} the support correction removes over 30% of the variance, which is more than it ` +
    `can be trusted with.${fallenBack ? fallback : ""}`;
  return warningOf("support-doubtful", cause, "Simulate points, and average the realizations into blocks.", { count });
}

/** A source of block distributions, or the source as it is when the option `support` is absent. */
export function withSupport(source: LocalSource, support: Support | undefined, warnings: Warning[]): LocalSource {
  if (support === undefined) return source;
  if (source.isEnsemble && source.maps.length === 1)
    throw invalid(
      "support",
      "shrinks the spread between realizations, and one has none.",
      "Upscale the realization instead.",
    );
  checkOptions(support, "support", ["method", "factor", "block", "model"]);
  if (source.isOfBlocks && support.block !== undefined)
    throw invalid("support", "turns points into blocks, but these distributions are of blocks already.", "Remove it.");
  const isLognormal = checkChoice(support.method, "support.method", ["affine", "lognormal"]) === "lognormal";
  const lowest = isLognormal
    ? (source.lowest ?? extremes(Float64Array.from(source.maps, (map) => extremes(map)[0]))[0])
    : 0;
  if (lowest < 0) {
    const cause = `is "lognormal", which needs values of zero or more, but they start at ${lowest}.`;
    throw invalid("support.method", cause, cureBy("support.method", "Use the affine correction.", "affine"));
  }
  const { factor, withinBlock } = readFactor(support, source.panel);
  return {
    ...source,
    load(core) {
      const point = source.load(core);
      const local = core.createBlockSupport(point.local, isLognormal, factor, withinBlock);
      const finish = (): void => {
        point.finish?.();
        const count = core.doubtfulSupports(local, false);
        if (count) warnings.push(largeCorrectionWarning(count, core.doubtfulSupports(local, true), factor));
      };
      return { local, finish };
    },
  };
}
