// Cross-validation of a multiquadric surface.
import { indicesUpTo, indicesWhere, pick } from "../../arrays/arrange.js";
import { cureBy } from "../../checks/cures.js";
import { counted, invalid } from "../../checks/errors.js";
import type { Progress } from "../../checks/options.js";
import { withCore } from "../../core/index.js";
import type { LeftOut } from "../../engine/leave-out.js";
import { scatter } from "../../engine/results.js";
import { tallyOf } from "../../engine/tally.js";
import { addTotals } from "../../engine/task.js";
import type { Totals } from "../../engine/task.js";
import { embeddedTargets } from "../../grids/targets.js";
import { rowsOf } from "../../samples/subset.js";
import { isOneSystem } from "./equations.js";
import type { Equations } from "./equations.js";
import { SurfaceSolver } from "./surface.js";

/** The count of folds times the cube of that of the samples: some minutes of solving. */
const MOST_WORK = 2e12;

interface SampleMaps {
  estimate: Float64Array;
  variance: Float64Array;
}

/** Estimates the samples at `rows` from the `equations`, less any sample of the same fold. */
export function estimateRows(
  equations: Equations,
  { axes }: Equations["samples"],
  rows: Int32Array,
  maps: Partial<SampleMaps>,
  { folds, onProgress }: { folds?: Int32Array; onProgress?: Progress } = {},
): Totals {
  return withCore((core) =>
    new SurfaceSolver(core, equations, rows.length, { folds }).run({
      targets: embeddedTargets(axes.map((along) => pick(along, rows))),
      folds: folds && rows.map((row) => folds[row]),
      onProgress,
      onTile(indices, [tile]) {
        const own = indices.map((index) => rows[index]);
        if (maps.estimate) scatter(tile.estimate(), own, maps.estimate);
        if (maps.variance && equations.covariance) scatter(tile.error(), own, maps.variance);
      },
    }),
  );
}

/** Rippa's formula gives every sample's error from the one system of them all. */
function byRippa(equations: Equations, { estimate }: SampleMaps): Totals | undefined {
  const errors = withCore((core) => {
    const surface = new SurfaceSolver(core, equations, 1);
    return surface.isReliable ? surface.leaveOneOutErrors() : undefined;
  });
  if (!errors?.every(Number.isFinite)) return undefined;
  estimate.set(equations.samples.value.map((value, row) => value - errors[row]));
  return tallyOf();
}

function foldByFold(equations: Equations, folds: Int32Array, maps: SampleMaps, onProgress?: Progress): Totals {
  const { samples, errorVariance } = equations;
  const labels = [...new Set(folds)];
  if (labels.length * samples.count * samples.count ** 2 > MOST_WORK) {
    const complaint = `would take ${counted(labels.length, "system")} of ${counted(samples.count, "sample")}.`;
    const cures = [
      cureBy("folds", "Use a few folds.", 10),
      cureBy("search.maxPoints", "Use a moving neighbourhood.", 64),
    ];
    throw invalid("folds", complaint, cures, "too-large");
  }
  return labels.reduce((sum: Totals, label, done) => {
    const [hidden, kept] = [true, false].map((isIn) =>
      indicesWhere(samples.count, (row) => (folds[row] === label) === isIn),
    );
    const rest = {
      ...equations,
      samples: rowsOf(samples, kept),
      errorVariance: errorVariance && pick(errorVariance, kept),
    };
    const tally = estimateRows(rest, samples, hidden, maps);
    onProgress?.(done + 1, labels.length);
    return addTotals(sum, tally);
  }, tallyOf());
}

export function leaveOutOfSurface(equations: Equations, folds: Int32Array, onProgress?: Progress): LeftOut {
  const { samples, covariance, drift } = equations;
  const [estimate, variance] = [0, 1].map(() => new Float64Array(samples.count).fill(NaN));
  const maps = { estimate, variance };
  const suitsRippa = !covariance && new Set(folds).size === samples.count && samples.count > drift.terms.length + 2;
  const tally = isOneSystem(equations)
    ? ((suitsRippa ? byRippa(equations, maps) : undefined) ?? foldByFold(equations, folds, maps, onProgress))
    : estimateRows(equations, samples, indicesUpTo(samples.count), maps, { folds, onProgress });
  return { estimates: [[estimate]], variances: [variance], tally };
}
