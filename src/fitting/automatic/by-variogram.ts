// Candidates that are fitted to experimental variograms, with bins that need no options.
import { meanOf } from "../../arrays/statistics.js";
import { unlessRefused } from "../../checks/errors.js";
import type { Core } from "../../core/index.js";
import { stretchedSamples } from "../../engine/neighbours.js";
import { STRUCTURE_TRAITS } from "../../models/structure-types.js";
import { withoutDrift } from "../../samples/drift.js";
import type { MeanModel } from "../../samples/mean.js";
import type { SampleTable } from "../../samples/samples.js";
import { subsample } from "../../samples/subsample.js";
import { ANGLE_NAMES, isIsotropic } from "../../space/anisotropy.js";
import type { Ellipsoid } from "../../space/anisotropy.js";
import { defaultMaxLag } from "../../variography/lags.js";
import type { CheckedDirection } from "../../variography/lags.js";
import { binPairs } from "../../variography/pairs.js";
import type { FitContext } from "../parameterization.js";
import { NUGGET } from "../slots.js";
import { bestForBins } from "../variogram/fit.js";
import { observe, WEIGHTINGS } from "../variogram/observations.js";
import type { Bin } from "../variogram/observations.js";
import { asVariogram, ENOUGH_PAIRS, LEVEL, pooled, refinedEdges, VERTICAL } from "./bins.js";
import { changedCandidate, SMOOTH_NUGGET } from "./candidate.js";
import type { Candidate } from "./candidate.js";
import type { ChoiceTask } from "./task.js";

/** Variograms are those of a subsample: of so many when they are one voice among several, and of more when alone. */
const [SAMPLES_AMONG_OTHERS, SAMPLES_ALONE] = [2000, 10_000];
const FEWEST_BINS = 4;
/** Depths are stretched while that grows by this factor, up to so many times and up to this flatness. */
const WORTH_STRETCHING = 1.3;
const MOST_STRETCHES = 3;
const MOST_FLATNESS = 1000;

type Fitting = Omit<FitContext, "data">;

/** For each direction, the bins pooled until they hold so many pairs. They are less the mean measurement error, which kriging adds. */
function binsOf(samples: SampleTable, maxLag: number, directions: CheckedDirection[], fewest = ENOUGH_PAIRS): Bin[][] {
  const { axes, space, errorVariance, value } = samples;
  const noise = errorVariance ? meanOf(errorVariance) : 0;
  const curves = binPairs({
    axes,
    space,
    edges: refinedEdges(maxLag),
    directions,
    statistic: "increments",
    terms: [[value, value]],
  });
  return curves.map((bins, i) => asVariogram(pooled(bins, fewest), directions[i], 0, noise));
}

/** None if the bins are too few for the request, or leave the model no variance. */
function fitTo(samples: SampleTable, bins: Bin[], { core, request }: Fitting): Candidate[] {
  const { dimensions, space } = samples;
  const fit = unlessRefused("too-few-samples", () => {
    const observations = observe(core, bins, { dimensions, space }, WEIGHTINGS[0]);
    return observations.varianceUnit === 0 ? undefined : bestForBins({ core, observations, request });
  });
  if (!fit || !(fit.model.nugget > 0 || fit.model.structures.some(({ sill }) => sill > 0))) return [];
  const { structures } = fit.model;
  const smooth = structures.filter(({ type, smoothness, exponent }) =>
    STRUCTURE_TRAITS[type].isParabolic(smoothness ?? exponent ?? 0),
  );
  const least = request.fixed.has(NUGGET) ? 0 : SMOOTH_NUGGET * smooth.reduce((sum, { sill }) => sum + sill, 0);
  const model = { nugget: Math.max(fit.model.nugget, least), structures };
  return [{ method: "variogram", model, standardErrors: (review) => review.ofBins(fit), warnings: [], bins: fit }];
}

/** To the bins of all directions together. Few samples get longer lags and smaller bins, and still fewer get no fit. */
function fitIsotropic(samples: SampleTable, fitting: Fitting): Candidate[] {
  for (const maxLag of [defaultMaxLag(samples.extent), samples.extent]) {
    for (const fewest of [ENOUGH_PAIRS, ENOUGH_PAIRS / 3]) {
      const [bins] = binsOf(samples, maxLag, [], fewest);
      if (bins.length >= FEWEST_BINS) return fitTo(samples, bins, fitting);
    }
  }
  return [];
}

/** The same in coordinates under which `shape` is a sphere. The ranges get its proportions, and its angles are held. */
function fitUnderShape(samples: SampleTable, shape: Ellipsoid, fitting: Fitting): Candidate[] {
  const proportions = shape.radii.slice(0, samples.dimensions).map((radius) => radius / shape.radii[0]);
  const names = ANGLE_NAMES.slice(0, samples.dimensions === 3 ? 3 : 1);
  return fitIsotropic(stretchedSamples(samples, shape), fitting).map((candidate) =>
    changedCandidate(candidate, ({ range }, isError) => ({
      range: proportions.map((share) => share * (range as number)),
      ...Object.fromEntries(names.map((name) => [name, isError ? 0 : shape[name]])),
    })),
  );
}

function fitCurves(samples: SampleTable, curves: Bin[][], fitting: Fitting): Candidate[] {
  const used = curves.filter(({ length }) => length > 1);
  return used.length < 2 || used.flat().length < FEWEST_BINS * samples.dimensions
    ? []
    : fitTo(samples, used.flat(), fitting);
}

/** How many times longer the ranges of a model with level axes are in plan than in depth. */
function flatnessOf({ model }: Candidate): number {
  const { range } = model.structures[0] ?? {};
  const [major, minor, vertical] = Array.isArray(range) ? range : [];
  return major && minor && vertical ? Math.sqrt(major * minor) / vertical : 1;
}

/**
 * To curves along several directions, with level axes. In 3D a level cone also holds pairs from different layers, which
 * in flat-lying ground differ far more than their distance says. So the level curves are measured again with depths
 * stretched by the flatness of the last fit.
 */
function fitDirectional(samples: SampleTable, fitting: Fitting): Candidate[] {
  const maxLag = defaultMaxLag(samples.extent);
  const curves = binsOf(samples, maxLag, samples.dimensions === 2 ? LEVEL : [...LEVEL, ...VERTICAL]);
  let candidates = fitCurves(samples, curves, fitting);
  for (let round = 0, stretch = 1; round < MOST_STRETCHES && candidates.length > 0; round++) {
    const flatness = Math.min(flatnessOf(candidates[0]), MOST_FLATNESS);
    if (!(flatness > WORTH_STRETCHING * stretch)) break;
    stretch = flatness;
    const [x, y, z] = samples.axes;
    const level = binsOf({ ...samples, axes: [x, y, z.map((depth) => (depth - z[0]) * flatness)] }, maxLag, LEVEL);
    if (level.some(({ length }, i) => length < Math.min(curves[i].length, FEWEST_BINS))) break;
    const refitted = fitCurves(samples, [...level, ...curves.slice(LEVEL.length)], fitting);
    if (refitted.length > 0) candidates = refitted;
  }
  return candidates;
}

/** Up to `most` samples, with the residuals from the drift as their values. */
function residualsOf({ samples, drift }: MeanModel, most: number): SampleTable {
  const residuals = withoutDrift(samples, drift);
  if (samples.count <= most) return { ...samples, value: residuals };
  const { subset, values } = subsample(samples, residuals, most);
  return { ...subset, value: values };
}

/** The fits that the task allows, the isotropic one first. */
export function variogramCandidates(
  core: Core,
  { data, request, anisotropy }: ChoiceTask,
  most = SAMPLES_ALONE,
): Candidate[] {
  const residuals = residualsOf(data, most);
  return [
    ...(anisotropy ? [] : fitIsotropic(residuals, { core, request })),
    ...(anisotropy === false ? [] : fitDirectional(residuals, { core, request })),
  ];
}

/** The same with an anisotropy that is known from other fits. A starting model has proportions of its own. */
export function candidatesUnderShape(core: Core, task: ChoiceTask, shape: Ellipsoid): Candidate[] {
  const { data, request, anisotropy } = task;
  if (request.start) return variogramCandidates(core, task, SAMPLES_AMONG_OTHERS);
  const residuals = residualsOf(data, SAMPLES_AMONG_OTHERS);
  return [
    ...(anisotropy ? [] : fitIsotropic(residuals, { core, request })),
    ...(isIsotropic(shape) ? [] : fitUnderShape(residuals, shape, { core, request })),
  ];
}
