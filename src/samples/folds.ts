// Which samples cross-validation leaves out together.
import { indicesUpTo } from "../arrays/arrange.js";
import { extremes } from "../arrays/statistics.js";
import { cureBy } from "../checks/cures.js";
import { counted, invalid, show } from "../checks/errors.js";
import { coincidenceFor, DISTANCE } from "../checks/limits.js";
import { checkChoice, checkNumber, isList, optionalNumber } from "../checks/options.js";
import { checkSeed, keyFor } from "../core/random.js";
import type { Seed } from "../core/random.js";
import { firstAtLocation } from "../space/coincidence.js";
import { TAKES_TIME, TIME } from "../space/time.js";
import { groupsOf, requireGroups } from "./groups.js";
import { TIME_FOLDS } from "./in-time.js";
import { columnOf } from "./samples.js";
import type { SampleTable } from "./samples.js";
import { shuffledIndices } from "./subsample.js";

export interface FoldOptions {
  /**
   * A number of random folds, `"group"` for the samples' groups, or each sample's fold as a number or text. In space and
   * time also whole `"stations"`, runs of `"times"` at all stations, or `"gaps"`: runs at one. Leave-one-out when absent.
   */
  folds?: number | "group" | (typeof TIME_FOLDS)[number] | ArrayLike<number | string>;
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

/** Unless given, a run is so many readings long, or less if there would be fewer runs than this. */
const [READINGS_A_RUN, FEWEST_RUNS] = [7, 10];

/** The first row of each station. */
export const stationsOf = ({ axes, extent }: SampleTable): Int32Array => firstAtLocation(axes, coincidenceFor(extent));

/** Each fold has the number of its first row. */
function foldsInTime(folds: string, runLength: unknown, samples: SampleTable): Int32Array {
  if (!samples.time) throw invalid("folds", `is ${show(folds)}, which cannot be used here. ${TAKES_TIME}`);
  if (folds === "stations") return stationsOf(samples);
  const { span, step, coincidence } = samples.time;
  const usual = step * Math.min(Math.max(Math.round(span / step / FEWEST_RUNS), 1), READINGS_A_RUN);
  const length = optionalNumber(runLength, "runLength", usual, DISTANCE);
  const t = columnOf(samples, TIME);
  const [first] = extremes(t);
  const runs = t.map((time) => Math.floor((time - first + coincidence) / Math.max(length, coincidence)));
  return firstAtLocation(folds === "gaps" ? [runs, Float64Array.from(stationsOf(samples))] : [runs], 0.25);
}

function foldsByName(name: string, runLength: unknown, samples: SampleTable): Int32Array {
  if (checkChoice(name, "folds", ["group", ...TIME_FOLDS]) !== "group") return foldsInTime(name, runLength, samples);
  requireGroups(samples, "folds");
  return groupsOf(samples);
}

function namedFolds(folds: string | ArrayLike<unknown>, runLength: unknown, samples: SampleTable): Int32Array {
  const numbers = typeof folds === "string" ? foldsByName(folds, runLength, samples) : numberLabels(folds, samples);
  if (numbers.some((fold) => fold > 0)) return numbers;
  throw invalid("folds", "puts all samples in one fold, so none is left to estimate from.", [], "too-few-samples");
}

/** Each row's fold, and the seed if the folds are random. */
export function assignFolds(
  options: FoldOptions & { runLength?: number },
  samples: SampleTable,
): { folds: Int32Array; seed?: Seed } {
  const seed = checkSeed(options.seed);
  if (samples.count < 2)
    throw invalid(samples.path, "has one usable location, and cross-validation needs two.", [], "too-few-samples");
  if (options.runLength !== undefined && options.folds !== "times" && options.folds !== "gaps")
    throw invalid(
      "runLength",
      "has a use only where runs of time are left out.",
      cureBy("folds", "Leave those out.", "times"),
    );
  if (options.folds === undefined) return { folds: indicesUpTo(samples.count) };
  if (isList(options.folds) || typeof options.folds === "string")
    return { folds: namedFolds(options.folds, options.runLength, samples) };
  const count = checkNumber(options.folds, "folds", { whole: true, min: 2 });
  if (count > samples.count) {
    const complaint = `is ${count}, but there are only ${counted(samples.count, "usable sample")}.`;
    throw invalid("folds", complaint, "Leave it out for leave-one-out.", "too-few-samples");
  }
  return { folds: shuffledIndices(samples.count, keyFor(seed, "folds")).map((rank) => rank % count), seed };
}
