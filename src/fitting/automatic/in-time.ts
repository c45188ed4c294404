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
/** As a share of the variance. */
const LEAST_OFFSET = 1e-3;

function usualModel({ data: { samples, drift }, request, isTypeOpen, anisotropy }: ChoiceTask): SpaceTimeModel {
  const { step, span, hasRepeats } = samples.time as Timing;
  const { extent, dimensions, axes } = samples;
  const variance = varianceOf(withoutDrift(samples, drift));
  const [ofSpace, ofTime] = (["matern", "exponential"] as const).map((usual) => {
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
    { ...ofSpace, sill: 0.1, range: rangeOf(0.4) },
    { ...ofSpace, sill: 0.2, range: rangeOf(0.3), time },
    { ...ofSpace, sill: 0.4, range: rangeOf(1), timeRange: 8 * step },
  ];
  const structures = [
    ...(extent > 0
      ? [...(hasRepeats ? ofStations : []), ...ofGround]
      : [{ ...ofSpace, sill: 0.5, range: null, timeRange: 5 * step }]),
    { ...ofTime, sill: 0.1, range: null, timeRange: span / 3 },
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
 * in time always stays, so that the model works in time when it is given back. So does a station's lasting offset
 * unless it is tiny, since a quick fit sees too little of it to judge.
 */
function pruned(fit: TimeFit): SpaceTimeModel {
  const surface = fit.fitter.surfaceOf(fit, []);
  let best = scoreValues(surface, fit.values);
  const all: SpaceTimeStructure[] = fit.fitter.modelOf(fit).structures;
  const varies = all.map(({ time, timeRange }) => !!(time ?? timeRange));
  for (let i = 0; i < surface.structureCount; i++) {
    const isSpared = isOffset(all[i]) && all[i].sill > LEAST_OFFSET * fit.fitter.vecchia.variance;
    if (isSpared || !varies.some((own, k) => own && k !== i && best.values[slotOf(k, "sill")] > 0)) continue;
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
  return { nugget, structures: structures.filter(({ sill }) => sill > 0) };
}

/** The part that a structure plays, whatever its numbers. */
const roleOf = ({ type, range, time, timeRange }: SpaceTimeStructure): string =>
  [type === "nugget", range === null, !time, !timeRange].join();

/** The fitted model with the usual structures that it lacks, at a part of their usual sills. */
function restored(task: ChoiceTask, fit: TimeFit): SpaceTimeModel {
  const { nugget, structures } = fit.fitter.modelOf(fit);
  const missing = usualModel(task).structures.filter((own) => !structures.map(roleOf).includes(roleOf(own)));
  return { nugget, structures: [...structures, ...missing.map((own) => ({ ...own, sill: own.sill / 4 }))] };
}

/** The form of the model, from quick fits: the usual one pruned, and then made anisotropic or smoother if that pays. */
function chooseForm(core: Core, task: ChoiceTask, kind?: ModelFamily["anisotropy"]): TimeFit {
  let anisotropy = task.anisotropy || kind === "level" ? kind : undefined;
  const fitPruned = (start: SpaceTimeModel): TimeFit => {
    const whole = fitFrom(core, task, start, QUICK, anisotropy);
    return whole.objective === -Infinity ? whole : fitFrom(core, task, pruned(whole), QUICK, anisotropy);
  };
  const likelier = (a: TimeFit, b: TimeFit): TimeFit => (b.objective > a.objective ? b : a);
  let best = fitPruned(usualModel(task));
  if (best.objective === -Infinity) return best;
  if (kind && !anisotropy) {
    const { fitter } = best;
    const oblong = { ...fitter.fit({ ...best, anisotropy: kind }), fitter };
    const price = core.logarithm(fitter.vecchia.termCount) / 2;
    const added = fitter.parameterCountOf(oblong) - fitter.parameterCountOf(best);
    if (oblong.objective - best.objective > price * added) {
      anisotropy = kind;
      // A moving pattern that was held to a circle stood in for others, which may show now.
      best = likelier(oblong, fitPruned(restored(task, oblong)));
    }
  }
  const { nugget, structures } = best.fitter.modelOf(best);
  const isSmoothest = ({ smoothness }: SpaceTimeStructure): boolean =>
    task.isTypeOpen && smoothness === SHAPE_BOUNDS[1];
  if (!structures.some(isSmoothest)) return best;
  const smoother = structures.map((own): SpaceTimeStructure =>
    isSmoothest(own) ? { ...own, type: "gaussian", smoothness: undefined } : own,
  );
  return likelier(best, fitFrom(core, task, { nugget, structures: smoother }, QUICK, anisotropy));
}

function bestFit(core: Core, task: ChoiceTask): TimeFit {
  const { dimensions, extent } = task.data.samples;
  const kind = extent > 0 && task.anisotropy !== false ? (dimensions === 3 ? "level" : "plane") : undefined;
  if (task.start) return fitFrom(core, task, task.start, THOROUGH, task.anisotropy ? kind : undefined);
  const form = chooseForm(core, task, kind);
  // The proportions of its ellipsoids are held, which halves the work.
  return form.objective === -Infinity ? form : fitFrom(core, task, pruned(form), FINAL);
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
