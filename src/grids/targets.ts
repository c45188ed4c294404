// Where results are wanted: scattered points or the cells of a grid.
import { pick } from "../arrays/arrange.js";
import { readLabels } from "../arrays/labels.js";
import { cureBy } from "../checks/cures.js";
import { invalid } from "../checks/errors.js";
import { COORDINATE, DATA_VALUE } from "../checks/limits.js";
import { checkNumber, checkRecord, isList, isRecord, optionalNumber } from "../checks/options.js";
import type { NumberRule } from "../checks/options.js";
import { classColumn, readCovariates } from "../space/covariates.js";
import type { CheckedCovariates } from "../space/covariates.js";
import { AXIS_NAMES, readAxes } from "../space/points.js";
import type { Axes, Points } from "../space/points.js";
import { PLANE } from "../space/space.js";
import type { Placement } from "../space/space.js";
import type { Tiling } from "../space/tiling.js";
import { readTimeColumn, TIME } from "../space/time.js";
import { Turn } from "../space/turn.js";
import { checkGrid } from "./grid.js";
import type { CheckedGrid, GridOption } from "./grid.js";
import type { Polygon } from "./polygons.js";

export type Targets = Points | GridOption;

/** Checked targets. Coordinates are as given, so in degrees on the sphere, and those of points may be `NaN`. */
export type TargetSet = Placement &
  CheckedCovariates & {
    count: number;
    /** The tiles, where they are settled already. */
    tiling?: Tiling;
    /** Where the targets are areas, the polygons of each. */
    areas?: Polygon[][];
  } & ({ grid: CheckedGrid; axes?: undefined } | { grid?: undefined; axes: Axes });

export function isGrid(targets: Targets): targets is GridOption {
  const record: unknown = targets;
  return (
    isRecord(record) && record.x === undefined && ["origin", "spacing", "size"].some((key) => record[key] !== undefined)
  );
}

export function isAreas(targets: unknown): targets is { areas: unknown } {
  return isRecord(targets) && targets.x === undefined && targets.areas !== undefined;
}

/** The turn of the option `targets`, if a call has it and it is a rotated grid. */
export function turnOfTargets({ targets }: { targets?: unknown }): Turn | undefined {
  const isRotatable = isGrid(targets as Targets);
  return isRotatable ? Turn.of(optionalNumber((targets as GridOption).azimuth, "targets.azimuth", 0)) : undefined;
}

/** A column with an item per cell of one map, for all the maps of a grid with times. Any other is left as it is. */
export function forEveryTime<Column>(column: Column, grid?: CheckedGrid): Column | unknown[] {
  if (!grid?.times || !isList(column) || column.length !== grid.count) return column;
  return Array.from({ length: grid.count * grid.times.length }, (_, i) => column[i % grid.count]);
}

/** Checks targets, which must have the space, the dimensions and the time of the `samples` where those are given. */
export function readTargets(
  targets: Targets,
  samples: Partial<Placement & CheckedCovariates>,
  covariates: readonly string[] = [],
  path = "targets",
): TargetSet {
  if (isAreas(targets as unknown))
    throw invalid(`${path}.areas`, "cannot be used here: only krige takes areas.", "Lay a grid within them.");
  const layout = isGrid(targets)
    ? { grid: checkGrid(targets, path, !!samples.time) }
    : { axes: readAxes(targets, path) };
  const { grid, axes } = layout;
  const [count, dimensions] = grid
    ? [grid.count * (grid.times?.length ?? 1), grid.size.length]
    : [axes[0].length, axes.length];
  if (samples.dimensions !== undefined && dimensions !== samples.dimensions) {
    const complaint = `is in ${dimensions}D, but the samples are in ${samples.dimensions}D.`;
    throw invalid(path, complaint, "Give both the same coordinates.");
  }
  const { space = PLANE, classes = new Map(), time } = samples;
  if (grid) {
    if (grid.frame.turn) space.requirePlane(`${path}.azimuth`, "has no one meaning in longitude and latitude.");
    // A grid that covers a pole may end a row beyond it, which is a row on the other side.
    const bounds = grid.frame.boundsUpTo(grid.size.map((cells) => Math.max(cells - 2, 0)));
    space.checkCoordinates(bounds, path, () => path);
  } else space.checkCoordinates(axes, path);
  const like = { length: count, path: grid ? "the grid" : `${path}.x` };
  const read = readCovariates(targets, path, covariates, like, classes, (column) => forEveryTime(column, grid));
  if (time && !grid) read.columns.set(TIME, readTimeColumn(targets as Points, path, like));
  if (time && grid && !grid.times) {
    const cure = cureBy(`${path}.times`, "Give the times to map.");
    throw invalid(`${path}.times`, "is missing, and this call works in space and time.", cure);
  }
  const checked = { ...layout, count, dimensions, space, time, ...read };
  return { ...checked, space: space.centredOn(() => sumsOfPositions(checked)) };
}

/** Targets embedded at a time, so that memory does not grow with their number. */
const BATCH = 65_536;

/** The sum of the positions in each batch of targets. Their mean lies in the direction of the targets' centre. */
function sumsOfPositions(targets: TargetSet): Axes {
  const sums = Array.from({ length: Math.ceil(targets.count / BATCH) }, (_, batch) => {
    const indices = new Int32Array(Math.min(BATCH, targets.count - batch * BATCH)).map((_, i) => batch * BATCH + i);
    const positions = positionsOf(targets, indices);
    const isPlaced = (i: number): boolean => !Number.isNaN(positions[0][i]);
    return positions.map((along) => along.reduce((sum, coordinate, i) => (isPlaced(i) ? sum + coordinate : sum), 0));
  });
  return [0, 1, 2].map((axis) => Float64Array.from(sums, (sum) => sum[axis]));
}

/** The coordinates of the targets at `indices`, as given. */
export function coordinatesAt({ grid, axes }: TargetSet, indices: Int32Array): Axes {
  if (!grid) return axes.map((along) => pick(along, indices));
  return grid.frame.centresOf(grid.times ? indices.map((index) => index % grid.count) : indices);
}

/** The times of the targets at `indices`, if they have any. */
export function timesAt({ grid, columns }: TargetSet, indices: Int32Array): Float64Array | undefined {
  const [times, t] = [grid?.times, columns.get(TIME)];
  if (grid && times) return Float64Array.from(indices, (index) => times[Math.floor(index / grid.count)]);
  return t && pick(t, indices);
}

export function isMasked({ grid }: TargetSet, index: number): boolean {
  return grid?.mask?.[index % grid.count] === 0;
}

/** The coordinates of the targets at `indices` between which distances are straight, like the `axes` of samples. */
export function positionsOf(targets: TargetSet, indices: Int32Array): Axes {
  return targets.space.embed(coordinatesAt(targets, indices));
}

/** The grid of the targets, if its cells are evenly spaced, as cells of longitude and latitude are not, nor times. */
export function latticeOf({ grid, space }: TargetSet): CheckedGrid | undefined {
  return space.isSphere || grid?.times ? undefined : grid;
}

/** The targets at points whose distances are straight already, such as those of samples. */
export function embeddedTargets(axes: Axes, columns = new Map<string, Float64Array>()): TargetSet {
  return { axes, count: axes[0].length, dimensions: axes.length, space: PLANE, columns };
}

/** One target, from the arguments of a method such as `at(x, y, z, covariates)`. Errors name those arguments. */
export function readOneTarget(
  coordinates: unknown[],
  given: unknown,
  { space, dimensions, classes, time }: Placement & CheckedCovariates,
  covariates: readonly string[] = [],
): TargetSet {
  const read = (value: unknown, path: string, rule: NumberRule): Float64Array =>
    Float64Array.of(value === null || Number.isNaN(value) ? NaN : checkNumber(value, path, rule));
  const surplus = coordinates.findIndex((value, axis) => axis >= dimensions && value !== undefined);
  if (surplus >= 0) {
    const cure = "Pass undefined for it; covariates come fourth.";
    throw invalid(AXIS_NAMES[surplus], `is given, but the samples are in ${dimensions}D.`, cure);
  }
  const axes = coordinates.slice(0, dimensions).map((value, axis) => read(value, AXIS_NAMES[axis], COORDINATE));
  space.checkCoordinates(axes, "", (axis) => AXIS_NAMES[axis]);
  const values =
    covariates.length || time
      ? (checkRecord(time ? (given ?? {}) : given, "covariates") as Record<string, unknown>)
      : {};
  const columns = new Map<string, Float64Array>();
  for (const name of covariates) {
    const [value, path, labels] = [values[name], `covariates.${name}`, classes?.get(name)];
    if (!labels || value === undefined) columns.set(name, read(value, path, DATA_VALUE));
    else columns.set(classColumn(name), readLabels([value], path, { length: 1, path }, [...labels]));
  }
  if (time && values.t === undefined) throw invalid("t", "is missing.", "Give it fourth: at(x, y, z, { t }).");
  if (time) columns.set(TIME, read(values.t, "t", COORDINATE));
  return { axes, count: 1, dimensions, space, columns };
}
