// The one coordinate system of a run, and how the samples and the other files come into it.
import { show } from "../../checks/errors.js";
import type { Points } from "../../index.js";
import { checkSuitsDegrees } from "../../io/epsg.js";
import { isInDegrees, WGS_84 } from "../../projection/crs.js";
import type { Crs } from "../../projection/crs.js";
import {
  areKnown,
  areSame,
  describeSystem,
  overrideWarnings,
  projection,
  relateFile,
  titleOf,
} from "../../workflow/systems.js";
import type { FileExtent } from "../../workflow/systems.js";
import { rounded } from "../../workflow/wording.js";
import { fileName } from "../run/places.js";
import type { Run } from "../run/run.js";
import { concerning, UsageError } from "../settings/failures.js";
import { isOutlineFile } from "../settings/settings.js";
import { loadOutline, loadTargetFile } from "./files.js";

/** Its metres are not the ground's, so it is never chosen unasked. */
const WEB_MERCATOR = 3857;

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
  return leads && (await describeSystem(crs)).epsg !== WEB_MERCATOR ? crs : undefined;
}

/** Chooses the run's system, and gives the samples in it. */
export async function settleSystem<Given extends Points>(
  run: Run,
  file: string,
  { points, geographic, crs }: { points: Given; geographic: boolean; crs?: Crs },
): Promise<{ points: Given; geographic: boolean }> {
  const { epsg, project } = run.settings;
  if (geographic) checkSuitsDegrees(epsg);
  run.warn(await overrideWarnings(fileName(file), crs, epsg));
  const own = epsg ?? crs ?? (geographic ? WGS_84 : undefined);
  if (own === undefined && project !== undefined)
    throw new UsageError(`${fileName(file)} does not say which system it is in, so --project needs --epsg.`);
  if (own === undefined) return { points, geographic };
  const to = await wantedSystem(run, points, own);
  if (to === undefined || (await areSame(own, to))) {
    run.system = await describeSystem(own);
    tellSystem(run);
    return { points, geographic };
  }
  const { reproject } = await projection();
  const moved = await concerning(file, () => reproject({ points, from: own, to }));
  run.warn(moved.warnings);
  const before = await describeSystem(own);
  run.system = { ...(await describeSystem(moved.crs)), original: { ...before, crs: own, points } };
  if (points.z && !before.geographic && before.metresPerUnit !== run.system.metresPerUnit)
    throw new UsageError(
      `${titleOf(run.system)} has another unit than the samples, whose elevations would keep theirs. Work in a system with the same unit.`,
    );
  tellSystem(run, `; the samples were moved there from ${titleOf(before)}`);
  return { points: moved.points as unknown as Given, geographic: moved.geographic };
}

export interface OtherFile extends FileExtent {
  file: string;
}

/** The system from which another file's coordinates must be moved; nothing if they serve as they are. */
export async function foreignSystem(
  run: Run,
  { samples, geographic }: { samples: Points; geographic: boolean },
  { file, ...other }: OtherFile,
): Promise<Crs | undefined> {
  const { from, adopted } = await concerning(file, () => relateFile({ ...run.system, samples, geographic }, other));
  if (adopted) {
    run.system = adopted;
    tellSystem(run, `, as ${fileName(file)} says`);
  }
  if (from !== undefined)
    run.tell("Reprojected", `${fileName(file)}, which is in ${titleOf(await describeSystem(from))}`);
  return from;
}

/** `reproject` of points, with its warnings passed on. */
export async function movePoints<Given extends Points>(run: Run, points: Given, from: Crs, to: Crs): Promise<Given> {
  const moved = (await projection()).reproject({ points, from, to });
  run.warn(moved.warnings);
  return moved.points as unknown as Given;
}
