// Systems written as PROJ strings. proj4js passes over what it does not know, so only what it gets right is let through.
import { invalid, show } from "../checks/errors.js";
import { WGS_84 } from "./crs.js";
import { lacksMethod, withCode } from "./definition.js";
import type { System } from "./definition.js";
import { datumsNamed, epsgDatum } from "./epsg.js";
import type { Datum } from "./epsg.js";
import { ellipsoidText, NEAR_EQUATOR, parametersOf, projectionOf } from "./projection.js";

/** Those that agree with PROJ. */
const METHODS =
  "longlat latlong lonlat latlon aea aeqd bonne cass cea col_urban eqdc eqearth etmerc krovak labrd laea lcc merc mod_krovak moll nzmg omerc ortho poly somerc stere sterea tmerc utm";
const NUMBERS = "lat_0 lat_1 lat_2 lat_ts lon_0 lonc alpha azi gamma x_0 y_0 h_0 k k_0 a b rf R zone to_meter";
const WORDS = "proj ellps units pm axis south no_uoff no_off hyperbolic";
/** Of the datum, which is settled apart, and of heights and notes. */
const SET_ASIDE = "datum towgs84 nadgrids no_defs type wktext title vunits vto_meter geoidgrids geoid_crs";

const isAmong = (list: string, word: string): boolean => list.split(" ").includes(word);

function settingsOf(text: string): Map<string, string> {
  const words = ` ${text.trim().replace(/^\+?/, "+")}`.split(/\s+\+/).slice(1);
  return new Map(words.map((word) => [word.split("=")[0], word.split("=").slice(1).join("=").trim()]));
}

function refusalOf(settings: Map<string, string>): string | undefined {
  const method = settings.get("proj") ?? "";
  if (!isAmong(METHODS, method)) return lacksMethod(method);
  const unread = [...settings].find(([key, value]) =>
    isAmong(NUMBERS, key) ? !Number.isFinite(Number(value || NaN)) : !isAmong(`${WORDS} ${SET_ASIDE}`, key),
  );
  return unread && `has the setting +${unread.filter(Boolean).join("=")}, which kriglet cannot read`;
}

/** `ellipsoid` serves unless the string has its own. */
function parse(settings: Map<string, string>, ellipsoid: Datum): ReturnType<typeof parametersOf> {
  const words = [...settings]
    .filter(([key]) => !isAmong(SET_ASIDE, key))
    .map(([key, value]) => [key, /^lat_[12]$/.test(key) && Number(value) === 0 ? String(NEAR_EQUATOR) : value])
    .map(([key, value]) => `+${key}${value && `=${value.replace(/e\+/i, "e")}`}`);
  const [a, b] = [Number(settings.get("a")), Number(settings.get("b") ?? settings.get("a"))];
  const isGiven = ["R", "ellps", "rf"].some((key) => settings.has(key));
  return parametersOf([...words, isGiven ? "" : ellipsoidText(settings.has("a") ? { a, b } : ellipsoid)].join(" "));
}

/** The projection of one of the EPSG tables' strings, or why there is none. */
export function projectionOn(datum: Datum, text: string): System["projection"] {
  const settings = settingsOf(text);
  return refusalOf(settings) ?? projectionOf(parse(settings, datum));
}

export function systemOfProjString(text: string, path: string): System {
  const settings = settingsOf(text);
  const [name, ellps, units, grids] = ["datum", "ellps", "units", "nadgrids"].map((key) => settings.get(key));
  const unknown = (key: string): Error =>
    invalid(path, `has +${key}=${settings.get(key)}, which kriglet does not know.`);
  const wgs84 = epsgDatum(WGS_84);
  const named = name === undefined ? wgs84 : datumsNamed(name)[0];
  if (!named) throw unknown("datum");
  const refusal = refusalOf(settings);
  const isAngular = /^(?:l[ao][tn]g?){2}$/.test(settings.get("proj") ?? "");
  const parameters = parse(refusal ? new Map([...settings, ["proj", "longlat"]]) : settings, named);
  const { a, b, to_meter, from_greenwich = 0 } = parameters;
  if (ellps !== undefined && ellps !== "WGS84" && !settings.has("a") && b === parametersOf("+proj=longlat").b)
    throw unknown("ellps");
  if (units !== undefined && !isAngular && units !== "m" && to_meter === undefined) throw unknown("units");
  if (Number.isNaN(from_greenwich) && settings.get("pm") !== "greenwich") throw unknown("pm");
  if (!(a > 0 && b > 0 && b <= a) || !((to_meter ?? 1) > 0))
    throw invalid(path, `is ${show(text)}, whose ellipsoid or unit has no size.`);

  const helmert = settings.get("towgs84")?.split(",").map(Number);
  if (helmert && (![3, 7].includes(helmert.length) || !helmert.every(Number.isFinite))) throw unknown("towgs84");
  const own = { name, a, b, toWgs84: helmert ?? grids };
  // The null grid says that a sphere's degrees are those of WGS 84, as in Web Mercator.
  const isWgs84 =
    grids === "@null" || (name === undefined && !own.toWgs84?.toString().match(/[^0,]/) && isOnWgs84(own, wgs84));
  return {
    name: text.trim(),
    metresPerUnit: isAngular ? undefined : (to_meter ?? 1),
    datum: isWgs84 ? wgs84 : withCode(own, name === undefined ? [] : [name]),
    projection: refusal ?? projectionOf(parameters),
  };
}

/** Exactly, since GRS 80 differs from it by a tenth of a millimetre and is the ellipsoid of many datums. */
const isOnWgs84 = (datum: Datum, wgs84: Datum): boolean => datum.a === wgs84.a && Math.abs(datum.b - wgs84.b) < 1e-5;
