// What there is to say of a coordinate system.
import { checkOptions } from "../checks/options.js";
import type { Crs } from "./crs.js";
import type { System } from "./definition.js";
import { checkSystem, isSameSystem } from "./system.js";
import type { CrsOption } from "./system.js";

export interface CrsDescription {
  name: string;
  /** If it is an EPSG system, however it was written. Of a system with heights, that of its horizontal part. */
  epsg?: number;
  /** Whether its coordinates are longitude and latitude in degrees. */
  geographic: boolean;
  /** The length of its unit; absent where the coordinates are angles. */
  metresPerUnit?: number;
  /** The text of a .prj file. A PROJ string that is no EPSG system has none. */
  wkt?: string;
}

export const isGeographic = ({ metresPerUnit, projection }: System): boolean =>
  metresPerUnit === undefined && typeof projection !== "string";

/**
 * Names a coordinate system, and finds its EPSG code and its unit.
 *
 * @example
 * const { name, epsg, metresPerUnit } = describeCrs({ crs: "+proj=utm +zone=31 +datum=WGS84" });
 */
export function describeCrs(options: { crs: CrsOption }): CrsDescription {
  const system = checkSystem(checkOptions(options, "", ["crs"]).crs, "crs");
  const { name, epsg, metresPerUnit, wkt } = system;
  return {
    name,
    ...(epsg !== undefined && { epsg }),
    geographic: isGeographic(system),
    ...(metresPerUnit !== undefined && { metresPerUnit }),
    ...(wkt !== undefined && { wkt }),
  };
}

/** Whether the same x and y mean the same place in both. */
export function isSameCrs(first: Crs, second: Crs): boolean {
  return first === second || isSameSystem(checkSystem(first, "crs"), checkSystem(second, "crs"));
}
