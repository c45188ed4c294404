// Which samples cross-validation leaves out together.
import { indicesUpTo } from "../arrays/arrange.js";
import { counted, invalid, show } from "../checks/errors.js";
import { checkChoice, checkNumber, isList } from "../checks/options.js";
import { checkSeed, keyFor } from "../core/random.js";
import type { Seed } from "../core/random.js";
import { groupsOf, requireGroups } from "./groups.js";
import type { SampleTable } from "./samples.js";
import { shuffledIndices } from "./subsample.js";

export interface FoldOptions {
  /** A number of random folds, `"group"` for the samples' groups, or each sample's fold as a number or text. Leave-one-out when absent. */
  folds?: number | "group" | ArrayLike<number | string>;
  /** For random folds. Without it one is drawn and returned. */
  seed?: Seed;
}

/** Each row's fold, numbered in the order of first appearance. Merged samples take the label of the first of them. */
function numberLabels(labels: ArrayLike<unknown>, { rowOf, count, path }: SampleTable): Int32Array {
  if (labels.length !== rowOf.length) {
    const complaint = `has ${counted(labels.length, "item")}, but ${path}.x has ${rowOf.length}.`;
    throw invalid("folds", complaint, "Give each sample its fold.");
  }
  const numbers = new Map<unknown, number>();
  const folds = new Int32Array(count).fill(-1);
  rowOf.forEach((row, i) => {
    if (row < 0 || folds[row] >= 0) return;
    const label = labels[i];
    if (typeof label !== "string" && !Number.isFinite(label))
      throw invalid(`folds[${i}]`, `must be a finite number or a string, not ${show(label)}.`);
    if (!numbers.has(label)) numbers.set(label, numbers.size);
    folds[row] = numbers.get(label) as number;
  });
  return folds;
}

function namedFolds(folds: string | ArrayLike<unknown>, samples: SampleTable): Int32Array {
  if (typeof folds === "string") {
    checkChoice(folds, "folds", ["group"]);
    requireGroups(samples, "folds");
  }
  const numbers = typeof folds === "string" ? groupsOf(samples) : numberLabels(folds, samples);
  if (numbers.includes(1)) return numbers;
  throw invalid("folds", "puts all samples in one fold, so none is left to estimate from.", [], "too-few-samples");
}

/** Each row's fold, and the seed if the folds are random. */
export function assignFolds(options: FoldOptions, samples: SampleTable): { folds: Int32Array; seed?: Seed } {
  const seed = checkSeed(options.seed);
  if (samples.count < 2)
    throw invalid(samples.path, "has one usable location, and cross-validation needs two.", [], "too-few-samples");
  if (options.folds === undefined) return { folds: indicesUpTo(samples.count) };
  if (isList(options.folds) || typeof options.folds === "string") return { folds: namedFolds(options.folds, samples) };
  const count = checkNumber(options.folds, "folds", { whole: true, min: 2 });
  if (count > samples.count) {
    const complaint = `is ${count}, but there are only ${counted(samples.count, "usable sample")}.`;
    throw invalid("folds", complaint, "Leave it out for leave-one-out.", "too-few-samples");
  }
  return { folds: shuffledIndices(samples.count, keyFor(seed, "folds")).map((rank) => rank % count), seed };
}
