// The choice of a model in space and time: a sum of all that readings usually show, less what these have no use for.
import { extremes, varianceOf } from "../../arrays/statistics.js";
import type { Core } from "../../core/index.js";
import { shapeOfModel } from "../../engine/search.js";
import { checkModel } from "../../models/model.js";
import type { SpaceTimeModel, SpaceTimeStructure } from "../../models/model.js";
import { STRUCTURE_TRAITS } from "../../models/structure-types.js";
import { withoutDrift } from "../../samples/drift.js";
import type { Timing } from "../../space/time.js";
import type { FitEffort, LikelihoodFit } from "../likelihood/fitter.js";
import { TimeFitter } from "../likelihood/time-fitter.js";
import { doubtful, FEWER_PARAMETERS } from "../variogram/warnings.js";
import type { Candidate } from "./candidate.js";
import type { Choice } from "./choice.js";
import type { ChoiceTask } from "./task.js";
import { validateCandidates } from "./validate.js";

const EFFORT: FitEffort = { isThorough: false, tolerance: 0.2, mostPasses: 25 };
const [NEIGHBOURS, MOST_TERMS] = [31, 3000];
const SHAPE_BOUNDS: [number, number] = [0.3, 2.5];

function usualModel({ data: { samples, drift }, request, isTypeOpen }: ChoiceTask): SpaceTimeModel {
  const { step, span, hasRepeats } = samples.time as Timing;
  const { extent, dimensions, axes } = samples;
  const variance = varianceOf(withoutDrift(samples, drift));
  const type = isTypeOpen ? "matern" : request.candidates[0][0];
  const { shape } = STRUCTURE_TRAITS[type];
  const kind = { type, ...(shape && { [shape.name]: shape.fit.start }) };
  const [bottom, top] = dimensions === 3 ? extremes(axes[2]) : [0, 0];
  const rangeOf = (share: number): number | number[] =>
    top > bottom ? [share * extent, share * extent, share * (top - bottom)] : share * extent;
  const fading = (range: number): SpaceTimeStructure["time"] => ({ type: "exponential", range });
  const structures: (SpaceTimeStructure | false)[] = [
    extent > 0 && hasRepeats && { type: "nugget", sill: 0.1 },
    extent > 0 && hasRepeats && { type: "nugget", sill: 0.05, time: fading(10 * step) },
    extent > 0 && { type: "exponential", sill: 0.1, range: rangeOf(0.25) },
    { ...kind, sill: 0.5, range: extent > 0 ? rangeOf(0.5) : null, time: { ...kind, range: 5 * step } },
    { type: "exponential", sill: 0.2, range: null, timeRange: span / 3 },
  ];
  return {
    nugget: 0.05 * variance,
    structures: structures.flatMap((own) => (own ? { ...own, sill: own.sill * variance } : [])),
  };
}

export function chooseInTime(core: Core, task: ChoiceTask): Choice | undefined {
  const { data, request, restricted, onPass } = task;
  const neighbours = Math.min(task.neighbours || NEIGHBOURS, data.samples.count - 1);
  const likelihood = { ...data, restricted, neighbours, mostTerms: MOST_TERMS, onPass };
  const fitter = new TimeFitter(core, likelihood, task.start ?? usualModel(task), request.fixed, EFFORT);
  const start = {
    ...fitter.start,
    shapeBounds: SHAPE_BOUNDS,
    anisotropy: task.anisotropy ? ("plane" as const) : undefined,
  };
  fitter.searchUnder(start);
  const fit: LikelihoodFit = fitter.fit(start);
  if (fit.objective === -Infinity) return undefined;
  const chosen: Candidate = {
    method: "likelihood",
    model: fitter.modelOf(fit),
    standardErrors(review) {
      const { nugget, structures } = review.ofLikelihood(fitter, fit);
      return { nugget, structures: fitter.joined(structures) };
    },
    warnings: fit.converged ? [] : [doubtful("The likelihood's maximum was not reached.", FEWER_PARAMETERS)],
  };
  const validated = validateCandidates(
    data,
    [chosen],
    shapeOfModel(checkModel(chosen.model, "model", data.samples)),
    false,
  );
  return { chosen, validated, winners: validated };
}
