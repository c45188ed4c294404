// Shapefiles, through shpjs: a .shp file with the files beside it, or all of them in a ZIP archive.
import { cureBy } from "../../checks/cures.js";
import { counted, invalid, show } from "../../checks/errors.js";
import { warningOf } from "../../checks/warnings.js";
import { isShp } from "../formats.js";
import type { OpenedFile } from "../formats.js";
import { byLibrary, damaged, unreadable } from "../problems.js";
import { groupRings } from "../ring-groups.js";
import { checkBytes } from "../text.js";
import type { FileData } from "../text.js";
import type { Archive } from "../zip.js";
import { readAttributes } from "./dbf.js";
import { chooseLayer } from "./layer.js";
import type { GeometryKind, Layer } from "./layer.js";

/** The files beside a .shp file that have its name. An archive has its own. */
export interface ShapefileParts {
  /** The attributes. */
  dbf?: ArrayBuffer | ArrayBufferView;
  /** The coordinate system. */
  prj?: FileData;
  /** The encoding of the attributes. */
  cpg?: FileData;
}

interface ShapefileOptions extends ShapefileParts {
  layer?: string;
  geometry?: GeometryKind;
  encoding?: string;
}

export const SHAPEFILE_PARTS = ["dbf", "prj", "cpg"] as const;

/** By the last digit of the shape type, whose tens say whether it has Z or M. */
const KINDS: Record<number, string> = { 1: "points", 8: "points", 3: "lines", 5: "polygons" };
const [TYPE_AT, HEADER_LENGTH, MULTIPATCH] = [32, 100, 31];
const [POLYLINE, MULTIPOINT, MULTIPOINT_Z] = [3, 8, 18];

type Shape = { type: string; coordinates: unknown } | null;

async function partsInArchive(
  archive: Archive,
  options: ShapefileOptions,
): Promise<ShapefileParts & { shp: Uint8Array }> {
  const paths = archive.names.filter((name) => /\.shp$/i.test(name));
  const stems = paths.map((path) => path.slice(0, -4));
  const short = stems.map((stem) => stem.replace(/^.*\//, ""));
  const names = new Set(short).size === short.length ? short : stems;
  const layers = (await archive.unpack(paths)).map((shp, i) => ({
    shp,
    stem: stems[i],
    name: names[i],
    kind: KINDS[shp[TYPE_AT] % 10],
  }));
  const { shp, stem } = chooseLayer(layers, options);
  const parts: ShapefileParts = {};
  for (const part of SHAPEFILE_PARTS) {
    const path = archive.names.filter((name) => name.toLowerCase() === `${stem}.${part}`.toLowerCase());
    [parts[part]] = await archive.unpack(path);
  }
  return { shp, ...parts };
}

function smallText(data: FileData | undefined, path: string): string | undefined {
  if (data === undefined || typeof data === "string") return data?.trim() || undefined;
  return new TextDecoder().decode(checkBytes(data, path)).replaceAll("\0", "").trim() || undefined;
}

/** shpjs reads the height of a multipoint that has one point from the wrong place. */
function withHeights(shapes: Shape[], shp: DataView): Shape[] {
  let next = HEADER_LENGTH;
  return shapes.map((shape) => {
    const record = next;
    next += 8 + 2 * shp.getUint32(record + 4);
    const points = (shape?.type === "Point" ? [shape.coordinates] : (shape?.coordinates ?? [])) as number[][];
    // After the record's header, type, box and count, the points, and the range of the heights.
    const heights = record + 48 + 16 * points.length + 16;
    return { type: "MultiPoint", coordinates: points.map((at, i) => [...at, shp.getFloat64(heights + 8 * i, true)]) };
  });
}

async function geometriesOf(shp: Uint8Array): Promise<unknown[]> {
  if (!isShp(shp) || shp.length < HEADER_LENGTH) throw damaged("shapefile", "its .shp file has no header");
  const length = 2 * new DataView(shp.buffer, shp.byteOffset).getUint32(24);
  if (length > shp.length) throw damaged("shapefile", "its .shp file is cut short");
  const type = shp[TYPE_AT];
  if (type === MULTIPATCH) throw unreadable("The shapefile holds solids (MultiPatch), which are not read.");
  // shpjs gives holes to shells by their boxes alone, and drops any that has none. Read as lines, the rings come whole.
  const hasPolygons = KINDS[type % 10] === "polygons";
  const copy = Uint8Array.from(shp.subarray(0, length));
  if (hasPolygons) copy[TYPE_AT] = POLYLINE;
  if (type === MULTIPOINT_Z) copy[TYPE_AT] = MULTIPOINT;
  const { parseShp } = await import("shpjs");
  const shapes = await byLibrary("shapefile", async () => {
    const parsed = parseShp(copy.buffer) as Shape[];
    return type === MULTIPOINT_Z ? withHeights(parsed, new DataView(copy.buffer)) : parsed;
  });
  if (!hasPolygons) return shapes;
  return shapes.map((shape) => {
    const rings = (shape?.type === "LineString" ? [shape.coordinates] : (shape?.coordinates ?? [])) as number[][][];
    if (!rings.flat(2).every(Number.isFinite)) throw damaged("shapefile", "a corner is not a number");
    return { type: "MultiPolygon", coordinates: groupRings(rings.filter((ring) => ring.length > 2)) };
  });
}

export async function layerOfShapefile({ data, archive }: OpenedFile, options: ShapefileOptions): Promise<Layer> {
  if (!archive && options.layer !== undefined)
    throw invalid("layer", `is ${show(options.layer)}, but a .shp file has no layers.`);
  const { shp, dbf, prj, cpg } = archive
    ? await partsInArchive(archive, options)
    : { ...options, shp: checkBytes(data) };
  const geometries = await geometriesOf(shp);
  const records =
    dbf === undefined
      ? undefined
      : await readAttributes(checkBytes(dbf, "dbf"), options.encoding, smallText(cpg, "cpg"));
  if (records && records.length !== geometries.length)
    throw damaged("shapefile", `it has ${counted(geometries.length, "shape")}, but attributes for ${records.length}`);
  const features = geometries.flatMap((geometry, i) => {
    const properties = records ? records[i] : {};
    return properties ? { geometry, properties } : [];
  });
  const cause = "The shapefile came without its .dbf file, so its points have no attributes.";
  const cures = [cureBy("dbf", "Give that too."), "Give all its files in one ZIP archive."];
  const lacksValues = !records && KINDS[shp[TYPE_AT] % 10] === "points";
  return {
    features,
    crs: smallText(prj, "prj"),
    warnings: lacksValues ? [warningOf("column-unread", cause, cures)] : [],
  };
}
