// Opens the files that a run reads, each once. A name may end in `#` and a sheet, a layer or a band.
import { readdir, readFile } from "node:fs/promises";
import { join, parse } from "node:path";
import { buffer } from "node:stream/consumers";
import { KrigletError } from "../../checks/errors.js";
import type { Grid } from "../../index.js";
import { SHAPEFILE_PARTS } from "../../io/features/shapefile.js";
import { isShp } from "../../io/formats.js";
import { openBoundary, openTable, readAsciiGrid, readGeoTiff, readGrid, readObj, readStl } from "../../io/index.js";
import type { Outline, Raster, ShapefileParts, Table, WireframeFile } from "../../io/index.js";
import { looksLikeJson } from "../../io/json.js";
import { isAsciiGrid } from "../../io/rasters/ascii-grid.js";
import { isTiff } from "../../io/rasters/read-geotiff.js";
import { textOf } from "../../io/text.js";
import { ifPossible } from "../../parallel/refusals.js";
import type { Run } from "../run/run.js";
import { concerning, FileError } from "../settings/failures.js";
import type { FlagName } from "../settings/flags.js";
import { splitPart } from "../settings/settings.js";

/** These describe the samples' file alone. The flags about cells hold for every table. */
export const LAYOUT_FLAGS: FlagName[] = ["sheet", "delimiter", "skipLines", "encoding"];

export const readInput = (run: Run, file: string): Promise<Uint8Array> =>
  run.once(`bytes ${file}`, () => concerning(file, () => (file === "-" ? buffer(process.stdin) : readFile(file))));

/** The file beside another that has its name and this extension, in any letter case. */
export async function fileBeside(file: string, extension: string): Promise<string | undefined> {
  const { dir, name } = parse(file);
  const names = file === "-" ? [] : await readdir(dir || ".").catch(() => []);
  const found = names.find((other) => other.toLowerCase() === `${name}.${extension}`.toLowerCase());
  return found && join(dir, found);
}

async function readBeside(run: Run, file: string, extension: string): Promise<Uint8Array | undefined> {
  const found = await fileBeside(file, extension);
  return found === undefined ? undefined : readInput(run, found);
}

type Content = ShapefileParts & { data: Uint8Array };

function open<Found>(
  run: Run,
  kind: string,
  written: string,
  read: (content: Content, part: string | undefined, file: string) => Found | Promise<Found>,
): Promise<Found> {
  return run.once(`${kind} ${written}`, async () => {
    const { file, part } = splitPart(written);
    const content: Content = { data: await readInput(run, file) };
    if (isShp(content.data)) for (const own of SHAPEFILE_PARTS) content[own] = await readBeside(run, file, own);
    return concerning(written, () => read(content, part, file));
  });
}

export function loadTable(run: Run, written: string): Promise<Table> {
  const { samples, sheet, delimiter, skipLines, encoding, decimal, missing, belowDetection } = run.settings;
  const layout = written === samples ? { sheet, delimiter, skipLines, encoding } : {};
  return open(run, "table", written, (content, part, file) => {
    const chosen = part === undefined ? {} : /\.xls.$/i.test(file) ? { sheet: part } : { layer: part };
    const options = { ...content, decimal, missing, belowDetection, ...layout, ...chosen };
    const byNumber = /^\d{1,2}$/.test(options.sheet ?? "") ? { sheet: Number(options.sheet) } : {};
    return openTable({ ...options, ...byNumber });
  });
}

export const loadOutline = (run: Run, written: string): Promise<Outline> =>
  open(run, "outline", written, (content, layer) => openBoundary({ ...content, layer }));

/** The start of a file as text, or nothing if it is binary. */
const startOf = async (data: Uint8Array): Promise<string> =>
  (await ifPossible(() => textOf({ data: data.subarray(0, 1000) }))) ?? "";

/** Nothing if the file is no raster. */
function findRaster(run: Run, written: string): Promise<Raster | undefined> {
  return open(run, "raster", written, async ({ data }, band, file) => {
    if (isTiff(data)) return readGeoTiff({ data, band: band === undefined ? undefined : Number(band) });
    return isAsciiGrid(await startOf(data))
      ? readAsciiGrid({ data, prj: await readBeside(run, file, "prj") })
      : undefined;
  });
}

export async function loadRaster(run: Run, written: string): Promise<Raster> {
  const raster = await findRaster(run, written);
  if (!raster) throw new FileError(written, "It is neither a GeoTIFF nor an ASCII grid.");
  run.warn(raster.warnings);
  return raster;
}

export const isSurfaceFile = (file: string): boolean => /\.(stl|obj)$/i.test(file);

export function loadSurface(run: Run, file: string): Promise<WireframeFile> {
  if (!isSurfaceFile(file)) throw new FileError(file, "A wireframe must be an .stl or an .obj file.");
  return open(run, "surface", file, ({ data }) => (/\.obj$/i.test(file) ? readObj({ data }) : readStl({ data })));
}

/** What a file of targets holds: one of these. */
export interface TargetFile {
  raster?: Raster;
  grid?: Grid;
  table?: Table;
  outline?: Outline;
}

export function loadTargetFile(run: Run, written: string): Promise<TargetFile> {
  return open(run, "targets", written, async ({ data }) => {
    const raster = await findRaster(run, written);
    if (raster) return { raster };
    const text = looksLikeJson(await startOf(data)) ? textOf({ data }) : undefined;
    if (text !== undefined && !text.includes('"coordinates"')) return { grid: readGrid({ data: text }).grid };
    try {
      return { table: await loadTable(run, written) };
    } catch (error) {
      if (!(error instanceof FileError && error.cause instanceof KrigletError)) throw error;
      return { outline: await loadOutline(run, written).catch(() => Promise.reject(error)) };
    }
  });
}
