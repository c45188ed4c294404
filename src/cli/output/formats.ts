// The formats of `--out`, by extension.
import { extname } from "node:path";
import { checkChoice } from "../../checks/options.js";
import { isGrid } from "../../grids/targets.js";
import type { Grid, Targets } from "../../index.js";
import type { Column } from "../../io/column.js";
import { writeModel } from "../../io/index.js";
import { asciiGridPieces } from "../../io/rasters/ascii-grid.js";
import { vtkPieces } from "../../io/rasters/vtk.js";
import { geoTiffPieces } from "../../io/rasters/write-geotiff.js";
import { listNames } from "../../io/tables/names.js";
import type { Table } from "../../io/tables/table.js";
import { csvPieces, gslibPieces } from "../../io/tables/write.js";
import { mapToPng } from "../../plot/index.js";
import { coloursOf } from "../../report/index.js";
import { AXIS_NAMES } from "../../space/points.js";
import { geoTiffWarnings } from "../../workflow/outputs.js";
import { whole } from "../run/columns.js";
import { UsageError } from "../settings/failures.js";
import type { Settings } from "../settings/settings.js";
import type { OutputPieces } from "./files.js";
import { contoursOf, featuresOf } from "./geojson.js";
import { atPoints, firstSeries, onGrid, rangeOverTimes } from "./maps.js";
import type { LayeredMaps, MapLayer } from "./maps.js";
import type { CombinedOutcome, Finished, Product } from "./outcome.js";
import { drawPicture } from "./report.js";

interface OutputFormat {
  extensions: string[];
  /** The products that it can hold. */
  holds: Product[];
  /** Those of the grid that it needs, if it needs one. */
  dimensions?: number[];
  /** Whether it holds only the first layer. */
  isSingle?: boolean;
  /** Whether its grids must lie along the axes. */
  isAligned?: boolean;
  /** Whether it draws the layers, on a grid if the targets allow one. */
  isPicture?: boolean;
  write(finished: CombinedOutcome): OutputPieces | Promise<OutputPieces>;
}

const columnsOf = (layers: MapLayer[]): Record<string, Column> =>
  Object.fromEntries(layers.map(({ name, values }) => [name, values]));

/** `checkFormatsSuit` has seen to it that there is a grid. */
function rasterOf({ maps }: Finished): { grid: Grid; columns: Record<string, Column>; first: MapLayer } {
  const { targets, layers } = onGrid(maps as LayeredMaps);
  return { grid: targets as Grid, columns: columnsOf(layers), first: layers[0] };
}

/** `named` puts the names of codes in their place. */
function tableOf(
  { maps, rows, sites, run }: Finished,
  named: boolean,
): { columns: Record<string, Column>; targets?: Targets; table?: Table } {
  if (!maps || (rows && !run.settings.layers))
    return { columns: { ...sites?.columns, ...rows } as Record<string, Column>, table: sites?.table };
  const { targets, layers } = atPoints(maps);
  const replaced = layers.filter(({ name, dataset }) => dataset && maps.table?.names.includes(name));
  if (replaced.length) {
    const message = `The results take the place of the targets' own ${listNames(replaced.map(({ name }) => name))}. To keep those, rename them.`;
    run.warn([{ code: "columns-replaced", message }]);
  }
  const columns = layers.map(({ name, values, labels }) => [
    name,
    labels && named ? Array.from(whole(values), (code) => labels[code] ?? "") : values,
  ]);
  return { targets, columns: Object.fromEntries(columns) as Record<string, Column>, table: maps.table };
}

/** The format holds numbers alone. */
function writeGslib(finished: Finished): OutputPieces {
  const { targets, columns, table } = tableOf(finished, false);
  const taken = [...AXIS_NAMES, ...Object.keys(columns)];
  const own = (table?.names ?? []).filter((name) => !taken.includes(name)).map((name) => [name, table?.columns[name]]);
  const numeric = [...Object.entries(columns), ...own].filter(
    ([, column]) => column && !(Array.isArray(column) && typeof column[0] === "string"),
  );
  return gslibPieces({ targets, columns: Object.fromEntries(numeric) as typeof columns, title: finished.title });
}

async function writeGeoJson(finished: Finished): Promise<OutputPieces> {
  if (finished.sites) return [JSON.stringify(await featuresOf(finished, finished.sites)), "\n"];
  const { targets, layers } = onGrid(finished.maps as LayeredMaps);
  return contoursOf(finished, targets as Grid, firstSeries(layers));
}

function writeTiff(finished: Finished): OutputPieces {
  const { run, dataset } = finished;
  const [{ compress, bits }, { epsg }] = [run.settings, run.system];
  run.warn(geoTiffWarnings(run.system));
  const { grid, columns } = rasterOf(finished);
  return geoTiffPieces({ grid, columns, epsg, geographic: dataset.geographic || undefined, compress, bits });
}

function writeVtk(finished: Finished): OutputPieces {
  const { grid, columns } = rasterOf(finished);
  return vtkPieces({ grid, columns });
}

function writePng(finished: Finished): OutputPieces {
  const { grid, first } = rasterOf(finished);
  const domain = first.kind === "category" ? undefined : rangeOverTimes(first);
  const colours = { domain, ...coloursOf(first, (first.dataset ?? finished.dataset).categories) };
  return [mapToPng({ grid, value: whole(first.values), ...colours })];
}

function writeAscii(finished: Finished): OutputPieces {
  const { grid, first } = rasterOf(finished);
  return asciiGridPieces({ grid, value: first.values });
}

function writeSavedModel({ model, dataset: { geographic }, run }: Finished): OutputPieces {
  if (model) return [writeModel({ model, geographic, metresPerUnit: run.system.metresPerUnit })];
  throw new UsageError("This run has no single model to save as .json. --json prints what it used.");
}

const TABLES: Product[] = ["maps", "rows"];
const PLANE = { holds: ["maps"] as Product[], dimensions: [2] };

const FORMATS: OutputFormat[] = [
  { extensions: [".tif", ".tiff"], ...PLANE, write: writeTiff },
  { extensions: [".asc"], ...PLANE, isSingle: true, isAligned: true, write: writeAscii },
  { extensions: [".geojson"], ...PLANE, holds: ["maps", "features"], isSingle: true, write: writeGeoJson },
  { extensions: [".png"], ...PLANE, isSingle: true, write: writePng },
  { extensions: [".vtk"], holds: ["maps"], dimensions: [1, 2, 3], write: writeVtk },
  { extensions: [".csv"], holds: TABLES, write: (finished) => csvPieces(tableOf(finished, true)) },
  {
    extensions: [".tsv"],
    holds: TABLES,
    write: (finished) => csvPieces({ ...tableOf(finished, true), delimiter: "\t" }),
  },
  {
    extensions: [".gslib", ".dat", ".out"],
    holds: TABLES,
    isAligned: true,
    write: writeGslib,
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
  { out = [], report, json, contours, bits, value = [] }: Settings,
): void {
  const unknown = out.find((file) => !formatsOf(products).some((format) => format === formatOf(file)));
  if (unknown !== undefined)
    throw new UsageError(`--out ${unknown} has no extension that ${command} writes: ${extensionsOf(products)}`);
  if (report !== undefined && !/\.html?$/i.test(report)) throw new UsageError(`--report ${report} must end in .html.`);
  if (json && out.includes("-")) throw new UsageError("--json and --out - cannot share the standard output.");
  if (value.length > 1 && out.some((file) => formatOf(file)?.holds.includes("model")))
    throw new UsageError("A .json file holds one model, so it takes one --value. --json prints them all.");
  if (bits !== undefined && bits !== 32 && bits !== 64)
    throw new UsageError(`--bits must be 32 or 64, not ${String(bits)}.`);
  checkChoice(contours, "contours", ["bands", "lines"]);
}

export const needsGrid = ({ out = [] }: Settings): boolean =>
  out.some((file) => formatOf(file)?.dimensions ?? formatOf(file)?.isPicture);

export function checkFormatsSuit({ out = [] }: Settings, targets: Targets): void {
  for (const file of out) {
    const dimensions = formatOf(file)?.dimensions;
    if (dimensions && !isGrid(targets))
      throw new UsageError(
        `--out ${file} needs a grid, but the targets are ${targets.t ? "points with times of their own" : "scattered points"}. Write .csv.`,
      );
    if (isGrid(targets) && targets.azimuth && formatOf(file)?.isAligned)
      throw new UsageError(`--out ${file} cannot hold a rotated grid. Write .csv, .vtk, or in 2D .tif.`);
    if (!dimensions || !isGrid(targets) || dimensions.includes(targets.size.length)) continue;
    const cure =
      targets.size.length === 3
        ? "Write .vtk, .csv or .gslib, or map the plan with --z none."
        : "Write .csv, or name the northing with --y.";
    throw new UsageError(`--out ${file} holds two dimensions, but the grid is in ${targets.size.length}D. ${cure}`);
  }
}
