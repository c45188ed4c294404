// The cells of a variogram map, and their sums in the core.
import { extremes, productOf } from "../../arrays/statistics.js";
import { invalid, pastLimit } from "../../checks/errors.js";
import { DISTANCE, MAX_COORDINATE, MIN_DISTANCE } from "../../checks/limits.js";
import { checkPerAxis } from "../../checks/options.js";
import type { Core, Handle } from "../../core/index.js";
import { onThreeAxes } from "../../grids/grid.js";
import type { SampleTable } from "../../samples/samples.js";
import { defaultMaxLag } from "../lags.js";

/** The cells of the map along one axis, and the extent of the samples along it. */
export interface MapAxis {
  /** Cells on each side of the central one. */
  lags: number;
  spacing: number;
  /** How far past a cell's edge, in cell widths, rounding may have moved a lag that lies on it. */
  slack: number;
  /** The samples' least coordinate, and how far they reach from it. */
  start: number;
  side: number;
}

export interface MapSums {
  map: Handle<"LagMap">;
  isCapped: boolean;
}

const DEFAULT_LAGS = 15;
const MAX_CELLS = 10_000_000;
const LEAST_SLACK = 1e-9;
const MOST_SLACK = 0.25;

/** The same axis, for lags that may be off by `error` more. */
export function withError(axis: MapAxis, error: number): MapAxis {
  return { ...axis, slack: Math.min(axis.slack + error / axis.spacing, MOST_SLACK) };
}

/** The longest lag that the map holds along an axis. */
export function longestLag({ lags, spacing, slack }: MapAxis): number {
  return (lags + 0.5 + slack) * spacing;
}

export function readMapAxes(options: { maxLag?: unknown; lags?: unknown }, samples: SampleTable): MapAxis[] {
  const { maxLag = Math.min(defaultMaxLag(samples.extent), MAX_COORDINATE), lags = DEFAULT_LAGS } = options;
  const longest = checkPerAxis(maxLag, "maxLag", samples.dimensions, DISTANCE);
  const counts = checkPerAxis(lags, "lags", samples.dimensions, { whole: true, min: 1 });
  const size = counts.map((count) => 2 * count + 1);
  if (productOf(size) > MAX_CELLS)
    throw pastLimit("lags", `makes a map of ${size.join(" x ")} cells`, MAX_CELLS, "Use fewer lags.");
  return samples.axes.map(extremes).map(([min, max], axis) => {
    const spacing = longest[axis] / counts[axis];
    if (spacing < MIN_DISTANCE)
      throw invalid("maxLag", `makes cells narrower than ${MIN_DISTANCE}.`, "Use smaller units.");
    const exact = { lags: counts[axis], spacing, slack: LEAST_SLACK, start: min, side: max - min };
    return withError(exact, 2 * Number.EPSILON * Math.max(-min, max));
  });
}

export function loadLagMap(core: Core, axes: MapAxis[]): Handle<"LagMap"> {
  const column = (key: keyof MapAxis, absent: number): number[] =>
    onThreeAxes(
      axes.map((axis) => axis[key]),
      absent,
    );
  return core.createLagMap(
    Int32Array.from(column("lags", 0)),
    Float64Array.from(column("spacing", 1)),
    Float64Array.from(column("slack", 0)),
  );
}
