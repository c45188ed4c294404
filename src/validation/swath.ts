// Means slice by slice, of estimates beside samples: where a map is biased, and whether it follows the trend.
import type { ColumnLength, Numbers } from "../arrays/columns.js";
import { readMap, readMapOrRealizations } from "../arrays/maps.js";
import { extremes } from "../arrays/statistics.js";
import { cureBy } from "../checks/cures.js";
import { counted, invalid } from "../checks/errors.js";
import { DISTANCE } from "../checks/limits.js";
import { checkChoice, checkOptions, checkRecord, optionalNumber } from "../checks/options.js";
import type { Warning } from "../checks/warnings.js";
import { readTargets } from "../grids/targets.js";
import type { Targets, TargetSet } from "../grids/targets.js";
import { meansByGroup } from "../postprocess/groups.js";
import { readSamples } from "../samples/samples.js";
import type { Samples } from "../samples/samples.js";
import { AXIS_NAMES } from "../space/points.js";

export interface SwathOptions {
  samples: Samples;
  targets: Targets;
  /** One number per target. */
  estimate?: Numbers;
  /** In place of `estimate`. */
  realizations?: readonly Numbers[];
  /** In place of `estimate`: several by name, such as kriging and nearest neighbour. Only targets that all have count. */
  estimates?: Record<string, Numbers>;
  /** Along which the slices follow one another; `"x"` unless given. On a rotated grid, x and y are its own axes. */
  axis?: (typeof AXIS_NAMES)[number];
  /** Of a slice. Unless given there are about 20 slices, each a whole number of a grid's cells wide. */
  width?: number;
}

/** One item per slice. A slice that holds nothing has a count of 0 and a mean of `NaN`. */
export interface Swath {
  axis: (typeof AXIS_NAMES)[number];
  /** On a rotated grid: the bearing of that axis, along which `position` counts from the first cell's centre. */
  azimuth?: number;
  width: number;
  /** The middle of each slice. */
  position: Float64Array;
  /** Their mean is declustered. */
  samples: { mean: Float64Array; count: Float64Array };
  /** For realizations, the mean over them; of several estimates, the first. */
  estimate: { mean: Float64Array; count: Float64Array };
  /** The means of each of several estimates, by name. */
  estimates?: Record<string, Float64Array>;
  /** Each realization's means. */
  realizations?: Float64Array[];
  warnings: Warning[];
}

const DEFAULT_SLICES = 20;
const MAX_SLICES = 100_000;

interface Slicing {
  start: number;
  width: number;
  count: number;
}

/** Slices that cover `span`. On a grid they start on an edge of its cells, so that no centre lies on a border. */
function slicingOf([min, max]: [number, number], { grid }: TargetSet, axis: number, given?: number): Slicing {
  const cell = grid?.spacing[axis];
  const even = (max - min) / DEFAULT_SLICES;
  const width = given ?? (cell ? cell * Math.max(Math.round(even / cell), 1) : even || 1);
  const edge = grid?.frame.axes[axis].edges[0] ?? min;
  const start = edge - width * Math.max(Math.ceil((edge - min) / width), 0);
  const count = Math.max(Math.ceil((max - start) / width - 1e-9), 1);
  if (count <= MAX_SLICES) return { start, width, count };
  throw invalid(
    "width",
    `makes over ${counted(MAX_SLICES, "slice")}.`,
    cureBy("width", "Use wider slices."),
    "too-large",
  );
}

function slicesAt(coordinates: Float64Array, { start, width, count }: Slicing): Int32Array {
  const slice = (at: number): number => Math.min(Math.max(Math.floor((at - start) / width), 0), count - 1);
  return new Int32Array(coordinates.map((at) => (Number.isNaN(at) ? -1 : slice(at))));
}

/** Spreads the slices of a grid's rows along `axis` to all of its cells. */
function slicesOfCells(alongAxis: Int32Array, { grid, count }: TargetSet, axis: number): Int32Array {
  if (!grid) return alongAxis;
  const stride = grid.size.slice(0, axis).reduce((a, b) => a * b, 1);
  return new Int32Array(count).map((_, cell) =>
    grid.mask && !grid.mask[cell] ? -1 : alongAxis[Math.floor(cell / stride) % alongAxis.length],
  );
}

/** The option `estimates`, with each one's name. */
function readEstimates(options: SwathOptions, like: ColumnLength): [string, Float64Array][] | undefined {
  if (options.estimates === undefined) return undefined;
  const other = (["estimate", "realizations"] as const).find((name) => options[name] !== undefined);
  if (other) throw invalid("estimates", `and ${other} are both given.`, "Give one of the two.");
  const named = Object.entries(checkRecord(options.estimates, "estimates")).filter(([, map]) => map !== undefined);
  if (named.length === 0) throw invalid("estimates", "is empty.", "Give at least one, as in { kriging: estimate }.");
  return named.map(([name, map]) => [name, readMap(map, `estimates.${name}`, { like })]);
}

/**
 * The numbers of a swath plot: in each slice across an axis, the mean of the estimates and that of the samples.
 *
 * @example
 * const { position, estimate: mapped, samples: sampled } = swath({ samples, targets, estimate, axis: "y" });
 */
export function swath(options: SwathOptions): Swath {
  checkOptions(options, "", swathMethod.options);
  const warnings: Warning[] = [];
  const samples = readSamples(options.samples, {}, warnings);
  const targets = readTargets(options.targets, samples);
  const name = checkChoice(options.axis, "axis", AXIS_NAMES.slice(0, samples.dimensions));
  const axis = AXIS_NAMES.indexOf(name);
  const like = { length: targets.count, path: "targets" };
  const estimates = readEstimates(options, like);
  const maps =
    estimates?.map(([, map]) => map) ?? readMapOrRealizations("estimate", options.estimate, options.realizations, like);

  const frame = targets.grid?.frame;
  const ofSamples = (frame?.toOwn(samples.axes) ?? samples.axes)[axis];
  const along = targets.grid ? targets.grid.frame.axes[axis].centres() : targets.axes[axis];
  const [own, sampled] = [extremes(along), extremes(ofSamples)];
  const span: [number, number] = [Math.min(own[0], sampled[0]), Math.max(own[1], sampled[1])];
  const slicing = slicingOf(span, targets, axis, optionalNumber(options.width, "width", undefined, DISTANCE));
  const { start, width, count } = slicing;
  const sliceOf = slicesOfCells(slicesAt(along, slicing), targets, axis);
  if (estimates) for (const map of maps) map.forEach((value, i) => Number.isNaN(value) && (sliceOf[i] = -1));
  const each = maps.map((map) => meansByGroup(map, sliceOf, count));
  const overMaps = (field: "mean" | "count"): Float64Array =>
    new Float64Array(count).map((_, slice) => each.reduce((sum, map) => sum + map[field][slice], 0) / each.length);
  return {
    axis: name,
    ...(frame?.turn && axis < 2 && { azimuth: frame.turn.bearingOf(axis) }),
    width,
    position: new Float64Array(count).map((_, slice) => start + width * (slice + 0.5)),
    samples: meansByGroup(samples.value, slicesAt(ofSamples, slicing), count, samples.weight),
    estimate: estimates ? each[0] : { mean: overMaps("mean"), count: overMaps("count") },
    ...(estimates && { estimates: Object.fromEntries(estimates.map(([name], i) => [name, each[i].mean.slice()])) }),
    ...(options.realizations !== undefined && { realizations: each.map(({ mean }) => mean) }),
    warnings,
  };
}

export const swathMethod = {
  name: "swath",
  kind: "whole",
  call: swath,
  options: ["samples", "targets", "estimate", "estimates", "realizations", "axis", "width"],
} as const;
