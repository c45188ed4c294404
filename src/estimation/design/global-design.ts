// Suggestions where every sample serves every target.
import { withCore } from "../../core/index.js";
import { Design, reordered } from "./design.js";
import type { DesignProblem, Suggested } from "./design.js";

/** The choice takes a matrix with a row for each place, so beyond so many it is made among some. */
const MOST_PLACES = 4096;
/** The gains are then summed over all targets, so many at a time. */
const TARGETS_AT_A_TIME = 192;

function meanVariancesWith(design: Design, targets: Int32Array, rows: number[]): number[] {
  const means = Array<number>(rows.length + 1).fill(0);
  for (let start = 0; start < targets.length; start += TARGETS_AT_A_TIME) {
    let sum = design.begin(rows, targets.subarray(start, start + TARGETS_AT_A_TIME));
    means[0] += sum / targets.length;
    for (let k = 0; k < rows.length; k++) {
      sum -= design.gainOf(k);
      means[k + 1] += sum / targets.length;
      design.add(k);
    }
  }
  return means;
}

export function suggestGlobally(problem: DesignProblem): Suggested {
  const { job, places, targets, candidates, count, onChosen } = problem;
  const capacity = Math.max(Math.min(places.count, MOST_PLACES), count + TARGETS_AT_A_TIME);
  return withCore((core) => {
    const design = new Design(core, problem, job, capacity);
    const rows: number[] = [];
    design.beginWithSome(candidates, targets);
    for (let row; rows.length < count && (row = design.addBest()) !== undefined; onChosen()) rows.push(row);
    const evaluate = (order: number[]): number[] => meanVariancesWith(design, targets, order);
    const found = { rows, meanVariances: evaluate(rows) };
    return places.count > capacity ? reordered(found, evaluate) : found;
  });
}
