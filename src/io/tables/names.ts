// The names that people give to columns.
import { invalid, show } from "../../checks/errors.js";
import { nearestName } from "../../checks/options.js";

/** In lower case, with no accents, spaces or punctuation. */
const compact = (name: string): string =>
  name
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, "");

/** The same, less a unit in brackets: "Zinc (ppm)" is "zinc". */
const stem = (name: string): string => compact(name.slice(0, 200).replace(/\([^)]*\)|\[[^\]]*\]/g, ""));

const QUALIFIER =
  "(?:utm\\d*|coords?|coordinates?|coordenada|loc|location|pos|point|gps|grid|local|mid|collar|cent(?:er|re|roid)|world|" +
  "decimal|wgs84|nad(?:27|83)|etrs89|gda(?:94|2020)|mga)";
const LENGTH = "(?:m|km|ft|(?:kilo)?met(?:er|re)s?|feet|miles?)";
const UNIT = `(?:(?:in)?(?:${LENGTH}|dd|deg|degrees?|dms))`;
/** The pattern of a stem that is one of `words`, perhaps with a qualifier and a unit. */
const named = (words: string): RegExp => new RegExp(`^${QUALIFIER}?(?:${words})${QUALIFIER}?${UNIT}?$`);

/** In order of preference: projected coordinates allow more than degrees do. */
const PAIRS = /* @__PURE__ */ [
  ["xc?", "yc?"],
  ["eastings?|east|e|este|leste|rechtswert|ost", "northings?|north|n|norte|hochwert|nord"],
  ["longitude|longitud|long|lon|lng", "latitude|latitud|lat"],
].map((pair) => pair.map(named));
const [LONGITUDE, LATITUDE] = PAIRS[2];
const VERTICAL = /* @__PURE__ */ named("zc?");
const LEVEL = /* @__PURE__ */ named("elevation|elev|rl|altitude|cota|depth");
const TIME =
  /^(?:sampl(?:e|ing)|survey|obs|observation|decimal|julian)?(?:(?:date|time|datetime|timestamp|year|month|week|day|hour)s?|yr|doy|dayofyear|jahr|annee|ano|anno|fecha)(?:utc)?$/;
const HOLE = /^(?:(?:bore|drill)?hole|bh|dd?h|furo|sondaje)(?:id|name|no|number)?$/;

/** The columns of drill-hole tables. An inclination may count from the vertical, so it is not taken for a dip. */
const HOLE_PARTS = {
  hole: HOLE,
  from: /* @__PURE__ */ named("(?:depth|samp|sample|geol|m)?from(?:depth)?|de|desde"),
  to: /* @__PURE__ */ named("(?:depth|samp|sample|geol|m)?to(?:depth)?|ate|hasta"),
  depth: /* @__PURE__ */ named("at|(?:survey|measured)?depth|md|dist(?:ance)?"),
  azimuth: /* @__PURE__ */ named("azi?m?|azimuth?|azimute|bearing|brg"),
  dip: /* @__PURE__ */ named("dip|plunge"),
  elevation: /* @__PURE__ */ named("zc?|elevation|elev|rl|altitude|cota"),
};
export type HolePart = keyof typeof HOLE_PARTS;

export const findHolePart = (names: string[], part: HolePart): string | undefined =>
  names.find((name) => HOLE_PARTS[part].test(stem(name)));

export const isLongitude = (name: string): boolean => LONGITUDE.test(stem(name));
export const isLatitude = (name: string): boolean => LATITUDE.test(stem(name));
export const isVertical = (name: string): boolean => VERTICAL.test(stem(name));
export const isLevel = (name: string): boolean => LEVEL.test(stem(name));
export const isCoordinate = (name: string): boolean =>
  [...PAIRS.flat(), VERTICAL].some((pattern) => pattern.test(stem(name)));
export const hasUnitOfLength = (name: string): boolean => new RegExp(`.${LENGTH}$|utm`).test(compact(name));
/** A capital T is as often a temperature or a transmissivity. */
export const isTime = (name: string): boolean => name === "t" || TIME.test(stem(name));
export const isHole = (name: string): boolean => HOLE.test(stem(name));

/** The names of the horizontal coordinates: two, or an x alone, or none. */
export function horizontalNames(names: string[]): string[] {
  const stems = names.map(stem);
  const find = (pattern: RegExp): string | undefined => {
    const matches = names.filter((_, i) => pattern.test(stems[i]));
    return matches.find((name) => stem(name).length === 1 && /[xy]/i.test(name)) ?? matches[0];
  };
  const found = PAIRS.map((pair) => pair.flatMap((pattern) => find(pattern) ?? []));
  const x = find(PAIRS[0][0]);
  return found.find((pair) => pair.length === 2) ?? (x === undefined ? [] : [x]);
}

/** The column that holds the minutes of the degrees in column `name`, as `lat_min` does for `lat_deg`. */
export function minutesBeside(names: string[], name: string): string | undefined {
  const [, angle] = /^(.+?)deg(?:rees?)?$/.exec(compact(name)) ?? [];
  return angle && names.find((other) => compact(other).replace(/min(?:utes?)?$/, "'") === `${angle}'`);
}

export function listNames(names: string[]): string {
  return `${names.slice(0, 30).map(show).join(", ")}${names.length > 30 ? " and more" : ""}`;
}

/** The column that `wanted` means: the one so named, or the only one that differs in case, punctuation or unit. */
export function matchName(names: string[], wanted: string): string | undefined {
  if (names.includes(wanted)) return wanted;
  for (const simplify of [compact, stem]) {
    const matches = names.filter((name) => simplify(name) === compact(wanted));
    if (matches.length) return matches.length === 1 && compact(wanted) ? matches[0] : undefined;
  }
  return undefined;
}

export function requireName(names: string[], wanted: unknown, path: string): string {
  const choices = `The columns are ${listNames(names)}.`;
  if (typeof wanted !== "string") throw invalid(path, `must name a column. ${choices}`);
  const name = matchName(names, wanted);
  if (name !== undefined) return name;
  const hint = names.length ? `Did you mean ${show(nearestName(wanted, names.slice(0, 200)))}? ` : "";
  throw invalid(path, `is ${show(wanted)}, but no one column has that name. ${hint}${choices}`);
}
