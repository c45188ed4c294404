// The choice of a model in space and time: a sum of all that readings usually show, less what these have no use for.
import { extremes, varianceOf } from "../../arrays/statistics.js";
import type { Core } from "../../core/index.js";
import { shapeOfModel } from "../../engine/search.js";
import { checkModel } from "../../models/model.js";
import type { SpaceTimeModel, SpaceTimeStructure } from "../../models/model.js";
import { STRUCTURE_TRAITS } from "../../models/structure-types.js";
import { withoutDrift } from "../../samples/drift.js";
import type { Timing } from "../../space/time.js";
import type { LikelihoodFit, ModelFamily } from "../likelihood/fitter.js";
import { scoreValues } from "../likelihood/scoring.js";
import { TimeFitter } from "../likelihood/time-fitter.js";
import { NUGGET, slotOf } from "../slots.js";
import { doubtful, FEWER_PARAMETERS } from "../variogram/warnings.js";
import type { Candidate } from "./candidate.js";
import type { Choice } from "./choice.js";
import type { ChoiceTask } from "./task.js";
import { validateCandidates } from "./validate.js";

const QUICK = { neighbours: 23, mostTerms: 1200, tolerance: 0.5, mostPasses: 12 };
const FINAL = { neighbours: 31, mostTerms: 5000, tolerance: 0.5, mostPasses: 6 };
/** For the caller's own form. */
const THOROUGH = { neighbours: 31, mostTerms: 5000, tolerance: 0.01, mostPasses: 40 };
const SHAPE_BOUNDS: [number, number] = [0.3, 2.5];
/** A structure stays if the log-likelihood would fall by more than this without it. */
const LEAST_GAIN = 1;

function usualModel({ data: { samples, drift }, request, isTypeOpen, anisotropy }: ChoiceTask): SpaceTimeModel {
  const { step, span, hasRepeats } = samples.time as Timing;
  const { extent, dimensions, axes } = samples;
  const variance = varianceOf(withoutDrift(samples, drift));
  const [moving, lasting] = (["matern", "exponential"] as const).map((usual) => {
    const type = isTypeOpen ? usual : request.candidates[0][0];
    const { shape } = STRUCTURE_TRAITS[type];
    return { type, ...(shape && { [shape.name]: shape.fit.start }) };
  });
  const [bottom, top] = dimensions === 3 && anisotropy !== false ? extremes(axes[2]) : [0, 0];
  const rangeOf = (share: number): number | number[] =>
    top > bottom ? [extent, extent, top - bottom].map((side) => share * side) : share * extent;
  const time = { type: "exponential", range: 5 * step } as const;
  const ofStations: SpaceTimeStructure[] = [
    { type: "nugget", sill: 0.1 },
    { type: "nugget", sill: 0.05, time },
  ];
  const ofGround: SpaceTimeStructure[] = [
    { ...lasting, sill: 0.1, range: rangeOf(0.4) },
    { ...moving, sill: 0.2, range: rangeOf(0.3), time },
    { ...moving, sill: 0.4, range: rangeOf(1), timeRange: 8 * step },
  ];
  const structures = [
    ...(extent > 0
      ? [...(hasRepeats ? ofStations : []), ...ofGround]
      : [{ ...moving, sill: 0.5, range: null, timeRange: 5 * step }]),
    { ...lasting, sill: 0.1, range: null, timeRange: span / 3 },
  ];
  return { nugget: 0.05 * variance, structures: structures.map((own) => ({ ...own, sill: own.sill * variance })) };
}

const isOffset = ({ type, time }: SpaceTimeStructure): boolean => type === "nugget" && !time;

interface TimeFit extends LikelihoodFit {
  fitter: TimeFitter;
}

function fitFrom(
  core: Core,
  task: ChoiceTask,
  start: SpaceTimeModel,
  effort: typeof FINAL,
  anisotropy?: ModelFamily["anisotropy"],
): TimeFit {
  const { data, request, restricted, onPass } = task;
  const neighbours = Math.min(task.neighbours || effort.neighbours, data.samples.count - 1);
  const likelihood = { ...data, restricted, neighbours, mostTerms: effort.mostTerms, onPass };
  const fitter = new TimeFitter(core, likelihood, start, request.fixed, { ...effort, isThorough: !!task.start });
  const member = { ...fitter.start, shapeBounds: task.start ? undefined : SHAPE_BOUNDS, anisotropy };
  fitter.searchUnder(member);
  return { ...fitter.fit(member), fitter };
}

/**
 * The fitted model without the structures that add next to nothing, or nothing that a nugget could not. One that varies
 * in time always stays, so that the model works in time when it is given back.
 */
function pruned(fit: TimeFit, spares = (_: SpaceTimeStructure): boolean => false): SpaceTimeModel {
  const surface = fit.fitter.surfaceOf(fit, []);
  let best = scoreValues(surface, fit.values);
  const all: SpaceTimeStructure[] = fit.fitter.modelOf(fit).structures;
  const varies = all.map(({ time, timeRange }) => !!(time ?? timeRange));
  for (let i = 0; i < surface.structureCount; i++) {
    if (spares(all[i]) || !varies.some((own, k) => own && k !== i && best.values[slotOf(k, "sill")] > 0)) continue;
    const [own, { values, objective }] = [slotOf(i, "sill"), best];
    const [kept, moved] = [0, values[own]].map((toNugget) =>
      scoreValues(
        surface,
        values.map((value, slot) => (slot === own ? 0 : slot === NUGGET ? value + toNugget : value)),
      ),
    );
    const without = kept.objective > moved.objective ? kept : moved;
    if (without.objective > objective - LEAST_GAIN) best = without;
  }
  const { nugget, structures } = fit.fitter.modelOf({ ...fit, values: best.values });
  return { nugget, structures: structures.filter((own) => own.sill > 0 || spares(own)) };
}

/** The form of the model, from quick fits: the usual one pruned, and then made smoother or anisotropic if that pays. */
function chooseForm(core: Core, task: ChoiceTask, kind?: ModelFamily["anisotropy"]): TimeFit {
  const given = task.anisotropy || kind === "level" ? kind : undefined;
  const first = fitFrom(core, task, usualModel(task), QUICK, given);
  if (first.objective === -Infinity) return first;
  let best = fitFrom(core, task, pruned(first, isOffset), QUICK, given);
  const { nugget, structures } = best.fitter.modelOf(best);
  const isSmoothest = ({ smoothness }: SpaceTimeStructure): boolean =>
    task.isTypeOpen && smoothness === SHAPE_BOUNDS[1];
  if (structures.some(isSmoothest)) {
    const smoother = structures.map((own): SpaceTimeStructure =>
      isSmoothest(own) ? { ...own, type: "gaussian", smoothness: undefined } : own,
    );
    const gaussian = fitFrom(core, task, { nugget, structures: smoother }, QUICK, given);
    if (gaussian.objective > best.objective) best = gaussian;
  }
  if (given || !kind) return best;
  const { fitter } = best;
  const oblong = { ...fitter.fit({ ...best, anisotropy: kind }), fitter };
  const price = core.logarithm(fitter.vecchia.termCount) / 2;
  const added = fitter.parameterCountOf(oblong) - fitter.parameterCountOf(best);
  return oblong.objective - best.objective > price * added ? oblong : best;
}

function bestFit(core: Core, task: ChoiceTask): TimeFit {
  const { dimensions, extent } = task.data.samples;
  const kind = extent > 0 && task.anisotropy !== false ? (dimensions === 3 ? "level" : "plane") : undefined;
  if (task.start) return fitFrom(core, task, task.start, THOROUGH, task.anisotropy ? kind : undefined);
  const form = chooseForm(core, task, kind);
  // The proportions of its ellipsoids are held, which halves the work.
  return form.objective === -Infinity ? form : fitFrom(core, task, pruned(form, isOffset), FINAL);
}

export function chooseInTime(core: Core, task: ChoiceTask): Choice | undefined {
  const fit = bestFit(core, task);
  const { fitter } = fit;
  if (fit.objective === -Infinity) return undefined;
  const chosen: Candidate = {
    method: "likelihood",
    model: fitter.modelOf(fit),
    standardErrors(review) {
      const { nugget, structures } = review.ofLikelihood(fitter, fit);
      return { nugget, structures: fitter.joined(structures) };
    },
    warnings:
      task.start && !fit.converged ? [doubtful("The likelihood's maximum was not reached.", FEWER_PARAMETERS)] : [],
  };
  const shape = shapeOfModel(checkModel(chosen.model, "model", task.data.samples));
  const validated = validateCandidates(task.data, [chosen], shape, false);
  return { chosen, validated, winners: validated };
}
