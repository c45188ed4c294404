// What a definition says, in whichever language it is written.
import { datumsNamed } from "./epsg.js";
import type { Area, Datum } from "./epsg.js";
import type { Projection } from "./projection.js";

export interface System {
  name: string;
  epsg?: number;
  /** Absent where the coordinates are angles. */
  metresPerUnit?: number;
  datum: Datum;
  /** Or why there is none: words that follow the system's name. */
  projection: Projection | string;
  /** Where it is meant to be used. */
  area?: Area;
  wkt?: string;
}

export const haveOneEllipsoid = (first: Datum, second: Datum): boolean =>
  Math.abs(first.a - second.a) < 0.01 && Math.abs(first.b - second.b) < 0.01;

/** Gives a datum its code, if the tables have one with its ellipsoid under one of `names`. */
export function withCode(datum: Datum, names: string[]): Datum {
  const known = names.flatMap(datumsNamed).find((other) => haveOneEllipsoid(datum, other));
  return known ? { ...datum, code: known.code } : datum;
}

export function isSameDatum(first: Datum, second: Datum): boolean {
  if (first.code !== undefined && second.code !== undefined) return first.code === second.code;
  const [one, other] = [first, second].map(({ code, name, toWgs84 }) => String(toWgs84 ?? code ?? name));
  return one === other && haveOneEllipsoid(first, second);
}

export const lacksMethod = (method: string): string => `uses the projection "${method}", which kriglet lacks`;
