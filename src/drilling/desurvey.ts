// From depths down holes to coordinates.
import { indicesWhere, numberCompleteRows, pick } from "../arrays/arrange.js";
import { countUpTo } from "../arrays/ascending.js";
import type { Numbers } from "../arrays/columns.js";
import type { Labels } from "../arrays/labels.js";
import { counted, show } from "../checks/errors.js";
import { checkChoice, checkOptions } from "../checks/options.js";
import { warningOf } from "../checks/warnings.js";
import type { Warning } from "../checks/warnings.js";
import { withCore } from "../core/index.js";
import { readCollars, requireCollars, requirePlaced } from "./collars.js";
import type { Collars } from "./collars.js";
import { listHoles, readHoleRows, refuseRows } from "./holes.js";
import { DOWN, readSurveys } from "./surveys.js";
import type { Down, Station, Surveys } from "./surveys.js";

export interface DesurveyOptions {
  collars: Collars;
  /** Without them, every hole goes straight down. */
  surveys?: Surveys;
  /** The places wanted, in any order. What `composite` returns will do. */
  at: { hole: Labels; depth: Numbers };
  /** The sign of the dips that point down: `"negative"`, as in models, unless the table has no negative dip. */
  down?: Down;
}

export interface Desurveyed {
  x: Float64Array;
  y: Float64Array;
  z: Float64Array;
  /** As given, or as read from the dips. */
  down: Down;
  warnings: Warning[];
}

const NO_SURVEYS = { hole: [], depth: [], azimuth: [], dip: [] };
const VERTICAL: Station = { depth: 0, direction: [0, 0, -1] };

/** A hole's stations with one at its collar, which has the direction of the first that was measured. */
function fromCollar(stations: Station[]): Station[] {
  const [first = VERTICAL] = stations;
  return stations[0]?.depth === 0 ? stations : [{ ...first, depth: 0 }, ...stations];
}

/** The offsets from their collars of places down holes, with x, y and z in turn. */
function offsetsAlong(holes: Station[][], hole: Float64Array, depth: Float64Array): Float64Array {
  const depths = holes.map((stations) => stations.map((station) => station.depth));
  let count = 0;
  const firsts = depths.map(({ length }) => (count += length) - length);
  const uppers = Int32Array.from(hole, (code, i) => firsts[code] + countUpTo(depths[code], depth[i]) - 1);
  const directions = Float64Array.from(holes.flat().flatMap(({ direction }) => direction));
  return withCore((core) => core.placeAlongHoles(Float64Array.from(depths.flat()), directions, uppers, depth));
}

/**
 * The coordinates of depths down holes, by minimum curvature: between two stations a hole is the arc of a circle. It is
 * straight from its collar to its first station, and past its last. A hole with no survey goes straight down.
 *
 * @example
 * const collars = { hole: ["DH1"], x: [500], y: [200], z: [310] };
 * const surveys = { hole: ["DH1", "DH1"], depth: [0, 120], azimuth: [90, 95], dip: [-60, -55] };
 * const { x, y, z } = desurvey({ collars, surveys, at: { hole: ["DH1", "DH1"], depth: [50, 150] } });
 */
export function desurvey(options: DesurveyOptions): Desurveyed {
  const { surveys = NO_SURVEYS } = checkOptions(options, "", desurveyMethod.options);
  const warnings: Warning[] = [];
  const collars = readCollars(options.collars);
  const { names, rowOf } = collars;
  const given = options.down === undefined ? undefined : checkChoice(options.down, "down", DOWN);
  const { stations, down } = readSurveys(surveys, collars, given, warnings);

  const at = readHoleRows(options.at, "at", "depth", names);
  requireCollars(collars, at.hole, "at");
  const { rowOf: placeOf, kept } = numberCompleteRows([at.hole, at.depth]);
  refuseRows(
    "at.depth",
    indicesWhere(placeOf.length, (row) => placeOf[row] >= 0 && at.depth[row] < 0),
    (row) => `is at the depth ${at.depth[row]}, above the collar of hole ${show(names[at.hole[row]])}.`,
    "Give depths as distances along the hole, which are positive.",
  );
  const [hole, depth] = [pick(at.hole, kept), pick(at.depth, kept)];
  const used = [...new Set(hole)];
  requirePlaced(collars, used);

  const unsurveyed = used.filter((code) => stations[code].length === 0).sort((a, b) => a - b);
  if (unsurveyed.length && options.surveys !== undefined) {
    const holes = `${counted(unsurveyed.length, "hole")} (${listHoles(unsurveyed.map((code) => names[code]))})`;
    const details = { count: unsurveyed.length, indices: unsurveyed.map((code) => rowOf[code]), path: "collars" };
    const cause = `With no survey, ${holes} went straight down.`;
    warnings.push(warningOf("unsurveyed-holes", cause, "Give every hole at least one station.", details));
  }
  const count = placeOf.length - kept.length;
  if (count) {
    const cause = `Skipped ${counted(count, "place")} for a missing hole or depth.`;
    warnings.push(warningOf("missing-values", cause, [], { count }));
  }

  const offsets = offsetsAlong(stations.map(fromCollar), hole, depth);
  const [x, y, z] = collars.axes.map((along, axis) => {
    const placed = hole.map((code, i) => along[rowOf[code]] + offsets[3 * i + axis]);
    return pick(placed, placeOf);
  });
  return { x, y, z, down, warnings };
}

export const desurveyMethod = {
  name: "desurvey",
  kind: "whole",
  call: desurvey,
  options: ["collars", "surveys", "at", "down"],
} as const;
