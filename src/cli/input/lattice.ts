// Points that are the centres of some cells of a grid, as other programs list them.
import { pick } from "../../arrays/arrange.js";
import { extremes } from "../../arrays/statistics.js";
import { GridFrame } from "../../grids/frame.js";
import type { Grid } from "../../index.js";
import type { TablePoints } from "../../io/index.js";
import type { CovariateColumn } from "./dataset.js";
import { findLattice } from "../../variography/map/lattice.js";

/** Scattered points with whole coordinates lie on a lattice too, but leave nearly all of it empty. */
const MOST_CELLS_PER_POINT = 20;
/** In steps. A point that is no further from its node is on it, but for the last bits. */
const EXACT_ERROR = 1e-6;

/** A table of targets, and the masked grid whose open cells they are. */
export interface Nodes {
  points: TablePoints<CovariateColumn>["points"];
  grid: Grid;
  /** The cell of each point. */
  cells: Int32Array;
  /** A point in each cell, or −1. */
  occupants: Int32Array;
  /** Whether no point is off its node, and none is repeated. */
  isExact: boolean;
}

/** As `pick`, for names too. */
export const pickCovariate = <Own extends CovariateColumn>(column: Own, indices: Int32Array): Own =>
  (Array.isArray(column) ? Array.from(indices, (index) => column[index] ?? "") : pick(column, indices)) as Own;

export function findNodes(points: TablePoints<CovariateColumn>["points"]): Nodes | undefined {
  const { x, y, z, covariates = {} } = points;
  const axes = [x, y, z].filter((axis) => axis !== undefined);
  if (x.length < 4 || axes.some((axis) => axis.includes(NaN))) return undefined;
  const lattices = axes.flatMap((axis) => findLattice(axis, Infinity) ?? []);
  const size = lattices.map(({ count }) => count);
  const count = size.reduce((product, cells) => product * cells, 1);
  if (lattices.length < axes.length || count > MOST_CELLS_PER_POINT * x.length) return undefined;
  const [origin, spacing] = [axes.map((axis) => extremes(axis)[0]), lattices.map(({ step }) => step)];
  const { cells } = new GridFrame({ origin, spacing, size }).locate(axes);
  const occupants = new Int32Array(count).fill(-1);
  cells.forEach((cell, point) => (occupants[cell] = point));
  const grid = {
    origin,
    spacing,
    size,
    mask: Uint8Array.from(occupants, (point) => Number(point >= 0)),
    covariates: Object.fromEntries(
      Object.entries(covariates).map(([name, values]) => [name, pickCovariate(values, occupants)]),
    ),
  };
  const isExact =
    lattices.every(({ error, step }) => error <= EXACT_ERROR * step) &&
    cells.every((cell, point) => occupants[cell] === point);
  return { points, grid, cells, occupants, isExact };
}
