// From the files that the user gave to what a reader makes of them, beside the code that does the same.
import { KrigletError, show } from "../../checks/errors.js";
import { SHAPEFILE_PARTS } from "../../io/features/shapefile.js";
import { openBoundary, openTable } from "../../io/open.js";
import type { OpenTableOptions } from "../../io/open.js";
import { unreadable } from "../../io/problems.js";
import { listNames } from "../../io/tables/names.js";
import { mainFileOf, stemOf } from "../protocol.js";
import type { Contents, Role, SourceFile } from "../protocol.js";
import { call, literal } from "./code.js";
import { contentsOf } from "./contents.js";

export interface OpenedSource<Result> {
  /** Also where the reader refuses to choose among them. */
  contents?: Contents;
  result: Promise<Result>;
}

const BESIDE_SHP = /\.(?:dbf|shx|prj|cpg|sbn|sbx|qix|qpj|qmd|shp\.xml)$/i;
const TOGETHER = "Choose or drop all of its files together.";

/** Each file by the reader's option that takes it. */
function filesByOption(source: SourceFile, role: Role): [string, File][] {
  const { files } = source;
  const main = mainFileOf(source);
  const names = files.map(({ name }) => name);
  const wholes = names.filter((name) => !BESIDE_SHP.test(name));
  if (wholes.length === 0)
    throw unreadable(`${show(main.name)} is part of a shapefile, whose .shp file is missing.`, TOGETHER);
  const isShapefile = /\.shp$/i.test(main.name);
  if (wholes.length > 1 || (files.length > 1 && !isShapefile))
    throw unreadable(`Several files came at once: ${listNames(names)}.`, "Give one, or the files of one shapefile.");
  const parts = SHAPEFILE_PARTS.flatMap((part): [string, File][] => {
    const file = files.find(({ name }) => name.toLowerCase() === `${stemOf(main)}.${part}`.toLowerCase());
    return isShapefile && file ? [[part, file]] : [];
  });
  if (isShapefile && role === "samples" && !parts.some(([part]) => part === "dbf"))
    throw unreadable(`${show(main.name)} came without its .dbf file, which holds the values.`, TOGETHER);
  return [["data", main], ...parts];
}

async function loadOptions(source: SourceFile, role: Role): Promise<OpenTableOptions> {
  const loading = filesByOption(source, role).map(async ([option, file]) => [option, await file.arrayBuffer()]);
  return { ...Object.fromEntries(await Promise.all(loading)), ...source.part } as OpenTableOptions;
}

/** Whether a reader asks only which sheet or layer is meant. */
const isChoiceOfPart = (error: unknown): boolean =>
  error instanceof KrigletError && ["sheet", "layer"].includes(error.path);

export async function openSource<Result>(
  source: SourceFile,
  role: Role,
  read: (options: OpenTableOptions) => Promise<Result>,
): Promise<OpenedSource<Result>> {
  const options = await loadOptions(source, role);
  const result = read(options);
  const isSound = await result.then(() => true, isChoiceOfPart);
  return { contents: isSound ? await contentsOf(options.data) : undefined, result };
}

/** A file is a boundary if it has polygons and no points. What is neither is faulted as samples. */
export async function roleOf(source: SourceFile): Promise<Role> {
  const isReadBy = (read: (options: OpenTableOptions) => Promise<unknown>): Promise<boolean> =>
    loadOptions(source, "boundary")
      .then(read)
      .then(() => true, isChoiceOfPart);
  return (await isReadBy(openBoundary)) && !(await isReadBy(openTable)) ? "boundary" : "samples";
}

/** The call of `reader` that opens the same files from disk. */
export function openingOf(reader: string, source: SourceFile, role: Role, options: object = {}): string {
  const files = filesByOption(source, role).map(([option, { name }]) => `${option}: readFileSync(${literal(name)})`);
  return `await ${call(reader, files, { ...source.part, ...options })}`;
}
