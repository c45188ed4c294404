// The one choice of a model: candidates from likelihoods and variograms, weighed by validation.
import type { Core } from "../../core/index.js";
import { shapeOfModel } from "../../engine/search.js";
import { checkModel } from "../../models/model.js";
import type { StructureType } from "../../models/structure-types.js";
import type { Ellipsoid } from "../../space/anisotropy.js";
import { sillSlots } from "../slots.js";
import { warningsOfBins } from "../variogram/fit.js";
import type { BinFit } from "../variogram/fit.js";
import { quickCandidates, thoroughCandidates } from "./by-likelihood.js";
import { candidatesUnderShape, variogramCandidates } from "./by-variogram.js";
import { meanCandidate } from "./candidate.js";
import type { Candidate } from "./candidate.js";
import { withShortTails } from "./robust.js";
import type { ChoiceTask } from "./task.js";
import { bestAndSimplest, calibrated, validateCandidates } from "./validate.js";
import type { ValidatedCandidate } from "./validate.js";

export interface Choice {
  chosen: Candidate;
  /** All that were weighed, in the order in which equals are preferred. Their sills are not calibrated. */
  validated: ValidatedCandidate[];
  /** Those whose mean was chosen. */
  winners: ValidatedCandidate[];
}

const shapeOf = ({ data }: ChoiceTask, candidate?: Candidate): Ellipsoid =>
  shapeOfModel(candidate && checkModel(candidate.model, "model", data.samples));

function likeliestAnisotropic(candidates: Candidate[]): Candidate | undefined {
  const anisotropic = candidates.filter(({ model }) => Array.isArray(model.structures[0]?.range));
  const highest = Math.max(...anisotropic.map(({ objective = -Infinity }) => objective));
  return anisotropic.find(({ objective }) => objective === highest);
}

/** Validation only scores the candidates here. */
function chooseByLikelihood(core: Core, task: ChoiceTask): Choice | undefined {
  const { candidates, best } = thoroughCandidates(core, task);
  if (candidates.length === 0) return undefined;
  const validated = validateCandidates(task.data, candidates, shapeOf(task, candidates[best]), false);
  return { chosen: candidates[best], validated, winners: [validated[best]] };
}

function chooseByVariogram(core: Core, task: ChoiceTask): Choice | undefined {
  const candidates = variogramCandidates(core, task);
  if (candidates.length === 0) return undefined;
  const validated = validateCandidates(task.data, candidates, shapeOf(task, candidates.at(-1)), false);
  const { simplest } = bestAndSimplest(validated);
  const { candidate } = simplest;
  return {
    chosen: { ...candidate, warnings: warningsOfBins(candidate.bins as BinFit) },
    validated,
    winners: [simplest],
  };
}

/** Fits of both kinds, and the ellipsoid under which to weigh them. The likelihood's anisotropy serves the variograms too. */
function candidatesOfBothKinds(core: Core, task: ChoiceTask): { candidates: Candidate[]; shape: Ellipsoid } {
  const { request, isTypeOpen } = task;
  const likely = quickCandidates(core, task);
  // The likelihoods have tried the other types.
  const spherical = request.candidates.map((): StructureType[] => ["spherical"]);
  const forBins = isTypeOpen ? { ...task, request: { ...request, candidates: spherical } } : task;
  if (likely.length === 0) {
    const candidates = variogramCandidates(core, forBins);
    return { candidates, shape: shapeOf(task, candidates.at(-1)) };
  }
  const shape = shapeOf(task, likeliestAnisotropic(likely));
  return { candidates: [...likely, ...candidatesUnderShape(core, forBins, shape)], shape };
}

export function chooseAutomatically(core: Core, task: ChoiceTask): Choice | undefined {
  const { data, request } = task;
  // Sills that are held, or that stand beside known errors, must keep their meaning.
  const holdsSills = sillSlots(request.candidates.map(([type]) => type)).some((slot) => request.fixed.has(slot));
  const calibrates = !holdsSills && !data.samples.errorVariance;
  const samples = calibrates ? withShortTails(data.samples, data.drift) : data.samples;
  const { candidates, shape } = candidatesOfBothKinds(core, { ...task, data: { ...data, samples } });
  if (candidates.length === 0) return undefined;
  const validated = validateCandidates(data, candidates, shape, calibrates);
  const { best, simplest } = bestAndSimplest(validated);
  // Where validation cannot tell two apart, their mean does better than either. A caller who names a form gets that form.
  const winners = task.isFormOpen && best !== simplest ? [simplest, best] : [simplest];
  // What troubles a fit, such as a range beyond the samples, is no reason to doubt a map that validation has borne out.
  return { chosen: { ...meanCandidate(winners.map(calibrated)), warnings: [] }, validated, winners };
}

/** Gives nothing if no model could be fitted. The choice's standard errors can be asked for while `core`'s call lasts. */
export type Chooser = (core: Core, task: ChoiceTask) => Choice | undefined;

export const CHOOSERS = { auto: chooseAutomatically, likelihood: chooseByLikelihood, variogram: chooseByVariogram };
