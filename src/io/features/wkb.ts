// A GeoPackage's geometry: a short header, then well-known binary (OGC 06-103r4). The libraries for that need Node's Buffer.
import { damaged, unreadable } from "../problems.js";

const TYPES = [
  "",
  "Point",
  "LineString",
  "Polygon",
  "MultiPoint",
  "MultiLineString",
  "MultiPolygon",
  "GeometryCollection",
];
/** CompoundCurve, CurvePolygon, MultiCurve and MultiSurface. They are lists of geometries, and often hold no arc. */
const [COMPOUND_CURVE, CURVE_POLYGON, MULTI_CURVE, MULTI_SURFACE] = [9, 10, 11, 12];
const ENVELOPE_BYTES = [0, 32, 48, 48, 64];
const MAX_NESTING = 8;

type Geometry = { type: string; coordinates?: unknown[]; geometries?: Geometry[] };

class WkbReader {
  private isLittleEndian = true;

  constructor(
    private readonly view: DataView,
    private at: number,
  ) {}

  private whole(): number {
    return this.view.getUint32((this.at += 4) - 4, this.isLittleEndian);
  }

  private list<Item>(item: () => Item): Item[] {
    const length = this.whole();
    if (length > this.view.byteLength) throw damaged("GeoPackage", "a geometry is cut short");
    return Array.from({ length }, item);
  }

  geometry(depth = 0): Geometry {
    this.isLittleEndian = this.view.getUint8(this.at++) === 1;
    const code = this.whole();
    // The thousands say whether it has Z, M or both; some programs set the top two bits instead.
    const [type, extra] = [
      (code & 0xffff) % 1000,
      Math.floor((code & 0xffff) / 1000) | (code >>> 31) | ((code >>> 29) & 2),
    ];
    const [hasZ, hasM] = [extra & 1, extra >> 1];
    const number = (): number => this.view.getFloat64((this.at += 8) - 8, this.isLittleEndian);
    const position = (): number[] => Array.from({ length: 2 + hasZ + hasM }, number).slice(0, 2 + hasZ);
    const line = (): number[][] => this.list(position);
    if (type === 1) return { type: "Point", coordinates: [position()].filter(([x]) => !Number.isNaN(x)).flat() };
    if (type === 2 || type === 3) return { type: TYPES[type], coordinates: type === 2 ? line() : this.list(line) };
    const isList = TYPES[type] || [COMPOUND_CURVE, CURVE_POLYGON, MULTI_CURVE, MULTI_SURFACE].includes(type);
    if (!isList || depth > MAX_NESTING)
      throw unreadable(
        "The layer has arcs or surfaces, which are not read.",
        "Convert it with ogr2ogr -nlt CONVERT_TO_LINEAR",
      );
    const geometries = this.list(() => this.geometry(depth + 1));
    const members = geometries.map(({ coordinates = [] }) => coordinates);
    if (type === COMPOUND_CURVE) return { type: "LineString", coordinates: members.flat() };
    return type === CURVE_POLYGON
      ? { type: "Polygon", coordinates: members }
      : { type: "GeometryCollection", geometries };
  }
}

export function geometryOfBlob(blob: unknown): Geometry | null {
  if (blob === null) return null;
  if (!(blob instanceof Uint8Array) || blob[0] !== 0x47 || blob[1] !== 0x50)
    throw damaged("GeoPackage", "a geometry has no header");
  const start = 8 + (ENVELOPE_BYTES[(blob[3] >> 1) & 7] ?? Infinity);
  return new WkbReader(new DataView(blob.buffer, blob.byteOffset, blob.length), start).geometry();
}
