// From samples to the Gaussian variable that is kriged or simulated, and its covariance.
import { isConstant } from "../arrays/statistics.js";
import { invalid } from "../checks/errors.js";
import { warningOf } from "../checks/warnings.js";
import type { Warning } from "../checks/warnings.js";
import type { Seed } from "../core/random.js";
import type { Covariance } from "../models/covariance.js";
import type { SampleTable } from "../samples/samples.js";
import { normalScoresOf } from "./normal-score.js";
import type { ScoreTable } from "./normal-score.js";
import { errorsOfScores, scoresOf } from "./score-transform.js";
import type { ScoreTransform } from "./score-transform.js";

/** The samples with normal scores as their values, and with their measurement errors in those units. */
export function toScores(
  samples: SampleTable,
  tieSeed: Seed | undefined,
  warnings: Warning[],
): { samples: SampleTable; table: ScoreTable } {
  const { score, table } = normalScoresOf(samples, tieSeed, isConstant(samples.value) ? [] : warnings);
  return { samples: { ...samples, value: score, errorVariance: errorsOfScores({ table }, samples) }, table };
}

/** A score beyond this comes from an error of scale or of units, and its polynomials would swamp all others. */
const LARGEST_SCORE = 40;

/** The same under the option `anamorphosis`. */
export function toScoresUnder(transform: ScoreTransform, samples: SampleTable): SampleTable {
  const value = scoresOf(transform, samples.value);
  const stray = value.findIndex((score) => !(Math.abs(score) <= LARGEST_SCORE));
  if (stray >= 0) {
    const cause = `gives the value ${samples.value[stray]} a normal score of ${value[stray].toPrecision(3)}, so it is not of these samples.`;
    throw invalid("anamorphosis", cause, [
      "Check its units (mu and sigma are of the natural logarithm).",
      "Leave it out.",
    ]);
  }
  return { ...samples, value, errorVariance: errorsOfScores(transform, samples) };
}

/** Beyond so many standard deviations, weighted sums could overflow. */
export const MOST_DEVIATIONS = 1e150;

/** The samples in standard deviations from a mean, and their measurement errors too. */
export function standardized(table: SampleTable, mean: number, deviation: number): SampleTable {
  const value = table.value.map((item) => (item - mean) / deviation);
  if (value.some((item) => Math.abs(item) > MOST_DEVIATIONS))
    throw invalid("model", `has far too small a variance for ${table.path}.`, "Check its units.", "invalid-model");
  const errorVariance = table.errorVariance?.map((variance) =>
    Math.min(variance / deviation / deviation, MOST_DEVIATIONS),
  );
  return { ...table, value, errorVariance };
}

export const isNearOne = (sill: number): boolean => sill >= 0.8 && sill <= 1.25;

/** A covariance of normal scores, scaled so that every variable has a variance of 1. Warns if one was far from that. */
export function toUnitSill(covariance: Covariance, warnings: Warning[]): Covariance {
  const { variableCount, atOrigin } = covariance;
  const sills = Array.from({ length: variableCount }, (_, variable) => atOrigin[variable * (variableCount + 1)]);
  const far = sills.find((sill) => !isNearOne(sill));
  if (far !== undefined) {
    const sill = Number(far.toPrecision(4));
    const cause = `The model has a total sill of ${sill}, but normal scores have a variance of 1, so it was scaled to that.`;
    const cures = ["Leave it out, to have one fitted.", "Give the trend whose residuals it is of."];
    warnings.push(warningOf("model-rescaled", cause, cures));
  }
  return sills.every((sill) => sill === 1) ? covariance : covariance.scaled(sills.map((sill) => 1 / Math.sqrt(sill)));
}
