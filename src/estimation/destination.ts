// The task of a method of distributions, which estimates at targets or at its own samples, each left out in turn.
import { eachMap } from "../arrays/fields.js";
import { cureBy } from "../checks/cures.js";
import { invalid } from "../checks/errors.js";
import { checkCallback, checkChoice } from "../checks/options.js";
import type { Progress } from "../checks/options.js";
import type { DeepReadonly } from "../checks/readonly.js";
import type { Seed } from "../core/random.js";
import { correctInPlace, correctionReport } from "../distributions/order-relations.js";
import type { Correction } from "../distributions/order-relations.js";
import type { Channel } from "../engine/channel.js";
import { leaveOut } from "../engine/leave-out.js";
import { mapTask } from "../engine/map-task.js";
import type { Destination, MapOutputs, MapTask } from "../engine/map-task.js";
import { readTargets } from "../grids/targets.js";
import type { Targets } from "../grids/targets.js";
import { assignFolds } from "../samples/folds.js";
import type { FoldOptions } from "../samples/folds.js";
import { perInputSample } from "../samples/samples.js";
import type { SampleTable } from "../samples/samples.js";
import { checkBlock } from "../space/block.js";
import type { Block, CheckedBlock } from "../space/block.js";

export interface DestinationOptions extends FoldOptions {
  /** `"cross-validation"` estimates at each sample from the others, or from those of other `folds`. */
  targets: Targets | "cross-validation";
  block?: DeepReadonly<Block>;
  onProgress?: Progress;
}

export const DESTINATION_OPTIONS = ["targets", "block", "folds", "seed"] as const;

export interface CheckedDestination extends Destination {
  block?: CheckedBlock;
  /** Of random folds. */
  seed?: Seed;
}

export function refuseBlock({ block }: { block?: unknown }): void {
  if (block !== undefined)
    throw invalid("block", "cannot be cross-validated, since samples are points.", "Leave it out.");
}

export function readDestination(
  options: DestinationOptions,
  samples: SampleTable,
  covariates?: string[],
): CheckedDestination {
  const onProgress = checkCallback(options.onProgress, "onProgress");
  if (typeof options.targets === "string") {
    checkChoice(options.targets, "targets", ["cross-validation"]);
    refuseBlock(options);
    return { samples, onProgress, ...assignFolds(options, samples) };
  }
  const stray = (["folds", "seed"] as const).find((name) => options[name] !== undefined);
  if (stray) {
    const cures = ["Leave it out.", cureBy("targets", "Cross-validate.", "cross-validation")];
    throw invalid(stray, "has a use only in cross-validation.", cures);
  }
  const targets = readTargets(options.targets, samples, covariates);
  const block = options.block === undefined ? undefined : checkBlock(options.block, samples, targets.grid?.frame.turn);
  return { samples, onProgress, targets, block };
}

/** As `mapTask`, but cross-validated maps follow the caller's samples in length and order. */
export function distributionTask<Maps extends object>(estimator: MapOutputs<Maps>, destination: Destination): MapTask {
  const task = mapTask(estimator, { ...destination, leaveOut: destination.leaveOut ?? leaveOut });
  if (destination.targets) return task;
  return {
    ...task,
    map(...given) {
      const { maps, totals } = task.map(...given);
      return { maps: eachMap(maps, (map) => perInputSample(destination.samples, map)), totals };
    },
  };
}

/** Corrects the order relations of the earlier maps that `mapsOf` picks, and reports `corrections`. */
export function correctionChannel<Maps>(
  mapsOf: (earlier: Maps) => Float64Array[],
  correction: Correction,
  proportions?: Float64Array,
): Channel<Maps> {
  return {
    begin: () => ({ finish: (earlier) => ({ totals: correctInPlace(mapsOf(earlier), correction, proportions) }) }),
    conclude: (totals) => ({ corrections: correctionReport(totals), warnings: [] }),
  };
}
