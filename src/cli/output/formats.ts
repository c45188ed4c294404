// The formats of `--out`, by extension.
import { extname } from "node:path";
import { checkChoice } from "../../checks/options.js";
import { isGrid } from "../../grids/targets.js";
import type { Grid, Targets } from "../../index.js";
import type { Column } from "../../io/column.js";
import { contourBands, contourLines, writeModel } from "../../io/index.js";
import { asciiGridPieces } from "../../io/rasters/ascii-grid.js";
import { vtkPieces } from "../../io/rasters/vtk.js";
import { geoTiffPieces } from "../../io/rasters/write-geotiff.js";
import { csvPieces, gslibPieces } from "../../io/tables/write.js";
import { mapToPng } from "../../plot/index.js";
import { whole } from "../run/columns.js";
import { UsageError } from "../settings/failures.js";
import type { Settings } from "../settings/settings.js";
import type { OutputPieces } from "./files.js";
import { atPoints, onGrid } from "./maps.js";
import type { MapLayer, LayeredMaps } from "./maps.js";
import type { Finished, Product } from "./outcome.js";
import { coloursOf } from "./plots.js";
import { drawPicture } from "./report.js";

interface OutputFormat {
  extensions: string[];
  /** The products that it can hold. */
  holds: Product[];
  /** Those of the grid that it needs, if it needs one. */
  dimensions?: number[];
  /** Whether it holds only the first layer. */
  isSingle?: boolean;
  /** Whether it draws the layers, on a grid if the targets allow one. */
  isPicture?: boolean;
  write(finished: Finished): OutputPieces | Promise<OutputPieces>;
}

const columnsOf = (layers: MapLayer[]): Record<string, Column> =>
  Object.fromEntries(layers.map(({ name, values }) => [name, values]));

/** `checkFormatsSuit` has seen to it that there is a grid. */
function rasterOf({ maps }: Finished): { grid: Grid; columns: Record<string, Column>; first: MapLayer } {
  const { targets, layers } = onGrid(maps as LayeredMaps);
  return { grid: targets as Grid, columns: columnsOf(layers), first: layers[0] };
}

function tableOf({ maps, rows, run }: Finished): { columns: Record<string, Column>; targets?: Targets } {
  if (!maps || (rows && !run.settings.layers)) return { columns: rows as Record<string, Column> };
  const { targets, layers } = atPoints(maps);
  return { targets, columns: columnsOf(layers) };
}

function writeContours(finished: Finished): OutputPieces {
  const { run, dataset } = finished;
  const { grid, first } = rasterOf(finished);
  const { contours, levels, epsg } = run.settings;
  if (!dataset.geographic) {
    const cure = `ogr2ogr ${epsg ? "" : "-s_srs EPSG:CODE "}-t_srs EPSG:4326 converts them`;
    const message = `The contours are in the samples' coordinates, as a GIS takes them. Web maps need degrees: ${cure}.`;
    run.warn([{ code: "projected", message }]);
  }
  const trace = contours === "lines" ? contourLines : contourBands;
  return [JSON.stringify(trace({ grid, value: whole(first.values), levels, epsg })), "\n"];
}

function writeTiff(finished: Finished): OutputPieces {
  const { grid, columns } = rasterOf(finished);
  const geographic = finished.dataset.geographic || undefined;
  return geoTiffPieces({ grid, columns, epsg: finished.run.settings.epsg, geographic });
}

function writeVtk(finished: Finished): OutputPieces {
  const { grid, columns } = rasterOf(finished);
  return vtkPieces({ grid, columns });
}

function writePng(finished: Finished): OutputPieces {
  const { grid, first } = rasterOf(finished);
  return [mapToPng({ grid, value: whole(first.values), ...coloursOf(first, finished.dataset) })];
}

function writeAscii(finished: Finished): OutputPieces {
  const { grid, first } = rasterOf(finished);
  return asciiGridPieces({ grid, value: first.values });
}

function writeSavedModel({ model }: Finished): OutputPieces {
  if (model) return [writeModel({ model })];
  throw new UsageError("This run has no single model to save as .json. --json prints what it used.");
}

const TABLES: Product[] = ["maps", "rows"];
const PLANE = { holds: ["maps"] as Product[], dimensions: [2] };

const FORMATS: OutputFormat[] = [
  { extensions: [".tif", ".tiff"], ...PLANE, write: writeTiff },
  { extensions: [".asc"], ...PLANE, isSingle: true, write: writeAscii },
  { extensions: [".geojson"], ...PLANE, isSingle: true, write: writeContours },
  { extensions: [".png"], ...PLANE, isSingle: true, write: writePng },
  { extensions: [".vtk"], holds: ["maps"], dimensions: [1, 2, 3], write: writeVtk },
  { extensions: [".csv"], holds: TABLES, write: (finished) => csvPieces(tableOf(finished)) },
  { extensions: [".tsv"], holds: TABLES, write: (finished) => csvPieces({ ...tableOf(finished), delimiter: "\t" }) },
  {
    extensions: [".gslib", ".dat", ".out"],
    holds: TABLES,
    write: (finished) => gslibPieces({ ...tableOf(finished), title: finished.title }),
  },
  { extensions: [".svg"], holds: TABLES, isPicture: true, write: async (finished) => [await drawPicture(finished)] },
  { extensions: [".json"], holds: ["model"], write: writeSavedModel },
];

const formatsOf = (products: Product[]): OutputFormat[] =>
  FORMATS.filter(({ holds }) => holds.some((product) => products.includes(product)));

export const extensionsOf = (products: Product[]): string =>
  formatsOf(products)
    .map(({ extensions }) => extensions[0])
    .join(" ");

export function formatOf(file: string): OutputFormat | undefined {
  const extension = file === "-" ? ".csv" : extname(file).toLowerCase();
  return FORMATS.find(({ extensions }) => extensions.includes(extension));
}

/** Refuses, before any work, what the command cannot write. */
export function checkFormats(
  command: string,
  products: Product[],
  { out = [], report, json, contours }: Settings,
): void {
  const unknown = out.find((file) => !formatsOf(products).some((format) => format === formatOf(file)));
  if (unknown !== undefined)
    throw new UsageError(`--out ${unknown} has no extension that ${command} writes: ${extensionsOf(products)}`);
  if (report !== undefined && !/\.html?$/i.test(report)) throw new UsageError(`--report ${report} must end in .html.`);
  if (json && out.includes("-")) throw new UsageError("--json and --out - cannot share the standard output.");
  checkChoice(contours, "contours", ["bands", "lines"]);
}

export const needsGrid = ({ out = [] }: Settings): boolean =>
  out.some((file) => formatOf(file)?.dimensions ?? formatOf(file)?.isPicture);

export function checkFormatsSuit({ out = [] }: Settings, targets: Targets): void {
  for (const file of out) {
    const dimensions = formatOf(file)?.dimensions;
    if (dimensions && !isGrid(targets))
      throw new UsageError(`--out ${file} needs a grid, but the targets are scattered points. Write .csv.`);
    if (!dimensions || !isGrid(targets) || dimensions.includes(targets.size.length)) continue;
    const cure =
      targets.size.length === 3
        ? "Write .vtk, .csv or .gslib, or map the plan with --z none."
        : "Write .csv, or name the northing with --y.";
    throw new UsageError(`--out ${file} holds two dimensions, but the grid is in ${targets.size.length}D. ${cure}`);
  }
}
