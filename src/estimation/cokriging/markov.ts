// Markov models, which make the covariances of two variables out of one correlation.
import { factorize } from "../../fitting/least-squares.js";
import { covariancesAt } from "../../models/covariance.js";
import type { Covariance } from "../../models/covariance.js";
import type { SourceLoader } from "../../models/covariance-source.js";
import type { Model } from "../../models/model.js";
import type { SampleTable } from "../../samples/samples.js";

/** Lattices of about 50 points in one, two and three dimensions. */
const POINTS_PER_AXIS = [48, 7, 4];
/** Their spacing is halved this many times, starting from the samples' extent. */
const HALVINGS = 16;
/** Of the variance, what may be missing before model 2 counts as invalid. */
const TOLERANCE = 1e-6;

function withVariance(covariance: Covariance, variance: number): Covariance {
  return covariance.scaled([Math.sqrt(variance) / Math.sqrt(covariance.atOrigin[0])]);
}

/** The primary, and a secondary scaled to its variance. It is model 2 when `secondary` is given, and else model 1. */
export function markovSource(primary: Covariance, correlation: number, secondary?: Covariance): SourceLoader {
  const scaled = secondary && withVariance(secondary, primary.atOrigin[0]);
  return (core, coincidence) => {
    const own = primary.load(core, coincidence);
    return core.createMarkovModel(own, scaled ? scaled.load(core, coincidence) : own, correlation);
  };
}

/** The lag between every two points of a lattice with unit steps along `axes`, row by row. */
function latticeLags(axes: number[], dimensions: number): { count: number; lags: Float64Array[] } {
  const side = POINTS_PER_AXIS[axes.length - 1];
  const count = axes.reduce((product) => product * side, 1);
  const lags = Array.from({ length: dimensions }, () => new Float64Array(count * count));
  axes.reduce((stride, axis) => {
    const place = (point: number): number => Math.floor(point / stride) % side;
    lags[axis] = lags[axis].map((_, i) => place(Math.floor(i / count)) - place(i % count));
    return stride * side;
  }, 1);
  return { count, lags };
}

/**
 * Whether ρ₁ − r²·ρ₂ is a covariance, as model 2 needs. It is tried on lines along each axis and on lattices, at every
 * scale from the samples' extent down, so a failure is certain and a pass all but certain.
 */
export function isMarkovValid(
  primary: Covariance,
  secondary: Covariance,
  correlation: number,
  { extent, axes }: SampleTable,
): boolean {
  const [own, shared] = [primary, secondary].map((covariance) => withVariance(covariance, 1));
  const all = [...axes.keys()];
  return [...all.map((axis) => [axis]), ...(all.length > 1 ? [all] : [])].every((along) => {
    const { count, lags } = latticeLags(along, all.length);
    for (let halving = 0, step = extent || 1; halving < HALVINGS; halving++, step /= 2) {
      const scaled = lags.map((axis) => axis.map((lag) => lag * step));
      const explained = covariancesAt(shared, scaled);
      const left = covariancesAt(own, scaled).map((value, i) => value - correlation * correlation * explained[i]);
      const rows = Array.from({ length: count }, (_, i) => [
        ...left.subarray(i * count, i * count + i),
        left[i * count + i] + TOLERANCE,
      ]);
      if (factorize(rows).some((row, i) => row[i] === 0)) return false;
    }
    return true;
  });
}

/** The model r²·secondary + (1 − r²)·residual with a total sill of `variance`, under which model 2 holds. */
export function markovMixture(secondary: Model, residual: Model, correlation: number, variance: number): Model {
  const parts = [secondary, residual].map(({ nugget = 0, structures }, i) => {
    const total = structures.reduce((sum, { sill }) => sum + sill, nugget);
    const wanted = variance * (i === 0 ? correlation * correlation : 1 - correlation * correlation);
    if (total === 0) return { nugget: wanted, structures: [] };
    const share = (sill: number): number => (sill / total) * wanted;
    return { nugget: share(nugget), structures: structures.map((part) => ({ ...part, sill: share(part.sill) })) };
  });
  return { nugget: parts[0].nugget + parts[1].nugget, structures: parts.flatMap(({ structures }) => structures) };
}
