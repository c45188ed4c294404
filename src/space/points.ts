// Scattered locations.
import { readColumn } from "../arrays/columns.js";
import type { Numbers } from "../arrays/columns.js";
import type { Labels } from "../arrays/labels.js";
import { extremes } from "../arrays/statistics.js";
import { invalid } from "../checks/errors.js";
import { MAX_COORDINATE } from "../checks/limits.js";
import { checkRecord, editDistance, nearestName } from "../checks/options.js";
import type { Core, Handle } from "../core/index.js";

export interface Points {
  x: Numbers;
  y?: Numbers;
  z?: Numbers;
  /** Times, in any unit. The readers give dates as days since 1970. */
  t?: Numbers;
  /** Text stands for classes. */
  covariates?: Record<string, Numbers | Labels>;
  /** The name of each point's domain, for the option `domains`. */
  domain?: Labels;
}

/** One column of coordinates per dimension. */
export type Axes = Float64Array[];

export const AXIS_NAMES = ["x", "y", "z"] as const;
const COLUMN_NAMES = [...AXIS_NAMES, "covariates", "value", "weight", "errorVariance"];

/** A table may carry columns that kriglet has no use for, but one that looks like a misspelt name is refused. */
function refuseMisspelling(points: Record<string, unknown>, path: string): void {
  for (const [key, column] of Object.entries(points)) {
    if (column === undefined || COLUMN_NAMES.includes(key)) continue;
    const name = nearestName(key, COLUMN_NAMES);
    const isClose = editDistance(key, name) <= Math.floor(name.length / 4) && key[0]?.toLowerCase() === name[0];
    if (isClose && points[name] === undefined)
      throw invalid(`${path}.${key}`, `is not an option. Did you mean "${name}"?`);
  }
}

/** Checked copies of the coordinates, with `NaN` for what is missing. */
export function readAxes(points: Points, path: string, maxLength?: number): Axes {
  if (Array.isArray(points))
    throw invalid(path, "must be an object of columns, such as { x: [...], y: [...] }, not a list of rows.");
  refuseMisspelling(checkRecord(points, path) as unknown as Record<string, unknown>, path);
  if (points.z !== undefined && points.y === undefined)
    throw invalid(`${path}.z`, "is given without y.", "In two dimensions, give x and y.");
  const x = readColumn(points.x, `${path}.x`, { magnitude: MAX_COORDINATE, maxLength });
  const rule = { magnitude: MAX_COORDINATE, like: { length: x.length, path: `${path}.x` } };
  const others = (["y", "z"] as const).filter((name) => points[name] !== undefined);
  return [x, ...others.map((name) => readColumn(points[name], `${path}.${name}`, rule))];
}

/** The length of the bounding box's diagonal; missing coordinates are ignored. */
export function diagonalOf(axes: Axes): number {
  const sides = axes.map(extremes).map(([min, max]) => Math.max(max - min, 0));
  const longest = Math.max(...sides);
  if (longest === 0) return 0;
  return longest < 1e-100 ? longest : Math.sqrt(sides.reduce((sum, side) => sum + side * side, 0));
}

export function loadSites(core: Core, axes: Axes, t?: Float64Array): Handle<"Sites"> {
  const absent = new Float64Array(0);
  return core.createSites(axes[0], axes[1] ?? absent, axes[2] ?? absent, t ?? absent, axes.length);
}
