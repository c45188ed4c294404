// VTK's legacy format, in binary, since its text form has no portable way to write a missing value.
import { productOf } from "../../arrays/statistics.js";
import { checkOptions } from "../../checks/options.js";
import type { GridAxis } from "../../grids/frame.js";
import { checkGrid, onThreeAxes } from "../../grids/grid.js";
import type { CheckedGrid, GridOption } from "../../grids/grid.js";
import { encodeDoubles, stretchesOf } from "../column.js";
import { readNamedColumns } from "../output.js";
import { joinBytes } from "../pieces.js";
import type { Columns, WithLazyColumns } from "../output.js";
import { columnsByTime } from "../times/series.js";
import type { TimeNaming } from "../times/series.js";

export interface WriteVtkOptions extends TimeNaming {
  grid: GridOption;
  /** One array of cell data each, or one for each of the grid's times. */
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

/** The cells' corners: as an origin and a spacing, or listed row by row if the grid is rotated. */
function* geometryPieces({ frame, size }: CheckedGrid): Generator<Uint8Array> {
  const perAxis = (present: (axis: GridAxis) => number, absent: number): number[] =>
    onThreeAxes(frame.axes.map(present), absent);
  const corners = perAxis((axis) => axis.size + 1, 1);
  yield encode(`DATASET ${frame.turn ? "STRUCTURED_GRID" : "STRUCTURED_POINTS"}`, `DIMENSIONS ${corners.join(" ")}`);
  if (!frame.turn) {
    const [origin, spacing] = [perAxis(({ edges }) => edges[0], 0), perAxis((axis) => axis.spacing, 1)];
    return yield encode(`ORIGIN ${origin.join(" ")}`, `SPACING ${spacing.join(" ")}`);
  }
  yield encode(`POINTS ${productOf(corners)} double`);
  for (let row = 0; row < corners[1] * corners[2]; row++) {
    const positionAt = (i: number): number[] => [i - 0.5, (row % corners[1]) - 0.5, Math.floor(row / corners[1]) - 0.5];
    const points = Array.from({ length: size[0] + 1 }, (_, i) => onThreeAxes(frame.pointAt(positionAt(i)), 0));
    yield encodeDoubles(Float64Array.from(points.flat()), false);
  }
  yield encode("");
}

export function* vtkPieces(given: WithLazyColumns<WriteVtkOptions>): Generator<Uint8Array> {
  const options = columnsByTime(checkOptions(given, "", ["grid", "columns", "timeKind"]), "grid");
  const grid = checkGrid(options.grid, "grid");
  const layers = readNamedColumns(options.columns, grid);
  yield encode("# vtk DataFile Version 3.0", "kriglet", "BINARY");
  yield* geometryPieces(grid);
  yield encode(`CELL_DATA ${grid.count}`);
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
