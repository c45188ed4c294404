// GeoJSON of contours, or of the sites of a table's rows. It is in degrees wherever the system is known.
import type { Grid } from "../../index.js";
import { checkLevels } from "../../io/contours.js";
import { contourBands, contourLines } from "../../io/index.js";
import type { ContourOptions } from "../../io/index.js";
import { ifPossible } from "../../parallel/refusals.js";
import { WGS_84 } from "../../projection/crs.js";
import { projectedGeoJsonWarning } from "../../workflow/outputs.js";
import { whole } from "../run/columns.js";
import type { OutputPieces } from "./files.js";
import { rangeOverTimes } from "./maps.js";
import type { MapLayer } from "./maps.js";
import type { Positions, Finished, Sites } from "./outcome.js";

type GeoJsonPlacement = Pick<ContourOptions, "transform" | "epsg" | "geographic">;

/** To longitude and latitude, rounded to a tenth of a millimetre. Nothing if the system does not allow it. */
export async function transformToDegrees({ run }: Pick<Finished, "run">): Promise<ContourOptions["transform"]> {
  const { crs } = run.system;
  if (crs === undefined) return undefined;
  const [{ Transformation }, { checkSystem }] = await Promise.all([
    import("../../projection/transformation.js"),
    import("../../projection/system.js"),
  ]);
  const way = await ifPossible(() => new Transformation(checkSystem(crs, "epsg"), checkSystem(WGS_84, "")));
  return way && ((position) => way.move(position, () => "A result").map((angle) => Number(angle.toFixed(9))));
}

/** `corner` is any position to be written. */
async function placementOf(finished: Finished, corner: readonly number[]): Promise<GeoJsonPlacement> {
  const { run, dataset } = finished;
  const { epsg, geographic = dataset.geographic } = run.system;
  if (geographic) return { epsg: run.system.original ? epsg : run.settings.epsg, geographic };
  if (run.settings.degrees === false) return { epsg };
  const transform = await transformToDegrees(finished);
  if (transform && (await ifPossible(() => transform([corner[0], corner[1]])))) return { transform, geographic: true };
  run.warn([projectedGeoJsonWarning(epsg)]);
  return { epsg };
}

/** One collection, made a layer at a time. The times of a series share their levels, and each feature has its `time`. */
export async function contoursOf(finished: Finished, grid: Grid, series: MapLayer[]): Promise<OutputPieces> {
  const { contours, levels: asked } = finished.run.settings;
  const trace = contours === "lines" ? contourLines : contourBands;
  const range = rangeOverTimes(series[0]);
  const shared = range && checkLevels(asked, ...range);
  const options = { grid, levels: shared?.length ? shared : asked, ...(await placementOf(finished, grid.origin)) };
  function* pieces(): Generator<string> {
    let count = 0;
    for (const [k, { values, time }] of series.entries()) {
      const { features, ...collection } = trace({ ...options, value: whole(values) });
      if (k === 0) yield JSON.stringify({ ...collection, features: [] }).slice(0, -"]}".length);
      const when = finished.dataset.timeKind === "numbers" ? Number(time?.label) : time?.label;
      for (const feature of features)
        yield (count++ ? "," : "") + JSON.stringify({ ...feature, properties: { ...feature.properties, time: when } });
    }
    yield "]}\n";
  }
  return pieces();
}

const isPosition = (coordinates: Positions): coordinates is number[] => typeof coordinates[0] === "number";
const firstPosition = (coordinates: Positions): number[] =>
  isPosition(coordinates) ? coordinates : firstPosition(coordinates[0]);

export async function featuresOf(finished: Finished, { columns, geometries = [] }: Sites): Promise<object> {
  const { transform, epsg } = await placementOf(finished, firstPosition(geometries[0].coordinates));
  const moved = (at: Positions): Positions =>
    !transform ? at : isPosition(at) ? [...transform([at[0], at[1]]), ...at.slice(2)] : at.map(moved);
  const fields = Object.entries({ ...columns, ...finished.rows });
  const features = geometries.map(({ type, coordinates }, row) => ({
    type: "Feature",
    properties: Object.fromEntries(fields.map(([name, column]) => [name, column[row]])),
    geometry: { type, coordinates: moved(coordinates) },
  }));
  const crs = epsg === undefined ? undefined : { type: "name", properties: { name: `urn:ogc:def:crs:EPSG::${epsg}` } };
  return { type: "FeatureCollection", crs, features };
}
