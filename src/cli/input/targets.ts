// Where to estimate: a new grid, or what a file holds.
import { basename } from "node:path";
import { extremes } from "../../arrays/statistics.js";
import { counted } from "../../checks/errors.js";
import { isGrid } from "../../grids/targets.js";
import type { Targets } from "../../index.js";
import { checkSuitsDegrees } from "../../io/epsg.js";
import { readAsciiGrid, readGeoJsonPolygons, readGeoTiff, readGrid, toPoints } from "../../io/index.js";
import type { Raster } from "../../io/index.js";
import { looksLikeJson } from "../../io/json.js";
import { isAsciiGrid } from "../../io/rasters/ascii-grid.js";
import { isTiff } from "../../io/rasters/read-geotiff.js";
import { textOf } from "../../io/text.js";
import { checkFormatsSuit, needsGrid } from "../output/formats.js";
import type { Run } from "../run/run.js";
import { rounded } from "../run/wording.js";
import { concerning, UsageError } from "../settings/failures.js";
import { spelling } from "../settings/flags.js";
import { findNodes } from "./lattice.js";
import { coordinatesLike, covariateNames, loadTable, readInput } from "./samples.js";
import type { Survey } from "./samples.js";

/** A raster gives its cells, and its values as the one covariate. */
function targetsOfRaster(run: Run, { grid, value, warnings }: Raster, covariates: string[]): Targets {
  if (covariates.length > 1)
    throw new UsageError("A raster holds one covariate. For more, give --targets a table or a saved grid.");
  run.warn(warnings);
  return covariates.length ? { ...grid, covariates: { [covariates[0]]: value } } : grid;
}

async function readTargets(run: Run, survey: Survey, file: string): Promise<Targets> {
  const data = await readInput(file);
  const covariates = covariateNames(run);
  if (isTiff(data)) {
    const raster = await readGeoTiff({ data });
    if (raster.epsg !== undefined && raster.geographic !== survey.geographic)
      throw new UsageError(
        `Of the samples and ${file}, only one is in degrees. Project one, or give --geographic if the samples are.`,
      );
    run.settings.epsg ??= raster.epsg;
    return targetsOfRaster(run, raster, covariates);
  }
  const text = textOf({ data });
  if (isAsciiGrid(text.slice(0, 1000))) return targetsOfRaster(run, readAsciiGrid({ data: text }), covariates);
  if (looksLikeJson(text) && !text.includes('"coordinates"')) return readGrid({ data: text }).grid;
  const { points, warnings } = toPoints({
    ...coordinatesLike(run, survey, await loadTable(run, file, data)),
    covariates,
  });
  run.warn(warnings);
  if (needsGrid(run.settings) || run.settings.report !== undefined || run.isSimulation) run.nodes = findNodes(points);
  // The outputs have no say in where values are computed. Simulation is faster on a grid, and the spectral one needs it.
  const isOnGrid = run.isSimulation && (run.nodes?.isExact || run.main === "simulateSpectral");
  return isOnGrid && run.nodes ? run.nodes.grid : points;
}

/** A grid runs from the least longitude to the greatest, which for such samples is the long way round. */
function warnOfAntimeridian(run: Run, longitudes: Float64Array): void {
  const [west, east] = extremes(longitudes);
  if (!(west < 0 && east > 0) || longitudes.some((longitude) => Math.abs(longitude) <= 90)) return;
  const message =
    "The samples lie on both sides of longitude 180, so the grid goes the long way round the globe. Add 360 to the " +
    "negative longitudes for a grid around the samples.";
  run.warn([{ code: "geographic", message }]);
}

async function layOut(run: Run, { samples, geographic }: Survey): Promise<Targets> {
  const { spacing, size, margin, within } = run.settings;
  const [covariate] = covariateNames(run);
  if (covariate !== undefined)
    throw new UsageError(`"${covariate}" is needed at the targets too. Give --targets a file that has it.`);
  const isFile = within !== undefined && within !== "box" && within !== "hull";
  const outline = isFile
    ? await concerning(within, async () => readGeoJsonPolygons({ data: await readInput(within) }).boundary)
    : within;
  if (geographic && !isFile) warnOfAntimeridian(run, samples.x);
  return run.call("gridAround", { points: samples, spacing, size, margin, within: outline });
}

function tellOf(run: Run, targets: Targets, source: string): void {
  if (!isGrid(targets))
    return run.tell("Targets", `${counted(targets.x.length, "point")}${source}`, {
      targets: { count: targets.x.length },
    });
  const { origin, spacing, size, mask } = targets;
  const open = mask && (mask as Uint8Array).reduce((sum, cell) => sum + cell, 0);
  const cells = `${size.join(" x ")} cells of ${spacing.map(rounded).join(" x ")}`;
  const start = `the first centred on (${origin.map((at) => Number(at.toPrecision(10))).join(", ")})`;
  run.tell("Grid", `${cells}${source}, ${start}${open === undefined ? "" : `; ${counted(open, "cell")} in use`}`, {
    grid: { origin, spacing, size },
  });
}

export async function chooseTargets(run: Run, survey: Survey): Promise<Targets> {
  if (survey.geographic) checkSuitsDegrees(run.settings.epsg);
  const file = run.settings.targets;
  const layout = (["spacing", "size", "margin", "within"] as const).find((name) => run.settings[name] !== undefined);
  if (file !== undefined && layout)
    throw new UsageError(`${spelling(layout)} lays out a new grid, so it cannot go with --targets.`);
  const given = run.optionsFor(run.main, {}).targets;
  if (given !== undefined) throw new UsageError("Give the targets with --targets, which also takes a grid as JSON.");
  const targets =
    file === undefined ? await layOut(run, survey) : await concerning(file, () => readTargets(run, survey, file));
  const { nodes } = run;
  checkFormatsSuit(run.settings, nodes?.grid ?? targets);
  tellOf(run, nodes?.points ?? targets, file === undefined ? "" : ` from ${basename(file)}`);
  if (nodes && (isGrid(targets) || needsGrid(run.settings))) tellOf(run, nodes.grid, "");
  return targets;
}
