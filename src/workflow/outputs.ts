// What a written file cannot say of where it lies.
import { cureBy } from "../checks/cures.js";
import { warningOf } from "../checks/warnings.js";
import type { FrontEndWarning } from "./samples.js";
import type { NamedSystem } from "./systems.js";

export function geoTiffWarnings({ crs, epsg }: Partial<NamedSystem> = {}): FrontEndWarning[] {
  if (crs === undefined || epsg !== undefined) return [];
  const cause = "The coordinate system has no EPSG code, so the GeoTIFF does not name it.";
  return [
    warningOf("not-georeferenced", cause, [cureBy("project", "Work in one that has."), "Assign it in your GIS."]),
  ];
}

/** For GeoJSON that cannot be brought to WGS 84. `epsg` is the code of its system, if one was given. */
export function projectedGeoJsonWarning(epsg?: number): FrontEndWarning {
  const cause = "The GeoJSON is in the samples' coordinates, as a GIS takes them. Web maps need degrees";
  return epsg === undefined
    ? warningOf("projected", `${cause}.`, cureBy("epsg", "Name the samples' system."))
    : warningOf("projected", `${cause}: EPSG ${epsg} does not lead there.`);
}
