// The .prj files that name the coordinate system of ASCII grids.
import { parse, resolve } from "node:path";
import { textOf } from "../../io/text.js";
import { ifPossible } from "../../parallel/refusals.js";
import { areSame } from "../../workflow/systems.js";
import { fileBeside, readInput } from "../input/files.js";
import type { Run } from "../run/run.js";
import { UsageError } from "../settings/failures.js";
import { inputFiles } from "../settings/settings.js";
import type { OutputPieces } from "./files.js";

const stemOf = (file: string): string => resolve(parse(file).dir, parse(file).name);

/** One that a shapefile or an input has too is never replaced, and must name the same system. */
export async function systemFiles(run: Run, files: string[]): Promise<[string, () => OutputPieces][]> {
  const { crs, wkt } = run.system;
  const found: [string, () => OutputPieces][] = [];
  for (const file of files.filter((name) => /\.asc$/i.test(name))) {
    const present = await fileBeside(file, "prj");
    const isShared = inputFiles(run.settings).map(stemOf).includes(stemOf(file)) || (await fileBeside(file, "shp"));
    if (crs === undefined || wkt === undefined) {
      const message = `A GIS will take ${file} to be in the system of ${present}, which this run has not written.`;
      if (present) run.warn([{ code: "not-georeferenced", message }]);
    } else if (!present || !isShared) found.push([present ?? `${file.slice(0, -3)}prj`, () => [wkt]]);
    else {
      const data = await readInput(run, present);
      if ((await ifPossible(() => areSame(textOf({ data }), crs))) === false)
        throw new UsageError(`${present} belongs to another file and names another system. Give ${file} another name.`);
    }
  }
  return found;
}
