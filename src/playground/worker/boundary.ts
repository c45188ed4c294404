// A boundary in the samples' coordinates, beside the code that puts it there.
import { counted, KrigletError, show } from "../../checks/errors.js";
import type { Outline } from "../../io/features/outline.js";
import { openBoundary } from "../../io/open.js";
import { cornersOfOutline, projection, relateFile, titleOf } from "../../workflow/systems.js";
import { mainFileOf } from "../protocol.js";
import type { PageMessage, Send, SourceFile } from "../protocol.js";
import { latestOf } from "./cache.js";
import { call } from "./code.js";
import { messagesOf } from "./messages.js";
import type { Prepared } from "./prepare.js";
import { openingOf, openSource } from "./sources.js";
import type { OpenedSource } from "./sources.js";
import { knownSystem } from "./systems.js";
import type { KnownSystem } from "./systems.js";

export interface PlacedBoundary {
  boundary: Outline["boundary"];
  /** That of the samples, which may have it from the boundary. */
  system?: KnownSystem;
  /** What makes `boundary`. */
  lines: string[];
  notes: PageMessage[];
  text: string;
}

const latest = {
  outline: latestOf<Promise<OpenedSource<Outline>>>(),
  placed: latestOf<Promise<PlacedBoundary>>(),
};

async function place(source: SourceFile, outline: Outline, prepared: Prepared): Promise<PlacedBoundary> {
  const [{ samples, geographic, system }, { boundary, crs }] = [prepared, outline];
  const points = cornersOfOutline(boundary);
  const { from, adopted } = await relateFile({ samples, geographic, crs: system?.crs }, { crs, points });
  const own = await knownSystem(crs, "site.crs");
  const opening = `const site = ${openingOf("openBoundary", source, "boundary")};`;
  const held = `${mainFileOf(source).name}: ${counted(boundary.coordinates.length, "polygon")}`;
  const notes = messagesOf(outline.warnings);
  if (from !== undefined && own && system) {
    const moved = (await projection()).reproject({ boundary, from: own.crs, to: system.crs });
    const written = ["boundary: site.boundary", `from: ${own.written}`, `to: ${system.written}`];
    return {
      boundary: moved.boundary as Outline["boundary"],
      system,
      lines: [opening, `const { boundary } = ${call("reproject", written)};`],
      notes: [...notes, ...messagesOf(moved.warnings)],
      text: `${held} in ${titleOf(own)}, brought into the samples' system.`,
    };
  }
  const asRead = { boundary, notes, lines: [opening, "const { boundary } = site;"] };
  if (adopted && own)
    return { ...asRead, system: own, text: `${held} in ${titleOf(own)}. The samples are taken to be in it too.` };
  const where = own && own.crs === system?.crs ? ` in ${titleOf(own)}` : ", taken to be in the samples' coordinates";
  return { ...asRead, system, text: `${held}${where}.` };
}

/** The options of the boundary's reader go by other paths than those of the samples' reader. */
function ofBoundary(source: SourceFile, { code, path, cause, cures }: PageMessage): PageMessage & { path: string } {
  const own = (option = ""): string => (option === "epsg" ? option : `boundary.${option}`);
  const subjects: Record<string, string> = { from: "Its system", to: "The samples' system", boundary: "A corner" };
  const [word] = cause.split(" ", 1);
  const worded = word === path && word in subjects ? subjects[word] + cause.slice(word.length) : cause;
  return {
    code,
    path: own(path),
    cause: `Boundary ${show(mainFileOf(source).name)}: ${worded}`,
    cures: (cures ?? []).map((cure) => (cure.option ? { ...cure, option: own(cure.option) } : cure)),
  };
}

export async function boundaryFor(source: SourceFile, prepared: Prepared, send: Send): Promise<PlacedBoundary> {
  const identity = [source.number, source.part];
  try {
    const { contents, result } = await latest.outline(identity, () => openSource(source, "boundary", openBoundary));
    if (contents) send({ kind: "contents", role: "boundary", ...contents });
    const dependencies = [identity, prepared.subject, prepared.system?.crs];
    const placed = await latest.placed(dependencies, async () => place(source, await result, prepared));
    send({ kind: "system", role: "boundary", text: placed.text });
    return { ...placed, notes: placed.notes.map((note) => ofBoundary(source, note)) };
  } catch (error) {
    if (!(error instanceof KrigletError)) throw error;
    const { path, cause, cures } = ofBoundary(source, { ...error, cause: String(error.cause) });
    // It may be left over from other samples.
    throw new KrigletError(error.code, path, cause, cures?.length ? [...cures, "Remove the boundary."] : []);
  }
}
