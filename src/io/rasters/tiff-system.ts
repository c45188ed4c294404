// The coordinate system in a GeoTIFF's keys.
import type { Crs } from "../../projection/crs.js";

export interface TiffSystem {
  crs?: Crs;
  epsg?: number;
  geographic: boolean;
}

const USER_DEFINED = 32767;
const GEOGRAPHIC_MODEL = 2;

export function systemOf(keys: Record<string, unknown>): TiffSystem {
  const geographic = keys.GTModelTypeGeoKey === GEOGRAPHIC_MODEL;
  const code = geographic ? keys.GeographicTypeGeoKey : keys.ProjectedCSTypeGeoKey;
  const isCode = typeof code === "number" && code >= 1024 && code < USER_DEFINED;
  return isCode ? { geographic, epsg: code, crs: code } : { geographic };
}
