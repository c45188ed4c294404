// The samples' coordinate system, and how another file's coordinates stand to it.
import { dot, extremes } from "../arrays/statistics.js";
import { cureBy } from "../checks/cures.js";
import { unlessRefused } from "../checks/errors.js";
import { warningOf } from "../checks/warnings.js";
import type { Warning } from "../checks/warnings.js";
import type { Outline } from "../io/features/outline.js";
import { unreadable } from "../io/problems.js";
import { isInDegrees, WGS_84 } from "../projection/crs.js";
import type { Crs } from "../projection/crs.js";
import type { CrsDescription } from "../projection/describe.js";
import type { Points } from "../space/points.js";

/** It has a `name` if the tables know it. */
export interface NamedSystem extends Partial<CrsDescription> {
  crs: Crs;
}

/** Its tables are large, and work on unnamed coordinates needs none of them. */
export const projection = (): Promise<typeof import("../projection/index.js")> => import("../projection/index.js");

/** A code that the tables lack can still be written into the outputs. */
export async function describeSystem(crs: Crs): Promise<NamedSystem> {
  const { describeCrs } = await projection();
  const found = unlessRefused("invalid-input", () => describeCrs({ crs }));
  return { crs, ...(found ?? (typeof crs === "number" ? { epsg: crs } : {})) };
}

export const titleOf = ({ name, epsg }: Partial<CrsDescription>): string =>
  epsg === undefined ? (name ?? "an unnamed system") : name === undefined ? `EPSG ${epsg}` : `${name} (EPSG ${epsg})`;

/** Whether the tables have all of these, so that coordinates can be compared and moved between them. */
export async function areKnown(...systems: (Crs | undefined)[]): Promise<boolean> {
  for (const crs of systems) if (crs === undefined || (await describeSystem(crs)).name === undefined) return false;
  return true;
}

export async function areSame(first: Crs, second: Crs): Promise<boolean> {
  const { isSameCrs } = await import("../projection/describe.js");
  return isSameCrs(first, second);
}

/** If the user's code contradicts the system `crs` of a file. GeoJSON claims WGS 84 whatever it holds. */
export async function overrideWarnings(
  file: string,
  crs: Crs | undefined,
  epsg: number | undefined,
): Promise<(Omit<Warning, "code"> & { code: "system-overridden" })[]> {
  if (epsg === undefined || crs === undefined || crs === WGS_84) return [];
  const own = await describeSystem(crs);
  if (own.epsg === epsg) return [];
  const cause = `${file} says that it is in ${titleOf(own)}, but is taken as EPSG ${epsg}, with no sample moved.`;
  return [warningOf("system-overridden", cause, cureBy("project", "Move them there instead.", epsg))];
}

export function cornersOfOutline({ coordinates }: Outline["boundary"]): Points {
  const corners = coordinates.flat(2);
  return { x: corners.map(([x]) => x), y: corners.map(([, y]) => y) };
}

type PlanExtent = [min: number, max: number][];

export const extentOf = ({ x, y }: Points): PlanExtent =>
  [x, y].filter((along) => along !== undefined).map((along) => extremes(Float64Array.from(along as number[])));

const lengthOf = (sides: number[]): number => Math.sqrt(dot(sides, sides));

/** Whether the gap between two extents is at most `leeway` times their diagonals. A lone sample says nothing. */
function meet(other: PlanExtent, samples: PlanExtent, leeway: number): boolean {
  const [own, span] = [other, samples].map((extent) => lengthOf(extent.map(([min, max]) => max - min)));
  const gaps = other.map(([min, max], axis) =>
    Math.max(0, min - (samples[axis]?.[1] ?? min), (samples[axis]?.[0] ?? max) - max),
  );
  return !(span > 0 && lengthOf(gaps) > leeway * (own + span));
}

const describeExtent = (extent: PlanExtent): string =>
  extent
    .map((ends, axis) => `${"xy"[axis]} ${ends.map((end) => Number(end.toPrecision(7))).join(" to ")}`)
    .join(" and ");

export interface SampleExtent {
  samples: Points;
  geographic: boolean;
  crs?: Crs;
  /** The system of their file, if they were moved from it, and where they lay in it. */
  original?: { crs: Crs; points: Points };
}

export interface FileExtent {
  crs?: Crs;
  /** Its points, or the corners of what it holds. */
  points: Points;
  /** Points may be meant to lie well outside the samples. */
  isScattered?: boolean;
}

/**
 * `from` is the system from which a file's coordinates must be moved, unless they serve as they are. Where a system is
 * unknown the extents decide, and samples of no known system have `adopted` that of a file which they meet.
 */
export async function relateFile(
  { samples, geographic, crs: working, original }: SampleExtent,
  { crs, points, isScattered }: FileExtent,
): Promise<{ from?: Crs; adopted?: NamedSystem }> {
  const [extent, leeway] = [extentOf(points), isScattered ? 10 : 1];
  const turned = (turn: number): PlanExtent => [[extent[0][0] + turn, extent[0][1] + turn], ...extent.slice(1)];
  const fits = (other: PlanExtent, areDegrees: boolean): boolean =>
    (areDegrees ? [0, -360, 360] : [0]).some((turn) => meet(turned(turn), other, leeway));
  const ofSamples = extentOf(samples);
  const fitsAsItIs = fits(ofSamples, geographic);
  if (crs !== undefined && working !== undefined && (crs === working || (await areKnown(crs, working)))) {
    // GeoJSON with small numbers passes for degrees, though they may be those of a local grid.
    const isLocal = isInDegrees(crs) && !isInDegrees(working) && fitsAsItIs;
    return isLocal || (await areSame(crs, working)) ? {} : { from: crs };
  }
  if (fitsAsItIs) {
    if (crs === undefined || working !== undefined || isInDegrees(crs)) return {};
    const adopted = await describeSystem(crs);
    return (adopted.name ?? adopted.epsg) === undefined ? {} : { adopted };
  }
  if (original && fits(extentOf(original.points), isInDegrees(original.crs))) return { from: original.crs };
  const found = `It has ${describeExtent(extent)}, nowhere near the samples' ${describeExtent(ofSamples)}.`;
  if (crs === undefined || !(await areKnown(crs)))
    throw unreadable(`${found} The file does not say which system it is in.`, [
      "Save it in a format that does.",
      "Save it in the samples' system.",
    ]);
  const cure = cureBy("epsg", "Name the samples' own system.");
  throw unreadable(`${found} It is in ${titleOf(await describeSystem(crs))}.`, cure, "epsg");
}
