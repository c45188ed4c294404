// Where to estimate: a new grid, or what a file holds.
import { KrigletError } from "../../checks/errors.js";
import type { Grid } from "../../index.js";
import { toPoints } from "../../io/index.js";
import type { Raster } from "../../io/index.js";
import type { Table } from "../../io/tables/table.js";
import { isInDegrees } from "../../projection/crs.js";
import { readSamples } from "../../samples/samples.js";
import { strayLocationWarnings } from "../../samples/strays.js";
import type { Points } from "../../space/points.js";
import { checkSpace } from "../../space/space.js";
import { joinLongitudes } from "../../workflow/longitudes.js";
import { cornersOfOutline, extentOf } from "../../workflow/systems.js";
import { rounded } from "../../workflow/wording.js";
import type { Run } from "../run/run.js";
import { concerning, UsageError } from "../settings/failures.js";
import { CallError } from "../settings/naming.js";
import { isOutlineFile } from "../settings/settings.js";
import { cornersOfWireframes } from "./blocks.js";
import type { TargetLayout } from "./blocks.js";
import { covariateColumns } from "./covariates.js";
import type { CovariateColumn, Dataset } from "./dataset.js";
import { loadTargetFile } from "./files.js";
import { coordinatesLike, cornersOfGrid, inWorkingSystem, outlineIn } from "./other-files.js";
import { foreignSystem } from "./system.js";
import type { OtherFile } from "./system.js";
import { checkSameKind, timesLike } from "./times.js";

/** A raster gives its cells, and its values as the one covariate that no other raster gives. */
async function targetsOfRaster(run: Run, dataset: Dataset, file: string, raster: Raster): Promise<Grid> {
  const [{ grid, value, crs, warnings }, covariates] = [raster, covariateColumns(run)];
  if (covariates.length > 1)
    throw new UsageError("A raster holds one covariate. Give the others as --covariate NAME=FILE.");
  if (crs !== undefined && isInDegrees(crs) && run.system.crs === undefined)
    throw new UsageError(
      `Of the samples and ${file}, only one is in degrees. Name the samples' system with --epsg, or give --geographic if they are.`,
    );
  await refuseMoving(run, dataset, { file, crs, points: cornersOfGrid(grid) });
  run.warn(warnings);
  return covariates.length ? { ...grid, covariates: { [covariates[0]]: value } } : grid;
}

async function refuseMoving(run: Run, dataset: Dataset, other: OtherFile): Promise<void> {
  if ((await foreignSystem(run, dataset, other)) === undefined) return;
  throw new UsageError(
    `The cells of ${other.file} are in another system than --project, and cannot be moved. Leave out --project, or lay out a new grid with --spacing.`,
  );
}

export const withoutColumns = (table: Table, names: (string | undefined)[]): Table => ({
  ...table,
  names: table.names.filter((name) => !names.includes(name)),
});

export async function loadTargets(run: Run, dataset: Dataset, file: string): Promise<TargetLayout> {
  const { raster, grid, table } = await loadTargetFile(run, file);
  if (raster) return { targets: await targetsOfRaster(run, dataset, file, raster) };
  if (grid) {
    await refuseMoving(run, dataset, { file, points: cornersOfGrid(grid), isScattered: true });
    if (grid.times && !dataset.timeKind)
      throw new UsageError(`The grid in ${file} has times, so it needs --time to name the samples' column of them.`);
    return { targets: { ...grid, times: undefined }, times: grid.times && Array.from(grid.times as number[]) };
  }
  if (!table) throw new UsageError(`${file} holds polygons, over which only krige takes means. Give it as --within.`);
  const found = await concerning(file, () =>
    toPoints<CovariateColumn>({
      ...coordinatesLike(run, dataset, table),
      ...timesLike(dataset, table),
      covariates: covariateColumns(run),
    }),
  );
  if (found.timeKind) checkSameKind(dataset, file, found);
  const targets = await inWorkingSystem(run, dataset, file, found);
  const { x, y, z } = found.columns;
  return { targets, table: withoutColumns(table, targets === found.points ? [x, y, z] : [z]) };
}

/** Gives their place in the file, if there are any. */
function warnOfStrays(run: Run, { samples, geographic }: Dataset): string | undefined {
  const warnings = strayLocationWarnings(readSamples(samples, { space: checkSpace({ geographic }) }, []));
  run.warn(warnings);
  return warnings[0]?.indices && run.locators[0](Array.from(warnings[0].indices)).text;
}

/** Someone who gives 10 for GPS positions means metres. */
function checkDegrees(run: Run, around: Points): void {
  const span = Math.max(...extentOf(around).map(([min, max]) => max - min));
  for (const name of ["spacing", "margin"] as const) {
    const degrees = [run.settings[name] ?? 0].flat()[0];
    const [doubtful, impossible] = name === "spacing" ? [span / 10, span] : [span, 10 * span];
    if (!(degrees >= 1 && degrees > doubtful)) continue;
    const message = `--${name} ${degrees} is in degrees, of which the samples span only ${rounded(span)}. For metres, add --project auto.`;
    if (span > 0 && degrees > impossible) throw new UsageError(message);
    run.warn([{ code: "geographic", message }]);
  }
}

/** `usual` is the outline unless the flags give one. */
export async function gridOfFlags(run: Run, dataset: Dataset, usual?: "hull"): Promise<Grid> {
  const { geographic } = dataset;
  const { spacing, size, margin, azimuth, within = usual } = run.settings;
  const boundary = isOutlineFile(within) ? await outlineIn(run, dataset, within, "boundary") : undefined;
  const corners = await cornersOfWireframes(run);
  const { x, warnings } =
    geographic && !boundary ? joinLongitudes(dataset.samples.x) : { ...dataset.samples, warnings: [] };
  const samples = { ...dataset.samples, x };
  if (geographic || run.system.geographic) checkDegrees(run, boundary ? cornersOfOutline(boundary) : samples);
  run.warn(warnings);
  const strays = (boundary ?? corners) ? undefined : warnOfStrays(run, dataset);
  const outline = boundary ?? (within as "box" | "hull" | undefined);
  const grid = await run
    .call("gridAround", { points: corners ?? samples, spacing, size, margin, azimuth, within: outline })
    .catch((error: unknown) => {
      if (!strays || !(error instanceof CallError) || error.cause.code !== "too-large") throw error;
      const cause = `${strays}: the grid is too large, because it must reach that far from the other samples.`;
      throw new KrigletError("too-large", "", cause, ["Correct the coordinates.", "Leave such samples out."]);
    });
  if (strays) run.tell("Stray", `${strays}: the grid is stretched to reach that far from the other samples`);
  return grid;
}
