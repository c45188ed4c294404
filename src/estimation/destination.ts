// Where a method of distributions estimates: at targets, or at its own samples, each left out in turn.
import { invalid } from "../checks/errors.js";
import { checkCallback, checkChoice } from "../checks/options.js";
import type { Progress } from "../checks/options.js";
import type { Seed } from "../core/random.js";
import { readTargets } from "../grids/targets.js";
import type { Targets, TargetSet } from "../grids/targets.js";
import { assignFolds } from "../samples/folds.js";
import type { FoldOptions } from "../samples/folds.js";
import type { SampleTable } from "../samples/samples.js";
import { checkBlock } from "../space/block.js";
import type { Block, CheckedBlock } from "../space/block.js";

export interface DestinationOptions extends FoldOptions {
  /** `"cross-validation"` estimates at each sample from the others, or from those of other `folds`. */
  targets: Targets | "cross-validation";
  block?: Block;
  onProgress?: Progress;
}

export const DESTINATION_OPTIONS = ["targets", "block", "folds", "seed"] as const;

export type Destination = {
  samples: SampleTable;
  block?: CheckedBlock;
  /** Of random folds. */
  seed?: Seed;
  onProgress?: Progress;
} & ({ targets: TargetSet; folds?: undefined } | { targets?: undefined; folds: Int32Array });

export function readDestination(options: DestinationOptions, samples: SampleTable, covariates?: string[]): Destination {
  const { targets, block } = options;
  const onProgress = checkCallback(options.onProgress, "onProgress");
  if (typeof targets === "string") {
    checkChoice(targets, "targets", ["cross-validation"]);
    if (block !== undefined)
      throw invalid("block", "cannot be cross-validated, since samples are points.", "Leave it out.");
    return { samples, onProgress, ...assignFolds(options, samples) };
  }
  const stray = (["folds", "seed"] as const).find((name) => options[name] !== undefined);
  if (stray) throw invalid(stray, `has a use only with targets: "cross-validation".`, "Leave it out.");
  const checked = readTargets(targets, samples, covariates);
  const destination = { samples, onProgress, targets: checked };
  if (block === undefined) return destination;
  return { ...destination, block: checkBlock(block, samples) };
}
