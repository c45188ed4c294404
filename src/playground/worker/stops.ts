// The levels, the sections and the times among which the sliders above the map choose.
import { bisectCenter, maxIndex } from "d3-array";
import { toDigits } from "../../checks/errors.js";
import { GridFrame } from "../../grids/frame.js";
import type { Grid } from "../../grids/grid.js";
import { labelTimes } from "../../io/times/series.js";
import { exponentOf } from "../../plot/drawing/labels.js";
import type { Stops } from "../protocol.js";
import type { PageSamples } from "./samples.js";

const MOST_MOMENTS = 2000;

export interface StopList extends Stops {
  /** The stop that each sample is nearest to, or −1 if it has no value. */
  ofSamples: Int32Array;
}

/** `index` is the stop with the most samples, or among equals the nearest to the stop `usual`. */
function stopsOf(values: number[], labels: string[], along: Float64Array, value: Float64Array, usual = 0): StopList {
  const ofSamples = Int32Array.from(along, (at, i) => (Number.isNaN(at + value[i]) ? -1 : bisectCenter(values, at)));
  const counts = new Int32Array(values.length);
  for (const stop of ofSamples) if (stop >= 0) counts[stop]++;
  const index = maxIndex(counts, (count, stop) => count - Math.abs(stop - usual) / values.length);
  return { values, labels, index, ofSamples };
}

/** The layers of cells across the axis `cut` of a grid in 3D. Samples outside the grid are in none. */
export function levelsOf(grid: Grid, { samples: { x, y, z, value } }: PageSamples, cut: number): StopList | undefined {
  if (!y || !z) return undefined;
  const axis = new GridFrame(grid).axes[cut];
  const [values, [low, high]] = [Array.from(axis.centres()), axis.edges];
  // To a hundredth of a cell.
  const step = Number(`1e${exponentOf(axis.spacing) - 2}`);
  const labels = values.map((level) => String(toDigits(step * Math.round(level / step), 12)));
  const along = [x, y, z][cut].map((at) => (at >= low && at <= high ? at : NaN));
  return stopsOf(values, labels, along, value, values.length / 2);
}

/** The samples' own times, or an even choice of them. */
export function momentsOf({ samples: { t, value }, timeKind }: PageSamples): StopList | undefined {
  if (!t) return undefined;
  const all = [...new Set(t.filter((time, i) => !Number.isNaN(time + value[i])).sort())];
  const times = all.filter((_, i) => i % Math.ceil(all.length / MOST_MOMENTS) === 0);
  return stopsOf(times, labelTimes(times, timeKind), t, value);
}

/** At the stop nearest to what is wanted, if anything is. */
export const standingAt = (stops: StopList | undefined, wanted: number | undefined): StopList | undefined =>
  stops && wanted !== undefined ? { ...stops, index: bisectCenter(stops.values, wanted) } : stops;

/** Less what the page has no use for. */
export const forSlider = (stops?: StopList): Stops | undefined =>
  stops && { values: stops.values, labels: stops.labels, index: stops.index };
