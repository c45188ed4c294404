// The options of `collocatedCokrige`, and the statistics that stand in for those that are absent.
import { pick } from "../../arrays/arrange.js";
import { correlationOf } from "../../arrays/statistics.js";
import { cureBy } from "../../checks/cures.js";
import { invalid, show } from "../../checks/errors.js";
import { MAX_SAMPLES, MAX_SILL, MIN_SILL } from "../../checks/limits.js";
import { checkCallback, optionalNumber } from "../../checks/options.js";
import type { Progress } from "../../checks/options.js";
import type { Warning } from "../../checks/warnings.js";
import { coordinatesAt, readTargets } from "../../grids/targets.js";
import type { Targets, TargetSet } from "../../grids/targets.js";
import type { ModelOption } from "../../models/covariance.js";
import { mergeDuplicates } from "../../samples/duplicates.js";
import { columnOf, readSamples } from "../../samples/samples.js";
import type { Samples, SampleTable } from "../../samples/samples.js";
import { checkBounds } from "../bounds.js";
import type { Bounds, BoundsOption } from "../bounds.js";
import { FEWEST_PAIRS, readMergedSamples, readPaired } from "../common-options.js";
import type { CommonOptions } from "../common-options.js";
import { checkMeans } from "./plan.js";

export interface CollocatedCokrigeOptions<Given extends ModelOption = ModelOption> extends CommonOptions, BoundsOption {
  samples: Samples;
  targets: Targets;
  /** The name of a covariate of the targets. If the samples have it too, they supply the statistics that are absent. */
  secondary: string;
  /** Of the primary. Fitted to the samples when absent. */
  model?: Given;
  /** Between the two variables at one location, from −1 to 1. */
  correlation?: number;
  /** Of the primary and the secondary. They make it simple cokriging; without them it is standardized. */
  means?: readonly number[];
  secondaryVariance?: number;
  /** The cross-correlogram is `correlation` times the primary's correlogram (1, the default) or the secondary's (2). */
  markov?: 1 | 2;
  /** For Markov model 2. When absent it is the second variable of a table given as `model`, or else it is fitted. */
  secondaryModel?: ModelOption;
}

export interface CollocatedInput {
  samples: SampleTable;
  targets: TargetSet;
  markov: number;
  bounds?: Required<Bounds>;
  correlation: number;
  means?: number[];
  secondaryVariance?: number;
  /** The samples that have the secondary too, among their columns; absent if fewer than `FEWEST_PAIRS` do. */
  paired?: SampleTable;
  /** The secondary as samples of its own: at those of the primary if they have it, and else at the targets. */
  secondarySamples(): SampleTable;
  onProgress?: Progress;
  warnings: Warning[];
}

function secondaryAtTargets(targets: TargetSet, name: string): SampleTable {
  const column = columnOf(targets, name);
  const stride = Math.ceil(targets.count / MAX_SAMPLES);
  const indices = new Int32Array(Math.floor(targets.count / stride) || 0)
    .map((_, i) => i * stride)
    .filter((index) => targets.grid?.mask?.[index] !== 0 && !Number.isNaN(column[index]));
  if (indices.length < FEWEST_PAIRS) {
    const cures = [
      "Give it at the samples too.",
      cureBy("secondaryVariance", "Give its variance, both means and, for Markov model 2, its model."),
    ];
    throw invalid("secondary", "has too few values to show its mean and variance.", cures, "too-few-samples");
  }
  const [x, y, z] = coordinatesAt(targets, indices);
  const samples = readSamples({ x, y, z, value: pick(column, indices) }, { path: "targets", space: targets.space }, []);
  return mergeDuplicates(samples, "mean", []);
}

/** The declustered correlation; 0 if either variable is constant. */
function correlationIn(paired: SampleTable | undefined, name: string): number {
  if (!paired) {
    throw invalid(
      "correlation",
      `is required, unless ${FEWEST_PAIRS} or more samples have the covariate ${show(name)}.`,
    );
  }
  return correlationOf(paired.value, columnOf(paired, name), paired.weight);
}

export function readCollocatedInput(options: CollocatedCokrigeOptions): CollocatedInput {
  const { secondary } = options;
  if (typeof secondary !== "string")
    throw invalid("secondary", `must be the name of a covariate of the targets, not ${show(secondary)}.`);
  const markov = optionalNumber(options.markov, "markov", 1, { whole: true, min: 1, max: 2 });
  const warnings: Warning[] = [];
  const samples = readMergedSamples(options, [], warnings);
  const targets = readTargets(options.targets, samples, [secondary]);
  const paired = readPaired(options, secondary);
  const given = optionalNumber(options.correlation, "correlation", undefined, { min: -1, max: 1 });
  const rule = { above: 0, min: MIN_SILL, max: MAX_SILL };
  let known: SampleTable | undefined = paired && {
    ...paired,
    value: columnOf(paired, secondary),
    errorVariance: undefined,
  };
  return {
    samples,
    targets,
    markov,
    bounds: checkBounds(options),
    correlation: given ?? correlationIn(paired, secondary),
    means: options.means === undefined ? undefined : checkMeans(options.means, 2),
    secondaryVariance: optionalNumber(options.secondaryVariance, "secondaryVariance", undefined, rule),
    paired,
    secondarySamples: () => (known ??= secondaryAtTargets(targets, secondary)),
    onProgress: checkCallback(options.onProgress, "onProgress"),
    warnings,
  };
}
