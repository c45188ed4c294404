// The function between normal scores and values: a table, or the lognormal in closed form.
import type { Numbers } from "../arrays/columns.js";
import { meanOf, varianceOf } from "../arrays/statistics.js";
import { invalid } from "../checks/errors.js";
import { checkNumber, checkOptions, childPath } from "../checks/options.js";
import { withCore } from "../core/index.js";
import type { SampleTable } from "../samples/samples.js";
import { checkScoreTails, loadBackTransform, readScoreTable, transformInPlace } from "./back-transform.js";
import { histogramOf } from "./histogram.js";
import type { WeightedValues } from "./histogram.js";
import { requireSpread, scoresFromTable } from "./normal-score.js";
import type { ScoreTable } from "./normal-score.js";

/** Z = exp(mu + sigma·Y): the mean and the standard deviation of the natural logarithm. */
export interface Lognormal {
  mu: number;
  sigma: number;
}

export type ScoreTransform = { table: ScoreTable; lognormal?: undefined } | { table?: undefined; lognormal: Lognormal };

export function checkLognormal(lognormal: Lognormal, path: string): Lognormal {
  checkOptions(lognormal, path, ["mu", "sigma"]);
  return {
    mu: checkNumber(lognormal.mu, `${path}.mu`, { min: -231, max: 231 }),
    sigma: checkNumber(lognormal.sigma, `${path}.sigma`, { above: 0, min: 1e-12, max: 10 }),
  };
}

/** The `table` or the `lognormal` of the object at `path`. */
export function readScoreTransform(
  { table, lognormal }: { table?: { value: Numbers; score: Numbers }; lognormal?: Lognormal },
  path: string,
): ScoreTransform {
  if (table !== undefined && lognormal === undefined) return { table: readScoreTable(table, childPath(path, "table")) };
  if (table === undefined && lognormal !== undefined)
    return { lognormal: checkLognormal(lognormal, childPath(path, "lognormal")) };
  throw invalid(path, "must have either a table or a lognormal, as the result of anamorphosis does.");
}

/** The scores of values. Under a lognormal, those of zero and below are −∞; see `requireLognormalValues`. */
export function scoresOf({ table, lognormal }: ScoreTransform, values: Float64Array): Float64Array {
  if (table) return scoresFromTable(table, values);
  const { mu, sigma } = lognormal;
  return withCore((core) => values.map((value) => (core.logarithm(Math.max(value, 0)) - mu) / sigma));
}

/** The values at scores, which they replace. A table is level beyond its ends. */
export function valuesInPlace({ table, lognormal }: ScoreTransform, scores: Float64Array): Float64Array {
  return transformInPlace(scores, (core) => {
    if (lognormal) return (batch, count) => core.applyLognormal(lognormal.mu, lognormal.sigma, batch, count);
    const transform = loadBackTransform(core, table, checkScoreTails(undefined, "tails", table));
    return (batch, count) => core.applyBackTransform(transform, batch, 0, count);
  });
}

/** The weighted mean and standard deviation of the logarithms. */
export function fitLognormal(samples: WeightedValues, path: string): Lognormal {
  requireLognormalValues(samples.value, path);
  requireSpread(histogramOf(samples), path);
  const logarithms = scoresOf({ lognormal: { mu: 0, sigma: 1 } }, samples.value);
  const [mu, sigma] = [meanOf(logarithms, samples.weight), Math.sqrt(varianceOf(logarithms, samples.weight))];
  return checkLognormal({ mu, sigma }, "anamorphosis.lognormal");
}

/** Keeps a sample with any measurement error from counting as exact. */
const LEAST_SCORE_ERROR = 1e-12;

/**
 * The samples' error variances in units of scores: an error of ±σ becomes half the span of scores that it covers. A
 * lognormal has no score below zero, so there it is the span from the value up.
 */
export function errorsOfScores(
  transform: ScoreTransform,
  { value, errorVariance }: SampleTable,
): Float64Array | undefined {
  if (!errorVariance) return undefined;
  const start = transform.lognormal ? 0 : -1;
  const shifted = (side: number): Float64Array => value.map((item, row) => item + side * Math.sqrt(errorVariance[row]));
  const [low, high] = [start, 1].map((side) => scoresOf(transform, shifted(side)));
  return errorVariance.map(
    (variance, row) => variance && Math.max(((high[row] - low[row]) / (1 - start)) ** 2, LEAST_SCORE_ERROR),
  );
}

/** Refuses results that a trend has carried beyond all numbers, as it can under a lognormal. */
export function requireFiniteResults(map: Float64Array): void {
  if (!map.includes(Infinity)) return;
  const cures = ["Keep to the sampled ground.", "Check the units of their covariates."];
  throw invalid("targets", "lie so far along the trend that a lognormal's values there pass all numbers.", cures);
}

/** Refuses values that a lognormal cannot take. */
export function requireLognormalValues(values: Float64Array, path: string): void {
  const fault = values.find((value) => value <= 0);
  if (fault === undefined) return;
  const cures = [
    "Replace such values by half the detection limit.",
    "Assume no lognormal.",
    "Use indicator kriging if many are zero.",
  ];
  throw invalid(path, `holds ${fault}, but a lognormal takes only values above zero.`, cures);
}
