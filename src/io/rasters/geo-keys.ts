// A coordinate system that a GeoTIFF spells out key by key, put as well-known text in GDAL's version 1.
import type { EpsgSystem } from "../../projection/epsg.js";

/** By the names of geotiff.js. */
export type GeoKeys = Record<string, unknown>;
export type FindSystem = (code: number) => EpsgSystem | undefined;

export const USER_DEFINED = 32767;
const GREENWICH = 8901;

/** Metres in a unit, by its EPSG code. */
const UNITS: Record<number, number | undefined> = {
  9001: 1,
  9002: 0.3048,
  9003: 1200 / 3937,
  9005: 0.3047972654,
  9014: 1.8288,
  9030: 1852,
  9036: 1000,
  9093: 1609.344,
  9096: 0.9144,
};

/** The semi-major axis and the inverse flattening, by EPSG code, of those that files name without their numbers. */
const ELLIPSOIDS: Record<number, number[] | undefined> = {
  7008: [6378206.4, 294.978698213898],
  7019: [6378137, 298.257222101],
  7022: [6378388, 297],
  7030: [6378137, 298.257223563],
};

/** Each method's name and parameters, by its code in GeoTIFF. All have a false easting and northing besides. */
const ORIGIN = "latitude_of_origin central_meridian";
const CENTRE = "latitude_of_center longitude_of_center";
const PARALLELS = "standard_parallel_1 standard_parallel_2";
const SKEW = `${CENTRE} azimuth rectified_grid_angle scale_factor`;
const METHODS: Record<number, string | undefined> = {
  1: `Transverse_Mercator ${ORIGIN} scale_factor`,
  3: `Hotine_Oblique_Mercator ${SKEW}`,
  7: "Mercator_1SP central_meridian scale_factor",
  8: `Lambert_Conformal_Conic_2SP ${ORIGIN} ${PARALLELS}`,
  9: `Lambert_Conformal_Conic_1SP ${ORIGIN} scale_factor`,
  10: `Lambert_Azimuthal_Equal_Area ${CENTRE}`,
  11: `Albers_Conic_Equal_Area ${CENTRE} ${PARALLELS}`,
  12: `Azimuthal_Equidistant ${CENTRE}`,
  13: `Equidistant_Conic ${CENTRE} ${PARALLELS}`,
  14: `Stereographic ${ORIGIN} scale_factor`,
  15: `Polar_Stereographic ${ORIGIN} scale_factor`,
  16: `Oblique_Stereographic ${ORIGIN} scale_factor`,
  17: `Equirectangular ${ORIGIN} standard_parallel_1`,
  18: `Cassini_Soldner ${ORIGIN}`,
  21: `Orthographic ${ORIGIN}`,
  22: `Polyconic ${ORIGIN}`,
  24: "Sinusoidal longitude_of_center",
  26: `New_Zealand_Map_Grid ${ORIGIN}`,
  28: "Cylindrical_Equal_Area central_meridian standard_parallel_1",
  9815: `Hotine_Oblique_Mercator_Azimuth_Center ${SKEW}`,
};
const MERCATOR = 7;
const MERCATOR_WITH_PARALLEL = "Mercator_2SP central_meridian standard_parallel_1";

/** The keys that may hold each parameter, since programs do not agree on which goes with which method. */
const LATITUDE = "NatOriginLat FalseOriginLat CenterLat";
const LONGITUDE = "StraightVertPoleLong NatOriginLong FalseOriginLong CenterLong";
const PARAMETERS: Record<string, string> = {
  latitude_of_origin: LATITUDE,
  latitude_of_center: LATITUDE,
  central_meridian: LONGITUDE,
  longitude_of_center: LONGITUDE,
  standard_parallel_1: "StdParallel1",
  standard_parallel_2: "StdParallel2",
  scale_factor: "ScaleAtNatOrigin ScaleAtCenter",
  azimuth: "AzimuthAngle",
  rectified_grid_angle: "RectifiedGridAngle AzimuthAngle",
  false_easting: "FalseEasting FalseOriginEasting CenterEasting",
  false_northing: "FalseNorthing FalseOriginNorthing CenterNorthing",
};

export function numberAt(keys: GeoKeys, name: string): number | undefined {
  const value = keys[`${name}GeoKey`];
  return typeof value === "number" && Number.isFinite(value) ? value : undefined;
}

export function metresPerUnitIn(keys: GeoKeys): number | undefined {
  const code = numberAt(keys, "ProjLinearUnits");
  return code === USER_DEFINED ? numberAt(keys, "ProjLinearUnitSize") : UNITS[code ?? 0];
}

const unitText = (metres: number): string => `UNIT["${metres === 1 ? "metre" : "unknown"}",${metres}]`;

function ownDatum(keys: GeoKeys): string | undefined {
  const listed = ELLIPSOIDS[numberAt(keys, "GeogEllipsoid") ?? 0];
  const [a = listed?.[0], b] = ["GeogSemiMajorAxis", "GeogSemiMinorAxis"].map((name) => numberAt(keys, name));
  const fromAxes = a && b ? (a === b ? 0 : a / (a - b)) : undefined;
  const flattening = numberAt(keys, "GeogInvFlattening") ?? fromAxes ?? listed?.[1];
  const isAtGreenwich = [GREENWICH, USER_DEFINED].includes(numberAt(keys, "GeogPrimeMeridian") ?? GREENWICH);
  const meridian = numberAt(keys, "GeogPrimeMeridianLong") ?? (isAtGreenwich ? 0 : undefined);
  if (!a || flattening === undefined || meridian === undefined) return undefined;
  const name = /Datum = ([^|"[\]]+)/.exec(String(keys.GeogCitationGeoKey))?.[1] ?? "unknown";
  const primeMeridian = `PRIMEM["${meridian ? "unknown" : "Greenwich"}",${meridian}]`;
  return `GEOGCS["unknown",DATUM["${name}",SPHEROID["unknown",${a},${flattening}]],${primeMeridian},UNIT["degree",${Math.PI / 180}]]`;
}

export function geographicText(keys: GeoKeys, find: FindSystem): string | undefined {
  // The datums from 6001 to 6999 have the codes of their geographic systems, plus 2000.
  const datum = numberAt(keys, "GeogGeodeticDatum") ?? 0;
  const known = find(numberAt(keys, "GeographicType") ?? 0) ?? find(datum > 6000 && datum < 7000 ? datum - 2000 : 0);
  if (known && !known.projString.includes("longlat")) return undefined;
  const shift = keys.GeogTOWGS84GeoKey;
  const text = known?.wkt ?? ownDatum(keys);
  if (!(shift instanceof Float64Array)) return text;
  return text?.replace("],PRIMEM", `,TOWGS84[${[...shift, 0, 0, 0, 0].slice(0, 7).join()}]],PRIMEM`);
}

/** The keys of a UTM zone that is named by its code: 16001 to 16060 in the north, and 16101 to 16160 in the south. */
function zoneKeys(code: number, metres: number): GeoKeys {
  const [hemisphere, zone] = [Math.floor(code / 100) - 160, code % 100];
  if (![0, 1].includes(hemisphere) || zone < 1 || zone > 60) return {};
  return {
    ProjCoordTransGeoKey: 1,
    ProjNatOriginLongGeoKey: 6 * zone - 183,
    ProjScaleAtNatOriginGeoKey: 0.9996,
    ProjFalseEastingGeoKey: 500_000 / metres,
    ProjFalseNorthingGeoKey: (10_000_000 * hemisphere) / metres,
  };
}

export function projectedText(stated: GeoKeys, find: FindSystem): string | undefined {
  const metres = stated.ProjLinearUnitsGeoKey === undefined ? 1 : metresPerUnitIn(stated);
  const keys = { ...zoneKeys(numberAt(stated, "Projection") ?? 0, metres ?? 1), ...stated };
  const code = numberAt(keys, "ProjCoordTrans") ?? 0;
  const method = code === MERCATOR && numberAt(keys, "ProjStdParallel1") ? MERCATOR_WITH_PARALLEL : METHODS[code];
  const base = geographicText(keys, find);
  if (!metres || !method || !base) return undefined;
  const [name, ...names] = `${method} false_easting false_northing`.split(" ");
  const parameters = names.map((parameter) => {
    const values = PARAMETERS[parameter].split(" ").flatMap((key) => numberAt(keys, `Proj${key}`) ?? []);
    return `PARAMETER["${parameter}",${values[0] ?? Number(parameter === "scale_factor")}]`;
  });
  return `PROJCS["unknown",${base},PROJECTION["${name}"],${parameters.join()},${unitText(metres)}]`;
}

/** An EPSG system with its coordinates in another unit. The false origin stays where it is. */
export function inOtherUnit({ wkt, metresPerUnit = 1 }: EpsgSystem, metres: number): string | undefined {
  return wkt
    ?.replace(/^PROJCS\["[^"]*/, "$&_in_another_unit")
    .replace(/("False_\w+",)([^\]]+)/g, (_, name, length) => `${name}${(length * metresPerUnit) / metres}`)
    .replace(/UNIT\[[^\]]*\]\]$/, `${unitText(metres)}]`);
}
