// GeoJSON of contours, or of the sites of a table's rows. It is in degrees wherever the system is known.
import { contourBands, contourLines } from "../../io/index.js";
import type { ContourOptions } from "../../io/index.js";
import { WGS_84 } from "../../projection/crs.js";
import { ifPossible } from "../run/run.js";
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
async function placementOf(finished: Finished, corner: number[]): Promise<GeoJsonPlacement> {
  const { run, dataset } = finished;
  const { epsg, geographic = dataset.geographic } = run.system;
  if (geographic) return { epsg: run.system.original ? epsg : run.settings.epsg, geographic };
  if (run.settings.degrees === false) return { epsg };
  const transform = await transformToDegrees(finished);
  if (transform && (await ifPossible(() => transform([corner[0], corner[1]])))) return { transform, geographic: true };
  const cure = epsg === undefined ? "name their system with --epsg" : `EPSG ${epsg} does not lead there`;
  const message = `The GeoJSON is in the samples' coordinates, as a GIS takes them. Web maps need degrees: ${cure}.`;
  run.warn([{ code: "projected", message }]);
  return { epsg };
}

export async function contoursOf(finished: Finished, map: Pick<ContourOptions, "grid" | "value">): Promise<object> {
  const { contours, levels } = finished.run.settings;
  const trace = contours === "lines" ? contourLines : contourBands;
  return trace({ ...map, levels, ...(await placementOf(finished, map.grid.origin)) });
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
