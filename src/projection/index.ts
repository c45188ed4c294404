// kriglet/projection: coordinate systems, with no network.
export type { Crs } from "./crs.js";
export type { ProjectionWarning } from "./datum-shift.js";
export { describeCrs } from "./describe.js";
export type { CrsDescription } from "./describe.js";
export { reproject } from "./reproject.js";
export type { MovedPoints, Reprojection, ReprojectOptions } from "./reproject.js";
export type { CrsOption } from "./system.js";
export { utmZoneOf } from "./utm.js";
export type { UtmZone } from "./utm.js";
