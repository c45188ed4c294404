// Samples in degrees that lie across longitude 180.
import { extremes } from "../arrays/statistics.js";
import { warningOf } from "../checks/warnings.js";
import type { FileWarning } from "../io/problems.js";

/** The way across longitude 180 is taken if it is no longer than this share of the other. */
const SHORTER = 0.75;

/** Longitudes that a grid can be laid around: with 360 added to the negative ones, if that brings them together. */
export function joinLongitudes(given: Float64Array): { x: Float64Array; warnings: FileWarning[] } {
  const x = given.map((longitude) => (longitude < 0 ? longitude + 360 : longitude));
  const [span, joined] = [given, x].map(extremes).map(([west, east]) => east - west);
  if (!(span > 180 && joined <= SHORTER * span)) return { x: given, warnings: [] };
  const cause =
    "The samples lie on both sides of longitude 180. The grid keeps them together, so its longitudes run past 180: " +
    "181 is 179° west.";
  return { x, warnings: [warningOf("geographic", cause)] };
}
