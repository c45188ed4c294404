// Blocks: the volumes around targets whose mean values are wanted.
import { productOf } from "../arrays/statistics.js";
import { pastLimit } from "../checks/errors.js";
import { MAX_BLOCK_POINTS, MAX_COORDINATE } from "../checks/limits.js";
import { checkNumberList, checkOptions, checkPerAxis, checkRecord } from "../checks/options.js";
import type { DeepReadonly } from "../checks/readonly.js";
import type { Axes } from "./points.js";
import type { Placement } from "./space.js";
import { checkTurn } from "./turn.js";
import type { Turn } from "./turn.js";

export interface Block {
  /** The block's sides: one number for all axes, or one each. It turns with a rotated grid. */
  size: number | number[];
  /** How many points along each axis stand for the block; 4 unless given. */
  points?: number | number[];
}

export interface CheckedVolume {
  size: number[];
  points: number[];
  /** Of the grid with which it turns, if that is rotated. */
  turn?: Turn;
}

export interface CheckedBlock extends CheckedVolume {
  /** From the block's centre to the centres of its equal parts. */
  offsets: Axes;
}

const DEFAULT_POINTS = 4;

/** The points along each axis; one along a side of no length. */
function checkPoints(given: unknown, size: number[], path: string): number[] {
  const points = checkPerAxis(given, path, size.length, { whole: true, min: 1 }).map((count, axis) =>
    size[axis] > 0 ? count : 1,
  );
  if (productOf(points) <= MAX_BLOCK_POINTS) return points;
  throw pastLimit(path, `makes ${points.join(" x ")} points a block`, MAX_BLOCK_POINTS, "Use ten per axis or fewer.");
}

/** Unlike a block to krige, it may be flat, and it sets the number of `dimensions` unless that is given. */
export function checkVolume(volume: DeepReadonly<Block>, path: string, dimensions?: number): CheckedVolume {
  checkOptions(volume, path, ["size", "points"]);
  const rule = { min: 0, max: MAX_COORDINATE };
  const size = dimensions
    ? checkPerAxis(volume.size, `${path}.size`, dimensions, rule)
    : checkNumberList(volume.size, `${path}.size`, rule, 1, 3);
  return { size, points: checkPoints(volume.points ?? DEFAULT_POINTS, size, `${path}.points`) };
}

/** A volume that may have turned with its grid. */
export function checkPanel(panel: DeepReadonly<Block> & { azimuth?: number }, path: string): CheckedVolume {
  const { azimuth, ...sides } = checkRecord(panel, path);
  const volume = checkVolume(sides, path);
  return { ...volume, turn: checkTurn(azimuth, `${path}.azimuth`, volume.size.length) };
}

/** The option `block` of a kriging method, with its sides along the axes of `turn`. */
export function checkBlock(block: DeepReadonly<Block>, { dimensions, space }: Placement, turn?: Turn): CheckedBlock {
  const { size: sides, points: given = DEFAULT_POINTS } = checkOptions(block, "block", ["size", "points"]);
  space.requirePlane("block", "has no fixed size in longitude and latitude.");
  const size = checkPerAxis(sides, "block.size", dimensions, { above: 0, max: MAX_COORDINATE });
  const points = checkPoints(given, size, "block.points");
  const offsets = size.map((side, axis) => {
    const stride = productOf(points.slice(0, axis));
    const partOf = (point: number): number => Math.floor(point / stride) % points[axis];
    return new Float64Array(productOf(points)).map(
      (_, point) => (side * (2 * partOf(point) + 1 - points[axis])) / (2 * points[axis]),
    );
  });
  return { offsets: turn?.applyAll(offsets) ?? offsets, size, points, turn };
}
