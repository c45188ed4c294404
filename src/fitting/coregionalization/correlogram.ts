// The correlation by distance between two variables, which needs no shared location.
import { concatenate } from "../../arrays/arrange.js";
import { meanOf } from "../../arrays/statistics.js";
import { jointAxes } from "../../samples/sample-list.js";
import type { SampleTable } from "../../samples/samples.js";
import { binPairs } from "../../variography/pairs.js";
import type { PairJob } from "../../variography/pairs.js";
import { pooled } from "../automatic/bins.js";
import type { Bin } from "../variogram/observations.js";
import type { Binning } from "./binning.js";

const FEWEST_FOR_CORRELATION = 8;

/** The correlation from the means of a, b, a², b² and ab; `NaN` if either hardly varies. */
function correlationFrom([a, b, aa, bb, ab]: number[]): number {
  const [first, second] = [aa - a * a, bb - b * b];
  return Math.min(first, second) > 1e-9 ? (ab - a * b) / Math.sqrt(first * second) : NaN;
}

const momentsOf = (a: Float64Array, b: Float64Array): number[] =>
  [a, b, a.map((value) => value * value), b.map((value) => value * value), a.map((value, i) => value * b[i])].map(
    (column) => meanOf(column),
  );

/**
 * Minus the correlation between two variables in each bin. Each bin has its own means and variances, so that clusters of
 * high values do not pass for correlation. Indicators of the two sets pick the pairs that have an end in each.
 */
export function correlogramOf(first: SampleTable, second: SampleTable, binning: Binning): Bin[] {
  const powers = ({ value }: SampleTable): Float64Array[] => [
    value.map(() => 1),
    value,
    value.map((item) => item * item),
  ];
  const [inFirst, a, aa] = powers(first).map((column) => concatenate([column, new Float64Array(second.count)]));
  const [inSecond, b, bb] = powers(second).map((column) => concatenate([new Float64Array(first.count), column]));
  const terms: PairJob["terms"] = [
    [inFirst, inSecond],
    [a, inSecond],
    [inFirst, b],
    [aa, inSecond],
    [inFirst, bb],
    [a, b],
  ];
  // Along a direction a product has a tail and a head, so it is taken both ways.
  const mirrored: PairJob["terms"] = binning.directions.length ? terms.map(([tail, head]) => [head, tail]) : [];
  const bothWays = (means: number[]): number[] => terms.map((_, term) => means[term] + means[term + mirrored.length]);
  const axes = jointAxes([first, second]);
  const fewest = Math.max(binning.fewestPairs, FEWEST_FOR_CORRELATION);
  const curves = binPairs({
    ...binning,
    axes,
    space: first.space,
    statistic: "product",
    terms: [...terms, ...mirrored],
  });
  return curves.flatMap((bins, i) => {
    const mixed = bins
      .map((bin) => ({ ...bin, means: bothWays(bin.means) }))
      .filter(({ means }) => means[0] > 0)
      .map(({ index, pairs, distance, means: [share, ...moments] }) => ({
        index,
        pairs: Math.round(share * pairs),
        distance,
        means: moments.map((moment) => moment / share),
      }));
    return pooled(mixed, fewest)
      .filter(({ pairs }) => pairs >= FEWEST_FOR_CORRELATION)
      .map(({ pairs, distance, means }) => ({
        direction: binning.directions[i],
        pairs,
        distance,
        gamma: -correlationFrom(means),
      }));
  });
}

/** The bin at distance zero, from two variables' values at the locations that they share, if those are enough. */
export function binAtOrigin(a: Float64Array, b: Float64Array, { directions }: Binning): Bin[] {
  if (a.length < FEWEST_FOR_CORRELATION) return [];
  return [{ direction: directions[0], pairs: a.length, distance: 0, gamma: -correlationFrom(momentsOf(a, b)) }];
}
