// A few samples from which alone a drift could be fitted.
import { ascendingOrder } from "../arrays/ascending.js";
import { driftBasis } from "./drift.js";
import type { Drift } from "./drift.js";
import type { SampleTable } from "./samples.js";

/** Samples for each term: many, unless that would make so many in all, but never few. */
const [MANY, USUAL_TOTAL, FEW] = [16, 256, 8];

/**
 * Rows drawn in proportion to their leverage on the drift. The leverages of all that a term rests on add up to 1 or more,
 * so each class gets its share of rows however rare it is, and a term that rests on a handful gets them all. The draw is
 * systematic, along an order that keeps samples with equal terms together.
 */
export function carriersOf(drift: Drift, samples: SampleTable): Int32Array {
  const basis = driftBasis(drift, samples);
  const perTerm = Math.max(Math.min(MANY, USUAL_TOTAL / basis.length), FEW);
  const keys = samples.value.map((_, row) => basis.reduce((sum, column, k) => sum + (k + 1) * column[row], 0));
  let due = 0.5;
  return Int32Array.from(ascendingOrder(keys)).filter((row) => {
    due += Math.min(perTerm * basis.reduce((sum, column) => sum + column[row] * column[row], 0), 1);
    return due >= 1 && due--;
  });
}
