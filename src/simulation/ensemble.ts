// Which realizations a call makes, and how their random draws relate to one another.
import { cureBy } from "../checks/cures.js";
import { counted, invalid } from "../checks/errors.js";
import { MAX_TARGETS } from "../checks/limits.js";
import { checkCallback, checkChoice, checkNumber, optionalNumber } from "../checks/options.js";
import type { Progress } from "../checks/options.js";
import { warningOf } from "../checks/warnings.js";
import type { Warning } from "../checks/warnings.js";
import type { Core, Handle } from "../core/index.js";
import { SAMPLING } from "../core/enums.js";
import { checkSeed, keyFor } from "../core/random.js";
import type { Seed } from "../core/random.js";

const SAMPLINGS = ["monte-carlo", "latin-hypercube", "midpoint"] as const;
export type Sampling = (typeof SAMPLINGS)[number];

export type OnRealization = (values: Float64Array, index: number) => void;

export interface EnsembleOptions {
  /** How many to make; 1 unless given. */
  realizations?: number;
  /** The index to start at; 0 unless given. A realization is the same whichever call makes it. */
  first?: number;
  /** Drawn, and returned, when absent. */
  seed?: Seed;
  /** Under `"latin-hypercube"` and `"midpoint"`, each draw takes every stratum once in a cycle of realizations. */
  sampling?: Sampling;
  /** The realizations in a cycle; all of them unless given. Monte Carlo has no cycles, and ignores it. */
  strata?: number;
  /** Takes the realizations one at a time, in order. None is then kept. */
  onRealization?: OnRealization;
  onProgress?: Progress;
}

export const ENSEMBLE_OPTIONS = ["realizations", "first", "seed", "sampling", "strata", "onRealization"] as const;

export interface Ensemble {
  first: number;
  count: number;
  seed: Seed;
  sampling: Sampling;
  /** 1 under Monte Carlo. */
  strata: number;
  onRealization?: OnRealization;
  onProgress?: Progress;
}

const MOST_REALIZATIONS = 1_000_000_000;
/** Midpoints of fewer strata lose over 2% of the variance. */
const FEWEST_MIDPOINTS = 60;
/** What an array costs beyond its items, in doubles. */
const ARRAY_OVERHEAD = 32;

function checkStrata(options: EnsembleOptions, sampling: Sampling, count: number): number {
  const strata = optionalNumber(options.strata, "strata", count, { whole: true, min: 1, max: MOST_REALIZATIONS });
  if (sampling === "monte-carlo") return 1;
  if (options.first !== undefined || count % strata === 0) return strata;
  throw invalid("strata", `is ${strata}, so ${counted(count, "realization")} would leave a cycle unfinished.`, [
    cureBy("realizations", "Make a multiple of that many.", strata * Math.ceil(count / strata)),
    cureBy("first", "Make a part of a cycle, by saying where it starts.", 0),
  ]);
}

function warnOfFewStrata({ sampling, strata }: Ensemble, warnings: Warning[]): void {
  if (sampling === "midpoint" && strata < FEWEST_MIDPOINTS) {
    const cause = `The midpoints of ${counted(strata, "stratum", "strata")} vary too little, so the realizations do too.`;
    const more = cureBy("strata", `Use at least ${FEWEST_MIDPOINTS} strata.`);
    warnings.push(warningOf("few-strata", cause, [more, cureBy("sampling", "Draw within each.", "latin-hypercube")]));
  } else if (sampling === "latin-hypercube" && strata === 1) {
    const cause = "With one stratum, Latin-hypercube sampling is Monte Carlo.";
    warnings.push(warningOf("few-strata", cause, cureBy("strata", "Give the length of a cycle.")));
  }
}

function requireRoom(count: number, targetCount: number): void {
  const doubles = count * (targetCount + ARRAY_OVERHEAD);
  if (count === 1 || doubles <= MAX_TARGETS) return;
  const [needed, limit] = [doubles, MAX_TARGETS].map((size) => `${Math.ceil((8 * size) / 1e8) / 10} GB`);
  const cause = `is ${count}, and so many of ${counted(targetCount, "target")} would take ${needed}; the limit is ${limit}.`;
  throw invalid("realizations", cause, cureBy("onRealization", "Take them one at a time."), "too-large");
}

/** Checks the options, and refuses realizations of `targetCount` targets that are too many to keep. */
export function readEnsemble(options: EnsembleOptions, targetCount: number, warnings: Warning[]): Ensemble {
  const rule = { whole: true, min: 1 };
  const count = optionalNumber(options.realizations, "realizations", 1, rule);
  const onRealization = checkCallback(options.onRealization, "onRealization");
  if (!onRealization) requireRoom(count, targetCount);
  checkNumber(count, "realizations", { limit: MOST_REALIZATIONS });
  const sampling = checkChoice(options.sampling, "sampling", SAMPLINGS);
  const ensemble = {
    first: optionalNumber(options.first, "first", 0, { whole: true, min: 0, max: MOST_REALIZATIONS }),
    count,
    seed: checkSeed(options.seed),
    sampling,
    strata: checkStrata(options, sampling, count),
    onRealization,
    onProgress: checkCallback(options.onProgress, "onProgress"),
  };
  warnOfFewStrata(ensemble, warnings);
  return ensemble;
}

/** The draws of an ensemble for one purpose. The purpose's name is hashed with the seed, so it must never change. */
export function loadDraws(core: Core, { seed, sampling, strata }: Ensemble, purpose: string): Handle<"Draws"> {
  return core.createFieldDraws(...keyFor(seed, purpose), SAMPLING[sampling], strata);
}
