// The mean as a linear combination of known functions: a constant, powers of the coordinates, and covariates.
import { centred, dot, extremes, meanOf } from "../arrays/statistics.js";
import { cureBy } from "../checks/cures.js";
import { counted, invalid, pastLimit, show } from "../checks/errors.js";
import { checkChoice, checkList } from "../checks/options.js";
import { classColumn } from "../space/covariates.js";
import { AXIS_NAMES } from "../space/points.js";
import type { Axes } from "../space/points.js";
import { sampledClasses } from "./classes.js";
import { columnOf } from "./samples.js";
import type { SampleTable } from "./samples.js";

export interface DriftOptions {
  /** The polynomial in the coordinates that the mean follows. */
  drift?: "constant" | "linear" | "quadratic";
  /** Names of covariates on which the mean depends linearly. Each class of one that is text has a mean of its own. */
  externalDrift?: readonly string[];
}

export interface DriftRequest {
  degree: number;
  covariates: string[];
}

interface DriftTerm {
  /** For messages: "1", "x", "x*y", a covariate's name, or that with a class, as in "soil=peat". */
  name: string;
  /** The regressors whose product it is: none for the constant, one or two otherwise. */
  factors: number[];
  /** The term's value for each variable, as a multiple of that product; 1 for all unless given. */
  perVariable?: number[];
}

/** Drift terms as products of regressors, which are the drift's coordinates followed by its covariates. */
export interface Drift {
  terms: DriftTerm[];
  /** How many of the regressors are coordinates. */
  coordinateCount: number;
  covariates: string[];
  /** The codes of those with classes. Each code but the first makes a regressor that is 1 in its class and else 0. */
  classes?: Map<string, number[]>;
  /** On the sphere, the east and north unit vectors of the tangent plane at the samples' centre. */
  compass?: Float64Array;
}

/** Simple kriging has no drift terms. */
export const NO_DRIFT: Drift = { terms: [], coordinateCount: 0, covariates: [] };

/** Ordinary kriging has the constant alone. */
export const CONSTANT_MEAN: Drift = { terms: [{ name: "1", factors: [] }], coordinateCount: 0, covariates: [] };

const DEGREES = ["constant", "linear", "quadratic"] as const;
const MAX_COVARIATES = 200;

export function checkDrift({ drift, externalDrift = [] }: DriftOptions): DriftRequest {
  const covariates = checkList(externalDrift, "externalDrift", 0, MAX_COVARIATES).map((name, i, all) => {
    if (typeof name !== "string")
      throw invalid(`externalDrift[${i}]`, `must be the name of a covariate, not ${show(name)}.`);
    if (all.indexOf(name) < i)
      throw invalid(`externalDrift[${i}]`, `repeats ${show(name)}.`, "Name each covariate once.");
    return name;
  });
  return { degree: DEGREES.indexOf(checkChoice(drift, "drift", DEGREES)), covariates };
}

/**
 * What brings a regressor's spread within 2^±32, so that its products in a kriging system neither overflow nor vanish.
 * It is a power of two, which changes no digit, and 1 for all ordinary units.
 */
function scaleFor(spread: number): number {
  let scale = 1;
  while (spread * scale > 2 ** 32) scale /= 2 ** 64;
  while (spread > 0 && spread * scale < 2 ** -32 && scale < 2 ** 900) scale *= 2 ** 64;
  return scale;
}

/** The terms in the order 1, x, y, z, x*x, x*y, …, then the covariates. */
export function driftFor({ degree, covariates }: DriftRequest, samples: SampleTable): Drift {
  const coordinateCount = degree > 0 ? samples.dimensions : 0;
  const axes = Array.from({ length: coordinateCount }, (_, axis) => axis);
  const products = degree > 1 ? axes.flatMap((first) => axes.slice(first).map((second) => [first, second])) : [];
  const classes = sampledClasses(samples);
  const external = covariates.flatMap(
    (name) =>
      classes
        .get(name)
        ?.slice(1)
        .map((code) => `${name}=${samples.classes?.get(name)?.[code]}`) ?? name,
  );
  if (external.length > MAX_COVARIATES)
    throw pastLimit("externalDrift", `makes ${counted(external.length, "term")}`, MAX_COVARIATES, "Use fewer classes.");
  const names = [...AXIS_NAMES.slice(0, coordinateCount), ...external];
  const spreads = regressorsOf({ ...NO_DRIFT, covariates, classes }, samples)
    .map(extremes)
    .map(([least, most]) => most - least);
  const scales = [...axes.map(() => samples.extent), ...spreads].map(scaleFor);
  const termOf = (factors: number[]): DriftTerm => ({
    name: factors.map((factor) => names[factor]).join("*"),
    factors,
    perVariable: [factors.reduce((product, factor) => product * scales[factor], 1)],
  });
  const factors = [...axes.map((axis) => [axis]), ...products, ...external.map((_, i) => [coordinateCount + i])];
  return {
    terms: [...CONSTANT_MEAN.terms, ...factors.map(termOf)],
    coordinateCount,
    covariates,
    classes,
    compass: degree > 0 ? samples.space.compassAt(samples.axes) : undefined,
  };
}

/** The regressors at some locations, whose `axes` are on the sphere if the samples' are. A class that no sample has gives `NaN`. */
export function regressorsAt(drift: Drift, axes: Axes, covariate: (name: string) => Float64Array): Float64Array[] {
  const { compass } = drift;
  const [x, y, z] = axes;
  const coordinates = compass
    ? [0, 3].map((row) => x.map((_, i) => compass[row] * x[i] + compass[row + 1] * y[i] + compass[row + 2] * z[i]))
    : axes.slice(0, drift.coordinateCount);
  const external = drift.covariates.flatMap((name) => {
    const codes = drift.classes?.get(name);
    if (!codes) return [covariate(name)];
    const places = covariate(classColumn(name)).map((code) => codes.indexOf(code));
    return codes.slice(1).map((_, k) => places.map((place) => (place < 0 ? NaN : Number(place === k + 1))));
  });
  return [...coordinates, ...external];
}

function regressorsOf(drift: Drift, samples: SampleTable): Float64Array[] {
  return regressorsAt(drift, samples.axes, (name) => columnOf(samples, name));
}

/** A term counts as a combination of the earlier ones when less than this share of its norm is left. */
const DEPENDENCE = 1e-7;

/** Takes out of `column` its projection on an orthonormal basis. The second pass removes what rounding left. */
function removeProjection(column: Float64Array, basis: Float64Array[]): Float64Array {
  for (const unit of [...basis, ...basis]) {
    const share = dot(column, unit);
    for (let i = 0; i < column.length; i++) column[i] -= share * unit[i];
  }
  return column;
}

function refuseTerm({ factors, name }: DriftTerm, drift: Drift, samples: SampleTable): never {
  const isCovariate = factors[0] >= drift.coordinateCount;
  const cause =
    samples.count < drift.terms.length
      ? `it has ${drift.terms.length} terms, and there are only ${counted(samples.count, "sample")}`
      : isCovariate
        ? `at the samples, ${show(name)} is constant or a combination of the other terms`
        : `the samples lie on one line, curve or plane, where the term ${name} is a combination of the others`;
  const path = isCovariate ? "externalDrift" : "drift";
  const cures = [cureBy(path, "Use fewer terms."), "Give more varied samples."];
  throw invalid(path, `cannot be estimated: ${cause}.`, cures, "singular-system");
}

/** An orthonormal basis of the drift terms at the samples. Throws `singular-system` if the terms are not independent. */
export function driftBasis(drift: Drift, samples: SampleTable): Float64Array[] {
  const regressors = regressorsOf(drift, samples);
  const standardized = regressors.map((column, index) => {
    const mean = meanOf(column);
    const spread = column.reduce((most, value) => Math.max(most, Math.abs(value - mean)), 0);
    const isRounding =
      spread <= 1e-14 * (index < drift.coordinateCount ? samples.extent + Math.abs(mean) : Math.abs(mean));
    return column.map((value) => (isRounding ? 0 : (value - mean) / spread));
  });
  const basis: Float64Array[] = [];
  for (const term of drift.terms) {
    const column = new Float64Array(samples.count).fill(1);
    for (const factor of term.factors) standardized[factor].forEach((value, i) => (column[i] *= value));
    const before = Math.sqrt(dot(column, column));
    const after = Math.sqrt(dot(removeProjection(column, basis), column));
    if (!(after > DEPENDENCE * before)) refuseTerm(term, drift, samples);
    basis.push(column.map((value) => value / after));
  }
  return basis;
}

/** What is left of one value per sample after the ordinary least-squares fit of a drift. A mere constant is not taken off. */
export function withoutDrift(samples: SampleTable, drift: Drift, values = samples.value): Float64Array {
  if (drift.terms.length <= 1) return values;
  return removeProjection(centred(values), driftBasis(drift, samples));
}

/** The engine measures regressors from their values at the first sample. This expands the terms about zero. */
export function aboutZero(ofScaled: Float64Array, drift: Drift, samples: SampleTable): Float64Array {
  const fitted = ofScaled.map((coefficient, term) => coefficient * (drift.terms[term].perVariable?.[0] ?? 1));
  const origin = regressorsOf(drift, samples).map((column) => column[0]);
  const linear = (factor: number): number =>
    drift.terms.findIndex(({ factors }) => factors.length === 1 && factors[0] === factor);
  const coefficients = fitted.slice();
  drift.terms.forEach(({ factors }, term) => {
    if (factors.length > 0)
      coefficients[0] += factors.reduce((product, factor) => -product * origin[factor], fitted[term]);
    if (factors.length === 2)
      factors.forEach((factor, i) => (coefficients[linear(factor)] -= fitted[term] * origin[factors[1 - i]]));
  });
  return coefficients;
}

/** The terms at the samples as the engine has them, and so as `aboutZero` takes their coefficients. */
export function termsAt(drift: Drift, samples: SampleTable): Float64Array[] {
  const regressors = regressorsOf(drift, samples);
  return drift.terms.map(({ factors, perVariable }) =>
    samples.value.map((_, i) =>
      factors.reduce(
        (product, factor) => product * (regressors[factor][i] - regressors[factor][0]),
        perVariable?.[0] ?? 1,
      ),
    ),
  );
}
