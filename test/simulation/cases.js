// Inputs and statistics that the tests of sequential simulation share.
import fc from "fast-check";
import { simulateGaussian } from "../../src/index.js";
import {
  AXES,
  between,
  cellCentres,
  models,
  orientations,
  randomNumbers,
  scatteredPoints,
  scatteredSamples,
  seeds,
  TYPES_WITH_SILL,
} from "../support/generators.js";

export const spherical = (nugget, sill, range) => ({ nugget, structures: [{ type: "spherical", sill, range }] });
export const NUGGET = { nugget: 1, structures: [] };
export const gridOf = (...size) => ({ size, origin: size.map(() => 0), spacing: size.map(() => 1) });

export const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
export const meanSquare = (values) => mean(Array.from(values, (value) => value * value));
export const variance = (values) => meanSquare(values) - mean(values) ** 2;
export const correlation = (a, b) =>
  (mean(Array.from(a, (value, i) => value * b[i])) - mean(a) * mean(b)) / Math.sqrt(variance(a) * variance(b));

/** One list per node, of its values in all realizations. */
export const byNode = (realizations) =>
  Array.from(realizations[0], (_, node) => realizations.map((values) => values[node]));

/** Each node's standard normal draw, which is its value under a pure nugget. */
export function normalDraws({ targets, seed, first, sampling, strata, geographic }, realizations = 1) {
  const options = { targets, seed, first, sampling, strata, geographic, realizations };
  return simulateGaussian({ ...options, model: NUGGET, search: { maxNodes: 1 } }).realizations;
}

function gridsIn(dimensions) {
  const size = fc.array(fc.integer({ min: 1, max: [60, 11, 5][dimensions - 1] }), {
    minLength: dimensions,
    maxLength: dimensions,
  });
  return fc.tuple(fc.noBias(size), seeds, fc.constantFrom(1, 1, 0.7)).map(([size, seed, share]) => {
    const next = randomNumbers(seed);
    const spacing = size.map((cells) => Math.ceil(100 / cells));
    const grid = { size, spacing, origin: size.map(() => 2) };
    return share === 1 ? grid : { ...grid, mask: cellCentres(grid).x.map(() => next() < share) };
  });
}

/** The samples, with the first put on the first target. */
function withOneOnTarget(samples, targets) {
  const places = targets.size ? cellCentres(targets) : targets;
  const moved = AXES.filter((axis) => samples[axis]).map((axis) => [
    axis,
    [places[axis][0], ...samples[axis].slice(1)],
  ]);
  return { ...samples, ...Object.fromEntries(moved) };
}

function searchesIn(dimensions) {
  const radii = fc.array(between(30, 120), { minLength: dimensions, maxLength: dimensions });
  const ellipsoid = fc.tuple(radii, orientations(dimensions)).map(([radius, angles]) => ({ radius, ...angles }));
  const shape = fc.oneof(fc.constant({}), fc.record({ radius: between(15, 60) }), ellipsoid);
  const counts = fc.record({
    maxPoints: fc.integer({ min: 1, max: 7 }),
    maxNodes: fc.integer({ min: 1, max: 21 }),
    maxPerSector: fc.constantFrom(undefined, undefined, undefined, 2),
  });
  return fc.tuple(shape, fc.noBias(counts)).map(([a, b]) => ({ ...a, ...b }));
}

/** Small simulations in the cube of side 100, on grids and points, in one to three dimensions. */
export const simulations = fc.constantFrom(1, 2, 2, 3).chain((dimensions) =>
  fc
    .record({
      targets: fc.oneof(
        gridsIn(dimensions),
        gridsIn(dimensions),
        seeds.map((seed) => scatteredPoints(135, dimensions, seed)),
      ),
      models: fc.array(
        models(
          dimensions,
          TYPES_WITH_SILL.filter((type) => type !== "matern"),
        ),
        { minLength: 3, maxLength: 3 },
      ),
      search: searchesIn(dimensions),
      method: fc.constantFrom("simple", "ordinary"),
      path: fc.constantFrom("shared", "independent"),
      multigrid: fc.constantFrom(undefined, 0, 1),
      first: fc.integer({ min: 0, max: 5 }),
      seed: seeds,
    })
    .map(({ multigrid, ...options }) => ({
      ...options,
      multigrid: options.targets.size && multigrid,
      samples: withOneOnTarget(scatteredSamples(12, dimensions, `samples ${options.seed}`), options.targets),
    })),
);

/** Those on grids, with every sample on a node, so that one table has all covariances. */
export const simulationsOnNodes = simulations
  .filter(({ targets }) => targets.size?.reduce((a, b) => a * b) > 30)
  .map((drawn) => {
    const [places, next] = [cellCentres(drawn.targets), randomNumbers(drawn.seed)];
    const cells = [...new Set(drawn.samples.x.map(() => Math.floor(next() * places.x.length)))];
    const moved = AXES.filter((axis) => places[axis]).map((axis) => [axis, cells.map((cell) => places[axis][cell])]);
    return { ...drawn, samples: { ...Object.fromEntries(moved), value: drawn.samples.value.slice(0, cells.length) } };
  });
