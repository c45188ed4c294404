// The function between normal scores and values: a table, or the lognormal in closed form.
import type { Numbers } from "../arrays/columns.js";
import { invalid } from "../checks/errors.js";
import { checkNumber, checkOptions, childPath } from "../checks/options.js";
import { withCore } from "../core/index.js";
import type { SampleTable } from "../samples/samples.js";
import { readScoreTable } from "./back-transform.js";
import { scoresFromTable } from "./normal-score.js";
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
    mu: checkNumber(lognormal.mu, `${path}.mu`, { min: -150, max: 150 }),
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

/** Refuses values that a lognormal cannot take. */
export function requireLognormalValues(values: Float64Array, path: string): void {
  const fault = values.find((value) => value <= 0);
  if (fault === undefined) return;
  const cures = ["Fit the anamorphosis to the values themselves.", "Use indicator kriging if many are zero."];
  throw invalid(path, `holds ${fault}, but a lognormal takes only values above zero.`, cures);
}
