// The maps of a result, and their two arrangements where the targets are points on the nodes of a grid.
import { pick } from "../../arrays/arrange.js";
import { isGrid } from "../../grids/targets.js";
import type { Targets } from "../../index.js";
import { LazyColumn } from "../../io/column.js";
import type { Column } from "../../io/column.js";
import type { Nodes } from "../input/lattice.js";

/** One number per target. */
export interface MapLayer {
  /** Of the column or the band. */
  name: string;
  /** For people. */
  title: string;
  values: Column;
  /** How it is drawn. A layer of no kind is only written. */
  kind?: "value" | "spread" | "probability" | "category" | "amount";
}

export interface LayeredMaps {
  targets: Targets;
  /** If the targets are a table of points that a grid can stand for. */
  nodes?: Nodes;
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

/** The maps as rasters and pictures want them. */
export const onGrid = ({ targets, nodes, layers }: LayeredMaps): LayeredMaps =>
  nodes && !isGrid(targets)
    ? { targets: nodes.grid, layers: rearranged(layers, nodes.occupants) }
    : { targets, layers };

/** The maps as a table wants them: with the rows and the coordinates of the table of targets. */
export const atPoints = ({ targets, nodes, layers }: LayeredMaps): LayeredMaps =>
  nodes && isGrid(targets) ? { targets: nodes.points, layers: rearranged(layers, nodes.cells) } : { targets, layers };
