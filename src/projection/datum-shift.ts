// Moves degrees from one datum to another, by the shift that PROJ takes at each place when it has no grids.
import { counted } from "../checks/errors.js";
import { warningOf } from "../checks/warnings.js";
import type { Warning } from "../checks/warnings.js";
import type { Position } from "../grids/polygons.js";
import { WGS_84 } from "./crs.js";
import { isSameDatum } from "./definition.js";
import type { System } from "./definition.js";
import { epsgDatum, epsgShifts, isInArea, overlapOf } from "./epsg.js";
import type { Area, Datum, EpsgShift } from "./epsg.js";
import { helmertMove } from "./projection.js";
import type { Move } from "./projection.js";
import { titleOf } from "./system.js";

export interface ProjectionWarning extends Omit<Warning, "code"> {
  code: "datum-grid" | "datum-approximate" | "datum-unknown" | "outside-area";
}

const WORLD: Area = [-180, -90, 180, 90];
/** WGS 84 is itself defined to about this many metres, so a shift as good is no cause for a warning. */
const GOOD_ENOUGH = 2;

/** From one datum to the next. It keeps count of what its positions met. */
class Leg {
  /** The worst stated accuracy of a shift that was used. */
  accuracy = 0;
  /** The worst of those that move anything: modern datums coincide, whatever margin is stated for that. */
  doubt = 0;
  needsGrid = false;
  private readonly usable: (EpsgShift & { move?: Move })[];
  private readonly grids: EpsgShift[];

  constructor(
    private readonly from: Datum,
    private readonly to: Datum,
    shifts: EpsgShift[],
    private readonly isReversed: boolean,
  ) {
    this.usable = shifts.filter(({ helmert }) => helmert);
    this.grids = shifts.filter(({ helmert }) => !helmert);
  }

  /** Puts first the shifts that cover most of what the systems are for. */
  prefer(areas: Area[]): void {
    const cover = ({ area }: EpsgShift): number => Math.min(...areas.map((other) => overlapOf(area, other)));
    if (areas.length) this.usable.sort((a, b) => cover(b) - cover(a));
  }

  get isKnown(): boolean {
    return this.usable.length > 0;
  }

  /** Notes a grid that would do at least as well as `accuracy`. */
  checkGrids(position: Position, accuracy: number): void {
    this.needsGrid ||= this.grids.some((grid) => grid.accuracy <= accuracy && isInArea(grid.area, position));
  }

  move(position: Position): Position {
    let best: Leg["usable"][number] | undefined;
    for (const shift of this.usable)
      if (isInArea(shift.area, position) && (!best || isBetter(shift, best))) best = shift;
    // Just outside all areas, the usual shift is still far better than none.
    const used: typeof best = best ?? this.usable[0];
    const accuracy = best?.accuracy ?? Infinity;
    const helmert = used?.helmert ?? [];
    const isSlight = used !== undefined && helmert.slice(0, 3).every((metres) => Math.abs(metres) <= 2 * GOOD_ENOUGH);
    this.accuracy = Math.max(this.accuracy, accuracy);
    if (!isSlight) this.doubt = Math.max(this.doubt, accuracy);
    if (!isSlight) this.checkGrids(position, accuracy);
    if (!used || helmert.length === 0 || (isSlight && !best)) return position;
    return (used.move ??= helmertMove(this.from, this.to, helmert, this.isReversed))(position);
  }
}

/** Of two that are as accurate, the one for a part of the other's area. */
function isBetter({ area, accuracy, isOffshore }: EpsgShift, best: EpsgShift): boolean {
  const isPart = isInArea(best.area, area.slice(0, 2)) && isInArea(best.area, area.slice(2));
  return (
    !isOffshore && (accuracy < best.accuracy || (accuracy === best.accuracy && isPart && `${area}` !== `${best.area}`))
  );
}

function listedLeg(from: Datum, to: Datum): Leg {
  const [ahead, back] =
    from.code && to.code ? [epsgShifts(from.code, to.code), epsgShifts(to.code, from.code)] : [[], []];
  return new Leg(from, to, ahead.length ? ahead : back, ahead.length === 0);
}

/** A definition's own shift is taken at its word. */
function legWithWgs84(datum: Datum, isReversed: boolean): Leg[] {
  if (datum.code === WGS_84) return [];
  const [from, to] = isReversed ? [epsgDatum(WGS_84), datum] : [datum, epsgDatum(WGS_84)];
  const { toWgs84 } = datum;
  if (toWgs84 === undefined || (typeof toWgs84 === "string" && datum.code)) return [listedLeg(from, to)];
  const helmert = typeof toWgs84 === "string" ? undefined : toWgs84;
  return [new Leg(from, to, [{ area: WORLD, accuracy: 0, helmert }], isReversed)];
}

export class DatumShift {
  private readonly direct: Leg;
  private readonly legs: Leg[];

  constructor(
    private readonly from: System,
    private readonly to: System,
  ) {
    const [source, target] = [from.datum, to.datum];
    this.direct = listedLeg(source, target);
    const isDirect = this.direct.isKnown && !source.toWgs84 && !target.toWgs84;
    const throughWgs84 = (): Leg[] => [...legWithWgs84(source, false), ...legWithWgs84(target, true)];
    this.legs = isSameDatum(source, target) ? [] : isDirect ? [this.direct] : throughWgs84();
    const areas = [from, to].flatMap(({ area, metresPerUnit }) => (area && metresPerUnit ? [area] : []));
    for (const leg of this.legs) leg.prefer(areas);
  }

  move(position: Position): Position {
    // Between two national datums, the official way may be a grid alone.
    if (this.legs.length > 1 && !this.direct.isKnown) this.direct.checkGrids(position, Infinity);
    return this.legs.reduce((moved, leg) => leg.move(moved), position);
  }

  /** Of the positions moved so far, in metres, as EPSG states it; infinite if it is not known. */
  get accuracy(): number {
    return this.legs.reduce((sum, leg) => sum + leg.accuracy, 0);
  }

  warnings(): ProjectionWarning[] {
    const between = `from ${titleOf(this.from)} to ${titleOf(this.to)}`;
    const cures = ["Bring the files into one system with GDAL or QGIS.", "Go on if that is close enough."];
    const isKnown = this.legs.every((leg) => leg.isKnown);
    const error = Number.isFinite(this.accuracy)
      ? `about ${counted(Number(this.accuracy.toPrecision(2)), "metre")}`
      : `${isKnown ? "tens" : "hundreds"} of metres`;
    const [code, cause] = [this.direct, ...this.legs].some((leg) => leg.needsGrid)
      ? (["datum-grid", `The exact way ${between} needs a datum grid, which kriglet does not have`] as const)
      : !isKnown
        ? (["datum-unknown", `No datum shift is known ${between}, so none was made`] as const)
        : this.legs.some((leg) => leg.doubt > GOOD_ENOUGH)
          ? (["datum-approximate", `The datum shift ${between} is approximate`] as const)
          : [];
    return code ? [warningOf(code, `${cause}. Positions may be off by ${error}.`, cures)] : [];
  }
}
