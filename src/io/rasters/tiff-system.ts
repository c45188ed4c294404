// The coordinate system in a GeoTIFF's keys.
import { warningOf } from "../../checks/warnings.js";
import type { Crs } from "../../projection/crs.js";
import { unreadable } from "../problems.js";
import type { FileWarning } from "../problems.js";
import { geographicText, inOtherUnit, metresPerUnitIn, numberAt, projectedText, USER_DEFINED } from "./geo-keys.js";
import type { FindSystem, GeoKeys } from "./geo-keys.js";

export interface TiffSystem {
  crs?: Crs;
  epsg?: number;
  geographic: boolean;
}

const [PROJECTED_MODEL, GEOGRAPHIC_MODEL] = [1, 2];
const DEGREES = [9102, 9122];

function hasDegrees(keys: GeoKeys): boolean {
  const unit = numberAt(keys, "GeogAngularUnits") ?? DEGREES[0];
  const radians = numberAt(keys, "GeogAngularUnitSize") ?? Math.PI / 180;
  return unit === USER_DEFINED ? Math.abs(radians - Math.PI / 180) < 1e-9 : DEGREES.includes(unit);
}

/** ArcGIS and GDAL put the text of a .prj file in a citation, where the keys cannot say all. */
function citedText(
  { PCSCitationGeoKey, GTCitationGeoKey, GeogCitationGeoKey }: GeoKeys,
  kind: string,
): string | undefined {
  const citations = [PCSCitationGeoKey, GTCitationGeoKey, GeogCitationGeoKey].join("|");
  return new RegExp(`ESRI PE String = (${kind}\\[[^|]*\\])`).exec(citations)?.[1];
}

function geographicCrs(keys: GeoKeys, code: number | undefined, find: FindSystem): Crs | undefined {
  if (!hasDegrees(keys) || find(code ?? 0)?.projString === "")
    throw unreadable(
      "The TIFF's longitudes and latitudes are not in degrees.",
      "Convert it with gdalwarp -t_srs EPSG:4326.",
    );
  return code ?? citedText(keys, "GEOGCS") ?? geographicText(keys, find);
}

function projectedCrs(keys: GeoKeys, code: number | undefined, find: FindSystem): Crs | undefined {
  if (code === undefined)
    return citedText(keys, "PROJCS") ?? (hasDegrees(keys) ? projectedText(keys, find) : undefined);
  const [known, metres] = [find(code), metresPerUnitIn(keys)];
  return known?.metresPerUnit && metres && Math.abs(metres / known.metresPerUnit - 1) > 1e-7
    ? inOtherUnit(known, metres)
    : code;
}

export async function systemOf(keys: GeoKeys, warnings: FileWarning[]): Promise<TiffSystem> {
  const model = numberAt(keys, "GTModelType");
  const geographic = model === GEOGRAPHIC_MODEL;
  if (model === undefined && keys.ProjectedCSTypeGeoKey === undefined) return { geographic };
  const stated = numberAt(keys, geographic ? "GeographicType" : "ProjectedCSType") ?? 0;
  const code = stated >= 1024 && stated < USER_DEFINED ? stated : undefined;
  const { epsgSystem } = await import("../../projection/epsg.js");
  const crs = (geographic ? geographicCrs : projectedCrs)(keys, code, epsgSystem);
  if (crs !== undefined) return typeof crs === "number" ? { geographic, crs, epsg: crs } : { geographic, crs };
  if (model === PROJECTED_MODEL && (code ?? keys.ProjectionGeoKey ?? keys.ProjCoordTransGeoKey) !== undefined) {
    const cause = "The TIFF's coordinate system is of a kind that cannot be read, so it is taken as unknown.";
    warnings.push(warningOf("not-georeferenced", cause, "Convert it with gdalwarp -t_srs and an EPSG code."));
  }
  return { geographic };
}
