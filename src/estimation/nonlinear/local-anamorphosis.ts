// Under a trend m the value is φ(m + σ·U), so each place has Hermite coefficients of its own in the residual U.
import { withCore } from "../../core/index.js";
import type { Places } from "../../engine/channel.js";
import type { CheckedAnamorphosis } from "../../transforms/anamorphosis.js";
import { valuesInPlace } from "../../transforms/score-transform.js";
import type { ScoreTrend } from "./plan.js";
import { scoreSteps } from "./support.js";

/** Visits the places whose mean is known, with coefficients that last until the next visit. */
export type LocalAnamorphosis = (places: Places, visit: (coefficients: Float64Array, place: number) => void) => void;

/** The coefficients are worked out at so many means per unit of score, and interpolated between them. */
const MEANS_PER_UNIT = 64;
/** They are those of a staircase that follows φ in so many steps per unit of U, out to so many units. */
const [STEPS_PER_UNIT, REACH] = [50, 9];

export function localAnamorphosis(anamorphosis: CheckedAnamorphosis, trend: ScoreTrend): LocalAnamorphosis {
  const terms = anamorphosis.coefficients.length - 1;
  const treads = scoreSteps(REACH, STEPS_PER_UNIT);
  const borders = treads.subarray(1).map((residual) => residual - 0.5 / STEPS_PER_UNIT);
  const known = new Map<number, Float64Array>();
  const expand = (node: number): Float64Array => {
    const scores = treads.map((residual) => node / MEANS_PER_UNIT + trend.deviation * residual);
    const values = valuesInPlace(anamorphosis, scores);
    const rises = values.subarray(1).map((next, j) => next - values[j]);
    const coefficients = withCore((core) => core.hermiteOfSteps(borders, rises, terms));
    coefficients[0] += values[0];
    known.set(node, coefficients);
    return coefficients;
  };
  const own = new Float64Array(terms + 1);
  return (places, visit) =>
    trend.at(places).forEach((mean, place) => {
      if (Number.isNaN(mean)) return;
      const node = Math.floor(mean * MEANS_PER_UNIT);
      const [below, above] = [known.get(node) ?? expand(node), known.get(node + 1) ?? expand(node + 1)];
      const share = mean * MEANS_PER_UNIT - node;
      for (let k = 0; k <= terms; k++) own[k] = below[k] + share * (above[k] - below[k]);
      visit(own, place);
    });
}
