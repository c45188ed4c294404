// Points, outlines and grids from other files than the samples', in the run's coordinate system.
import { GridFrame } from "../../grids/frame.js";
import type { GridOption } from "../../grids/grid.js";
import type { Points } from "../../index.js";
import { findCoordinates } from "../../io/index.js";
import type { CoordinateOptions, Outline, Table, TablePoints } from "../../io/index.js";
import { isLongitude, matchName } from "../../io/tables/names.js";
import { geometryOf } from "../../io/tables/table.js";
import { isInDegrees, WGS_84 } from "../../projection/crs.js";
import type { Crs } from "../../projection/crs.js";
import { cornersOfOutline, projection } from "../../workflow/systems.js";
import type { Run } from "../run/run.js";
import { concerning } from "../settings/failures.js";
import type { Dataset } from "./dataset.js";
import { loadOutline } from "./files.js";
import { foreignSystem, movePoints } from "./system.js";

/** That of the samples' file. */
const ownSystem = ({ system }: Run): Crs | undefined => system.original?.crs ?? system.crs;

function hadDegrees(run: Run): boolean {
  const own = ownSystem(run);
  return own !== undefined && isInDegrees(own);
}

/**
 * Another file's coordinates, as many as the samples': its geometry unless the user names columns, or else under the
 * samples' names if it has them, or else found.
 */
export function coordinatesLike(run: Run, { columns }: Dataset, table: Table): CoordinateOptions {
  const usesGeometry = geometryOf(table) && !run.settings.x && !run.settings.y;
  const [x, y, z] = [columns.x, columns.y, columns.z].map((name, axis) =>
    name === undefined ? null : usesGeometry && axis < 2 ? undefined : matchName(table.names, name),
  );
  const geographic = (hadDegrees(run) && !usesGeometry && table.names.some(isLongitude)) || undefined;
  const found = findCoordinates({ table, x: x ?? undefined, y, z, geographic });
  return { table, x: found.x, y, z, geographic };
}

/** What `toPoints` or `toSamples` found in such a file, in the run's system. */
export async function inWorkingSystem<Given extends Points>(
  run: Run,
  dataset: Dataset,
  file: string,
  { points, geographic, crs, warnings }: Omit<TablePoints, "points"> & { points: Given },
): Promise<Given> {
  run.warn(warnings.filter(({ code }) => code !== "geographic" || !(geographic || hadDegrees(run))));
  const degrees = hadDegrees(run) ? ownSystem(run) : WGS_84;
  const own = crs ?? (geographic ? degrees : undefined);
  const from = await foreignSystem(run, dataset, { file, crs: own, points, isScattered: true });
  return from === undefined ? points : concerning(file, () => movePoints(run, points, from, run.system.crs as Crs));
}

export function cornersOfGrid(grid: GridOption): Points {
  const [x, y] = new GridFrame(grid).boundsUpTo(
    grid.size.map((cells) => cells - 0.5),
    -0.5,
  );
  return { x, y };
}

/** The `boundary` or the `areas` of a file of polygons, in the run's system. */
export async function outlineIn<Part extends "boundary" | "areas">(
  run: Run,
  dataset: Dataset,
  file: string,
  part: Part,
): Promise<Outline[Part]> {
  const outline = await loadOutline(run, file);
  run.warn(outline.warnings);
  const from = await foreignSystem(run, dataset, {
    file,
    crs: outline.crs,
    points: cornersOfOutline(outline.boundary),
  });
  if (from === undefined) return outline[part];
  const { reproject } = await projection();
  const moved = await concerning(file, () => reproject({ boundary: outline[part], from, to: run.system.crs as Crs }));
  run.warn(moved.warnings);
  return moved.boundary as Outline[Part];
}
