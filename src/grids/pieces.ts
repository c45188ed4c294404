// Polygons cut into ever smaller pieces by the cells of a lattice. Each piece has its exact area and centroid, so holes,
// slivers and scattered parts count for what they are at any size of cell.
import { extremes } from "../arrays/statistics.js";
import type { Axes } from "../space/points.js";
import type { Polygon, Position } from "./polygons.js";

interface SignedRing {
  /** 1 for an outline and −1 for a hole. */
  sign: number;
  corners: Position[];
}

interface Piece {
  /** Of its cell: the corner with the least coordinates. */
  start: Position;
  rings: SignedRing[];
  area: number;
  centroid: Position;
}

/** An area below this share of the products that it is the sum of is their rounding. */
const ROUNDING = 1e-10;
/** The two loops of a ring that crosses itself can cancel, so no piece counts as empty before so many cuts. */
const FIRST_CUTS = 6;
/** After so many, cells are below the rounding of coordinates. */
const MOST_CUTS = 110;

function pieceOf(start: Position, rings: SignedRing[]): Piece {
  let [area, scale, east, north] = [0, 0, 0, 0];
  for (const { sign, corners } of rings) {
    const [x, y] = corners[0];
    let [own, ownEast, ownNorth] = [0, 0, 0];
    for (let i = 2; i < corners.length; i++) {
      const [ax, ay, bx, by] = [corners[i - 1][0] - x, corners[i - 1][1] - y, corners[i][0] - x, corners[i][1] - y];
      const triangle = ax * by - ay * bx;
      own += triangle;
      scale += Math.abs(ax * by) + Math.abs(ay * bx);
      ownEast += triangle * (x + (ax + bx) / 3);
      ownNorth += triangle * (y + (ay + by) / 3);
    }
    const turn = sign * Math.sign(own);
    area += turn * own;
    east += turn * ownEast;
    north += turn * ownNorth;
  }
  return { start, rings, area: area > ROUNDING * scale ? area / 2 : 0, centroid: [east / area, north / area] };
}

/** The part of a ring on one `side`, −1 or 1, of the line where a coordinate is `at` (Sutherland and Hodgman, 1974). */
function clipped({ sign, corners }: SignedRing, axis: number, at: number, side: number): SignedRing {
  const kept: Position[] = [];
  let from = corners[corners.length - 1];
  for (const to of corners) {
    const isKept = side * (to[axis] - at) > 0;
    if (isKept !== side * (from[axis] - at) > 0) {
      const across = from[1 - axis] + ((at - from[axis]) / (to[axis] - from[axis])) * (to[1 - axis] - from[1 - axis]);
      kept.push(axis ? [across, at] : [at, across]);
    }
    if (isKept) kept.push(to);
    from = to;
  }
  return { sign, corners: kept };
}

export class Dissection {
  /** The sides of a cell. */
  readonly size: number[];
  /** Dissection are measured from here, so that far coordinates cost a small polygon no digits. */
  private readonly origin: number[];
  /** Near ones stay together in this order. */
  private pieces: Piece[];
  private cuts = 0;

  /** There must be a ring. */
  constructor(polygons: Polygon[]) {
    const bounds = [0, 1].map((axis) => extremes(Float64Array.from(polygons.flat(2), (corner) => corner[axis])));
    const [x, y] = (this.origin = bounds.map(([least]) => least));
    this.size = bounds.map(([least, most]) => most - least);
    const rings = polygons.flatMap((polygon) =>
      polygon.map((ring, i): SignedRing => ({ sign: i ? -1 : 1, corners: ring.map((at) => [at[0] - x, at[1] - y]) })),
    );
    this.pieces = [pieceOf([0, 0], rings)];
  }

  /** Halves the cells until there are `count` pieces, or none because the polygons have no area. */
  cutInto(count: number): { centroids: Axes; areas: Float64Array } {
    while (this.cuts < FIRST_CUTS || (this.pieces.length < count && this.cuts < MOST_CUTS)) this.halve();
    const { pieces, origin } = this;
    return {
      centroids: origin.map((from, axis) => Float64Array.from(pieces, ({ centroid }) => from + centroid[axis])),
      areas: Float64Array.from(pieces, ({ area }) => area),
    };
  }

  private halve(): void {
    const axis = Number(this.size[1] > this.size[0]);
    const half = (this.size[axis] /= 2);
    const halves: Piece[] = [];
    this.cuts++;
    for (const { start, rings } of this.pieces) {
      const middle: Position = axis ? [start[0], start[1] + half] : [start[0] + half, start[1]];
      for (const side of [-1, 1]) {
        const kept = rings.map((ring) => clipped(ring, axis, middle[axis], side)).filter(({ corners }) => corners[2]);
        const piece = pieceOf(side < 0 ? start : middle, kept);
        if (piece.area > 0 || this.cuts < FIRST_CUTS) halves.push(piece);
      }
    }
    this.pieces = halves;
  }
}
