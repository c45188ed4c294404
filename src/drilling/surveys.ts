// The directions of holes, from their surveys.
import { indicesWhere } from "../arrays/arrange.js";
import { readColumn } from "../arrays/columns.js";
import type { Numbers } from "../arrays/columns.js";
import type { Labels } from "../arrays/labels.js";
import { dot } from "../arrays/statistics.js";
import { cureBy } from "../checks/cures.js";
import { counted, grouped, show } from "../checks/errors.js";
import { warningOf } from "../checks/warnings.js";
import type { Warning } from "../checks/warnings.js";
import { withCore } from "../core/index.js";
import { requireCollars } from "./collars.js";
import type { CheckedCollars } from "./collars.js";
import { listHoles, readHoleRows, refuseRows, rowsByHole } from "./holes.js";

export interface Surveys {
  hole: Labels;
  /** Along the hole, from its collar. */
  depth: Numbers;
  /** Degrees clockwise from north (+y). It may be missing where the hole is vertical. */
  azimuth: Numbers;
  /** Degrees from the horizontal. */
  dip: Numbers;
}

export const DOWN = ["negative", "positive"] as const;
export type Down = (typeof DOWN)[number];

export interface Station {
  depth: number;
  /** A unit vector along x, y and z. */
  direction: number[];
}

/** The share of the stations that may point upwards, as in fans drilled underground, before the sign is in doubt. */
const MOST_UPWARDS = 0.75;
/** How far a cosine may be from 1 or −1 by rounding alone. */
const ROUNDING = 1e-12;

/** The sign of the dips that point down, where the caller has not said. */
function inferDown(dip: Float64Array, warnings: Warning[]): Down {
  const [positive, negative] = [1, -1].map((sign) => dip.filter((angle) => Math.sign(angle) === sign).length);
  if (positive <= MOST_UPWARDS * (positive + negative)) return "negative";
  const cause = negative
    ? `${grouped(positive)} of ${counted(dip.length, "dip")} are positive, and were taken to point up, since others are negative.`
    : "No dip is negative, so positive dips were taken to point down.";
  const cures = [
    cureBy("down", "Say that positive dips point down.", "positive"),
    cureBy("down", "Say that these holes were drilled upwards.", "negative"),
  ];
  warnings.push(warningOf("positive-dips", cause, cures, { count: positive }));
  return negative ? "negative" : "positive";
}

function directionsOf(azimuth: Float64Array, dip: Float64Array, down: Down): number[][] {
  return withCore((core) =>
    Array.from(dip, (angle, row) => {
      const [bearing, level] = [azimuth[row] || 0, core.cosDegrees(angle)];
      const rise = core.sinDegrees(down === "negative" ? angle : -angle);
      return [level * core.sinDegrees(bearing), level * core.cosDegrees(bearing), rise];
    }),
  );
}

/** Each hole's stations, from the top down, and the sign that was taken to point down. */
export function readSurveys(
  surveys: Surveys,
  collars: CheckedCollars,
  given: Down | undefined,
  warnings: Warning[],
): { stations: Station[][]; down: Down } {
  const { hole, depth, like } = readHoleRows(surveys, "surveys", "depth", collars.names);
  const [azimuth, dip] = (["azimuth", "dip"] as const).map((name) =>
    readColumn(surveys[name], `surveys.${name}`, { like }),
  );
  const where = (isFaulty: (row: number) => boolean): Int32Array => indicesWhere(like.length, isFaulty);
  const named = (row: number): string => `hole ${show(collars.names[hole[row]])}`;
  const refuse = (name: string, isFaulty: (row: number) => boolean, wanted: string, column: Float64Array): void => {
    const found = (row: number): string => (Number.isNaN(column[row]) ? `no ${name}` : `the ${name} ${column[row]}`);
    const complaint = (row: number): string => `gives ${named(row)} ${found(row)}, where ${wanted} is needed.`;
    refuseRows(`surveys.${name}`, where(isFaulty), complaint, ["Correct it.", "Remove the row."]);
  };
  const unnamed = where((row) => Number.isNaN(hole[row]));
  refuseRows("surveys.hole", unnamed, () => "names no hole.", ["Fill it in.", "Remove the row."]);
  requireCollars(collars, hole, "surveys");
  refuse("depth", (row) => !(depth[row] >= 0), "one of 0 or more", depth);
  refuse("dip", (row) => !(Math.abs(dip[row]) <= 90), "one from -90 to 90", dip);
  const lacksBearing = (row: number): boolean => Math.abs(dip[row]) < 90 && !(Math.abs(azimuth[row]) <= 720);
  refuse("azimuth", lacksBearing, "a bearing in degrees", azimuth);

  const down = given ?? inferDown(dip, warnings);
  const directions = directionsOf(azimuth, dip, down);
  const rows = rowsByHole(hole, collars.rowOf.length);
  const above = new Int32Array(like.length);
  for (const own of rows) own.forEach((row, i) => (above[row] = own[Math.max(i - 1, 0)]));
  const cosine = (row: number): number => dot(directions[row], directions[above[row]]);
  refuseRows(
    "surveys.depth",
    where((row) => depth[row] < depth[above[row]]),
    (row) => `is out of order: ${named(row)} has a station at ${depth[row]} after one at ${depth[above[row]]}.`,
    ["Correct the depth.", "Sort each hole's rows by depth."],
  );
  refuseRows(
    "surveys.depth",
    where((row) => depth[row] === depth[above[row]] && cosine(row) < 1 - ROUNDING),
    (row) => `gives ${named(row)} a second direction at the depth ${depth[row]}.`,
    "Remove one of the two.",
  );
  refuseRows(
    "surveys.dip",
    where((row) => cosine(row) < ROUNDING - 1),
    (row) => `turns ${named(row)} straight back on itself at the depth ${depth[row]}.`,
    "Correct the sign of the dip, or the azimuth.",
  );
  const indices = Array.from(where((row) => cosine(row) < -ROUNDING));
  if (indices.length) {
    const holes = [...new Set(indices.map((row) => collars.names[hole[row]]))];
    const cause = `From one station to the next, ${counted(holes.length, "hole")} (${listHoles(holes)}) turned by over 90°.`;
    const details = { count: indices.length, indices, path: "surveys" };
    warnings.push(warningOf("sharp-bend", cause, "Check the signs of those dips, and the azimuths.", details));
  }
  const isNew = (row: number): boolean => row === above[row] || depth[row] > depth[above[row]];
  const stationAt = (row: number): Station => ({ depth: depth[row], direction: directions[row] });
  return { stations: rows.map((own) => own.filter(isNew).map(stationAt)), down };
}
