// From one system to another: to degrees, across the datums, and out again, with each step checked.
import { invalid } from "../checks/errors.js";
import { warningOf } from "../checks/warnings.js";
import type { Position } from "../grids/polygons.js";
import { DatumShift } from "./datum-shift.js";
import type { ProjectionWarning } from "./datum-shift.js";
import type { System } from "./definition.js";
import { isInArea } from "./epsg.js";
import type { Projection } from "./projection.js";
import { isSameSystem, titleOf } from "./system.js";

export const METRES_PER_DEGREE = 111_000;
/** Far outside its domain a projection gives numbers that mean nothing, and they do not lead back within this many metres. */
const ROUND_TRIP = 10;

function requireProjection(system: System, path: string): Projection {
  if (typeof system.projection !== "string") return system.projection;
  throw invalid(path, `is ${titleOf(system)}, which ${system.projection}.`, "Convert the file with GDAL or QGIS.");
}

const areDegrees = ([x, y]: Position): boolean => Math.abs(x) <= 360 && Math.abs(y) <= 90 + 1e-9;

/** Whether a position is further from a system's area than a neighbouring zone or state is. */
function isFarOutside({ area }: System, degrees: Position): boolean {
  return area !== undefined && !isInArea(area, degrees, Math.min(Math.max(2 * (area[3] - area[1]), 5), 15));
}

export class Transformation {
  readonly isIdentity: boolean;
  private readonly shift: DatumShift;
  private firstOutside?: { system: System; degrees: Position };
  private outsideCount = 0;

  constructor(
    readonly from: System,
    readonly to: System,
  ) {
    this.isIdentity = isSameSystem(from, to);
    this.shift = new DatumShift(from, to);
    if (this.isIdentity) return;
    requireProjection(from, "from");
    requireProjection(to, "to");
  }

  /** `pathOf` names the position in an error. */
  move(position: Position, pathOf: () => string): Position {
    const { from, to } = this;
    const refuse = (complaint: string, ...cures: string[]): never => {
      throw invalid(pathOf(), `is at (${position.join(", ")}), which ${complaint}.`, cures);
    };
    const swapped = "Check that x and y are not swapped.";
    if (!from.metresPerUnit && typeof from.projection !== "string" && !areDegrees(position))
      refuse(`is beyond the longitudes and latitudes of ${titleOf(from)}`, "Name the system that it is in.", swapped);
    if (this.isIdentity) return position;

    const [source, target] = [from.projection, to.projection] as Projection[];
    const degrees = source.toDegrees(position);
    const isOff = ([x, y]: Position): boolean =>
      !((Math.abs(x - position[0]) + Math.abs(y - position[1])) * (from.metresPerUnit ?? 0) <= ROUND_TRIP);
    if (!areDegrees(degrees) || (from.metresPerUnit && isOff(source.fromDegrees(degrees))))
      refuse(`is nowhere on the Earth in ${titleOf(from)}`, "Name the system that it is in.", swapped);

    const shifted = this.shift.move(degrees);
    const moved = target.fromDegrees(shifted);
    if (!(metresBetween(target.toDegrees(moved), shifted) <= ROUND_TRIP))
      refuse(`cannot be projected to ${titleOf(to)}`, "Choose a system for that part of the Earth.", swapped);
    const strange = [from, to].find((system) => isFarOutside(system, degrees));
    if (strange) this.outsideCount++;
    if (strange) this.firstOutside ??= { system: strange, degrees };
    return moved;
  }

  /** In metres; absent where it is not known. */
  get accuracy(): number | undefined {
    return Number.isFinite(this.shift.accuracy) ? this.shift.accuracy : undefined;
  }

  /** About the positions moved so far. Those of a boundary are not counted, since most were only tried. */
  warnings(arePoints: boolean): ProjectionWarning[] {
    const ofShift = this.isIdentity ? [] : this.shift.warnings();
    if (!this.firstOutside) return ofShift;
    const { system, degrees } = this.firstOutside;
    const cause = `${titleOf(system)} is not meant for longitude ${degrees[0].toFixed(2)} and latitude ${degrees[1].toFixed(2)}, where the data reach.`;
    const cures = ["Check the system.", "Check that x and y are not swapped."];
    return [warningOf("outside-area", cause, cures, arePoints ? { count: this.outsideCount } : {}), ...ofShift];
  }
}

/** Roughly, between two close places in degrees. */
function metresBetween([longitude, latitude]: Position, other: Position): number {
  const turn = longitude - other[0];
  const eastwards = (turn - 360 * Math.round(turn / 360)) * Math.min((90 - Math.abs(latitude)) / 57, 1);
  return METRES_PER_DEGREE * (Math.abs(eastwards) + Math.abs(latitude - other[1]));
}
