// What a fit sees of the samples, so that a few of them cannot decide it.
import { indicesWhere, pick } from "../../arrays/arrange.js";
import { varianceOf } from "../../arrays/statistics.js";
import { unlessRefused } from "../../checks/errors.js";
import { withCore } from "../../core/index.js";
import { driftBasis, withoutDrift } from "../../samples/drift.js";
import type { Drift } from "../../samples/drift.js";
import type { MeanModel } from "../../samples/mean.js";
import type { SampleTable } from "../../samples/samples.js";
import { STRAY_DISTANCE, strayRows } from "../../samples/strays.js";
import { rowsOf } from "../../samples/subset.js";
import { diagonalOf } from "../../space/points.js";

/** The tails start this share of the distance between the quantiles of `TAIL` and 1 − `TAIL` beyond those. */
const FENCE = 0.5;
const TAIL = 0.05;
/** A sample whose error has this many times the median variance, and more than the values have, tells a fit nothing. */
const USELESS_ERROR = 10;

/**
 * The values with their far tails drawn in, to grow as a logarithm does. A Gaussian likelihood would otherwise bend the
 * whole model to explain two or three extremes. The change has no kink, so smooth data stay smooth.
 */
export function withShortTails(samples: SampleTable, drift: Drift): SampleTable {
  const residuals = withoutDrift(samples, drift);
  const sorted = residuals.slice().sort();
  const beyond = Math.floor(TAIL * samples.count);
  const [low, high] = [sorted[beyond], sorted[samples.count - 1 - beyond]];
  const width = FENCE * (high - low);
  if (!(width > 0)) return samples;
  const value = withCore((core) =>
    samples.value.map((own, i) => {
      const excess = Math.max(residuals[i] - high, low - residuals[i]) / width - 1;
      return excess > 0 ? own - Math.sign(residuals[i] - high) * width * (excess - core.logarithm(1 + excess)) : own;
    }),
  );
  return { ...samples, value };
}

function withoutUselessSamples(samples: SampleTable): SampleTable {
  const { errorVariance, count, value } = samples;
  if (!errorVariance) return samples;
  const typical = errorVariance.slice().sort()[count >> 1];
  const precise = indicesWhere(count, (row) => errorVariance[row] <= typical);
  const most = Math.max(USELESS_ERROR * typical, varianceOf(pick(value, precise)));
  return rowsOf(
    samples,
    indicesWhere(count, (row) => errorVariance[row] <= most),
  );
}

function withoutStrays(samples: SampleTable): SampleTable {
  const strays = new Set(strayRows(samples.axes, STRAY_DISTANCE));
  if (strays.size === 0) return samples;
  const kept = rowsOf(
    samples,
    indicesWhere(samples.count, (row) => !strays.has(row)),
  );
  return { ...kept, extent: diagonalOf(kept.axes) };
}

/** Without the samples that lie far from all the rest or are mostly error, unless the drift needs them. */
export function typicalSamples({ samples, drift }: MeanModel): SampleTable {
  const typical = withoutStrays(withoutUselessSamples(samples));
  if (typical.count === samples.count) return samples;
  return unlessRefused("singular-system", () => driftBasis(drift, typical)) ? typical : samples;
}
