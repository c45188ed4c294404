// What the readers of rasters share.
import { counted } from "../../checks/errors.js";
import { DISTANCE, MAX_COORDINATE } from "../../checks/limits.js";
import { warningOf } from "../../checks/warnings.js";
import type { Grid } from "../../grids/grid.js";
import type { Crs } from "../../projection/crs.js";
import { MAX_CELLS } from "../limits.js";
import { tooLarge, unreadable } from "../problems.js";
import type { FileWarning } from "../problems.js";
import { suspectedCodes } from "../tables/codes.js";

export interface Raster {
  /** It has a `mask` if any cell has no value. */
  grid: Grid;
  /** In the grid's order, which starts in the south-west; `NaN` for no value. */
  value: Float64Array;
  /** The coordinate system, if it is known. */
  crs?: Crs;
  warnings: FileWarning[];
}

/** Refuses a header that describes no grid, or too large a one, before its values are read. */
export function checkHeader({ origin, spacing, size }: Grid): void {
  if (!size.every((cells) => Number.isInteger(cells) && cells > 0))
    throw unreadable(`The file gives its size as ${size.join(" x ")} cells, which must be whole numbers above zero.`);
  if (size[0] * size[1] > MAX_CELLS)
    throw tooLarge(
      `The file has ${size.join(" x ")} cells; the limit is ${counted(MAX_CELLS, "cell")}.`,
      "Crop it first.",
    );
  if (!spacing.every((side) => side >= DISTANCE.min && side <= DISTANCE.max))
    throw unreadable(`The file gives its cells a size of ${spacing.join(" x ")}, which must be above zero.`);
  if (!origin.every((centre) => Math.abs(centre) <= MAX_COORDINATE))
    throw unreadable(`The file puts its corner at ${origin.join(", ")}, which is no location.`);
}

/** For numbers such as −9999 that the file does not declare. `cure` says how to declare one. */
export function warnOfCodes(value: Float64Array, cure: string): FileWarning[] {
  return suspectedCodes(value).map(([code, count]) => {
    const cause = `${code} is in ${counted(count, "cell")} and was read as a number.`;
    return warningOf("missing-code", cause, `If it means no value, ${cure}.`, { count });
  });
}

export function rasterOf(grid: Grid, value: Float64Array, warnings: FileWarning[]): Raster {
  if (!value.includes(NaN)) return { grid, value, warnings };
  const mask = new Uint8Array(value.length).map((_, i) => Number(!Number.isNaN(value[i])));
  return { grid: { ...grid, mask }, value, warnings };
}
