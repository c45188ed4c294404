// The one coordinate system of a run, and how the samples and the other files come into it.
import { dot, extremes } from "../../arrays/statistics.js";
import { show } from "../../checks/errors.js";
import type { Points } from "../../index.js";
import { checkSuitsDegrees } from "../../io/epsg.js";
import { isInDegrees, WGS_84 } from "../../projection/crs.js";
import type { Crs } from "../../projection/crs.js";
import { fileName } from "../run/places.js";
import { ifPossible } from "../run/run.js";
import type { Run, WorkingSystem } from "../run/run.js";
import { rounded } from "../run/wording.js";
import { concerning, FileError, UsageError } from "../settings/failures.js";
import { isOutlineFile } from "../settings/settings.js";
import { loadOutline, loadTargetFile } from "./files.js";

/** Its tables are large, and a run on unnamed coordinates needs none of them. */
export const projection = (): Promise<typeof import("../../projection/index.js")> =>
  import("../../projection/index.js");

/** Its metres are not the ground's, so it is never chosen unasked. */
const WEB_MERCATOR = 3857;

/** A code that the tables lack can still be written into the outputs. */
async function describe(crs: Crs): Promise<WorkingSystem> {
  const { describeCrs } = await projection();
  const found = await ifPossible(() => describeCrs({ crs }));
  return { crs, ...(found ?? (typeof crs === "number" ? { epsg: crs } : {})) };
}

const titleOf = ({ name, epsg }: WorkingSystem): string =>
  epsg === undefined ? (name ?? "an unnamed system") : name === undefined ? `EPSG ${epsg}` : `${name} (EPSG ${epsg})`;

/** Whether the tables have all of these, so that coordinates can be compared and moved between them. */
async function areKnown(...systems: (Crs | undefined)[]): Promise<boolean> {
  for (const crs of systems) if (crs === undefined || (await describe(crs)).name === undefined) return false;
  return true;
}

export async function areSame(first: Crs, second: Crs): Promise<boolean> {
  const { isSameCrs } = await import("../../projection/describe.js");
  return isSameCrs(first, second);
}

function tellSystem(run: Run, remark = ""): void {
  const { name, epsg, metresPerUnit } = run.system;
  const unit =
    metresPerUnit === undefined
      ? ""
      : `, in ${metresPerUnit === 1 ? "metres" : `units of ${rounded(metresPerUnit)} m`}`;
  run.tell("System", `${titleOf(run.system)}${unit}${remark}`, { system: { name, epsg, metresPerUnit } });
}

/** The flag's, or that of a raster of targets, whose cells cannot move. For degrees, that of a projected outline. */
async function wantedSystem(run: Run, points: Points, own: Crs): Promise<Crs | undefined> {
  const { project, targets, within } = run.settings;
  if (project === "auto") {
    const { epsg, warnings } = (await projection()).utmZoneOf({ points, from: own });
    run.warn(warnings);
    return epsg;
  }
  if (project !== undefined) {
    if (await areKnown(project)) return project;
    throw new UsageError(`--project must be "auto", a known EPSG code or a PROJ string, not ${show(project)}.`);
  }
  const { raster, outline } = targets === undefined ? {} : await loadTargetFile(run, targets);
  if (raster) return (await areKnown(own, raster.crs)) ? raster.crs : undefined;
  const { crs } = outline ?? (isOutlineFile(within) ? await loadOutline(run, within) : { crs: undefined });
  const leads = crs !== undefined && isInDegrees(own) && !isInDegrees(crs) && (await areKnown(crs));
  return leads && (await describe(crs)).epsg !== WEB_MERCATOR ? crs : undefined;
}

/** Chooses the run's system, and gives the samples in it. */
export async function settleSystem<Given extends Points>(
  run: Run,
  file: string,
  { points, geographic, crs }: { points: Given; geographic: boolean; crs?: Crs },
): Promise<{ points: Given; geographic: boolean }> {
  const { epsg, project } = run.settings;
  if (geographic) checkSuitsDegrees(epsg);
  if (epsg !== undefined && crs !== undefined && crs !== WGS_84 && (await describe(crs)).epsg !== epsg) {
    const message = `${fileName(file)} says that it is in ${titleOf(await describe(crs))}, but is taken as EPSG ${epsg}. To move it there, give --project in place of --epsg.`;
    run.warn([{ code: "system-overridden", message }]);
  }
  const own = epsg ?? crs ?? (geographic ? WGS_84 : undefined);
  if (own === undefined && project !== undefined)
    throw new UsageError(`${fileName(file)} does not say which system it is in, so --project needs --epsg.`);
  if (own === undefined) return { points, geographic };
  const to = await wantedSystem(run, points, own);
  if (to === undefined || (await areSame(own, to))) {
    run.system = await describe(own);
    tellSystem(run);
    return { points, geographic };
  }
  const { reproject } = await projection();
  const moved = await concerning(file, () => reproject({ points, from: own, to }));
  run.warn(moved.warnings);
  const before = await describe(own);
  run.system = { ...(await describe(moved.crs)), original: { ...before, crs: own, points } };
  if (points.z && !before.geographic && before.metresPerUnit !== run.system.metresPerUnit)
    throw new UsageError(
      `${titleOf(run.system)} has another unit than the samples, whose elevations would keep theirs. Work in a system with the same unit.`,
    );
  tellSystem(run, `; the samples were moved there from ${titleOf(before)}`);
  return { points: moved.points as unknown as Given, geographic: moved.geographic };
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
  extent.map((ends, axis) => `${"xy"[axis]} ${ends.map(rounded).join(" to ")}`).join(" and ");

export interface OtherFile {
  file: string;
  crs?: Crs;
  /** Its points, or the corners of what it holds. */
  points: Points;
  /** Points may be meant to lie well outside the samples. */
  isScattered?: boolean;
}

/**
 * The system from which another file's coordinates must be moved; nothing if they serve as they are. Where a system is
 * unknown the extents decide, and samples of no known system take on that of a file which they meet.
 */
export async function foreignSystem(
  run: Run,
  { samples, geographic }: { samples: Points; geographic: boolean },
  { file, crs, points, isScattered }: OtherFile,
): Promise<Crs | undefined> {
  const { crs: working, original } = run.system;
  const [extent, leeway] = [extentOf(points), isScattered ? 10 : 1];
  const turned = (turn: number): PlanExtent => [[extent[0][0] + turn, extent[0][1] + turn], ...extent.slice(1)];
  const fits = (other: PlanExtent, areDegrees: boolean): boolean =>
    (areDegrees ? [0, -360, 360] : [0]).some((turn) => meet(turned(turn), other, leeway));
  const ofSamples = extentOf(samples);
  const fitsAsItIs = fits(ofSamples, geographic);
  let from = crs;
  if (crs !== undefined && working !== undefined && (crs === working || (await areKnown(crs, working)))) {
    // GeoJSON with small numbers passes for degrees, though they may be those of a local grid.
    const isLocal = isInDegrees(crs) && !isInDegrees(working) && fitsAsItIs;
    if (isLocal || (await concerning(file, () => areSame(crs, working)))) return undefined;
  } else if (fitsAsItIs) {
    const own: WorkingSystem =
      crs === undefined || working !== undefined || isInDegrees(crs) ? {} : await describe(crs);
    if ((own.name ?? own.epsg) === undefined) return undefined;
    run.system = own;
    tellSystem(run, `, as ${fileName(file)} says`);
    return undefined;
  } else if (original && fits(extentOf(original.points), isInDegrees(original.crs))) from = original.crs;
  else {
    const cure =
      crs === undefined || !(await areKnown(crs))
        ? "The file does not say which system it is in: save it in a format that does, or in the samples' system."
        : `It is in ${titleOf(await describe(crs))}. Name the samples' own system with --epsg.`;
    const found = `It has ${describeExtent(extent)}, nowhere near the samples' ${describeExtent(ofSamples)}.`;
    throw new FileError(file, `${found} ${cure}`);
  }
  run.tell("Reprojected", `${fileName(file)}, which is in ${titleOf(await describe(from as Crs))}`);
  return from;
}

/** `reproject` of points, with its warnings passed on. */
export async function movePoints<Given extends Points>(run: Run, points: Given, from: Crs, to: Crs): Promise<Given> {
  const moved = (await projection()).reproject({ points, from, to });
  run.warn(moved.warnings);
  return moved.points as unknown as Given;
}
