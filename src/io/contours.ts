// Contour lines and bands as GeoJSON.
import { ticks } from "d3-array";
import type { Numbers } from "../arrays/columns.js";
import { extremes } from "../arrays/statistics.js";
import { invalid } from "../checks/errors.js";
import { checkCallback, checkFlag, checkNumber, checkNumberList, checkOptions, isList } from "../checks/options.js";
import type { GridOption } from "../grids/grid.js";
import { isInDegrees, WGS_84 } from "../projection/crs.js";
import { cutLines, cutPolygons } from "./antimeridian.js";
import { polygonsBetween } from "./bands.js";
import { MAX_CONTOUR_LEVELS } from "./limits.js";
import { checkEpsg, checkPlane, readValues } from "./output.js";
import { linesAlong, ringsAt } from "./rings.js";
import type { CellPosition, PlaneValues } from "./rings.js";

export interface ContourOptions {
  grid: GridOption;
  value: Numbers;
  /** The levels, or about how many round ones to choose; 10 unless given. */
  levels?: number | readonly number[];
  /** Applied to every position. Web maps need longitude and latitude, which `proj4(from, "WGS84").forward` gives. */
  transform?: (position: [x: number, y: number]) => number[];
  /** Names a coordinate system other than longitude and latitude, in the `crs` member that GDAL and QGIS read. */
  epsg?: number;
  /** Whether the positions come out in degrees, and so are cut at longitude 180. `epsg` or `transform` shows it unless given. */
  geographic?: boolean;
}

export interface FeatureCollection<Geometry, Properties> {
  type: "FeatureCollection";
  crs?: { type: "name"; properties: { name: string } };
  features: { type: "Feature"; properties: Properties; geometry: Geometry }[];
}

export type ContourLines = FeatureCollection<{ type: "MultiLineString"; coordinates: number[][][] }, { level: number }>;
export type ContourBands = FeatureCollection<
  { type: "MultiPolygon"; coordinates: number[][][][] },
  { lower: number; upper: number }
>;

interface Contouring {
  surface: PlaneValues;
  /** The least and the greatest value. */
  limits: number[];
  /** Ascending, above the least value and below the greatest. */
  levels: number[];
  place(line: CellPosition[]): number[][];
  /** Whether these lines, which are all that there are of a feature, are to be cut at longitude 180. */
  isCut(lines: number[][][]): boolean;
  collection: Omit<ContourLines, "features">;
}

export function checkLevels(given: unknown, min: number, max: number): number[] {
  const levels = given === undefined ? 10 : given;
  if (isList(levels))
    return [...new Set(checkNumberList(levels, "levels", {}, 1, MAX_CONTOUR_LEVELS))].sort((a, b) => a - b);
  const count = checkNumber(levels, "levels", { whole: true, min: 1, limit: MAX_CONTOUR_LEVELS });
  return min < max ? ticks(min, max, count) : [];
}

const fitsDegrees = (line: number[][]): boolean => line.every(([x, y]) => Math.abs(x) <= 720 && Math.abs(y) <= 180);
/** From near 180 to near −180, or back, as the longitudes from a projection do. */
const jumps = (line: number[][]): boolean =>
  line.some(([x], i) => i > 0 && Math.abs(x) <= 180 && Math.abs(x - line[i - 1][0]) > 270);

function prepare(options: ContourOptions): Contouring {
  const { levels } = checkOptions(options, "", ["grid", "value", "levels", "transform", "epsg", "geographic"]);
  const { frame, size, count, mask } = checkPlane(options.grid, "a contour map");
  const values = readValues(options.value, "value", count, mask);
  const [min, max] = extremes(values);
  if (max - min === Infinity) throw invalid("value", "spans more than a number can hold.", "Use larger units.");
  const transform = checkCallback(options.transform, "transform") ?? ((position: number[]) => position);
  const epsg = checkEpsg(options.epsg) ?? WGS_84;
  const geographic = checkFlag(options.geographic, "geographic", options.epsg !== undefined && isInDegrees(epsg));
  const mayBeDegrees =
    options.geographic === undefined && options.epsg === undefined && options.transform !== undefined;
  const crs = { type: "name", properties: { name: `urn:ogc:def:crs:EPSG::${epsg}` } } as const;
  return {
    surface: { values, size },
    limits: [min, max],
    levels: checkLevels(levels, min, max).filter((level) => level > min && level < max),
    place: (line) => line.map((position) => transform(frame.pointAt(position) as [number, number])),
    isCut: (lines) =>
      (geographic && lines.every(fitsDegrees)) || (mayBeDegrees && lines.every(fitsDegrees) && lines.some(jumps)),
    collection: { type: "FeatureCollection", ...(epsg !== WGS_84 && { crs }) },
  };
}

/**
 * Contour lines as GeoJSON: a MultiLineString for each level that the values cross, with the property `level`. Lines
 * are straight between cell centres, and end where the values do.
 *
 * @example
 * const { features } = contourLines({ grid, value: estimate, levels: [200, 400, 800] });
 */
export function contourLines(options: ContourOptions): ContourLines {
  const { surface, levels, place, isCut, collection } = prepare(options);
  const features = levels.map((level): ContourLines["features"][number] => {
    const lines = ringsAt(surface, level).flatMap(linesAlong).map(place);
    const coordinates = isCut(lines) ? cutLines(lines) : lines;
    return { type: "Feature", properties: { level }, geometry: { type: "MultiLineString", coordinates } };
  });
  return { ...collection, features: features.filter(({ geometry }) => geometry.coordinates.length) };
}

/**
 * Filled contours as GeoJSON: a MultiPolygon for each band, with the properties `lower` and `upper`. The bands do not
 * overlap, and together cover the cells that have values; the first starts at the least value and the last ends at the
 * greatest.
 *
 * @example
 * writeFileSync("bands.geojson", JSON.stringify(contourBands({ grid, value: estimate })));
 */
export function contourBands(options: ContourOptions): ContourBands {
  const { surface, limits, levels, place, isCut, collection } = prepare(options);
  const lowers = limits[0] <= limits[1] ? [limits[0], ...levels] : [];
  let above = ringsAt(surface, limits[0]);
  const features = lowers.map((lower, i): ContourBands["features"][number] => {
    const below = above;
    above = i < levels.length ? ringsAt(surface, levels[i]) : [];
    const polygons = polygonsBetween(below, above).map((polygon) => polygon.map(place));
    const coordinates = isCut(polygons.flat()) ? cutPolygons(polygons) : polygons;
    const properties = { lower, upper: levels[i] ?? limits[1] };
    return { type: "Feature", properties, geometry: { type: "MultiPolygon", coordinates } };
  });
  return { ...collection, features: features.filter(({ geometry }) => geometry.coordinates.length) };
}
