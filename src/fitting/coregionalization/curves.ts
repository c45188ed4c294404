// The direct and cross variograms of several variables, whether or not they share locations.
import { pick } from "../../arrays/arrange.js";
import { meanOf } from "../../arrays/statistics.js";
import { counted } from "../../checks/errors.js";
import type { Progress } from "../../checks/options.js";
import { warningOf } from "../../checks/warnings.js";
import type { Warning } from "../../checks/warnings.js";
import { sharedRows } from "../../samples/sample-list.js";
import type { SampleTable } from "../../samples/samples.js";
import { subsample } from "../../samples/subsample.js";
import { binPairs } from "../../variography/pairs.js";
import type { PairJob } from "../../variography/pairs.js";
import { asVariogram, pooled } from "../automatic/bins.js";
import type { Bin } from "../variogram/observations.js";
import type { Binning } from "./binning.js";
import { binAtOrigin, correlogramOf } from "./correlogram.js";

/** The bins of one pair of variables, in all directions. */
export interface PairCurve {
  first: number;
  second: number;
  bins: Bin[];
  /** How many samples it rests on. */
  support: number;
  /** Whether `gamma` is minus a cross-correlation, which is the cross variogram up to a constant. */
  isCorrelogram: boolean;
}

const MOST_SAMPLES = 10_000;
/** A cross variogram needs this many shared locations, and this share of the sparser variable's. */
const FEWEST_SHARED = 30;
const LEAST_SHARE = 0.5;

/** The variograms of the given pairs of columns, which all lie at the locations of `table`. */
function variogramsOf({ axes, space }: SampleTable, terms: PairJob["terms"], binning: Binning): Bin[][] {
  const curves = binPairs({ ...binning, axes, space, statistic: "increments", terms }).map((bins) =>
    pooled(bins, binning.fewestPairs),
  );
  return terms.map((_, term) => curves.flatMap((bins, i) => asVariogram(bins, binning.directions[i], term)));
}

/** At most `MOST_SAMPLES` of a table, with the same rows of each of `columns`. */
function limited(table: SampleTable, columns: Float64Array[] = []): { table: SampleTable; columns: Float64Array[] } {
  if (table.count <= MOST_SAMPLES) return { table, columns };
  const numbers = table.value.map((_, row) => row);
  const { subset, values: rows } = subsample(table, numbers, MOST_SAMPLES);
  return { table: subset, columns: columns.map((column) => pick(column, rows)) };
}

function crossCurve(tables: SampleTable[], first: number, second: number, binning: Binning): PairCurve {
  const [one, other] = [tables[first], tables[second]];
  const rows = sharedRows(one, other);
  const [a, b] = [pick(one.value, rows.first), pick(other.value, rows.second)];
  const sparser = Math.min(one.count, other.count);
  if (a.length >= Math.max(FEWEST_SHARED, LEAST_SHARE * sparser)) {
    const axes = one.axes.map((axis) => pick(axis, rows.first));
    const { table, columns } = limited({ ...one, count: a.length, axes, value: a }, [a, b]);
    const [bins] = variogramsOf(table, [[columns[0], columns[1]]], binning);
    return { first, second, bins, support: a.length, isCorrelogram: false };
  }
  const all = [...correlogramOf(limited(one).table, limited(other).table, binning), ...binAtOrigin(a, b, binning)];
  const bins = all.filter(({ gamma }) => !Number.isNaN(gamma));
  return { first, second, bins, support: sparser, isCorrelogram: true };
}

function curveOf(tables: SampleTable[], [first, second]: number[], binning: Binning): PairCurve {
  if (first !== second) return crossCurve(tables, first, second, binning);
  const { table } = limited(tables[first]);
  const [bins] = variogramsOf(table, [[table.value, table.value]], binning);
  return { first, second, bins, support: table.count, isCorrelogram: false };
}

/** Variables that all lie at the same locations take one pass over the pairs. */
function curvesInOnePass(tables: SampleTable[], pairs: number[][], binning: Binning): PairCurve[] {
  const values = tables.map(({ value }) => value);
  const { table, columns } = limited(tables[0], values);
  const terms: PairJob["terms"] = pairs.map(([first, second]) => [columns[first], columns[second]]);
  return variogramsOf(table, terms, binning).map((bins, i) => ({
    first: pairs[i][0],
    second: pairs[i][1],
    bins,
    support: table.count,
    isCorrelogram: false,
  }));
}

const haveSameLocations = (one: SampleTable, other: SampleTable): boolean =>
  one.count === other.count && one.axes.every((axis, i) => axis.every((value, row) => value === other.axes[i][row]));

function withoutMeasurementError(curve: PairCurve, { errorVariance }: SampleTable): PairCurve {
  if (curve.first !== curve.second || !errorVariance) return curve;
  const noise = meanOf(errorVariance);
  return { ...curve, bins: curve.bins.map((bin) => ({ ...bin, gamma: bin.gamma - noise })) };
}

/** The curves of standardized variables: the direct ones first, in order, and then one for every two variables. */
export function curvesOf(
  tables: SampleTable[],
  binning: Binning,
  warnings: Warning[],
  onProgress?: Progress,
): PairCurve[] {
  const variables = [...tables.keys()];
  const pairs = [
    ...variables.map((i) => [i, i]),
    ...variables.flatMap((i) => variables.slice(i + 1).map((j) => [i, j])),
  ];
  for (const { path, count } of new Map(tables.map((table) => [table.path, table])).values()) {
    if (count <= MOST_SAMPLES) continue;
    const cause = `Fitted the model to a fixed subsample of ${counted(MOST_SAMPLES, "sample")} of ${path}.`;
    warnings.push(warningOf("subsampled", cause, [], { count: MOST_SAMPLES }));
  }
  const shared =
    tables.every((table) => haveSameLocations(table, tables[0])) && curvesInOnePass(tables, pairs, binning);
  return pairs.map((pair, i) => {
    const curve = shared ? shared[i] : curveOf(tables, pair, binning);
    onProgress?.(i + 1, pairs.length);
    return withoutMeasurementError(curve, tables[curve.first]);
  });
}
