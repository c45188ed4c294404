// The file that a map or its model is downloaded as, beside the code that writes the same.
import type { Grid } from "../../grids/grid.js";
import { contourLines } from "../../io/contours.js";
import { writeAsciiGrid } from "../../io/rasters/ascii-grid.js";
import { writeVtk } from "../../io/rasters/vtk.js";
import { writeGeoTiff } from "../../io/rasters/write-geotiff.js";
import { writeModel } from "../../io/saved.js";
import { writeCsv, writeGslib } from "../../io/tables/write.js";
import type { Model } from "../../models/model.js";
import { WGS_84 } from "../../projection/crs.js";
import { geoTiffWarnings, projectedGeoJsonWarning } from "../../workflow/outputs.js";
import { mainFileOf, stemOf, suitsGrid, VARIABLE_OF } from "../protocol.js";
import type { PageMessage, SettledRequest } from "../protocol.js";
import { call, literal } from "./code.js";
import { messagesOf } from "./messages.js";
import type { KnownSystem } from "./systems.js";

export interface Results {
  grid: Grid;
  value: Float64Array;
  model: Model;
  system?: KnownSystem;
  /** The time of the map, as it is shown. */
  when?: string;
}

export interface Download {
  name: string;
  /** What writes `targets` and `value`, or `model`. */
  lines: string[];
  notes?: PageMessage[];
  write(): string | Uint8Array;
}

const saving = (name: string, content: string): string => `writeFileSync(${literal(name)}, ${content});`;

/** In WGS 84, as GeoJSON should be, wherever the way there is known. */
async function contoursOf(name: string, { grid, value, system }: Results): Promise<Download> {
  const geographic = system && true;
  const download = (transform?: (position: [number, number]) => number[]): Download => {
    const written = ["grid: targets", "value", ...(transform ? ["transform"] : [])];
    return {
      name,
      lines: [saving(name, `JSON.stringify(${call("contourLines", written, { geographic })})`)],
      write: () => JSON.stringify(contourLines({ grid, value, transform, geographic })),
    };
  };
  if (system?.crs === WGS_84) return download();
  if (!system) return { ...download(), notes: messagesOf([projectedGeoJsonWarning()]) };
  const [{ checkSystem }, { Transformation }] = await Promise.all([
    import("../../projection/system.js"),
    import("../../projection/transformation.js"),
  ]);
  const transformation = new Transformation(checkSystem(system.crs, "from"), checkSystem(WGS_84, "to"));
  const transform = (position: number[]): number[] => transformation.move([position[0], position[1]], () => "grid");
  // One position shows how well the datum is known there.
  transform(grid.origin);
  const notes = messagesOf(transformation.warnings(false));
  const moved = download(transform);
  const lines = [
    "function transform([x, y]) {",
    `  const { points } = reproject({ points: { x: [x], y: [y] }, from: ${system.written}, to: ${WGS_84} });`,
    "  return [points.x[0], points.y[0]];",
    "}",
  ];
  return { ...moved, lines: [...lines, ...moved.lines], notes };
}

export async function downloadOf(request: SettledRequest, results: Results): Promise<Download> {
  const [{ source, view, method, geographic }, { grid, value, model, system, when }] = [request, results];
  const format = suitsGrid(request.format, grid.size.length) ? request.format : "csv";
  const variable = VARIABLE_OF[method].replace(" ", "-");
  const content =
    format !== "json"
      ? view + (when ? `-${when.replaceAll(":", "")}` : "")
      : variable === "values"
        ? "model"
        : `${variable}-model`;
  const name = `${stemOf(mainFileOf(source))}-${content}.${format}`;
  const download = (writer: string, written: string[], write: Download["write"], options = {}): Download => {
    return { name, lines: [saving(name, call(writer, written, options))], write };
  };
  const [columns, named] = [{ [view]: value }, `columns: { ${view}: value }`];
  switch (format) {
    case "tif": {
      const options = { epsg: system?.epsg, geographic: (geographic && system?.epsg !== undefined) || undefined };
      const write = (): Uint8Array => writeGeoTiff({ grid, columns, ...options });
      const notes = messagesOf(geoTiffWarnings(system));
      return { ...download("writeGeoTiff", ["grid: targets", named], write, options), notes };
    }
    case "asc":
      return download("writeAsciiGrid", ["grid: targets", "value"], () => writeAsciiGrid({ grid, value }));
    case "vtk":
      return download("writeVtk", ["grid: targets", named], () => writeVtk({ grid, columns }));
    case "csv":
      return download("writeCsv", ["targets", named], () => writeCsv({ targets: grid, columns }));
    case "dat":
      return download("writeGslib", ["targets", named], () => writeGslib({ targets: grid, columns }));
    case "geojson":
      return contoursOf(name, results);
    case "json": {
      const unit = { geographic, metresPerUnit: system?.metresPerUnit };
      return download("writeModel", ["model"], () => writeModel({ model, ...unit }), unit);
    }
  }
}
