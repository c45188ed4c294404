// Whether a table's coordinates are longitude and latitude, and the mistakes that are made with them.
import { extremes, largestMagnitude } from "../../arrays/statistics.js";
import { cureBy } from "../../checks/cures.js";
import { invalid, show } from "../../checks/errors.js";
import { warningOf } from "../../checks/warnings.js";
import { isInDegrees } from "../../projection/crs.js";
import type { Crs } from "../../projection/crs.js";
import { unreadable } from "../problems.js";
import type { FileWarning } from "../problems.js";
import { hasDegreeSign, parseAngle } from "./cells.js";
import { hasUnitOfLength, isLatitude, isLongitude } from "./names.js";
import { numbersOf } from "./table-columns.js";
import type { Table } from "./table.js";

/** A column with a doubtful cell is refused later, by whatever needs its numbers. */
const valuesOf = (table: Table, name: string): Float64Array =>
  Object.hasOwn(table.columns, name) ? numbersOf(table, name) : new Float64Array(0);

const fitDegrees = (table: Table, longitude: string, latitude: string): boolean =>
  largestMagnitude([valuesOf(table, longitude)]) <= 360 && largestMagnitude([valuesOf(table, latitude)]) <= 90;

/** The first of a column's cells that is written as an angle. */
function firstAngle({ columns, text }: Table, name: string): string | undefined {
  const cells = Object.hasOwn(columns, name) && Object.hasOwn(text, name) ? text[name] : [];
  return cells.find((cell) => hasDegreeSign(cell) || /[NSEW]$|^[NSEW]/i.test(cell));
}

/** Degrees have many decimals, and a survey in them lies far from the origin for its size. Small local grids do not. */
function looksLikeDegrees(table: Table, x: string, y: string): boolean {
  const isNamed = [x, y].some(hasUnitOfLength) || table.names.some(isLongitude);
  if (isNamed || !(fitDegrees(table, x, y) || fitDegrees(table, y, x))) return false;
  const axes = [x, y].map((name) => valuesOf(table, name).filter((value) => !Number.isNaN(value)));
  const isFine = (value: number): boolean => Math.abs(100 * value - Math.round(100 * value)) > 1e-3;
  if (axes.some((values) => 2 * values.filter(isFine).length <= values.length)) return false;
  const ranges = axes.map(extremes);
  const distance = Math.max(...ranges.map(([min, max]) => Math.max(min, -max)));
  const widest = distance > 20 ? 2 * distance : distance / 4;
  return distance > 2 && ranges.every(([min, max]) => max - min < widest);
}

/** A warning if the latitudes are impossible, but would do as longitudes. */
export function warnOfSwap(table: Table, x: string, y: string): FileWarning[] {
  if (fitDegrees(table, x, y) || !fitDegrees(table, y, x)) return [];
  const cause = `Column ${show(y)} goes past 90, as no latitude does, so ${show(x)} and ${show(y)} may be swapped. They are not degrees as they stand.`;
  return [warningOf("geographic", cause, `Name ${show(y)} as the first coordinate and ${show(x)} as the second.`)];
}

/** `crs` is the system of these two columns, if the file says. */
export function settleGeographic(
  table: Table,
  [x, y]: [string, string],
  crs: Crs | undefined,
  warnings: FileWarning[],
): boolean {
  const angles = [x, y].map((name) => firstAngle(table, name));
  if (/[NS]/.test(parseAngle(angles[0] ?? "")?.hemisphere ?? "")) {
    const cause = `Column ${show(x)} holds ${show(angles[0])}, a latitude, but the first coordinate must be the longitude.`;
    throw unreadable(cause, cureBy("x", "Swap the two, starting with the first.", y), "x");
  }
  // The names are the wrong way round too in a file whose columns are.
  const isTurned = isLatitude(x) && isLongitude(y);
  if (isTurned && !angles[0] && warnOfSwap(table, y, x).length === 0)
    throw invalid("x", `is ${show(x)}, but the first coordinate must be the longitude.`, "Give the latitude second.");
  const isNamed = isTurned || (isLongitude(x) && isLatitude(y)) || angles.every(Boolean);
  const both = `Columns ${show(x)} and ${show(y)}`;
  if (crs === undefined ? !isNamed : !isInDegrees(crs)) {
    if (crs !== undefined || !looksLikeDegrees(table, x, y)) return false;
    const cause = `${both} look like longitude and latitude, but are taken as coordinates in a plane.`;
    const cures = [
      cureBy("geographic", "Say that they are degrees.", true),
      "Put their unit in their names, as in x (km).",
    ];
    warnings.push(warningOf("geographic", cause, cures));
    return false;
  }
  const geographic = fitDegrees(table, x, y);
  const verdict = geographic
    ? "are longitude and latitude, so distances are in kilometres on the sphere"
    : "are beyond the range of longitude and latitude, so they are taken as projected coordinates";
  warnings.push(warnOfSwap(table, x, y)[0] ?? warningOf("geographic", `${both} ${verdict}.`));
  return geographic;
}
