// The semivariance by lag vector.
import { ascendingOrder } from "../../arrays/ascending.js";
import { cureBy } from "../../checks/cures.js";
import { counted, invalid } from "../../checks/errors.js";
import { checkCallback, checkOptions } from "../../checks/options.js";
import type { Progress } from "../../checks/options.js";
import { warningOf } from "../../checks/warnings.js";
import type { Warning } from "../../checks/warnings.js";
import { withCore } from "../../core/index.js";
import type { Grid } from "../../grids/grid.js";
import { cellsAsSamples, isGridSamples } from "../../samples/grid-samples.js";
import type { GridSamples } from "../../samples/grid-samples.js";
import { pooledTimeWarnings, readSamples, requireTwoLocations } from "../../samples/samples.js";
import type { Samples, SampleTable } from "../../samples/samples.js";
import { Turn } from "../../space/turn.js";
import { checkMaxPairs } from "../pair-cap.js";
import type { PairCapOptions, PairCapResult } from "../pair-cap.js";
import { sumByFourier, worthwhileLattice } from "./by-fourier.js";
import { sumByPairs } from "./by-pairs.js";
import { readMapAxes } from "./cells.js";

export interface VariogramMapOptions extends PairCapOptions {
  samples: Samples | GridSamples;
  /** The lag at the centre of the outermost cells, for all axes or for each. A third of the samples' diagonal unless given. */
  maxLag?: number | readonly number[];
  /** Cells on each side of the central one, for all axes or for each. 15 unless given. */
  lags?: number | readonly number[];
  onProgress?: Progress;
}

export interface VariogramMap extends PairCapResult {
  /** The lag vectors, with zero at the centre of the middle cell. It is rotated if the samples' grid is. */
  grid: Grid;
  /** Half the mean squared difference of each cell's pairs; `NaN` where it has none. */
  gamma: Float64Array;
  /** The pairs in each cell. A pair counts at its lag and at the opposite one, but once in the central cell. */
  pairs: Float64Array;
  warnings: Warning[];
}

const FEW_PAIRS = 5;

/** Names a `maxLag` that would do: the least at which two samples that follow each other along x make a pair. */
function refuseEmptyMap({ axes }: SampleTable): never {
  const order = ascendingOrder(axes[0]);
  const nearest = order.slice(1).reduce((least, row, i) => {
    return Math.min(least, Math.max(...axes.map((along) => Math.abs(along[row] - along[order[i]]))));
  }, Infinity);
  const cure = cureBy("maxLag", "Raise it.", Number((1.05 * nearest).toPrecision(3)));
  throw invalid("maxLag", "is too short: no pair of samples lies within it.", cure, "too-few-samples");
}

function warnOfFewPairs(pairs: Float64Array, warnings: Warning[]): void {
  const filled = pairs.filter((count) => count > 0);
  const count = filled.filter((inCell) => inCell < FEW_PAIRS).length;
  if (2 * count <= filled.length) return;
  const cause = `The map is noisy: of its ${counted(filled.length, "cell")} with pairs, most have fewer than ${FEW_PAIRS}.`;
  warnings.push(warningOf("few-pairs", cause, cureBy("lags", "Use fewer and wider cells."), { count }));
}

/**
 * The experimental semivariance on a grid of lag vectors, in one to three dimensions. It rises most slowly along the
 * direction of greatest continuity, so a picture of it shows the axes of anisotropy. Samples on a lattice, with or
 * without gaps, go through Fourier transforms.
 *
 * @example
 * const { grid, gamma, pairs } = variogramMap({ samples, maxLag: 1000, lags: 10 });
 */
export function variogramMap(options: VariogramMapOptions): VariogramMap {
  checkOptions(options, "", variogramMapMethod.options);
  const onProgress = checkCallback(options.onProgress, "onProgress");
  const maxPairs = checkMaxPairs(options);
  const warnings: Warning[] = [];
  const given = isGridSamples(options.samples) ? cellsAsSamples(options.samples, "samples", true) : options.samples;
  const samples = readSamples(given, {}, warnings);
  warnings.push(...pooledTimeWarnings(samples));
  requireTwoLocations(samples);
  const axes = readMapAxes(options, samples);
  const lattice = worthwhileLattice(samples, axes);
  const [pairs, squares, capped] = withCore((core) => {
    const { map, isCapped } = lattice
      ? sumByFourier(core, samples, lattice, onProgress)
      : sumByPairs(core, samples, axes, maxPairs, onProgress);
    return [core.lagMapTotals(map, 0), core.lagMapTotals(map, 1), isCapped] as const;
  });
  if (pairs.every((count) => count === 0)) refuseEmptyMap(samples);
  warnOfFewPairs(pairs, warnings);
  const turn = Turn.of(isGridSamples(options.samples) ? options.samples.grid.azimuth : 0);
  const corner = axes.map(({ lags, spacing }) => -lags * spacing);
  const grid = {
    origin: turn?.apply(corner) ?? corner,
    spacing: axes.map(({ spacing }) => spacing),
    size: axes.map(({ lags }) => 2 * lags + 1),
    ...(turn && { azimuth: turn.azimuth }),
  };
  // The transforms' rounding can leave a sum of squares just below zero.
  const gamma = squares.map((sum, cell) => Math.max(sum, 0) / (2 * pairs[cell]));
  return { grid, gamma, pairs: pairs.map(Math.round), ...(capped && { capped }), warnings };
}

export const variogramMapMethod = {
  name: "variogramMap",
  kind: "whole",
  call: variogramMap,
  options: ["samples", "maxLag", "lags", "maxPairs", "onProgress"],
} as const;
