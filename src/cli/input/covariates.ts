// The covariates of a run: columns of the samples and the targets, or rasters that are read at both.
import { indicesUpTo } from "../../arrays/arrange.js";
import { counted, show } from "../../checks/errors.js";
import { isRecord } from "../../checks/options.js";
import { nearestTurn } from "../../grids/antimeridian.js";
import { GridFrame } from "../../grids/frame.js";
import { isGrid } from "../../grids/targets.js";
import { valuesAt } from "../../index.js";
import type { Points, Targets } from "../../index.js";
import type { Raster } from "../../io/index.js";
import { labelsOfCodes } from "../../io/tables/table-columns.js";
import { isInDegrees } from "../../projection/crs.js";
import type { Crs } from "../../projection/crs.js";
import { extentOf } from "../../workflow/systems.js";
import { describeValues } from "../../workflow/wording.js";
import { countOf } from "../run/collect.js";
import { fileName } from "../run/places.js";
import type { Run } from "../run/run.js";
import { concerning, FileError, UsageError } from "../settings/failures.js";
import type { CovariateColumn, Dataset } from "./dataset.js";
import { loadRaster } from "./files.js";
import { cornersOfGrid } from "./other-files.js";
import { foreignSystem, movePoints } from "./system.js";

/** A raster with no more whole numbers than this looks like a map of classes. */
const MOST_CODES = 12;

/** Those that the method needs at the targets too, and that no raster gives. */
export function covariateColumns(run: Run): string[] {
  const { externalDrift, mean, secondary, covariate: rasters = [] } = run.settings;
  const collocated = run.algorithm.isCollocated ? secondary : undefined;
  const options = run.optionsFor(run.main, { externalDrift, mean });
  const covariate =
    isRecord(options.secondary) && "covariate" in options.secondary ? options.secondary.covariate : undefined;
  const named = [options.externalDrift, options.mean, collocated, covariate].flat();
  return [...new Set(named.filter((name) => typeof name === "string"))].filter(
    (name) => !rasters.some(([raster]) => raster === name),
  );
}

/** Masked cells have no place. */
function placesOf(targets: Targets): Points {
  if (!isGrid(targets)) return { x: targets.x, y: targets.y };
  const [x, y] = new GridFrame(targets).centresOf(indicesUpTo(countOf(targets)));
  const { mask } = targets;
  return { x: mask ? x.map((along, cell) => (mask[cell] ? along : NaN)) : x, y };
}

function looksLikeCodes({ value }: Raster): boolean {
  const codes = new Set<number>();
  for (const item of value) {
    if (Number.isNaN(item)) continue;
    if (!Number.isInteger(item) || codes.add(item).size > MOST_CODES) return false;
  }
  return codes.size > 2;
}

/** A raster's values at places in the run's system. The places go to the raster, so that it is not resampled twice. */
export async function readRasterAt(
  run: Run,
  dataset: Dataset,
  file: string,
  targets: Targets,
  method: "nearest" | "bilinear" = "bilinear",
): Promise<Float64Array> {
  const { grid, value, crs } = await loadRaster(run, file);
  const corners = cornersOfGrid(grid);
  const own = await foreignSystem(run, dataset, { file, crs, points: corners });
  return concerning(file, async () => {
    const given = placesOf(targets);
    const { x, y } = own === undefined ? given : await movePoints(run, given, run.system.crs as Crs, own);
    const [[west, east]] = extentOf(corners);
    const turned = (own === undefined ? dataset.geographic : isInDegrees(own))
      ? Float64Array.from(x as number[], (longitude) => nearestTurn(longitude, (west + east) / 2))
      : x;
    return valuesAt({ grid, value, points: { x: turned, y }, method }).value;
  });
}

/** With the values of the rasters, and with names in place of the codes of `--classes`. */
export async function withCovariates<Given extends Targets>(
  run: Run,
  dataset: Dataset,
  targets: Given,
): Promise<Given> {
  const { covariate: rasters = [], classes = [] } = run.settings;
  if (rasters.length + classes.length === 0) return targets;
  const covariates = new Map(Object.entries((targets.covariates ?? {}) as Record<string, CovariateColumn>));
  for (const [name, file] of rasters)
    covariates.set(
      name,
      await readRasterAt(run, dataset, file, targets, classes.includes(name) ? "nearest" : undefined),
    );
  for (const name of classes) {
    const codes = covariates.get(name);
    if (!codes) throw new UsageError(`--classes has ${show(name)}, which is no --covariate or --external-drift.`);
    if (codes instanceof Float64Array) covariates.set(name, labelsOfCodes(codes));
  }
  return { ...targets, covariates: Object.fromEntries(covariates) };
}

/** Says what the rasters gave the samples. */
export async function tellOfRasters(run: Run, { samples }: Dataset): Promise<void> {
  for (const [name, file] of run.settings.covariate ?? []) {
    const found = samples.covariates?.[name] as CovariateColumn;
    const classes = Array.isArray(found) ? new Set(found.filter(Boolean)) : undefined;
    const { count, text } = classes
      ? { count: classes.size, text: counted(classes.size, "class", "classes") }
      : describeValues(found as Float64Array);
    if (count === 0) throw new FileError(file, "It has no value at any of the samples.");
    run.tell("Covariate", `${show(name)} from ${fileName(file)}: ${text} at the samples`);
    if (classes || !looksLikeCodes(await loadRaster(run, file))) continue;
    const message = `${fileName(file)} has only a few whole numbers, which are taken as amounts. If they are the codes of classes, add --classes ${name}.`;
    run.warn([{ code: "may-be-classes", message }]);
  }
}
