// The experimental variogram, by listing every pair.
import { rowsOf } from "../support/generators.js";
import { dot } from "./linear.js";
import { axesOf } from "./model.js";

const mean = (values) => values.reduce((a, b) => a + b, 0) / values.length;
const covariance = (a, b) => mean(a.map((value, i) => value * b[i])) - mean(a) * mean(b);

/** Each takes the bin's pairs, as the values `a` and `b` of two variables at their tails and heads. */
const ESTIMATORS = {
  matheron: (pairs) => mean(pairs.map(([tail, head]) => (head.a - tail.a) * (head.b - tail.b))) / 2,
  cressie: (pairs) =>
    mean(pairs.map(([tail, head]) => Math.abs(head.a - tail.a) ** 0.5)) ** 4 / (0.457 + 0.494 / pairs.length) / 2,
  madogram: (pairs) => mean(pairs.map(([tail, head]) => Math.abs(head.a - tail.a))) / 2,
  "pairwise-relative": (pairs) =>
    mean(pairs.map(([tail, head]) => ((2 * (head.a - tail.a)) / (head.a + tail.a)) ** 2)) / 2,
  covariance: (_, tails, heads) => covariance(tails, heads),
  correlogram: (_, tails, heads) =>
    tails.length > 1 ? covariance(tails, heads) / Math.sqrt(covariance(tails, tails) * covariance(heads, heads)) : 0,
};

/** The component of a lag along a direction, or `undefined` if it lies outside its cone or band. */
function alongDirection(lag, { tolerance = 22.5, bandwidth = Infinity, ...angles }) {
  const length = Math.hypot(...lag);
  const along = dot(lag, axesOf(angles)[0]);
  const angle = Math.acos(Math.min(Math.abs(along) / length, 1));
  return angle <= (tolerance * Math.PI) / 180 && length * Math.sin(angle) <= bandwidth ? along : undefined;
}

function curveOf({ samples, lags, estimator = "matheron", cross = samples.value }, direction) {
  const points = rowsOf(samples).map((at, i) => ({ at, a: samples.value[i], b: cross[i] }));
  const bins = lags.slice(1).map(() => []);
  points.forEach((from, i) => {
    for (const to of points.slice(i + 1)) {
      const lag = to.at.map((coordinate, axis) => coordinate - from.at[axis]);
      const distance = Math.hypot(...lag);
      const along = direction ? alongDirection(lag, direction) : 1;
      if (along !== undefined)
        bins[lags.findIndex((edge) => distance <= edge) - 1]?.push(
          along < 0 ? [to, from, distance] : [from, to, distance],
        );
    }
  });
  const filled = bins.filter((pairs) => pairs.length > 0);
  const gammaOf = (pairs) => {
    const oriented = direction ? pairs : [...pairs, ...pairs.map(([tail, head]) => [head, tail])];
    return ESTIMATORS[estimator](
      pairs,
      oriented.map(([tail]) => tail.a),
      oriented.map(([, head]) => head.b),
    );
  };
  return {
    distance: filled.map((pairs) => mean(pairs.map((pair) => pair[2]))),
    gamma: filled.map(gammaOf),
    pairs: filled.map((pairs) => pairs.length),
  };
}

/** Takes the options of `variogram`, with `lags` as edges. */
export const curvesOf = (options) =>
  (options.directions ?? [undefined]).map((direction) => curveOf(options, direction));

/** Takes the options of `spaceTimeVariogram`, with `lags` and `timeLags` as edges. */
export function spaceTimeTablesOf({ samples, lags, timeLags, estimator = "matheron" }) {
  const { x, y, z, t, value } = samples;
  const points = rowsOf({ x, y, z }).map((at, i) => ({ at, t: t[i], a: value[i], b: value[i] }));
  const bins = timeLags.map(() => lags.map(() => []));
  points.forEach((from, i) => {
    for (const to of points.slice(i + 1)) {
      const distance = Math.hypot(...to.at.map((coordinate, axis) => coordinate - from.at[axis]));
      const lag = Math.abs(to.t - from.t);
      const [row, column] = [timeLags.findIndex((edge) => lag <= edge), lags.findIndex((edge) => distance <= edge)];
      bins[row]?.[column]?.push([from, to, distance, lag]);
    }
  });
  const tableOf = (itemOf) => bins.map((row) => row.map(itemOf));
  return {
    gamma: tableOf((pairs) => ESTIMATORS[estimator](pairs)),
    pairs: tableOf((pairs) => pairs.length),
    distance: tableOf((pairs) => mean(pairs.map((pair) => pair[2]))),
    timeLag: tableOf((pairs) => mean(pairs.map((pair) => pair[3]))),
  };
}
