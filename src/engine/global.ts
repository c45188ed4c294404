// A global neighbourhood: one factorization per problem.
import { cureBy } from "../checks/cures.js";
import { counted, invalid } from "../checks/errors.js";
import { MAX_GLOBAL_SAMPLES } from "../checks/limits.js";
import { FACTORING } from "../core/enums.js";
import type { Handle } from "../core/index.js";
import { sampleCountOf } from "./job.js";
import type { Job } from "./job.js";
import type { Neighbourhood, Saved } from "./neighbourhood.js";
import { takesAll } from "./search.js";
import type { CheckedSearch } from "./search.js";
import type { LoadedJob } from "./setup.js";
import { addNugget } from "./tally.js";

/** Whether one system serves every target. Refuses such a job if it has too many. */
export function isGlobal(job: Job): boolean {
  if (job.inversePower !== undefined) return false;
  if (!job.variables.every(({ samples, search }) => takesAll(search, samples.count))) return false;
  const count = sampleCountOf(job);
  if (count <= MAX_GLOBAL_SAMPLES) return true;
  throw tooManyInOneSystem(job.variables[0].search, count, MAX_GLOBAL_SAMPLES);
}

export function tooManyInOneSystem({ path }: CheckedSearch, count: number, limit: number): Error {
  const complaint = `puts all ${counted(count, "sample")} in one system; the limit is ${counted(limit, "sample")}.`;
  return invalid(path, complaint, cureBy(`${path}.maxPoints`, "Use a moving neighbourhood.", 32), "too-large");
}

export function factorGlobally(
  { core, setup }: LoadedJob,
  problem: Handle<"Problem">,
  saved?: Saved[number],
): Handle<"GlobalKriging"> {
  const kriging = core.createGlobalKriging(setup, problem);
  if (saved && "factor" in saved) {
    core.restoreGlobalFactor(kriging, saved.factor, saved.jitter);
    return kriging;
  }
  let state: number = FACTORING.unfinished;
  while (state === FACTORING.unfinished) state = core.factorGlobalStep(kriging);
  if (state === FACTORING["drift-not-fitted"]) {
    const complaint = "cannot be estimated: at the samples its terms are all but dependent.";
    throw invalid("drift", complaint, cureBy("drift", "Use fewer terms."), "singular-system");
  }
  if (state === FACTORING.unsolved) {
    const complaint = "gives covariances that are not positive definite at these samples.";
    throw invalid("model", complaint, [addNugget(), "Check its ranges against the coordinates."], "singular-system");
  }
  return kriging;
}

export function loadGlobal(loaded: LoadedJob, saved?: Saved): Neighbourhood {
  const { core, problems } = loaded;
  const krigings = problems.map((problem, i) => factorGlobally(loaded, problem, saved?.[i]));
  return {
    estimate(count, withErrors) {
      for (const kriging of krigings) core.estimateGlobally(kriging, count, withErrors);
    },
    solver: core.globalSolver(krigings[krigings.length - 1]),
    save: () => krigings.map((kriging) => ({ factor: core.globalFactor(kriging), jitter: core.globalJitter(kriging) })),
  };
}
