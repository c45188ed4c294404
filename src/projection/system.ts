// From a code or a definition to the system that it means.
import { invalid, pastLimit, show } from "../checks/errors.js";
import { isRecord } from "../checks/options.js";
import { codeIn } from "./crs.js";
import type { Crs } from "./crs.js";
import { haveOneEllipsoid, isSameDatum, lacksMethod } from "./definition.js";
import type { System } from "./definition.js";
import { codesNamed, epsgSystem, systemsOn } from "./epsg.js";
import { projectionOn, systemOfProjString } from "./proj-string.js";
import { projectAlike } from "./projection.js";
import { hasNumbersOf, systemOfWkt } from "./wkt.js";

/** A system, or a result that has its code, such as that of `utmZoneOf`. */
export type CrsOption = Crs | { epsg: number };

const MAX_DEFINITION_LENGTH = 20_000;

function systemOfCode(code: number): System | undefined {
  const found = epsgSystem(code);
  if (!found) return undefined;
  const { name, datum, area, metresPerUnit, projString, method, wkt } = found;
  const lack = metresPerUnit ? lacksMethod(method) : "has angles in another unit than degrees";
  const projection = projString ? projectionOn(datum, projString) : lack;
  return { name, epsg: found.code, datum, area, metresPerUnit, wkt, projection };
}

/** Nothing where either has no projection to tell by. */
function haveOneProjection(first: System, second: Pick<System, "projection">): boolean | undefined {
  if (typeof first.projection === "string" || typeof second.projection === "string") return undefined;
  return projectAlike(first.projection, second.projection, first.metresPerUnit);
}

/**
 * The EPSG system that a definition is, or else itself. A code or a name in it is believed only if the numbers agree,
 * since people edit a definition's meridian or unit and leave the rest.
 */
function identify({ epsg: claimed, ...system }: System): System {
  const { datum } = system;
  const agrees = (known: System | undefined, isByName: boolean): boolean =>
    known !== undefined &&
    haveOneEllipsoid(known.datum, datum) &&
    Math.abs((known.metresPerUnit ?? 0) - (system.metresPerUnit ?? 0)) < 1e-9 &&
    (haveOneProjection(system, known) ?? hasNumbersOf(system.wkt ?? "", known.wkt ?? "", isByName));
  const byCode = claimed === undefined ? undefined : systemOfCode(claimed);
  if (byCode && agrees(byCode, false)) return byCode;
  const alike = ([, text]: [number, string]): boolean =>
    Boolean(text) && haveOneProjection(system, { projection: projectionOn(datum, text) }) === true;
  const byNumbers = (): System | undefined =>
    systemOfCode((datum.code === undefined ? undefined : systemsOn(datum.code).find(alike)?.[0]) ?? 0);
  const known =
    codesNamed(system.name)
      .map(systemOfCode)
      .find((named) => agrees(named, true)) ?? byNumbers();
  return known ? { ...known, datum: { ...known.datum, toWgs84: datum.toWgs84 } } : system;
}

export function checkSystem(given: CrsOption, path: string): System {
  const crs = isRecord(given) ? given.epsg : given;
  const kinds = "an EPSG code, WKT or a PROJ string";
  if (typeof crs !== "string" && !Number.isInteger(crs))
    throw invalid(path, given === undefined ? `is required: ${kinds}.` : `must be ${kinds}, not ${show(given)}.`);
  const text = String(crs);
  if (text.length > MAX_DEFINITION_LENGTH) throw pastLimit(path, "is too long a text", MAX_DEFINITION_LENGTH);
  const code = codeIn(crs);
  const coded = code === undefined ? undefined : systemOfCode(code);
  if (coded) return coded;
  if (code !== undefined) {
    const cures = ["Check the code.", "Give the system as WKT."];
    throw invalid(path, `is ${code}, which is not the EPSG code of a geographic or projected system.`, cures);
  }
  if (text.includes("[")) return identify(systemOfWkt(text, path));
  if (/(?:^|\+)proj=/.test(text)) return identify(systemOfProjString(text, path));
  throw invalid(path, `must be ${kinds}, not ${show(text)}.`);
}

/** Whether the same coordinates mean the same place in both. Heights do not count. */
export function isSameSystem(first: System, second: System): boolean {
  if (first.epsg !== undefined && first.epsg === second.epsg) return true;
  const isAlike = haveOneProjection(first, second) ?? (first.wkt ?? first.name) === (second.wkt ?? second.name);
  return isAlike && isSameDatum(first.datum, second.datum);
}

/** For messages: `WGS 84 / UTM zone 31N (EPSG 32631)`. */
export const titleOf = ({ name, epsg }: System): string => (epsg === undefined ? show(name) : `${name} (EPSG ${epsg})`);
