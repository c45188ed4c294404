// The maps of a result, and their two arrangements where the targets are points on the nodes of a grid.
import { pick } from "../../arrays/arrange.js";
import { readLabels } from "../../arrays/labels.js";
import { isGrid } from "../../grids/targets.js";
import { LazyColumn } from "../../io/column.js";
import type { Column } from "../../io/column.js";
import type { Coverage, ReportLayer } from "../../report/index.js";
import { describeValues } from "../../workflow/wording.js";
import type { TargetLayout } from "../input/blocks.js";
import type { Dataset } from "../input/dataset.js";

/** A layer of no `kind` is only written, unless it is asked for. A table has its `labels` in place of its codes. */
export interface MapLayer extends ReportLayer {
  /** Of the column or the band. */
  name: string;
  /** The variable that it is of, if the run has several. */
  dataset?: Dataset;
  /** If it is one time's map: that time as names have it, and the layer that holds all times. */
  time?: { label: string; series: MapLayer };
}

export interface LayeredMaps extends TargetLayout {
  layers: MapLayer[];
  coverage?: Coverage;
}

/** As `pick`, but it reads the column only as its items are wanted. */
function picked(column: Column, indices: Int32Array): Column {
  return new LazyColumn(indices.length, (start, end) => {
    const wanted = indices.subarray(start, end);
    const first = wanted.reduce((least, index) => (index < 0 ? least : Math.min(least, index)), column.length);
    const after = wanted.reduce((most, index) => Math.max(most, index + 1), first);
    const offsets = wanted.map((index) => index - first);
    return pick(column.slice(first, after), offsets);
  });
}

const rearranged = (layers: MapLayer[], indices: Int32Array): MapLayer[] =>
  layers.map((layer) => ({ ...layer, values: picked(layer.values, indices) }));

/** The first layer, at each of its times. */
export const firstSeries = (layers: MapLayer[]): MapLayer[] =>
  layers.filter(({ time }, i) => i === 0 || (time && time.series === layers[0].time?.series));

const ranges = new WeakMap<MapLayer, [number, number]>();

/** The least and the greatest value at any time, so that the maps of a series can share their colours and levels. */
export function rangeOverTimes({ time }: MapLayer): [number, number] | undefined {
  if (!time) return undefined;
  const { series } = time;
  if (!ranges.has(series)) {
    const { min, max } = describeValues(series.values);
    if (min < max) ranges.set(series, [min, max]);
  }
  return ranges.get(series);
}

/** Points cannot be masked, so those with no share lose their values here. */
export function withinShares({ targets, share, layers }: LayeredMaps): MapLayer[] {
  if (!share || isGrid(targets)) return layers;
  return rearranged(
    layers,
    Int32Array.from(share, (own, i) => (own > 0 ? i : -1)),
  );
}

/** The domain and the share of each target, if it has them. */
export function layersOfTargets({ targets, share, table }: TargetLayout): MapLayer[] {
  const layers: MapLayer[] = share ? [{ name: "share", title: "Share", values: share }] : [];
  if (!targets.domain) return layers;
  const names = [""];
  const values = readLabels(targets.domain, "domain", { length: targets.domain.length, path: "domain" }, names);
  const labels = Object.fromEntries([...names.entries()].slice(1));
  return [
    {
      name: "domain",
      title: "Domain",
      values,
      labels,
      label: "domain",
      role: "domain",
      kind: table ? undefined : "category",
    },
    ...layers,
  ];
}

/** The maps as rasters and pictures want them. */
export function onGrid({ targets, nodes, layers, coverage, share }: LayeredMaps): LayeredMaps {
  if (!nodes || isGrid(targets)) return { targets, layers, coverage, share };
  const { grid, occupants } = nodes;
  return {
    targets: grid,
    layers: rearranged(layers, occupants),
    coverage: coverage && { ...coverage, covered: picked(coverage.covered, occupants) },
    share: share && pick(share, occupants),
  };
}

/** The maps as a table wants them: with the rows and the coordinates of the table of targets. */
export const atPoints = ({ targets, nodes, layers }: LayeredMaps): LayeredMaps =>
  nodes && isGrid(targets) ? { targets: nodes.points, layers: rearranged(layers, nodes.cells) } : { targets, layers };
