// Kriging as textbooks state it: one Lagrange system per target.
import { cellCentres, rowsOf } from "../support/generators.js";
import { dot, solve } from "./linear.js";
import { covarianceAt, covarianceInTime } from "./model.js";
import { neighboursOf } from "./search.js";

const average = (values) => values.reduce((a, b) => a + b) / values.length;
const minus = (a, b) => a.map((value, i) => value - b[i]);

function blockPoints(centre, { size, points = 4 }) {
  const parts = centre.map((_, axis) => points[axis] ?? points);
  const spacing = centre.map((_, axis) => (size[axis] ?? size) / parts[axis]);
  const origin = centre.map((middle, axis) => middle - (spacing[axis] * (parts[axis] - 1)) / 2);
  return rowsOf(cellCentres({ origin, spacing, size: parts }));
}

function driftTerms({ mean, drift = "constant", externalDrift = [] }, offset, covariates, index) {
  if (mean !== undefined) return [];
  const linear = drift === "constant" ? [] : offset.map((component) => component / 50);
  const quadratic =
    drift === "quadratic" ? linear.flatMap((first, i) => linear.slice(i).map((second) => first * second)) : [];
  return [1, ...linear, ...quadratic, ...externalDrift.map((name) => covariates[name][index])];
}

/**
 * `isAllowed(sample, target)` may bar samples, as cross-validation does. Weights come one array per target.
 * `withTarget` is the covariance of estimate and truth, and `ofEstimate` and `ofTarget` are their variances.
 */
export function referenceKriging(options, isAllowed = () => true) {
  const { samples, targets, model, mean = 0, block, search = "all" } = options;
  const rows = rowsOf(samples);
  const errorOf = (i) => samples.errorVariance?.[i] ?? samples.errorVariance ?? 0;
  const meanAt = (points, i) => (typeof mean === "string" ? points.covariates[mean][i] : mean);
  const covariance = (lag, u, withNugget) =>
    samples.t ? covarianceInTime(model, lag, u, withNugget) : covarianceAt(model, lag, withNugget);
  const known = new Map();
  const between = (i, j) => {
    const key = i * rows.length + j;
    if (!known.has(key))
      known.set(key, covariance(minus(rows[i], rows[j]), samples.t?.[i] - samples.t?.[j]) + (i === j ? errorOf(i) : 0));
    return known.get(key);
  };
  const results = rowsOf(targets.x ? targets : cellCentres(targets)).map((target, t) => {
    const near = neighboursOf(rows, target, search, (i) => isAllowed(i, t), samples.group);
    if (near.length === 0) return { estimate: NaN, variance: NaN, weights: rows.map(() => NaN) };
    const support = block ? blockPoints(target, block) : [target];
    const toTarget = (point, u) => average(support.map((other) => covariance(minus(point, other), u, !block)));
    const ofTarget = average(support.map((point) => toTarget(point, 0)));
    const atSamples = near.map((i) => driftTerms(options, minus(rows[i], target), samples.covariates, i));
    const atSupport = support.map((point) => driftTerms(options, minus(point, target), targets.covariates, t));
    const atTarget = atSupport[0].map((_, term) => average(atSupport.map((terms) => terms[term])));
    const matrix = [
      ...near.map((i, row) => [...near.map((j) => between(i, j)), ...atSamples[row]]),
      ...atTarget.map((_, term) => [...atSamples.map((terms) => terms[term]), ...atTarget.map(() => 0)]),
    ];
    const rightHandSide = [...near.map((i) => toTarget(rows[i], samples.t?.[i] - targets.t?.[t])), ...atTarget];
    const solution = solve(matrix, rightHandSide);
    return {
      estimate:
        meanAt(targets, t) +
        dot(
          near.map((i) => samples.value[i] - meanAt(samples, i)),
          solution,
        ),
      variance: ofTarget - dot(solution, rightHandSide),
      weights: rows.map((_, i) => solution[near.indexOf(i)] ?? 0),
      lagrange: dot(solution.slice(near.length), atTarget),
      withTarget: dot(solution.slice(0, near.length), rightHandSide),
      ofEstimate: dot(
        solution.slice(0, near.length),
        near.map((_, row) => dot(solution.slice(0, near.length), matrix[row])),
      ),
      ofTarget,
    };
  });
  return Object.fromEntries(
    ["estimate", "variance", "weights", "lagrange", "withTarget", "ofEstimate", "ofTarget"].map((key) => [
      key,
      results.map((result) => result[key]),
    ]),
  );
}
