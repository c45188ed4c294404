// Where to estimate: a new grid, or what a file holds.
import { extremes } from "../../arrays/statistics.js";
import { KrigletError } from "../../checks/errors.js";
import type { Grid } from "../../index.js";
import { readAsciiGrid, readGeoJsonPolygons, readGeoTiff, readGrid, toPoints } from "../../io/index.js";
import type { Raster, TablePoints } from "../../io/index.js";
import { looksLikeJson } from "../../io/json.js";
import { isAsciiGrid } from "../../io/rasters/ascii-grid.js";
import { isTiff } from "../../io/rasters/read-geotiff.js";
import { textOf } from "../../io/text.js";
import { readSamples } from "../../samples/samples.js";
import { strayLocationWarnings } from "../../samples/strays.js";
import { checkSpace } from "../../space/space.js";
import type { Run } from "../run/run.js";
import { concerning, UsageError } from "../settings/failures.js";
import { CallError } from "../settings/naming.js";
import { coordinatesLike, covariateNames, loadTableFile, readInput } from "./samples.js";
import type { Dataset } from "./samples.js";

/** A raster gives its cells, and its values as the one covariate. */
function targetsOfRaster(run: Run, { grid, value, warnings }: Raster, covariates: string[]): Grid {
  if (covariates.length > 1)
    throw new UsageError("A raster holds one covariate. For more, give --targets a table or a saved grid.");
  run.warn(warnings);
  return covariates.length ? { ...grid, covariates: { [covariates[0]]: value } } : grid;
}

export async function loadTargets(run: Run, dataset: Dataset, file: string): Promise<Grid | TablePoints["points"]> {
  const data = await readInput(file);
  const covariates = covariateNames(run);
  if (isTiff(data)) {
    const raster = await readGeoTiff({ data });
    if (raster.epsg !== undefined && raster.geographic !== dataset.geographic)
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
    ...coordinatesLike(run, dataset, await loadTableFile(run, file, data)),
    covariates,
  });
  run.warn(warnings);
  return points;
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

/** Gives their place in the file, if there are any. */
function warnOfStrays(run: Run, { samples, geographic }: Dataset): string | undefined {
  const warnings = strayLocationWarnings(readSamples(samples, { space: checkSpace({ geographic }) }, []));
  run.warn(warnings);
  return warnings[0]?.indices && run.locators[0](Array.from(warnings[0].indices)).text;
}

export async function gridOfFlags(run: Run, dataset: Dataset): Promise<Grid> {
  const { samples, geographic } = dataset;
  const { spacing, size, margin, within } = run.settings;
  const isFile = within !== undefined && within !== "box" && within !== "hull";
  const outline = isFile
    ? await concerning(within, async () => readGeoJsonPolygons({ data: await readInput(within) }).boundary)
    : within;
  if (geographic && !isFile) warnOfAntimeridian(run, samples.x);
  const strays = isFile ? undefined : warnOfStrays(run, dataset);
  const grid = await run
    .call("gridAround", { points: samples, spacing, size, margin, within: outline })
    .catch((error: unknown) => {
      if (!strays || !(error instanceof CallError) || error.cause.code !== "too-large") throw error;
      const cause = `${strays}: the grid is too large, because it must reach that far from the other samples.`;
      throw new KrigletError("too-large", "", cause, ["Correct the coordinates.", "Leave such samples out."]);
    });
  if (strays) run.tell("Stray", `${strays}: the grid is stretched to reach that far from the other samples`);
  return grid;
}
