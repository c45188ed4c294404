import { doubles, Doubles } from "../block";
import { Sites } from "./sites";

export { rotatedAxes } from "./axes";
export { firstAtLocation } from "./duplicates";
export { localCompass, placeOnSphere } from "./sphere";

/** `y`, `z` and `t` may be empty where the data lack that axis. */
export function createSites(x: Doubles, y: Doubles, z: Doubles, t: Doubles, dimensions: i32): Sites {
  if (dimensions < 2) y = doubles(x.length);
  if (dimensions < 3) z = doubles(x.length);
  return new Sites(x, y, z, t, dimensions, t.length > 0);
}
