// What a coordinate system is written as, and what can be told of it without the EPSG tables.
import { DEGREE_CODES } from "../../data/degree-codes.js";

/** A coordinate reference system: an EPSG code, or text in WKT (1, 2 or an ESRI .prj) or as a PROJ string. */
export type Crs = number | string;

/** Longitude and latitude as GPS, GeoJSON and KML have them. */
export const WGS_84 = 4326;

/** The code in a number, or in text such as `EPSG:4326`, `urn:ogc:def:crs:EPSG::4326` or `CRS84`. */
export function codeIn(crs: Crs): number | undefined {
  if (typeof crs === "number") return crs;
  const text = crs.trim().replace(/^\+init=(\S+)(?: +\+(?:no_defs|type=crs))*$/, "$1");
  const year = /^(?:[\w:./]*[:/])?CRS:?(84|83|27)h?$/i.exec(text)?.[1];
  if (year) return { 84: WGS_84, 83: 4269, 27: 4267 }[year];
  const code = /^(?:(?:[\w:./]*[:/])?EPSG(?:[:/][\d.]*)?[:/])?(\d{1,9})$/i.exec(text)?.[1];
  return code === undefined ? undefined : Number(code);
}

/** Whether a system's coordinates are longitude and latitude in degrees. */
export function isInDegrees(crs: Crs): boolean {
  const code = codeIn(crs);
  if (code !== undefined) return DEGREE_CODES.includes(code);
  const text = String(crs);
  if (!text.includes("[")) return /\+proj=(?:longlat|latlong|lonlat|latlon)\b/.test(text);
  // The first system named is the one of the coordinates; others are its base, or the target of its datum shift.
  const kind = /\b(?:GEO[GC]CS|(?:PROJ|LOCAL_)CS|(?:GEO[GD]|GEOGRAPHIC|GEODETIC|PROJ|PROJECTED|ENG)CRS)\s*\[/i.exec(
    text,
  );
  return /^GEO[GD]/i.test(kind?.[0] ?? "") && !/CS\[\s*Cartesian|UNIT\[\s*"(?:gra|gon)/i.test(text);
}
