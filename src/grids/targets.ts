// Where results are wanted: scattered points or the cells of a grid.
import { pick } from "../arrays/arrange.js";
import { readLabels } from "../arrays/labels.js";
import { invalid } from "../checks/errors.js";
import { COORDINATE, DATA_VALUE } from "../checks/limits.js";
import { checkNumber, checkRecord, isRecord, optionalNumber } from "../checks/options.js";
import type { NumberRule } from "../checks/options.js";
import { classColumn, readCovariates } from "../space/covariates.js";
import type { CheckedCovariates } from "../space/covariates.js";
import { AXIS_NAMES, readAxes } from "../space/points.js";
import type { Axes, Points } from "../space/points.js";
import { PLANE } from "../space/space.js";
import type { Placement } from "../space/space.js";
import type { Tiling } from "../space/tiling.js";
import { Turn } from "../space/turn.js";
import { checkGrid } from "./grid.js";
import type { CheckedGrid, Grid } from "./grid.js";
import type { Polygon } from "./polygons.js";

export type Targets = Points | Grid;

/** Checked targets. Coordinates are as given, so in degrees on the sphere, and those of points may be `NaN`. */
export type TargetSet = Placement &
  CheckedCovariates & {
    count: number;
    /** The tiles, where they are settled already. */
    tiling?: Tiling;
    /** Where the targets are areas, the polygons of each. */
    areas?: Polygon[][];
  } & ({ grid: CheckedGrid; axes?: undefined } | { grid?: undefined; axes: Axes });

export function isGrid(targets: Targets): targets is Grid {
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
  return isRotatable ? Turn.of(optionalNumber((targets as Grid).azimuth, "targets.azimuth", 0)) : undefined;
}

/** Checks targets, which must have the space and the dimensions of the `samples` where those are given. */
export function readTargets(
  targets: Targets,
  samples: Partial<Placement & CheckedCovariates>,
  covariates: readonly string[] = [],
  path = "targets",
): TargetSet {
  if (isAreas(targets as unknown))
    throw invalid(`${path}.areas`, "cannot be used here: only krige takes areas.", "Lay a grid within them.");
  const layout = isGrid(targets) ? { grid: checkGrid(targets, path) } : { axes: readAxes(targets, path) };
  const { grid, axes } = layout;
  const [count, dimensions] = grid ? [grid.count, grid.size.length] : [axes[0].length, axes.length];
  if (samples.dimensions !== undefined && dimensions !== samples.dimensions) {
    const complaint = `is in ${dimensions}D, but the samples are in ${samples.dimensions}D.`;
    throw invalid(path, complaint, "Give both the same coordinates.");
  }
  const { space = PLANE, classes = new Map() } = samples;
  if (grid) {
    if (grid.frame.turn) space.requirePlane(`${path}.azimuth`, "has no one meaning in longitude and latitude.");
    // A grid that covers a pole may end a row beyond it, which is a row on the other side.
    const bounds = grid.frame.boundsUpTo(grid.size.map((cells) => Math.max(cells - 2, 0)));
    space.checkCoordinates(bounds, path, () => path);
  } else space.checkCoordinates(axes, path);
  const like = { length: count, path: grid ? "the grid" : `${path}.x` };
  const checked = { ...layout, count, dimensions, space, ...readCovariates(targets, path, covariates, like, classes) };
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
  return grid ? grid.frame.centresOf(indices) : axes.map((along) => pick(along, indices));
}

/** The coordinates of the targets at `indices` between which distances are straight, like the `axes` of samples. */
export function positionsOf(targets: TargetSet, indices: Int32Array): Axes {
  return targets.space.embed(coordinatesAt(targets, indices));
}

/** The grid of the targets, if its cells are evenly spaced, as cells of longitude and latitude are not. */
export function latticeOf({ grid, space }: TargetSet): CheckedGrid | undefined {
  return space.isSphere ? undefined : grid;
}

/** The targets at points whose distances are straight already, such as those of samples. */
export function embeddedTargets(axes: Axes, columns = new Map<string, Float64Array>()): TargetSet {
  return { axes, count: axes[0].length, dimensions: axes.length, space: PLANE, columns };
}

/** One target, from the arguments of a method such as `at(x, y, z, covariates)`. Errors name those arguments. */
export function readOneTarget(
  coordinates: unknown[],
  given: unknown,
  { space, dimensions, classes }: Placement & CheckedCovariates,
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
  const values = covariates.length ? (checkRecord(given, "covariates") as Record<string, unknown>) : {};
  const columns = new Map<string, Float64Array>();
  for (const name of covariates) {
    const [value, path, labels] = [values[name], `covariates.${name}`, classes?.get(name)];
    if (!labels || value === undefined) columns.set(name, read(value, path, DATA_VALUE));
    else columns.set(classColumn(name), readLabels([value], path, { length: 1, path }, [...labels]));
  }
  return { axes, count: 1, dimensions, space, columns };
}
