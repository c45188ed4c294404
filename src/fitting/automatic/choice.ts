// The model that kriging uses when it is given none: fitted to the variogram, and chosen by cross-validation.
import { isConstant, varianceOf } from "../../arrays/statistics.js";
import { counted } from "../../checks/errors.js";
import { MAX_COORDINATE, MIN_SILL } from "../../checks/limits.js";
import { warningOf } from "../../checks/warnings.js";
import type { Warning } from "../../checks/warnings.js";
import type { Model } from "../../models/model.js";
import { withoutDrift } from "../../samples/drift.js";
import type { Drift } from "../../samples/drift.js";
import type { SampleTable } from "../../samples/samples.js";
import { subsample } from "../../samples/subsample.js";
import { anisotropicCandidates, isotropicBins, nestedCandidates, singleCandidates } from "./candidates.js";
import type { Candidate } from "./candidates.js";
import { judgeOn } from "./judge.js";
import type { LeaveOneOut } from "./judge.js";

const MOST_SAMPLES = 10_000;
const FEWEST_FOR_ANISOTROPY = 50;
const FEWEST_FOR_NESTING = 500;
/** Residuals with less than this share of the values' variance are rounding. */
const EXACT_DRIFT = 1e-20;
/** By how many standard errors cross-validation must favour another type, and a model with more parameters. */
const SOME_EVIDENCE = 1;
const CLEAR_EVIDENCE = 2;

/** The simplest model first; each further freedom must prove itself. There is none if the variogram cannot be fitted. */
function choose(samples: SampleTable, values: Float64Array, leaveOneOut: LeaveOneOut): Candidate | undefined {
  const { count, dimensions, space } = samples;
  const bins = isotropicBins(samples, values);
  const singles = singleCandidates(samples, bins);
  if (singles.length === 0) return undefined;
  const winner = judgeOn(samples, leaveOneOut);
  const single = winner(singles, SOME_EVIDENCE);
  const mayBeAnisotropic = dimensions > 1 && !space.isSphere && count >= FEWEST_FOR_ANISOTROPY;
  const richer = [
    count >= FEWEST_FOR_NESTING ? nestedCandidates(samples, bins) : [],
    ...(mayBeAnisotropic ? anisotropicCandidates(samples, values, single.model.structures[0].type) : []),
  ];
  const challengers = richer.filter(({ length }) => length > 0).map((kind) => winner(kind, SOME_EVIDENCE));
  return winner([single, ...challengers], CLEAR_EVIDENCE);
}

/** A spherical structure across the samples, which interpolates them without overshooting. */
function assumedModel({ extent }: SampleTable, variance: number, cause: string, warnings: Warning[]): Model {
  const message = `${cause} A spherical model as long as the samples' extent was assumed, so the variances are rough. Give a model if you know one.`;
  warnings.push(warningOf("fit-doubtful", message));
  const range = Math.min(extent || 1, MAX_COORDINATE);
  return { nugget: 0, structures: [{ type: "spherical", sill: Math.max(variance, MIN_SILL), range }] };
}

/** A usable model for any checked and merged samples: of their residuals from `drift`, less their measurement error. */
export function fitAutomatically(
  samples: SampleTable,
  drift: Drift,
  leaveOneOut: LeaveOneOut,
  warnings: Warning[],
): Model {
  if (isConstant(samples.value)) return { nugget: 0, structures: [] };
  const residuals = withoutDrift(samples, drift);
  const [total, left] = [varianceOf(samples.value), varianceOf(residuals)];
  if (left <= EXACT_DRIFT * total) {
    const variance = samples.count > drift.terms.length ? EXACT_DRIFT * total : total;
    return assumedModel(samples, variance, "The drift fits the samples exactly, which leaves no variogram.", warnings);
  }
  let [used, values] = [samples, residuals];
  if (samples.count > MOST_SAMPLES) {
    ({ subset: used, values } = subsample(samples, residuals, MOST_SAMPLES));
    const message = `Fitted the model to a fixed subsample of ${counted(MOST_SAMPLES, "sample")}. To use all ${counted(samples.count, "sample")}, fit it with variogram and fitVariogram.`;
    warnings.push(warningOf("subsampled", message, [], { count: MOST_SAMPLES }));
  }
  const chosen = choose(used, values, leaveOneOut);
  if (!chosen) {
    return assumedModel(
      samples,
      left,
      "The samples are too few, or vary too little beyond their errors, to fit a variogram.",
      warnings,
    );
  }
  warnings.push(...chosen.warnings);
  return chosen.model;
}
