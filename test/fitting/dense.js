// The options of `logLikelihood` as the matrices of the reference.
import { conditioningOrder } from "../../src/fitting/likelihood/vecchia.js";
import { conditioningSets, referenceLikelihood } from "../reference/likelihood.js";
import { dot } from "../reference/linear.js";
import { covarianceAt, unitSemivariance } from "../reference/model.js";
import { rowsOf } from "../support/generators.js";

const EARTH_RADIUS = 6371.0088;

/** Points on the sphere, in kilometres east, north and up at their centre. */
function aboutCentre(rows) {
  const { sin, cos } = Math;
  const points = rows
    .map((row) => row.map((degrees) => (degrees * Math.PI) / 180))
    .map(([lon, lat]) => [cos(lat) * cos(lon), cos(lat) * sin(lon), sin(lat)]);
  const [x, y, z] = [0, 1, 2].map((axis) => points.reduce((sum, point) => sum + point[axis], 0));
  const [lon, lat] = [Math.atan2(y, x), Math.atan2(z, Math.hypot(x, y))];
  const frame = [
    [-sin(lon), cos(lon), 0],
    [-sin(lat) * cos(lon), -sin(lat) * sin(lon), cos(lat)],
    [cos(lat) * cos(lon), cos(lat) * sin(lon), sin(lat)],
  ];
  return points.map((point) => frame.map((axis) => EARTH_RADIUS * dot(axis, point)));
}

/** On the sphere, an ellipse is as deep as it is long. */
const deepened = (structure) =>
  structure.range.length === 2
    ? { ...structure, range: [...structure.range, Math.max(...structure.range)] }
    : structure;

/** The samples are conditioned on those that are nearest under the structure of `model` with the largest sill. */
export function denseProblem(options) {
  const { samples, model, geographic, mean, drift, externalDrift = [], neighbours = 30, restricted } = options;
  const rows = geographic ? aboutCentre(rowsOf(samples)) : rowsOf(samples);
  const lag = (i, j) => rows[i].map((coordinate, axis) => coordinate - rows[j][axis]);
  const embedded = (own) => (geographic ? { ...own, structures: own.structures.map(deepened) } : own);
  const errorOf = (i) => samples.errorVariance?.[i] ?? samples.errorVariance ?? 0;
  const covariancesOf = (own) =>
    rows.map((_, i) => rows.map((_row, j) => covarianceAt(embedded(own), lag(i, j)) + (i === j ? errorOf(i) : 0)));

  const [main = { range: 1 }] = embedded(model).structures.toSorted((a, b) => b.sill - a.sill);
  const distance = (i, j) => unitSemivariance({ ...main, type: "power", exponent: 1 }, lag(i, j));
  const sets = conditioningSets(Array.from(conditioningOrder(rows.length)), neighbours, distance);

  const axes = drift ? rowsOf(samples)[0].map((_, axis) => rows.map((row) => row[axis])) : [];
  const products = axes.flatMap((first, k) => axes.slice(k).map((second) => first.map((item, i) => item * second[i])));
  const covariates = externalDrift.map((name) => samples.covariates[name]);
  const terms =
    mean === undefined ? [rows.map(() => 1), ...axes, ...(drift === "quadratic" ? products : []), ...covariates] : [];
  const values = samples.value.map((value, i) => value - (samples.covariates?.[mean]?.[i] ?? mean ?? 0));
  const likelihoodUnder = (covariances) => referenceLikelihood(covariances, sets, values, terms, restricted);
  return { sets, covariancesOf, likelihoodUnder, likelihoodOf: (own) => likelihoodUnder(covariancesOf(own)) };
}
