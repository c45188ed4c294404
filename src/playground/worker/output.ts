// The file that a map is downloaded as, beside the code that writes the same.
import type { Grid } from "../../grids/grid.js";
import { writeAsciiGrid } from "../../io/rasters/ascii-grid.js";
import { writeVtk } from "../../io/rasters/vtk.js";
import { writeGeoTiff } from "../../io/rasters/write-geotiff.js";
import { writeCsv, writeGslib } from "../../io/tables/write.js";
import type { Settled } from "../protocol.js";
import { call } from "./code.js";

export interface Output {
  name: string;
  /** The function of kriglet/io, and the line that calls it on `targets` and `value`. */
  writer: string;
  line: string;
  write(grid: Grid, value: Float64Array): string | Uint8Array;
}

export function outputFor({ file, format, view, epsg, columns }: Settled): Output {
  const name = `${file.name.replace(/\.[^.]*$/, "")}-${view}.${format}`;
  const output = (writer: string, written: string[], write: Output["write"], options = {}): Output => {
    return { name, writer, line: `writeFileSync(${JSON.stringify(name)}, ${call(writer, written, options)});`, write };
  };
  const named = `columns: { ${view}: value }`;
  const system = { epsg, geographic: columns.geographic || undefined };
  switch (format) {
    case "tif":
      return output(
        "writeGeoTiff",
        ["grid: targets", named],
        (grid, value) => writeGeoTiff({ grid, columns: { [view]: value }, ...system }),
        system,
      );
    case "asc":
      return output("writeAsciiGrid", ["grid: targets", "value"], (grid, value) => writeAsciiGrid({ grid, value }));
    case "vtk":
      return output("writeVtk", ["grid: targets", named], (grid, value) =>
        writeVtk({ grid, columns: { [view]: value } }),
      );
    case "csv":
      return output("writeCsv", ["targets", named], (targets, value) =>
        writeCsv({ targets, columns: { [view]: value } }),
      );
    case "dat":
      return output("writeGslib", ["targets", named], (targets, value) =>
        writeGslib({ targets, columns: { [view]: value } }),
      );
  }
}
