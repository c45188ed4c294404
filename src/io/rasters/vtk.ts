// VTK's legacy format, in binary, since its text form has no portable way to write a missing value.
import { checkOptions } from "../../checks/options.js";
import type { GridAxis } from "../../grids/frame.js";
import { checkGrid } from "../../grids/grid.js";
import type { Grid } from "../../grids/grid.js";
import { encodeDoubles, stretchesOf } from "../column.js";
import { readNamedColumns } from "../output.js";
import { joinBytes } from "../pieces.js";
import type { Columns, WithLazyColumns } from "../output.js";

export interface WriteVtkOptions {
  grid: Grid;
  /** One array of cell data each. */
  columns: Columns;
}

const LONGEST_NAME = 255;

const encode = (...lines: string[]): Uint8Array => new TextEncoder().encode(`${lines.join("\n")}\n`);

/** A name is one word, in which VTK decodes percent signs as URLs do. */
function asWord(name: string): string {
  const escaped = (byte: number): string => `%${byte.toString(16).padStart(2, "0")}`;
  const word = name.replace(/[^\w.-]+/g, (run) => Array.from(new TextEncoder().encode(run), escaped).join(""));
  // VTK takes these for its own keywords, unless their first letter is escaped too.
  const safe = word.replace(/^(?:m(?=etadata)|n(?=ull_array$))/i, (letter) => escaped(letter.charCodeAt(0)));
  return safe.slice(0, LONGEST_NAME).replace(/%.?$/, "") || "value";
}

export function* vtkPieces(options: WithLazyColumns<WriteVtkOptions>): Generator<Uint8Array> {
  const grid = checkGrid(checkOptions(options, "", ["grid", "columns"]).grid, "grid");
  const axes = grid.frame.requireAligned();
  const layers = readNamedColumns(options.columns, grid);
  const perAxis = (present: (axis: GridAxis) => number, absent: number): string =>
    [0, 1, 2].map((axis) => (axis < axes.length ? present(axes[axis]) : absent)).join(" ");
  yield encode(
    "# vtk DataFile Version 3.0",
    "kriglet",
    "BINARY",
    "DATASET STRUCTURED_POINTS",
    `DIMENSIONS ${perAxis(({ size }) => size + 1, 1)}`,
    `ORIGIN ${perAxis(({ edges }) => edges[0], 0)}`,
    `SPACING ${perAxis(({ spacing }) => spacing, 1)}`,
    `CELL_DATA ${grid.count}`,
  );
  for (const [index, { name, values }] of layers.entries()) {
    // Readers skip all scalars but the first unless told otherwise, and never skip a field.
    const field = index === 1 ? [`FIELD others ${layers.length - 1}`] : [];
    const lines =
      index === 0
        ? [`SCALARS ${asWord(name)} double 1`, "LOOKUP_TABLE default"]
        : [...field, `${asWord(name)} 1 ${grid.count} double`];
    yield encode(...lines);
    for (const stretch of stretchesOf(values)) yield encodeDoubles(stretch, false);
    yield encode("");
  }
}

/**
 * The bytes of a `.vtk` file for ParaView: the grid's cells as blocks, with `NaN` where there is no value.
 *
 * @example
 * writeFileSync("blocks.vtk", writeVtk({ grid, columns: { estimate, variance } }));
 */
export function writeVtk(options: WriteVtkOptions): Uint8Array {
  return joinBytes([...vtkPieces(options)]);
}
