// Whether an EPSG code suits coordinates in degrees.
import { cureBy } from "../checks/cures.js";
import { invalid } from "../checks/errors.js";
import { isInDegrees, WGS_84 } from "../projection/crs.js";

/** Refuses, for coordinates in degrees, the code of any system that is not. */
export function checkSuitsDegrees(epsg: number | undefined): void {
  if (epsg === undefined || isInDegrees(epsg)) return;
  const cures = [cureBy("epsg", "Give the code of a geographic system.", WGS_84), "Project the coordinates first."];
  const complaint = `is ${epsg}, a projected system or none at all, but the coordinates are longitude and latitude.`;
  throw invalid("epsg", complaint, cures);
}
