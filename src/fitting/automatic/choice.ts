// The one choice of a model: candidates from likelihoods and variograms, weighed by validation.
import { cureBy } from "../../checks/cures.js";
import { invalid } from "../../checks/errors.js";
import { checkChoice, checkFlag } from "../../checks/options.js";
import type { Core } from "../../core/index.js";
import { shapeOfModel } from "../../engine/search.js";
import { checkModel, hasSill } from "../../models/model.js";
import type { StructureType } from "../../models/structure-types.js";
import { withoutDrift } from "../../samples/drift.js";
import type { MeanModel } from "../../samples/mean.js";
import type { SampleTable } from "../../samples/samples.js";
import { subsample } from "../../samples/subsample.js";
import { isSphere } from "../../space/anisotropy.js";
import type { Ellipsoid } from "../../space/anisotropy.js";
import type { StandardErrors } from "../describe.js";
import { FamilySearch } from "../likelihood/families.js";
import { LikelihoodFitter } from "../likelihood/fitter.js";
import type { LikelihoodFit } from "../likelihood/fitter.js";
import { checkPredecessors, DEFAULT_PREDECESSORS } from "../likelihood/vecchia.js";
import { checkRequest } from "../request.js";
import type { FitRequest, ModelOptions } from "../request.js";
import { sillSlots } from "../slots.js";
import { doubtful, FEWER_PARAMETERS } from "../variogram/warnings.js";
import { fitDirectional, fitIsotropic, fitUnderShape } from "./by-variogram.js";
import { meanCandidate, parameterCountOf } from "./candidate.js";
import type { Candidate } from "./candidate.js";
import { withShortTails } from "./robust.js";
import { bestAndSimplest, calibrated, validateCandidates } from "./validate.js";
import type { Validated } from "./validate.js";

export const FIT_METHODS = ["auto", "likelihood", "variogram"] as const;

export interface ChoiceOptions extends ModelOptions {
  /** `"auto"` weighs fits of both kinds by validation. */
  method?: (typeof FIT_METHODS)[number];
  /** Whether ranges differ by direction. Unless given, they do if the samples show it, or if those of `start` do. */
  anisotropy?: boolean;
  /** Whether the likelihood is that of the residuals, which allows for the drift being estimated. True unless given. */
  restricted?: boolean;
  /** The earlier samples on which the likelihood conditions each one: 30 unless given. `"all"` makes it exact. */
  neighbours?: number | "all";
}

export interface Choice {
  chosen: Candidate;
  /** All that were weighed, the simplest first. Their sills are not calibrated. */
  validated: Validated[];
  /** Those whose mean was chosen. */
  winners: Validated[];
}

/** The likelihoods among which a choice is made take so many neighbours and samples. More change the map little. */
const QUICK = { neighbours: 19, mostTerms: 1200, tolerance: 0.1, mostPasses: 20 };
const THOROUGH = { neighbours: DEFAULT_PREDECESSORS, mostTerms: 3000, tolerance: 1e-4, mostPasses: 60 };
/** Variograms are those of a subsample: of so many when they are one voice among several, and else of more. */
const VARIOGRAM_SAMPLES = { auto: 2000, variogram: 10_000 };

interface ChoiceTask {
  data: MeanModel;
  options: ChoiceOptions;
  request: FitRequest;
  anisotropy: boolean | undefined;
  onPass?(): void;
}

function candidateOf(fitter: LikelihoodFitter, fit: LikelihoodFit): Candidate {
  const warnings = fit.converged ? [] : [doubtful("The likelihood's maximum was not reached.", FEWER_PARAMETERS)];
  const standardErrors = (): StandardErrors => (
    fitter.vecchia.searchUnder(fitter.shapeOf(fit)),
    fitter.standardErrorsOf(fit)
  );
  return { method: "likelihood", model: fitter.modelOf(fit), standardErrors, objective: fit.objective, warnings };
}

function fitterFor(
  core: Core,
  { data, options, request, onPass }: ChoiceTask,
  isThorough: boolean,
  mostTerms?: number,
): LikelihoodFitter {
  const effort = isThorough ? THOROUGH : QUICK;
  const neighbours = checkPredecessors(options.neighbours ?? effort.neighbours, data.samples, true);
  const restricted = checkFlag(options.restricted, "restricted", true);
  const likelihood = { ...data, restricted, neighbours, mostTerms: mostTerms ?? effort.mostTerms, onPass };
  return new LikelihoodFitter(core, likelihood, request, { ...effort, isPenalized: !isThorough });
}

/** The fits that the options allow, the isotropic ones first. */
function fitFamilies(
  fitter: LikelihoodFitter,
  { data: { samples }, options, request, anisotropy }: ChoiceTask,
  isThorough: boolean,
): LikelihoodFit[] {
  const combinations = (request.candidates[0] ?? [undefined]).map((type) =>
    request.candidates.map((own) => (own.includes(type) ? type : own[0])),
  );
  const families = combinations.filter((types) => types.every((type) => hasSill({ type }))).map((types) => ({ types }));
  if (families.length === 0) return [];
  const isOpen = options.type === undefined && request.candidates.length === 1;
  const search = new FamilySearch(fitter, samples, isThorough, isOpen ? undefined : families);
  const kind = !anisotropy || samples.dimensions === 1 ? undefined : samples.dimensions === 2 ? "plane" : "tilted";
  const fits = request.start ? [search.settle(fitter.startOf(families[0].types, kind))] : search.run(anisotropy);
  return fits.filter(({ objective }) => objective > -Infinity);
}

function variogramCandidates(
  { data: { samples, drift }, request, anisotropy }: ChoiceTask,
  method: keyof typeof VARIOGRAM_SAMPLES,
  shape?: Ellipsoid,
): Candidate[] {
  const residuals = withoutDrift(samples, drift);
  const count = VARIOGRAM_SAMPLES[method];
  const { subset, values } =
    samples.count > count ? subsample(samples, residuals, count) : { subset: samples, values: residuals };
  const table = { ...subset, value: values };
  const isotropic = anisotropy && samples.dimensions > 1 ? [] : fitIsotropic(table, request);
  if (anisotropy === false || samples.dimensions === 1) return isotropic;
  if (method === "variogram" || request.start) return [...isotropic, ...fitDirectional(table, request)];
  return [...isotropic, ...(shape && !isSphere(shape) ? fitUnderShape(table, shape, request) : [])];
}

const shapeOfCandidate = (samples: SampleTable, candidate?: Candidate): Ellipsoid =>
  shapeOfModel(candidate && checkModel(candidate.model, "model", samples));

/** By the Bayesian information criterion, and then to the maximum over all samples. */
function chooseByLikelihood(core: Core, task: ChoiceTask): Choice | undefined {
  const { samples } = task.data;
  for (const type of task.request.candidates.flat())
    if (!hasSill({ type }))
      throw invalid(
        "method",
        `is "likelihood", which the type "${type}" has none of, since it has no sill.`,
        cureBy("method", "Fit the variogram.", "variogram"),
        "invalid-model",
      );
  const fitter = fitterFor(core, task, true);
  const fits = fitFamilies(fitter, task, true);
  if (fits.length === 0) return undefined;
  const candidates = fits.map((fit) => candidateOf(fitter, fit));
  const price = core.logarithm(fitter.vecchia.termCount) / 2;
  const criteria = candidates.map((candidate, i) => fits[i].objective - price * parameterCountOf(candidate));
  const best = criteria.indexOf(Math.max(...criteria));
  if (fitter.vecchia.termCount < samples.count) {
    const whole = fitterFor(core, task, true, Infinity);
    whole.vecchia.searchUnder(whole.shapeOf(fits[best]));
    candidates[best] = candidateOf(whole, whole.fit(fits[best]));
  }
  const validated = validateCandidates(task.data, candidates, shapeOfCandidate(samples, candidates[best]), false);
  return { chosen: candidates[best], validated, winners: [validated[best]] };
}

function chooseByValidation(core: Core, task: ChoiceTask, method: "auto" | "variogram"): Choice | undefined {
  const { data, request, options } = task;
  // Sills that are held, or that stand beside known errors, must keep their meaning.
  const calibrates =
    method === "auto" &&
    !data.samples.errorVariance &&
    sillSlots(request.candidates.map(([type]) => type)).every((slot) => !request.fixed.has(slot));
  const seen = calibrates ? { ...task, data: { ...data, samples: withShortTails(data.samples, data.drift) } } : task;
  const fitter = method === "auto" ? fitterFor(core, seen, false) : undefined;
  const likely = fitter ? fitFamilies(fitter, seen, false).map((fit) => candidateOf(fitter, fit)) : [];
  const richest = likely.filter(({ model }) => Array.isArray(model.structures[0]?.range));
  const likeliest = richest.length
    ? richest.reduce((a, b) => ((b.objective as number) > (a.objective as number) ? b : a))
    : undefined;
  const shape = shapeOfCandidate(data.samples, likeliest);
  const isOpen = method === "auto" && options.type === undefined && !request.start;
  const forBins = isOpen
    ? { ...request, candidates: request.candidates.map((): StructureType[] => ["spherical"]) }
    : request;
  const binned = variogramCandidates({ ...seen, request: forBins }, likely.length ? method : "variogram", shape);
  const candidates = [...likely, ...binned];
  if (candidates.length === 0) return undefined;
  const validated = validateCandidates(
    data,
    candidates,
    likely.length ? shape : shapeOfCandidate(data.samples, binned.at(-1)),
    calibrates,
  );
  const { best, simplest } = bestAndSimplest(validated);
  // Where validation cannot tell two apart, their mean does better than either. A caller who names a form gets that form.
  const winners = isOpen && options.structures === undefined ? [...new Set([simplest, best])] : [simplest];
  // What troubles a fit, such as a range beyond the samples, is no reason to doubt a map that validation has borne out.
  const warnings = method === "auto" ? [] : simplest.candidate.warnings;
  return { chosen: { ...meanCandidate(winners.map(calibrated)), warnings }, validated, winners };
}

export function checkChoiceOptions(
  options: ChoiceOptions,
  samples: SampleTable,
): Pick<ChoiceTask, "request" | "anisotropy"> & { method: (typeof FIT_METHODS)[number] } {
  const request = checkRequest(options, samples);
  const isOriented = request.start?.structures.some((structure) => structure.isOriented);
  const anisotropy = options.anisotropy === undefined ? isOriented : checkFlag(options.anisotropy, "anisotropy", false);
  return { method: checkChoice(options.method, "method", FIT_METHODS), request, anisotropy };
}

/** Nothing if no model could be fitted. The choice's standard errors can be asked for while `core`'s call lasts. */
export function chooseModel(
  core: Core,
  data: MeanModel,
  options: ChoiceOptions,
  onPass?: () => void,
): Choice | undefined {
  const { method, ...checked } = checkChoiceOptions(options, data.samples);
  const task = { ...checked, data, options, onPass };
  return method === "likelihood" ? chooseByLikelihood(core, task) : chooseByValidation(core, task, method);
}
