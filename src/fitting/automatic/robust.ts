// What a fit sees of the samples, so that a few of them cannot decide it.
import { indicesWhere, pick } from "../../arrays/arrange.js";
import { varianceOf } from "../../arrays/statistics.js";
import { withCore } from "../../core/index.js";
import { withoutDrift } from "../../samples/drift.js";
import type { Drift } from "../../samples/drift.js";
import type { SampleTable } from "../../samples/samples.js";
import { rowsOf } from "../../samples/subset.js";

/** The tails start this share of the distance between the 5th and the 95th percentile beyond those. */
const FENCE = 0.5;
/** A sample whose error has this many times the median variance, and more than the values have, tells a fit nothing. */
const USELESS_ERROR = 10;

/**
 * The values with their far tails drawn in, to grow as a logarithm does. A Gaussian likelihood would otherwise bend the
 * whole model to explain two or three extremes. The change has no kink, so smooth data stay smooth.
 */
export function withShortTails(samples: SampleTable, drift: Drift): SampleTable {
  const residuals = withoutDrift(samples, drift);
  const sorted = residuals.slice().sort();
  const [low, high] = [
    sorted[Math.floor(0.05 * samples.count)],
    sorted[samples.count - 1 - Math.floor(0.05 * samples.count)],
  ];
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

export function withoutUselessSamples(samples: SampleTable): SampleTable {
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
