// The bins and directions of the fits that take no options.
import { DEFAULT_BINS, evenEdges } from "../../variography/lags.js";
import type { CheckedDirection } from "../../variography/lags.js";
import type { PairBin } from "../../variography/pairs.js";
import type { Bin } from "../variogram/observations.js";

/** The first of the usual bins is halved this many times, for the short lags of dense or clustered samples. */
const HALVINGS = 10;
/** Bins are pooled until they hold this many pairs, if the samples have them. */
export const ENOUGH_PAIRS = 30;

const along = (azimuths: number[], dip: number): CheckedDirection[] =>
  azimuths.map((azimuth) => ({ azimuth, dip, tolerance: 22.5 }));

export const LEVEL = along([0, 45, 90, 135], 0);
export const VERTICAL = along([0], 90);
export const INCLINED = along([0, 45, 90, 135, 180, 225, 270, 315], 45);

export function refinedEdges(maxLag: number): number[] {
  const [zero, ...usual] = evenEdges(maxLag, DEFAULT_BINS);
  return [zero, ...Array.from({ length: HALVINGS }, (_, i) => usual[0] / 2 ** (HALVINGS - i)), ...usual];
}

/** Joins neighbouring bins until each has `fewest` pairs. What is left at the far end is dropped, unless it is all. */
export function pooled(bins: PairBin[], fewest: number): PairBin[] {
  const full: PairBin[] = [];
  let open: PairBin | undefined;
  for (const bin of bins) {
    const before = open ?? { ...bin, pairs: 0 };
    const pairs = before.pairs + bin.pairs;
    const mean = (earlier: number, later: number): number => earlier + ((later - earlier) * bin.pairs) / pairs;
    const means = before.means.map((earlier, i) => mean(earlier, bin.means[i]));
    open = { index: bin.index, pairs, distance: mean(before.distance, bin.distance), means };
    if (pairs < fewest) continue;
    full.push(open);
    open = undefined;
  }
  return full.length === 0 && open ? [open] : full;
}

/** The semivariances of one term, from bins of increments, less `noise`. */
export function asVariogram(bins: PairBin[], direction: CheckedDirection | undefined, term: number, noise = 0): Bin[] {
  return bins.map(({ pairs, distance, means }) => ({ direction, pairs, distance, gamma: means[term] / 2 - noise }));
}
