// Systems written in well-known text: version 1 as GDAL and ESRI write it, and version 2.
import parseWkt from "wkt-parser";
import { invalid, show } from "../checks/errors.js";
import { isInDegrees } from "./crs.js";
import { lacksMethod, withCode } from "./definition.js";
import type { System } from "./definition.js";
import { simplified } from "./epsg.js";
import type { Datum } from "./epsg.js";
import { projectionOn } from "./proj-string.js";
import { NEAR_EQUATOR, parametersOf, projectionOf } from "./projection.js";

type Parsed = Record<string, unknown>;

/** The methods that proj4js reads as PROJ does, once `mend` has been at them, by their simplified names. */
const METHODS = new RegExp(
  `^(?:${[
    "longlat|gausskruger|transversemercator(?:southorientated)?|lambert(?:conformalconic|conicconformal)(?:[12]sp)?",
    "albers(?:(?:conic)?equalarea)?|lambertazimuthalequalarea|azimuthalequidistant|equalearth|mollweide",
    "(?:oblique|double)stereographic|polarstereographic(?:variant[ab])?|stereographic(?:north|south)pole",
    "mercator(?:[12]sp|variant[ab]|auxiliarysphere)?|popularvisualisationpseudomercator|(?:american)?polyconic",
    "hotineobliquemercator(?:variant[ab]|azimuth(?:center|naturalorigin))?|cassini(?:soldner)?",
    "krovak(?:northorientated)?|newzealandmapgrid|colombiaurban|igacplanocartesiano",
  ].join("|")})$`,
);

/** The parameters that are read, in lower case with underscores. Any other would be passed over in silence. */
const COMMON = "false_(?:easting|northing)|central_meridian|standard_parallel_[12]|scale_factor|azimuth";
const OF_VERSION_1 = new RegExp(
  `^(?:${COMMON}|l(?:at|ong)itude_of_(?:origin|center)|rectified_grid_angle|height|pseudo_standard_parallel_1|[xy]_scale|xy_plane_rotation|auxiliary_sphere_type)$`,
);
const OF_VERSION_2 = new RegExp(
  `^(?:${COMMON}|l(?:at|ong)itude_of_(?:(?:natural_|false_)?origin|projection_centre|(?:1st_|2nd_|pseudo_)?standard_parallel)|` +
    "(?:easting|northing)_at_(?:false_origin|projection_centre)|(?:azimuth|scale_factor)_(?:at_projection_centre|o[nf]_initial_line)|" +
    "scale_factor_(?:at_natural_origin|on_pseudo_standard_parallel)|angle_from_rectified_to_skew_grid|co-latitude_of_cone_axis|projection_plane_origin_height)$",
);
const PARAMETER = /PARAMETER\s*\[\s*"([^"]*)"/g;
const RIGHT_ANGLE = Math.PI / 2;

const isNear = (value: unknown, wanted: number): boolean => Math.abs(Number(value) - wanted) < 1e-9;

/** Version 1 has no method for it, so only its name or code tells it from the true Mercator. */
const isWebMercator = ({ title, name }: Parsed, method: string): boolean =>
  method === "mercator1sp" && (title === "EPSG:3857" || /(?:pseudo|web|google.*).mercator/i.test(String(name)));

/** What wkt-parser leaves out of a method's parameters, or gets wrong. */
function mend(parsed: Parsed, method: string): Parsed {
  const { a, lat1, longc, x_scale, longitude_of_origin } = parsed;
  if (/auxiliarysphere|pseudomercator/.test(method) || isWebMercator(parsed, method))
    return { projName: "merc", b: a, rf: 0, lat_ts: lat1 };
  if (/^mercator(?:2sp|variantb)?$/.test(method)) return { projName: "merc", lat_ts: lat1 };
  if (method === "stereographicnorthpole") return { projName: "stere", lat0: RIGHT_ANGLE, lat_ts: lat1 };
  if (method === "krovak" && x_scale === 1) return { axis: "swu" };
  if (method === "newzealandmapgrid") return { long0: parsed.long0 ?? (Number(longitude_of_origin) * Math.PI) / 180 };
  if (/albers|lambertcon/.test(method)) {
    const offEquator = (angle: unknown): unknown => (angle === 0 ? NEAR_EQUATOR : angle);
    return { lat1: offEquator(lat1), lat2: offEquator(parsed.lat2) };
  }
  if (!method.startsWith("hotine")) return {};
  const alpha = parsed.alpha ?? parsed.azimuth_of_initial_line;
  const gamma = parsed.rectified_grid_angle ?? parsed.angle_from_rectified_to_skew_grid ?? alpha;
  const k0 = parsed.k0 ?? parsed.scale_factor_on_initial_line;
  const isSwiss = /center|variantb/.test(method) && isNear(alpha, RIGHT_ANGLE) && isNear(gamma, RIGHT_ANGLE);
  return { alpha, k0, rectified_grid_angle: gamma, ...(isSwiss && { projName: "somerc", long0: longc }) };
}

function projectionIn(text: string, parsed: Parsed, datum: Datum): System["projection"] {
  // GDAL adds a PROJ string where version 1 cannot say all.
  const extension = /EXTENSION\s*\[\s*"PROJ4"\s*,\s*"([^"]*)"/.exec(text)?.[1];
  if (extension) return projectionOn(datum, extension);
  const method = String(parsed.projName);
  if (!METHODS.test(simplified(method))) return lacksMethod(method);
  const [own] = text.split("ABRIDGEDTRANSFORMATION");
  const unread = Array.from(own.matchAll(PARAMETER), ([, name]) => name).find((name) =>
    isVersion2(text)
      ? !OF_VERSION_2.test(name.toLowerCase().replaceAll(" ", "_"))
      : !OF_VERSION_1.test(name.toLowerCase()),
  );
  if (unread !== undefined) return `has the parameter ${show(unread)}, which kriglet cannot read`;
  // GIS files have x to the east and y to the north, whatever order the definition gives them.
  const axis = /^(?:ws|sw)/.test(String(parsed.axis)) ? parsed.axis : "enu";
  const unasked = { title: undefined, AUTHORITY: undefined, datumCode: undefined, nadgrids: undefined };
  try {
    return projectionOf(parametersOf({ ...parsed, ...unasked, axis, ...mend(parsed, simplified(method)) }));
  } catch {
    return lacksMethod(method);
  }
}

const isVersion2 = (text: string): boolean => /CRS\s*\[/.test(text);

function read(text: string, path: string): Parsed {
  try {
    const parsed = parseWkt(
      text.replace(PARAMETER, (_, name: string) => `PARAMETER["${name === "Height" ? name : name.toLowerCase()}"`),
    );
    if (/^\s*\w+\s*[[(]\s*(?:"|SOURCECRS)/i.test(text) && Object.keys(parsed).length) return parsed;
  } catch {
    // Its own messages count characters, and help nobody.
  }
  throw invalid(path, `is ${show(text)}, which is not whole and valid WKT.`, "Give the EPSG code instead.");
}

/** `epsg` is the code that the text claims, unchecked. */
export function systemOfWkt(text: string, path: string): System {
  const parsed = read(text, path);
  const nameOf = (keywords: string): string =>
    new RegExp(`\\b(?:${keywords})\\s*\\[\\s*"([^"]*)"`, "i").exec(text)?.[1] ?? "";
  const base = nameOf("GEOGCS|(?:BASE)?GEO[GD]CRS");
  const name = nameOf("PROJCS|PROJCRS|LOCAL_CS|ENGCRS|GEOCCS") || base;
  const datumName = nameOf("DATUM|ENSEMBLE");
  const isAngular = parsed.projName === "longlat";
  const unit = Number(parsed.to_meter ?? 1);
  const described = { name, metresPerUnit: isAngular ? undefined : unit > 0 ? unit : 1, wkt: text.trim() };
  if (!base || !(Number(parsed.a) > 0))
    return { ...described, datum: { name, a: 1, b: 1 }, projection: "is not tied to longitude and latitude" };

  const { a, b } = parametersOf({ projName: "longlat", a: parsed.a, rf: parsed.rf });
  const toWgs84 =
    (parsed.datum_params as unknown[] | undefined)?.map(Number) ?? (parsed.nadgrids as string | undefined);
  const datum = withCode({ name: simplified(datumName), a, b, toWgs84 }, [datumName, base.replace(/^GCS_/, "")]);
  const claimed = /^EPSG:(\d+)$/i.exec(String(parsed.title))?.[1];
  const system = { ...described, datum, epsg: claimed === undefined ? undefined : Number(claimed) };
  if (isAngular && !isInDegrees(text)) return { ...system, projection: "has angles in another unit than degrees" };
  return { ...system, projection: projectionIn(text, parsed, datum) };
}

/** For a text whose projection cannot be tried: whether it has no parameter that the other lacks. */
export function hasNumbersOf(text: string, other: string, comparesMethods: boolean): boolean {
  const numbersIn = (wkt: string): number[] =>
    Array.from(wkt.matchAll(/PARAMETER\s*\[\s*"[^"]*"\s*,([^,\]]*)/g), ([, number]) => Number(number));
  const [method, otherMethod] = [text, other].map((wkt) => /(?:PROJECTION|METHOD)\s*\[\s*"([^"]*)/.exec(wkt)?.[1]);
  const known = numbersIn(other);
  const isKnown = (number: number): boolean => known.some((own) => Math.abs(own - number) < 1e-6);
  return numbersIn(text).every(isKnown) && (!comparesMethods || method === otherMethod);
}
