// What an EPSG code tells of its kind. The ranges are those of version 10.076 of the EPSG dataset.
import { cureBy } from "../checks/cures.js";
import { invalid } from "../checks/errors.js";

/** From 4000 to 19,999 the kinds are mixed. These are the systems in degrees outside that range. */
const OTHERS_IN_DEGREES = [
  3819, 3821, 3823, 3824, 3888, 3889, 3906, 20_001, 20_033, 20_037, 20_038, 20_040, 20_041, 20_043,
];
/** Among the projected codes, a stretch that was not yet given out in that version. */
const UNASSIGNED = [20_044, 20_045, 20_046];

export const mayBeDegrees = (epsg: number): boolean =>
  (epsg >= 4000 && epsg < 20_000) || OTHERS_IN_DEGREES.includes(epsg) || UNASSIGNED.includes(epsg);

/** Refuses, for coordinates in degrees, a code that is surely of a projected system. */
export function checkSuitsDegrees(epsg: number | undefined): void {
  if (epsg === undefined || epsg < 2000 || epsg > 32_766 || mayBeDegrees(epsg)) return;
  const cures = [cureBy("epsg", "Give the code of a geographic system.", 4326), "Project the coordinates first."];
  throw invalid("epsg", `is ${epsg}, a projected system, but the coordinates are longitude and latitude.`, cures);
}
