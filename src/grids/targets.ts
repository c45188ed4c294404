// Where results are wanted: scattered points or the cells of a grid.
import { invalid } from "../checks/errors.js";
import { MAX_COORDINATE, MAX_VALUE } from "../checks/limits.js";
import { checkNumber, checkRecord, isRecord } from "../checks/options.js";
import { AXIS_NAMES, checkGeographic, readAxes, readCovariates } from "../space/points.js";
import type { Axes, Points } from "../space/points.js";
import type { Space } from "../space/space.js";
import type { Tiling } from "../space/tiling.js";
import { checkGrid } from "./grid.js";
import type { CheckedGrid, Grid } from "./grid.js";

export type Targets = Points | Grid;

/** Checked targets. Coordinates are as given, so in degrees when `geographic`, and those of points may be `NaN`. */
export type TargetSet = {
  count: number;
  dimensions: number;
  geographic: boolean;
  /** The covariates that were asked for. */
  columns: Map<string, Float64Array>;
  /** The tiles, where they are settled already. */
  tiling?: Tiling;
} & ({ grid: CheckedGrid; axes?: undefined } | { grid?: undefined; axes: Axes });

export function isGrid(targets: Targets): targets is Grid {
  const record: unknown = targets;
  return (
    isRecord(record) && record.x === undefined && ["origin", "spacing", "size"].some((key) => record[key] !== undefined)
  );
}

/** `space` is that of the samples; its `dimensions` may be left out when there are none. */
export function readTargets(
  targets: Targets,
  space: Partial<Space>,
  covariates: readonly string[] = [],
  path = "targets",
): TargetSet {
  const layout = isGrid(targets) ? { grid: checkGrid(targets, path) } : { axes: readAxes(targets, path) };
  const { grid, axes } = layout;
  const [count, dimensions] = grid ? [grid.count, grid.size.length] : [axes[0].length, axes.length];
  if (space.dimensions !== undefined && dimensions !== space.dimensions) {
    throw invalid(
      path,
      `is in ${dimensions}D, but the samples are in ${space.dimensions}D.`,
      "Give both the same coordinates.",
    );
  }
  const { geographic = false } = space;
  if (geographic && grid) {
    // A grid that covers a pole may end a row beyond it, which is a row on the other side.
    const ends = grid.origin.map((first, axis) =>
      Float64Array.of(first, first + grid.spacing[axis] * Math.max(grid.size[axis] - 2, 0)),
    );
    checkGeographic(ends, path, () => path);
  } else if (geographic && axes) checkGeographic(axes, path);
  const columns = readCovariates(targets, path, covariates, { length: count, path: grid ? "the grid" : `${path}.x` });
  return { ...layout, count, dimensions, geographic, columns };
}

/** The coordinates of the targets at `indices`, as given. */
export function coordinatesAt({ grid, axes }: TargetSet, indices: Int32Array): Axes {
  let stride = 1;
  return Array.from({ length: grid ? grid.size.length : axes.length }, (_, axis) => {
    const along = new Float64Array(indices.length);
    if (grid) {
      const [origin, spacing, size] = [grid.origin[axis], grid.spacing[axis], grid.size[axis]];
      for (let i = 0; i < along.length; i++) along[i] = origin + spacing * (((indices[i] / stride) | 0) % size);
      stride *= size;
    } else for (let i = 0; i < along.length; i++) along[i] = axes[axis][indices[i]];
    return along;
  });
}

/** One target, from the arguments of a method such as `at(x, y, z, covariates)`. Errors name those arguments. */
export function readOneTarget(
  coordinates: unknown[],
  given: unknown,
  space: Space,
  covariates: readonly string[] = [],
): TargetSet {
  const { dimensions, geographic = false } = space;
  const read = (value: unknown, path: string, magnitude?: number): Float64Array => {
    if (value === null || Number.isNaN(value)) return Float64Array.of(NaN);
    return Float64Array.of(checkNumber(value, path, { min: -(magnitude ?? MAX_VALUE), max: magnitude ?? MAX_VALUE }));
  };
  const surplus = coordinates.findIndex((value, axis) => axis >= dimensions && value !== undefined);
  if (surplus >= 0) {
    const cure = "Pass undefined for it; covariates come fourth.";
    throw invalid(AXIS_NAMES[surplus], `is given, but the samples are in ${dimensions}D.`, cure);
  }
  const axes = coordinates.slice(0, dimensions).map((value, axis) => read(value, AXIS_NAMES[axis], MAX_COORDINATE));
  if (geographic) checkGeographic(axes, "", (axis) => AXIS_NAMES[axis]);
  const values = covariates.length ? (checkRecord(given, "covariates") as Record<string, unknown>) : {};
  const columns = new Map(covariates.map((name) => [name, read(values[name], `covariates.${name}`)]));
  return { axes, count: 1, dimensions, geographic, columns };
}
