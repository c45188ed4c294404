// Weights that undo preferential sampling.
import { extremes, meanOf } from "../arrays/statistics.js";
import { invalid } from "../checks/errors.js";
import { DISTANCE, MIN_DISTANCE } from "../checks/limits.js";
import {
  checkCallback,
  checkChoice,
  checkList,
  checkOptions,
  checkPerAxis,
  optionalNumber,
} from "../checks/options.js";
import type { Progress } from "../checks/options.js";
import type { DeepReadonly } from "../checks/readonly.js";
import type { Warning } from "../checks/warnings.js";
import { withCore } from "../core/index.js";
import { perInputSample, readSamples } from "../samples/samples.js";
import type { Samples, SampleTable } from "../samples/samples.js";
import { loadSites } from "../space/points.js";

/** One length for all axes, or one per axis. */
type CellSize = number | number[];

export interface DeclusterOptions {
  samples: Samples;
  /** Searched for when absent; 0 gives equal weights. */
  cellSize?: DeepReadonly<CellSize>;
  /** The cell sizes that the search tries: 50 up to half the samples' longest side, unless given. */
  candidates?: DeepReadonly<CellSize[]>;
  /** How many shifted grids are averaged; 5 unless given. */
  offsets?: number;
  /** Whether the search keeps the lowest mean (high values were oversampled) or the highest. */
  prefer?: "low" | "high";
  onProgress?: Progress;
}

export interface DeclusterResult {
  /** One per sample, with a mean of 1. */
  weight: Float64Array;
  /** The declustered mean. */
  mean: number;
  /** The size used; 0 when no size beat equal weights. */
  cellSize: CellSize;
  /** The declustered mean at each size tried, by its length along x. */
  curve: { cellSize: Float64Array; mean: Float64Array };
  warnings: Warning[];
}

const CANDIDATES = 50;

/** The sizes to try, each as the caller wrote it and per axis. */
function readSizes(options: DeclusterOptions, { axes, dimensions }: SampleTable): [CellSize, number[]][] {
  const read = (size: unknown, path: string): [CellSize, number[]] => {
    const perAxis = checkPerAxis(size, path, dimensions, DISTANCE);
    return [typeof size === "number" ? size : perAxis, perAxis];
  };
  const { cellSize, candidates } = options;
  if (cellSize !== undefined && candidates !== undefined)
    throw invalid("candidates", "are for the search, which a given cell size turns off.", "Give one of the two.");
  if (cellSize === 0) return [];
  if (cellSize !== undefined) return [read(cellSize, "cellSize")];
  if (candidates !== undefined)
    return checkList(candidates, "candidates", 1, 10_000).map((size, i) => read(size, `candidates[${i}]`));
  const longest = Math.max(...axes.map(extremes).map(([min, max]) => max - min));
  const step = Math.max(longest / 2 / CANDIDATES, MIN_DISTANCE);
  return Array.from({ length: CANDIDATES }, (_, i) => read(step * (i + 1), "samples"));
}

/**
 * Cell declustering, as GSLIB's `declus`: a sample's weight is inversely proportional to the number of samples in its
 * cell. Give the result to other functions as `samples.weight`; any weight that the samples already have is ignored.
 *
 * @example
 * const { weight, mean } = decluster({ samples, cellSize: 20 });
 */
export function decluster(options: DeclusterOptions): DeclusterResult {
  checkOptions(options, "", declusterMethod.options);
  const warnings: Warning[] = [];
  const { samples } = options;
  const unweighted = samples?.weight === undefined ? samples : { ...samples, weight: undefined };
  const table = readSamples(unweighted, {}, warnings);
  const sizes = readSizes(options, table);
  const offsets = optionalNumber(options.offsets, "offsets", 5, { whole: true, min: 1, max: 1000 });
  const sign = checkChoice(options.prefer, "prefer", ["low", "high"]) === "low" ? 1 : -1;
  const onProgress = checkCallback(options.onProgress, "onProgress");

  let best = { weight: new Float64Array(table.count).fill(1), mean: meanOf(table.value), cellSize: 0 as CellSize };
  const curve = { cellSize: Float64Array.from(sizes, ([, [x]]) => x), mean: new Float64Array(sizes.length) };
  const [least, greatest] = extremes(table.value);
  const rounding = 1e-12 * (greatest - least);
  withCore((core) => {
    const bounds = Float64Array.from(table.axes.flatMap(extremes));
    const declustering = core.createCellDeclustering(loadSites(core, table.axes), bounds);
    const weight = core.reserve(Float64Array, table.count);
    sizes.forEach(([cellSize, perAxis], i) => {
      core.declusterByCell(declustering, Float64Array.from(perAxis), offsets, weight);
      const mean = (curve.mean[i] = meanOf(table.value, core.view(weight)));
      if (options.cellSize !== undefined || sign * (best.mean - mean) > rounding)
        best = { weight: core.view(weight).slice(), mean, cellSize };
      onProgress?.(i + 1, sizes.length);
    });
  });
  return { ...best, weight: perInputSample(table, best.weight), curve, warnings };
}

export const declusterMethod = {
  name: "decluster",
  kind: "whole",
  call: decluster,
  options: ["samples", "cellSize", "candidates", "offsets", "prefer", "onProgress"],
} as const;
