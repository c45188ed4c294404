// The file that a map is downloaded as, beside the code that writes the same.
import type { Grid } from "../../grids/grid.js";
import { writeAsciiGrid } from "../../io/rasters/ascii-grid.js";
import { writeVtk } from "../../io/rasters/vtk.js";
import { writeGeoTiff } from "../../io/rasters/write-geotiff.js";
import { writeCsv, writeGslib } from "../../io/tables/write.js";
import type { SettledRequest } from "../protocol.js";
import { call } from "./code.js";

export interface Download {
  name: string;
  /** The function of kriglet/io, and the line that calls it on `targets` and `value`. */
  writer: string;
  line: string;
  write(): string | Uint8Array;
}

export function downloadOf(request: SettledRequest, grid: Grid, value: Float64Array): Download {
  const { file, format, view, epsg } = request;
  const name = `${file.name.replace(/\.[^.]*$/, "")}-${view}.${format}`;
  const download = (writer: string, written: string[], write: Download["write"], options = {}): Download => {
    return { name, writer, line: `writeFileSync(${JSON.stringify(name)}, ${call(writer, written, options)});`, write };
  };
  const [columns, named] = [{ [view]: value }, `columns: { ${view}: value }`];
  const system = { epsg, geographic: request.columns.geographic || undefined };
  switch (format) {
    case "tif":
      return download(
        "writeGeoTiff",
        ["grid: targets", named],
        () => writeGeoTiff({ grid, columns, ...system }),
        system,
      );
    case "asc":
      return download("writeAsciiGrid", ["grid: targets", "value"], () => writeAsciiGrid({ grid, value }));
    case "vtk":
      return download("writeVtk", ["grid: targets", named], () => writeVtk({ grid, columns }));
    case "csv":
      return download("writeCsv", ["targets", named], () => writeCsv({ targets: grid, columns }));
    case "dat":
      return download("writeGslib", ["targets", named], () => writeGslib({ targets: grid, columns }));
  }
}
