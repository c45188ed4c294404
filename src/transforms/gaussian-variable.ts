// From samples to the Gaussian variable that is kriged or simulated, and its covariance.
import { isConstant } from "../arrays/statistics.js";
import { warningOf } from "../checks/warnings.js";
import type { Warning } from "../checks/warnings.js";
import type { Seed } from "../core/random.js";
import type { Covariance } from "../models/covariance.js";
import type { SampleTable } from "../samples/samples.js";
import { normalScoresOf } from "./normal-score.js";
import type { ScoreTable } from "./normal-score.js";
import { errorsOfScores } from "./score-transform.js";

/** The samples with normal scores as their values, and with their measurement errors in those units. */
export function toScores(
  samples: SampleTable,
  tieSeed: Seed | undefined,
  warnings: Warning[],
): { samples: SampleTable; table: ScoreTable } {
  const { score, table } = normalScoresOf(samples, tieSeed, isConstant(samples.value) ? [] : warnings);
  return { samples: { ...samples, value: score, errorVariance: errorsOfScores({ table }, samples) }, table };
}

/** A covariance of normal scores, scaled so that every variable has a variance of 1. Warns if one was far from that. */
export function toUnitSill(covariance: Covariance, warnings: Warning[]): Covariance {
  const { variableCount, atOrigin } = covariance;
  const sills = Array.from({ length: variableCount }, (_, variable) => atOrigin[variable * (variableCount + 1)]);
  const far = sills.find((sill) => sill < 0.8 || sill > 1.25);
  if (far !== undefined) {
    const sill = Number(far.toPrecision(4));
    const cause = `The model has a total sill of ${sill}, but normal scores have a variance of 1, so it was scaled to that.`;
    warnings.push(warningOf("model-rescaled", cause, ["Fit it to the normal scores.", "Test those for a trend."]));
  }
  return sills.every((sill) => sill === 1) ? covariance : covariance.scaled(sills.map((sill) => 1 / Math.sqrt(sill)));
}
