// From features to a boundary, and to areas that each keep their properties.
import { warningOf } from "../../checks/warnings.js";
import { joinAcrossAntimeridian, stepsAcross } from "../../grids/antimeridian.js";
import { polygonsIn } from "../../grids/polygons.js";
import type { Polygon } from "../../grids/polygons.js";
import type { Crs } from "../../projection/crs.js";
import { unreadable } from "../problems.js";
import type { FileWarning } from "../problems.js";
import { isoDate } from "../typed-cells.js";
import { checkKind, partsOfFeatures } from "./layer.js";
import type { Layer } from "./layer.js";
import { systemOfLayer } from "./system.js";

export interface Outline {
  /** Every polygon of the file. */
  boundary: { type: "MultiPolygon"; coordinates: number[][][][] };
  /** The same, as the features that have them, in the file's order. */
  areas: {
    type: "FeatureCollection";
    features: { type: "Feature"; properties: Record<string, unknown>; geometry: Outline["boundary"] }[];
  };
  /** If the file says. */
  crs?: Crs;
  warnings: FileWarning[];
}

const asJson = (value: unknown): unknown =>
  value instanceof Date ? isoDate(value) || null : Number.isNaN(value) ? null : value;

export function outlineOfLayer(layer: Layer): Outline {
  const parts = partsOfFeatures(layer);
  const skipped = checkKind(parts, "polygons");
  const polygons = parts.map((held) => held.flatMap((part) => polygonsIn(part, part.path)));
  const all = polygons.flat();
  if (all.length === 0) throw unreadable("The file holds no polygon.");
  const { crs, isInDegrees, warnings } = systemOfLayer(layer, all.flat(2));
  const geometryOf = (some: Polygon[]): Outline["boundary"] => ({
    type: "MultiPolygon",
    coordinates: isInDegrees ? joinAcrossAntimeridian(some) : some,
  });
  const boundary = geometryOf(all);
  if (boundary.coordinates !== all && all.flat().some(stepsAcross)) {
    const cause = "An edge spans nearly all longitudes, so it was taken the short way, across longitude 180.";
    warnings.push(warningOf("geographic", cause, "If the long way is meant, add a corner in the middle of it."));
  }
  const features = layer.features.flatMap(({ properties: given }, i) => {
    const properties = Object.fromEntries(Object.entries(given).map(([name, value]) => [name, asJson(value)]));
    return polygons[i].length ? { type: "Feature" as const, properties, geometry: geometryOf(polygons[i]) } : [];
  });
  const areas = { type: "FeatureCollection" as const, features };
  return { boundary, areas, ...(crs !== undefined && { crs }), warnings: [...skipped, ...warnings] };
}
