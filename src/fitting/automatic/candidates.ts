// The models among which an automatic fit chooses.
import { meanOf } from "../../arrays/statistics.js";
import type { Warning } from "../../checks/warnings.js";
import { withCore } from "../../core/index.js";
import type { Model, StructureType } from "../../models/model.js";
import type { SampleTable } from "../../samples/samples.js";
import { defaultMaxLag } from "../../variography/lags.js";
import type { CheckedDirection } from "../../variography/lags.js";
import { binPairs } from "../../variography/pairs.js";
import { checkRequest, DEFAULT_TYPES } from "../request.js";
import type { ModelOptions } from "../request.js";
import { isBetter } from "../search.js";
import { fitBins } from "../variogram/fit.js";
import { observe, WEIGHTINGS } from "../variogram/observations.js";
import type { Bin } from "../variogram/observations.js";
import { asVariogram, ENOUGH_PAIRS, INCLINED, LEVEL, pooled, refinedEdges, VERTICAL } from "./bins.js";

interface Candidate {
  model: Required<Model>;
  warnings: Warning[];
}

const FEWEST_BINS = 4;
/** Depths are stretched while that grows by this factor, up to so many times and up to this flatness. */
const WORTH_STRETCHING = 1.3;
const MOST_STRETCHES = 3;
const MOST_FLATNESS = 1000;
/** The least nugget of a Gaussian model, as a share of its sill: a safe one first, then one for very smooth data. */
const GAUSSIAN_NUGGETS = [1e-2, 1e-4, 1e-6];

/**
 * Returns what pools the bins of each direction until they hold so many pairs. They are less the mean measurement
 * error, which kriging adds by itself.
 */
function binsOf(
  samples: SampleTable,
  values: Float64Array,
  maxLag: number,
  directions: CheckedDirection[],
): (fewest: number) => Bin[][] {
  const { axes, space, errorVariance } = samples;
  const edges = refinedEdges(maxLag);
  const noise = errorVariance ? meanOf(errorVariance) : 0;
  const curves = binPairs({ axes, space, edges, directions, statistic: "increments", terms: [[values, values]] });
  return (fewest) => curves.map((bins, i) => asVariogram(pooled(bins, fewest), directions[i], 0, noise));
}

function withSafeNuggets({ model, warnings }: Candidate): Candidate[] {
  const smoothSill = model.structures.reduce((sum, { type, sill }) => sum + (type === "gaussian" ? sill : 0), 0);
  const nuggets = new Set(GAUSSIAN_NUGGETS.map((share) => Math.max(model.nugget, share * smoothSill)));
  return [...nuggets].map((nugget) => ({ model: { ...model, nugget }, warnings }));
}

/** One model for each request, the best fit first. Those with no variance are left out. */
function fitEach(samples: SampleTable, bins: Bin[], requests: ModelOptions[]): Candidate[] {
  const { dimensions, space } = samples;
  const fits = withCore((core) => {
    // The errors are only compared, and in the caller's units they could overflow.
    const observations = { ...observe(core, bins, { dimensions, space }, WEIGHTINGS[0]), errorUnit: 1 };
    return requests.map((options) => fitBins({ core, observations, request: checkRequest(options, samples) }));
  });
  return fits
    .filter(({ model }) => model.nugget > 0 || model.structures.some(({ sill }) => sill > 0))
    .sort((a, b) => Number(isBetter(b, a)) - Number(isBetter(a, b)))
    .flatMap(withSafeNuggets);
}

/** The bins of all directions together. Few samples get longer lags and smaller bins, and still fewer get none. */
export function isotropicBins(samples: SampleTable, values: Float64Array): Bin[] {
  for (const maxLag of samples.extent > 0 ? [defaultMaxLag(samples.extent), samples.extent] : []) {
    const binsWith = binsOf(samples, values, maxLag, []);
    const filled = [ENOUGH_PAIRS, ENOUGH_PAIRS / 3].map((fewest) => binsWith(fewest)[0]);
    const usable = filled.find(({ length }) => length >= FEWEST_BINS);
    if (usable) return usable;
  }
  return [];
}

export function singleCandidates(samples: SampleTable, bins: Bin[]): Candidate[] {
  return bins.length > 0
    ? fitEach(
        samples,
        bins,
        DEFAULT_TYPES.map((type) => ({ type })),
      )
    : [];
}

/** Two structures of one type, which can follow the short lags of dense samples as well as the long ones. */
export function nestedCandidates(samples: SampleTable, bins: Bin[]): Candidate[] {
  if (bins.length < 3 * FEWEST_BINS) return [];
  const fits = fitEach(
    samples,
    bins,
    DEFAULT_TYPES.map((type) => ({ type, structures: 2 })),
  );
  return fits.filter(({ warnings }) => warnings.length === 0);
}

/** One model of each type for directional curves, or none if they have too few bins. */
function fitCurves(samples: SampleTable, curves: Bin[][], types: readonly StructureType[]): Candidate[] {
  const used = curves.filter(({ length }) => length > 1);
  if (used.length < 2 || used.flat().length < FEWEST_BINS * samples.dimensions) return [];
  const requests = types.map((type) => ({ type }));
  return fitEach(samples, used.flat(), requests);
}

/** How many times longer the ranges of a model with level axes are in plan than in depth. */
function flatnessOf({ model }: Candidate): number {
  const { range } = model.structures[0] ?? {};
  const [major, minor, vertical] = Array.isArray(range) ? range : [];
  return major && minor && vertical ? Math.sqrt(major * minor) / vertical : 1;
}

/**
 * A level cone also holds pairs from different layers, which in flat-lying ground differ far more than their distance
 * says. So the level curves are measured again with depths stretched by the flatness of the last fit.
 */
function levelCandidates(samples: SampleTable, values: Float64Array, curves: Bin[][]): Candidate[] {
  const [x, y, z] = samples.axes;
  let candidates = fitCurves(samples, curves, DEFAULT_TYPES);
  for (let round = 0, stretch = 1; round < MOST_STRETCHES && candidates.length > 0; round++) {
    const flatness = Math.min(flatnessOf(candidates[0]), MOST_FLATNESS);
    if (!(flatness > WORTH_STRETCHING * stretch)) break;
    stretch = flatness;
    const stretched = { ...samples, axes: [x, y, z.map((depth) => (depth - z[0]) * flatness)] };
    const level = binsOf(stretched, values, defaultMaxLag(samples.extent), LEVEL)(ENOUGH_PAIRS);
    if (level.some(({ length }, i) => length < Math.min(curves[i].length, FEWEST_BINS))) break;
    const refitted = fitCurves(samples, [...level, ...curves.slice(LEVEL.length)], DEFAULT_TYPES);
    if (refitted.length > 0) candidates = refitted;
  }
  return candidates;
}

/** For each kind of ellipsoid, the simplest first, the models of the given type. A kind may have none. */
export function anisotropicCandidates(samples: SampleTable, values: Float64Array, type: StructureType): Candidate[][] {
  const directions = samples.dimensions === 2 ? LEVEL : [...LEVEL, ...VERTICAL, ...INCLINED];
  const curves = binsOf(samples, values, defaultMaxLag(samples.extent), directions)(ENOUGH_PAIRS);
  if (samples.dimensions === 2) return [fitCurves(samples, curves, [type])];
  // Lags down the holes alone chose `type`, and it may not suit those between them.
  const level = levelCandidates(samples, values, curves.slice(0, -INCLINED.length));
  return [level, fitCurves(samples, curves, [level[0]?.model.structures[0]?.type ?? type])];
}
