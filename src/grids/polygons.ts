// GeoJSON polygons, and the cells whose centres lie in them.
import { invalid } from "../checks/errors.js";
import { COORDINATE } from "../checks/limits.js";
import { checkChoice, checkList, checkNumber, checkRecord, isList } from "../checks/options.js";
import { joinAcrossAntimeridian } from "./antimeridian.js";
import type { GridAxis } from "./frame.js";

/**
 * A GeoJSON Polygon or MultiPolygon, alone or in a Feature, FeatureCollection or GeometryCollection. `type` is any
 * string, because that is what TypeScript infers for an imported JSON file.
 */
export type Boundary = { type: string; bbox?: unknown; crs?: unknown } & (
  | { coordinates: readonly (readonly unknown[])[] }
  | { geometry: Boundary | null; properties?: unknown; id?: unknown }
  | { features: readonly Boundary[] }
  | { geometries: readonly Boundary[] }
);

export type Position = [x: number, y: number];

/** An outer ring, then its holes. */
export type Polygon = Position[][];

const TYPES = ["Polygon", "MultiPolygon", "Feature", "FeatureCollection", "GeometryCollection"] as const;
const WITHOUT_AREA = ["Point", "MultiPoint", "LineString", "MultiLineString"];
const MAX_ITEMS = 20_000_000;
/** Also what stops an object that contains itself. */
const MAX_NESTING = 8;

function readEach<Item>(
  list: unknown,
  path: string,
  fewest: number,
  read: (item: unknown, path: string) => Item,
): Item[] {
  return checkList(list, path, fewest, MAX_ITEMS).map((item, i) => read(item, `${path}[${i}]`));
}

function readPosition(position: unknown, path: string): Position {
  const [x, y] = checkList(position, path, 2, 4);
  return [checkNumber(x, `${path}[0]`, COORDINATE), checkNumber(y, `${path}[1]`, COORDINATE)];
}

/** A ring with no corners is GeoJSON's way to write an empty geometry. */
function readRings(rings: unknown, path: string): Polygon[] {
  const read = readEach(rings, path, 0, (ring, ringPath) =>
    isList(ring) && ring.length === 0 ? [] : readEach(ring, ringPath, 3, readPosition),
  ).filter((ring) => ring.length);
  return read.length ? [read] : [];
}

/** Every polygon in a GeoJSON object, as it is written. Points and lines have no inside, and are passed over. */
export function polygonsIn(boundary: unknown, path: string, depth = 0): Polygon[] {
  const object = checkRecord(boundary, path) as Record<string, unknown>;
  if (depth > MAX_NESTING) throw invalid(path, "is nested too deeply.", "Give the polygons in one FeatureCollection.");
  const inner = (item: unknown, itemPath: string): Polygon[] => polygonsIn(item, itemPath, depth + 1);
  if (WITHOUT_AREA.includes(object.type as string)) return [];
  switch (checkChoice(object.type ?? null, `${path}.type`, TYPES)) {
    case "Polygon":
      return readRings(object.coordinates, `${path}.coordinates`);
    case "MultiPolygon":
      return readEach(object.coordinates, `${path}.coordinates`, 0, readRings).flat();
    case "Feature":
      return object.geometry === null ? [] : inner(object.geometry, `${path}.geometry`);
    case "FeatureCollection":
      return readEach(object.features, `${path}.features`, 0, inner).flat();
    case "GeometryCollection":
      return readEach(object.geometries, `${path}.geometries`, 0, inner).flat();
  }
}

/**
 * The same, with those across longitude 180 made whole. Rings may wind either way and need not be closed; heights are
 * ignored.
 */
export function readPolygons(boundary: unknown, path: string): Polygon[] {
  checkChoice((checkRecord(boundary, path) as Boundary).type ?? null, `${path}.type`, TYPES);
  return joinAcrossAntimeridian(polygonsIn(boundary, path));
}

/** For each row that a polygon meets, the first column at or after each crossing of its outline. */
function crossingsByRow(polygon: Polygon, axes: GridAxis[]): Map<number, number[]> {
  const firstFrom = (at: number, axis: number): number =>
    Math.min(Math.max(Math.ceil(axes[axis].toCell(at)), 0), axes[axis].size);
  const crossings = new Map<number, number[]>();
  for (const ring of polygon) {
    ring.forEach((from, i) => {
      // Always upwards, so that two polygons round their shared edge alike.
      const to = ring[(i + 1) % ring.length];
      const [[x0, y0], [x1, y1]] = from[1] < to[1] ? [from, to] : [to, from];
      for (let row = firstFrom(y0, 1), end = firstFrom(y1, 1); row < end; row++) {
        const column = firstFrom(x0 + (x1 - x0) * ((axes[1].toWorld(row) - y0) / (y1 - y0)), 0);
        if (!crossings.get(row)?.push(column)) crossings.set(row, [column]);
      }
    });
  }
  return crossings;
}

/** Sets to 1 each cell of `layer` whose centre is inside, by the even-odd rule. West and south edges count as inside. */
export function fillPolygon(layer: Uint8Array, axes: GridAxis[], polygon: Polygon): void {
  for (const [row, columns] of crossingsByRow(polygon, axes)) {
    const start = row * axes[0].size;
    columns.sort((a, b) => a - b);
    for (let i = 0; i < columns.length; i += 2) layer.fill(1, start + columns[i], start + columns[i + 1]);
  }
}
