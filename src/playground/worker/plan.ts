// The part of a map that is on view: one level, inside the zoom, with the samples that lie there.
import { nearestTurn } from "../../grids/antimeridian.js";
import { GridFrame } from "../../grids/frame.js";
import type { Grid } from "../../grids/grid.js";
import { short } from "../model.js";
import type { MapFrame, SampleMark } from "../protocol.js";
import type { Prepared } from "./prepare.js";
import type { StopList } from "./stops.js";

/** More dots would bury the map. */
const MOST_DOTS = 2000;
/** Along the longer side, at the greatest zoom. */
const FEWEST_CELLS = 8;

export interface WholeMap {
  grid: Grid;
  value: Float64Array;
  level?: StopList;
  moment?: StopList;
  /** The rows to mark. */
  suspects: number[];
}

export interface PlanOnView {
  grid: Grid;
  dots?: { x: number[]; y: number[] };
  frame: MapFrame;
}

function crop({ grid, value, level }: WholeMap, { centre, factor }: Prepared["settled"]["zoom"]): [Grid, Float64Array] {
  const [whole, spacing] = [grid.size.slice(0, 2), grid.spacing.slice(0, 2)];
  const size = whole.map((cells) => Math.ceil(cells / factor));
  const first = whole.map((cells, k) =>
    Math.min(Math.max(Math.round(centre[k] * cells - size[k] / 2), 0), cells - size[k]),
  );
  const cells = new Float64Array(size[0] * size[1]);
  for (let row = 0; row < size[1]; row++) {
    const start = first[0] + whole[0] * (first[1] + row + whole[1] * (level?.index ?? 0));
    cells.set(value.subarray(start, start + size[0]), row * size[0]);
  }
  const { axes } = new GridFrame(grid);
  return [{ origin: first.map((cell, k) => axes[k].toWorld(cell)), spacing, size }, cells];
}

/** The rows that have a value, at the level and the time on view. */
export function rowsOnView({ samples }: Prepared, { level, moment }: WholeMap): number[] {
  const stops = [level, moment].filter((own) => own !== undefined);
  const isOnView = (row: number): boolean =>
    !Number.isNaN(samples.value[row]) && stops.every(({ ofSamples, index }) => ofSamples[row] === index);
  return Array.from(samples.x.keys()).filter(isOnView);
}

/** `label` names the value. */
export function planOnView(prepared: Prepared, whole: WholeMap, label: string): PlanOnView {
  const { samples, settled, columns, geographic, locate } = prepared;
  const [grid, value] = crop(whole, settled.zoom);
  const bounds = new GridFrame(grid).axes.map(({ edges }) => edges);
  const [[west, east], [south, north]] = bounds;
  const xOf = (row: number): number => (geographic ? nearestTurn(samples.x[row], (west + east) / 2) : samples.x[row]);
  const yOf = (row: number): number => samples.y?.[row] ?? NaN;
  const isInside = (row: number): boolean =>
    xOf(row) >= west && xOf(row) <= east && yOf(row) >= south && yOf(row) <= north;
  // Suspects are ringed at every level and time.
  const stopsOf = (row: number): string =>
    (samples.z ? `, ${columns.z} ${samples.z[row]}` : "") +
    (whole.moment ? `, ${whole.moment.labels[whole.moment.ofSamples[row]]}` : "");
  const markOf = (row: number): SampleMark => ({
    at: [(xOf(row) - west) / (east - west), (yOf(row) - south) / (north - south)],
    label: `${locate([row]).text}: ${columns.value} ${short(samples.value[row], 6)}${stopsOf(row)}`,
  });
  const rows = settled.markers ? rowsOnView(prepared, whole).filter(isInside) : [];
  const drawn = rows.length > MOST_DOTS ? [] : rows;
  const frame = {
    names: [columns.x ?? "", columns.y ?? "", label],
    bounds,
    size: grid.size,
    value,
    samples: drawn.map(markOf),
    suspects: whole.suspects.filter(isInside).map(markOf),
    crowd: rows.length - drawn.length,
    mostZoom: Math.max(whole.grid.size[0], whole.grid.size[1], FEWEST_CELLS) / FEWEST_CELLS,
  };
  return { grid, dots: drawn.length ? { x: drawn.map(xOf), y: drawn.map(yOf) } : undefined, frame };
}
