// Polygons in another system, where their straight edges are curves.
import { pastLimit } from "../checks/errors.js";
import { joinAcrossAntimeridian, nearestTurn } from "../grids/antimeridian.js";
import { polygonsIn } from "../grids/polygons.js";
import type { Boundary, Polygon, Position } from "../grids/polygons.js";
import { METRES_PER_DEGREE } from "./transformation.js";
import type { Transformation } from "./transformation.js";

/** How far, in metres, an edge may depart from its curve. */
const TOLERANCE = 0.01;
/** Of an edge. It also ends the search at a step between two datum shifts. */
const MOST_HALVINGS = 12;
const MAX_CORNERS = 20_000_000;

const middleOf = (a: Position, b: Position): Position => [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2];

/** The distance of a position from the line through two others. */
function departure([x, y]: Position, [x0, y0]: Position, [x1, y1]: Position): number {
  const length = Math.sqrt((x1 - x0) ** 2 + (y1 - y0) ** 2);
  return length ? Math.abs((x - x0) * (y1 - y0) - (y - y0) * (x1 - x0)) / length : Math.abs(x - x0) + Math.abs(y - y0);
}

export class OutlineMover {
  private cornerCount = 0;
  /** The longitude of the first corner. The others stay within half a turn of it, so that the parts stay together. */
  private firstLongitude?: number;

  constructor(private readonly transformation: Transformation) {}

  /** In degrees, it is taken to the turn of the globe that `longitude` is on. */
  private move(position: Position, longitude: number | undefined): Position {
    const [x, y] = this.transformation.move(position, () => "boundary");
    const isTurned = !this.transformation.to.metresPerUnit && longitude !== undefined;
    return [isTurned ? nearestTurn(x, longitude) : x, y];
  }

  /** Adds to `ring`, which ends at what `start` became, the corners up to and with `end`. */
  private follow(ring: Position[], start: Position, end: Position, halvings: number): void {
    const last = ring[ring.length - 1];
    const half = middleOf(start, end);
    // A curve shaped like an S passes through the middle of its chord, so a quarter is tried too.
    const quarter = this.move(middleOf(start, half), last[0]);
    const middle = this.move(half, quarter[0]);
    const moved = this.move(end, middle[0]);
    const metres = this.transformation.to.metresPerUnit ?? METRES_PER_DEGREE;
    const isStraight = [quarter, middle].every((at) => departure(at, last, moved) * metres <= TOLERANCE);
    if (++this.cornerCount > MAX_CORNERS) throw pastLimit("boundary", "needs too many corners", MAX_CORNERS);
    if (isStraight || halvings === MOST_HALVINGS) return void ring.push(moved);
    this.follow(ring, start, half, halvings + 1);
    this.follow(ring, half, end, halvings + 1);
  }

  private moveRing(corners: Position[]): Position[] {
    const ring = [this.move(corners[0], this.firstLongitude)];
    this.firstLongitude ??= ring[0][0];
    const closed = String(corners[0]) === String(corners.at(-1)) ? corners : [...corners, corners[0]];
    for (let i = 1; i < closed.length; i++) this.follow(ring, closed[i - 1], closed[i], 0);
    const [[west, latitude], [east]] = [ring[0], ring[ring.length - 1]];
    if (this.transformation.to.metresPerUnit || Math.abs(east - west) < 180)
      return [...ring.slice(0, -1), [...ring[0]]];
    // It goes round a pole, which in degrees is an edge.
    const pole = 90 * Math.sign(latitude);
    return [...ring, [east, pole], [west, pole], [...ring[0]]];
  }

  private movePolygons(geometry: unknown): Polygon[] {
    const written = polygonsIn(geometry, "boundary");
    const polygons = this.transformation.from.metresPerUnit ? written : joinAcrossAntimeridian(written);
    return this.transformation.isIdentity
      ? polygons
      : polygons.map((rings) => rings.map((ring) => this.moveRing(ring)));
  }

  /** Features keep their order and their properties. What is not a polygon is left out. */
  moveBoundary(given: Boundary): Boundary {
    const { type } = given;
    if (type === "FeatureCollection" && "features" in given)
      return { type, features: Array.from(given.features, (feature) => this.moveBoundary(feature)) };
    if (type === "Feature" && "geometry" in given) {
      const { geometry, properties, id } = given;
      return { type, ...(id !== undefined && { id }), properties, geometry: geometry && this.moveBoundary(geometry) };
    }
    const polygons = this.movePolygons(given);
    return type === "Polygon" && polygons.length === 1
      ? { type, coordinates: polygons[0] }
      : { type: "MultiPolygon", coordinates: polygons };
  }
}
