import { doubles, Doubles } from "../block";
import { boundSites, BOX_SIZE } from "../geometry/boxes";
import { Sites } from "../geometry/sites";
import { localCompass } from "../geometry/sphere";
import { pairOf } from "../math/lanes";
import { Tree } from "./tree";

/** On the sphere, offsets below this many kilometres are rounding: a sample on the target's meridian is due north. */
const COMPASS_ROUNDING: f64 = 1e-9;

/**
 * The quadrants that offsets within these bounds can fall in, one bit each. As in GSLIB, each quadrant owns one of its
 * two borders, so a lattice fills them evenly; the last also owns the centre.
 */
@inline
function quadrantsWithin(west: f64, east: f64, south: f64, north: f64): i32 {
  const byX = i32(west <= 0) | (i32(east > 0) << 1) | (i32(west < 0) << 2) | (i32(east >= 0) << 3);
  const byY = i32(north > 0) | (i32(north >= 0) << 1) | (i32(south <= 0) << 2) | (i32(south < 0) << 3);
  const hasCentre = byX & (byX >> 3) & (byY >> 1) & (byY >> 2) & 1;
  return (byX & byY) | (hasCentre << 3);
}

/** The same for one offset: two bits for each sign of x, within six for each sign of y, from negative to positive. */
const QUADRANT_BY_SIGNS: i32 = 0b010000_011110_111110;

/** 0, 1 or 2 for a number below, at or above zero. */
function signIndex(offset: f64): i32 {
  return i32(offset >= 0) + i32(offset > 0);
}

export function sectorCount(tree: Tree, geographic: bool): i32 {
  return tree.sites.dimensions == 3 && !geographic ? 8 : 4;
}

/** The quadrants around a target, or octants in 3D. They follow the coordinate axes, or the compass on the sphere. */
@final
export class Sectors {
  readonly count: i32;
  /** The boxes of the tree's nodes in the sites' own coordinates. */
  readonly boxes: Doubles;
  private readonly compass: Doubles = doubles(6);
  private readonly target: Doubles = doubles(3);
  /** The bounds of a box's offsets from the target, laid out like a box. */
  private readonly offsets: Doubles = doubles(BOX_SIZE);

  constructor(
    private readonly tree: Tree,
    private readonly geographic: bool,
  ) {
    this.count = sectorCount(tree, geographic);
    this.boxes = doubles(tree.boxes.length);
    this.bound(1, 0, tree.count);
  }

  private bound(node: i32, start: i32, end: i32): void {
    boundSites(this.tree.sites, start, end, this.boxes, node * BOX_SIZE);
    if (node >= this.tree.firstLeaf) return;
    this.bound(2 * node, start, (start + end) >> 1);
    this.bound(2 * node + 1, (start + end) >> 1, end);
  }

  centreOn(targets: Sites, index: i32): void {
    for (let axis = 0; axis < 3; axis++) this.target[axis] = targets.axis(axis)[index];
    if (this.geographic) localCompass(this.target[0], this.target[1], this.target[2], this.compass);
  }

  /** The sector of the site at a position in the tree. */
  @inline ofSite(position: i32): i32 {
    const sites = this.tree.sites;
    const target = this.target;
    const x = sites.x[position] - target[0];
    const y = sites.y[position] - target[1];
    const z = sites.z[position] - target[2];
    if (this.geographic) return ctz(this.onSphere(x, y, z, x, y, z));
    return ((QUADRANT_BY_SIGNS >> (2 * signIndex(x) + 6 * signIndex(y))) & 3) | (i32(z < 0) << 2);
  }

  /** The sectors that a node's box reaches into, one bit each. */
  ofNode(node: i32): i32 {
    const boxes = this.boxes;
    const target = this.target;
    const box = node * BOX_SIZE;
    const west = boxes[box] - target[0];
    const south = boxes[box + 1] - target[1];
    const bottom = boxes[box + 2] - target[2];
    const east = boxes[box + 3] - target[0];
    const north = boxes[box + 4] - target[1];
    const top = boxes[box + 5] - target[2];
    if (this.geographic) return this.onSphere(west, south, bottom, east, north, top);
    return quadrantsWithin(west, east, south, north) * (i32(top >= 0) | (i32(bottom < 0) << 4));
  }

  /** The quadrants of the compass that a box of offsets reaches into. */
  private onSphere(lowX: f64, lowY: f64, lowZ: f64, highX: f64, highY: f64, highZ: f64): i32 {
    const offsets = this.offsets;
    offsets.setLanes(0, pairOf(lowX, lowY));
    offsets.setLanes(2, pairOf(lowZ, highX));
    offsets.setLanes(4, pairOf(highY, highZ));
    const west = this.reach(0, -1);
    const east = this.reach(0, 1);
    const south = this.reach(3, -1);
    const north = this.reach(3, 1);
    return quadrantsWithin(west, east, south, north);
  }

  /** The least (`side` −1) or greatest (1) offset along the compass vector that starts at item `first`. */
  private reach(first: i32, side: f64): f64 {
    let sum: f64 = 0;
    for (let axis = 0; axis < 3; axis++) {
      const component = this.compass[first + axis];
      sum += component * this.offsets[component * side > 0 ? 3 + axis : axis];
    }
    return abs(sum) < COMPASS_ROUNDING ? 0 : sum;
  }
}
