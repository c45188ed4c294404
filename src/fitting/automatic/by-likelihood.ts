// Candidates that are fitted by likelihood.
import { cureBy } from "../../checks/cures.js";
import { invalid } from "../../checks/errors.js";
import type { Core } from "../../core/index.js";
import { hasSill } from "../../models/model.js";
import { FamilySearch } from "../likelihood/families.js";
import { LikelihoodFitter } from "../likelihood/fitter.js";
import type { FitEffort, LikelihoodFit } from "../likelihood/fitter.js";
import { checkPredecessors, DEFAULT_PREDECESSORS } from "../likelihood/vecchia.js";
import { doubtful, FEWER_PARAMETERS } from "../variogram/warnings.js";
import type { Candidate } from "./candidate.js";
import type { ChoiceTask } from "./task.js";

interface LikelihoodEffort extends FitEffort {
  neighbours: number;
  mostTerms: number;
}

/** For fits that validation will weigh. More neighbours and samples change the map little. */
const QUICK: LikelihoodEffort = { isThorough: false, neighbours: 19, mostTerms: 1200, tolerance: 0.1, mostPasses: 20 };
const THOROUGH: LikelihoodEffort = {
  isThorough: true,
  neighbours: DEFAULT_PREDECESSORS,
  mostTerms: 3000,
  tolerance: 1e-4,
  mostPasses: 60,
};

function fitterFor(
  core: Core,
  task: ChoiceTask,
  effort: LikelihoodEffort,
  samples = task.data.samples,
): LikelihoodFitter {
  const { data, request, restricted, onPass } = task;
  const neighbours = Math.min(task.neighbours || effort.neighbours, samples.count - 1);
  const { mostTerms } = effort;
  const likelihood = { ...data, samples, typical: data.samples, restricted, neighbours, mostTerms, onPass };
  return new LikelihoodFitter(core, likelihood, request, effort);
}

function candidateOf(fitter: LikelihoodFitter, fit: LikelihoodFit): Candidate {
  return {
    method: "likelihood",
    model: fitter.modelOf(fit),
    standardErrors: (review) => review.ofLikelihood(fitter, fit),
    objective: fit.objective,
    warnings: fit.converged ? [] : [doubtful("The likelihood's maximum was not reached.", FEWER_PARAMETERS)],
  };
}

/** The fits that the task allows, the isotropic ones first. Without a start, nested structures are of one type. */
function allowedFits(fitter: LikelihoodFitter, { request, anisotropy, isTypeOpen }: ChoiceTask): LikelihoodFit[] {
  const { candidates, start } = request;
  const combinations = start ? [candidates.flat()] : candidates[0].map((type) => candidates.map(() => type));
  const families = combinations.filter((types) => types.every((type) => hasSill({ type }))).map((types) => ({ types }));
  if (families.length === 0) return [];
  const search = new FamilySearch(fitter, isTypeOpen && candidates.length === 1 ? undefined : families);
  const fits = start ? [search.fromStart(families[0].types, anisotropy)] : search.run(anisotropy);
  return fits.filter(({ objective }) => objective > -Infinity);
}

export function quickCandidates(core: Core, task: ChoiceTask): Candidate[] {
  const fitter = fitterFor(core, task, QUICK);
  return allowedFits(fitter, task).map((fit) => candidateOf(fitter, fit));
}

/** The `best` by the Bayesian information criterion is taken on to the maximum over all samples. */
export function thoroughCandidates(core: Core, task: ChoiceTask): { candidates: Candidate[]; best: number } {
  const fitter = fitterFor(core, task, THOROUGH);
  const fits = allowedFits(fitter, task);
  if (fits.length === 0 && task.request.start) {
    const cure = cureBy("start.nugget", "Add a nugget.");
    throw invalid(
      "start",
      "gives covariances that are not positive definite at these samples.",
      cure,
      "singular-system",
    );
  }
  const price = core.logarithm(fitter.vecchia.termCount) / 2;
  const criteria = fits.map((fit) => fit.objective - price * fitter.parameterCountOf(fit));
  const best = criteria.indexOf(Math.max(...criteria));
  const candidates = fits.map((fit) => candidateOf(fitter, fit));
  if (best >= 0 && fitter.vecchia.termCount < task.allSamples.count) {
    checkPredecessors(task.neighbours || THOROUGH.neighbours, task.allSamples, true);
    const whole = fitterFor(core, task, { ...THOROUGH, mostTerms: Infinity }, task.allSamples);
    whole.searchUnder(fits[best]);
    candidates[best] = candidateOf(whole, whole.fit(fits[best]));
  }
  return { candidates, best };
}
