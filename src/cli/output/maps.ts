// The maps of a result, and their two arrangements where the targets are points on the nodes of a grid.
import { pick } from "../../arrays/arrange.js";
import { readLabels } from "../../arrays/labels.js";
import { isGrid } from "../../grids/targets.js";
import { LazyColumn } from "../../io/column.js";
import type { Column } from "../../io/column.js";
import type { TargetLayout } from "../input/blocks.js";
import type { Dataset } from "../input/dataset.js";

/** One number per target. */
export interface MapLayer {
  /** Of the column or the band. */
  name: string;
  /** For people. */
  title: string;
  values: Column;
  /** How it is drawn. A layer of no kind is only written. */
  kind?: "value" | "spread" | "probability" | "category" | "amount";
  /** Of its colour bar, if it is not in the unit of the variable. */
  label?: string;
  /** The names of its codes, which a table has in their place. */
  labels?: Record<number, string>;
  /** The variable that it is of, if the run has several. */
  dataset?: Dataset;
}

export interface LayeredMaps extends TargetLayout {
  layers: MapLayer[];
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
    { name: "domain", title: "Domain", values, labels, label: "domain", kind: table ? undefined : "category" },
    ...layers,
  ];
}

/** The maps as rasters and pictures want them. */
export const onGrid = ({ targets, nodes, layers }: LayeredMaps): LayeredMaps =>
  nodes && !isGrid(targets)
    ? { targets: nodes.grid, layers: rearranged(layers, nodes.occupants) }
    : { targets, layers };

/** The maps as a table wants them: with the rows and the coordinates of the table of targets. */
export const atPoints = ({ targets, nodes, layers }: LayeredMaps): LayeredMaps =>
  nodes && isGrid(targets) ? { targets: nodes.points, layers: rearranged(layers, nodes.cells) } : { targets, layers };
