// Suggestions under a moving neighbourhood. Each is chosen around the candidates that are least known, with the samples
// nearest to those, and then all targets are kriged again.
import { pick } from "../../arrays/arrange.js";
import { meanOf } from "../../arrays/statistics.js";
import { withCore } from "../../core/index.js";
import { Engine } from "../../engine/engine.js";
import type { Job } from "../../engine/job.js";
import { loadPlainTree } from "../../engine/neighbours.js";
import { scatter } from "../../engine/results.js";
import type { Totals } from "../../engine/task.js";
import { embeddedTargets } from "../../grids/targets.js";
import { carriersOf } from "../../samples/carriers.js";
import type { SampleTable } from "../../samples/samples.js";
import { joinedRows, rowsOf } from "../../samples/subset.js";
import { loadSites } from "../../space/points.js";
import { Design, reordered } from "./design.js";
import type { DesignProblem, Suggested } from "./design.js";

/** Each choice rests on so many samples and places, and on at least so many samples around each candidate. */
const [MOST_SAMPLES, MOST_PLACES, AROUND] = [400, 1600, 8];

function withSamples(job: Job, samples: SampleTable): Job {
  const [[variable], [problem]] = [job.variables, job.problems];
  return { ...job, variables: [{ ...variable, samples }], problems: [{ ...problem, values: [samples.value] }] };
}

function variancesAt({ axes, columns, count }: SampleTable, job: Job): { variances: Float64Array; tally: Totals } {
  const variances = new Float64Array(count).fill(NaN);
  const tally = withCore((core) =>
    new Engine(core, job, count).run({
      targets: embeddedTargets(axes, columns),
      onTile: (indices, [tile]) => scatter(tile.error(), indices, variances),
    }),
  );
  return { variances, tally };
}

/** Targets that the search cannot serve at the start have no part in the mean. The tally counts them. */
export function suggestLocally(problem: DesignProblem): Suggested & { tally: Totals } {
  const { job, places, count, onChosen } = problem;
  const [{ samples }] = job.variables;
  const around = Math.min(AROUND, samples.count);
  const nearest = withCore((core) =>
    core.nearestSites(
      loadPlainTree(core, samples),
      loadSites(core, places.axes),
      new Int32Array(places.count).fill(-1),
      around,
    ),
  );
  const carriers = job.drift.terms.length > 1 ? carriersOf(job.drift, samples) : [];
  const rows: number[] = [];
  const withNew = (some: SampleTable, added: number[]): Job =>
    withSamples(job, joinedRows([some, ...added.map((row) => rowsOf(places, [row]))]));

  const choose = (variances: Float64Array, targets: Int32Array): number | undefined => {
    const ranked = problem.candidates
      .filter((row) => variances[row] > 0)
      .sort((a, b) => variances[b] - variances[a] || a - b);
    const used = new Set<number>();
    let taken = 0;
    for (; taken < ranked.length && used.size < MOST_SAMPLES; taken++)
      for (let i = 0; i < around; i++) used.add(nearest[ranked[taken] * around + i]);
    if (taken === 0) return undefined;
    const near = targets.filter((row) => used.has(nearest[row * around]));
    const some = rowsOf(samples, Int32Array.from(new Set([...used, ...carriers])).sort());
    return withCore((core) => {
      const design = new Design(core, problem, withNew(some, rows), MOST_PLACES);
      design.beginWithSome(ranked.subarray(0, taken), near);
      return design.addBest();
    });
  };

  const first = variancesAt(places, job);
  const targets = problem.targets.filter((row) => first.variances[row] >= 0);
  const variancesWith = (added: number[]): Float64Array =>
    variancesAt(places, withNew(samples, added)).variances.map((own, i) => (own >= 0 ? own : first.variances[i]));
  const meanIn = (variances: Float64Array): number => meanOf(pick(variances, targets));
  let { variances } = first;
  const meanVariances = [meanIn(variances)];
  for (let row; rows.length < count && (row = choose(variances, targets)) !== undefined; onChosen()) {
    rows.push(row);
    meanVariances.push(meanIn((variances = variancesWith(rows))));
  }
  const evaluate = (order: number[]): number[] => [
    meanVariances[0],
    ...order.map((_, k) => meanIn(variancesWith(order.slice(0, k + 1)))),
  ];
  return { ...reordered({ rows, meanVariances }, evaluate), tally: first.tally };
}
