// A global neighbourhood: one factorization per problem.
import { counted, invalid } from "../checks/errors.js";
import { MAX_GLOBAL_SAMPLES } from "../checks/limits.js";
import { FACTORING } from "../core/enums.js";
import type { Handle } from "../core/index.js";
import { sampleCountOf } from "./job.js";
import type { Job } from "./job.js";
import type { Neighbourhood, Saved } from "./neighbourhood.js";
import { takesAll } from "./search.js";
import type { LoadedJob } from "./setup.js";

/** Whether every target takes every sample. Refuses such a job if it has too many. */
export function isGlobal(job: Job): boolean {
  if (!job.variables.every(({ samples, search }) => takesAll(search, samples.count))) return false;
  const count = sampleCountOf(job);
  if (count <= MAX_GLOBAL_SAMPLES) return true;
  const complaint = `puts all ${counted(count, "sample")} in one system; the limit is ${counted(MAX_GLOBAL_SAMPLES, "sample")}.`;
  throw invalid(
    job.variables[0].search.path,
    complaint,
    "Use a moving neighbourhood, such as { maxPoints: 32 }.",
    "too-large",
  );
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
    throw invalid(
      "drift",
      "cannot be estimated: at the samples its terms are all but dependent.",
      "Use fewer terms.",
      "singular-system",
    );
  }
  if (state === FACTORING.unsolved) {
    const complaint =
      "gives covariances that are not positive definite at these samples. Add a nugget, or check its ranges against the coordinates.";
    throw invalid("model", complaint, [], "singular-system");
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
