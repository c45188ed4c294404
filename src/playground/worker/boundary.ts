// A boundary in the samples' coordinates, beside the code that puts it there.
import { extremes } from "../../arrays/statistics.js";
import { cureBy } from "../../checks/cures.js";
import { counted, KrigletError, show } from "../../checks/errors.js";
import { readPolygons } from "../../grids/polygons.js";
import type { Boundary } from "../../grids/polygons.js";
import type { Samples } from "../../index.js";
import type { Outline } from "../../io/features/outline.js";
import { openBoundary } from "../../io/open.js";
import { unreadable } from "../../io/problems.js";
import { mainFileOf } from "../protocol.js";
import type { PageMessage, Send, SourceFile } from "../protocol.js";
import { latestOf } from "./cache.js";
import { call } from "./code.js";
import { messageOf } from "./messages.js";
import type { Prepared } from "./prepare.js";
import { short } from "./sliders.js";
import { openingOf, openSource } from "./sources.js";
import type { OpenedSource } from "./sources.js";
import { systemOfFile, titleOf } from "./systems.js";
import type { KnownSystem } from "./systems.js";

export interface PlacedBoundary {
  boundary: Boundary;
  /** That of the samples, which may have it from the boundary. */
  system?: KnownSystem;
  /** What makes `boundary`. */
  lines: string[];
  isMoved: boolean;
  notes: PageMessage[];
  text: string;
}

const latest = {
  outline: latestOf<Promise<OpenedSource<Outline>>>(),
  placed: latestOf<Promise<PlacedBoundary>>(),
};

/** The least and the greatest of each coordinate. */
export function boxOf(boundary: Boundary): { x: number[]; y: number[] } {
  const corners = readPolygons(boundary, "boundary").flat(2);
  const [x, y] = [0, 1].map((axis) => extremes(Float64Array.from(corners, (corner) => corner[axis])));
  return { x, y };
}

const spansOf = (extent: number[][]): string =>
  extent.map((span, axis) => `${"xy"[axis]} ${span.map((end) => short(end, 7)).join(" to ")}`).join(", ");

/** How the two lie, if their extents do not meet on any turn of the globe. */
function separationOf(boundary: Boundary, { x, y }: Samples, geographic: boolean): string | undefined {
  if (!y) return undefined;
  const own = Object.values(boxOf(boundary));
  const theirs = [x, y].map((axis) => extremes(axis as Float64Array));
  const meet = (axis: number, shift = 0): boolean =>
    own[axis][0] + shift <= theirs[axis][1] && own[axis][1] + shift >= theirs[axis][0];
  if (meet(1) && (geographic ? [0, -360, 360] : [0]).some((turn) => meet(0, turn))) return undefined;
  return `It lies apart from the samples: at ${spansOf(own)}, while they are at ${spansOf(theirs)}.`;
}

async function place(source: SourceFile, outline: Outline, prepared: Prepared): Promise<PlacedBoundary> {
  const { samples, system: wanted, settled } = prepared;
  const { geographic } = settled.columns;
  const { system: own, notes } = await systemOfFile(outline.crs, "site.crs");
  const opening = `const site = ${openingOf("openBoundary", source, "boundary")};`;
  const held = `${mainFileOf(source).name}: ${counted(outline.boundary.coordinates.length, "polygon")}`;
  const asRead = { boundary: outline.boundary, lines: [opening, "const { boundary } = site;"], isMoved: false };
  notes.push(...outline.warnings.map(messageOf));

  if (own && wanted) {
    const isMoved = own.crs !== wanted.crs;
    let { boundary, lines }: Pick<PlacedBoundary, "boundary" | "lines"> = asRead;
    if (isMoved) {
      const { reproject } = await import("../../projection/index.js");
      const moved = reproject({ boundary, from: own.crs, to: wanted.crs });
      const written = ["boundary: site.boundary", `from: ${own.written}`, `to: ${wanted.written}`];
      [boundary, lines] = [moved.boundary, [opening, `const { boundary } = ${call("reproject", written)};`]];
      notes.push(...moved.warnings.map(messageOf));
    }
    const apart = separationOf(boundary, samples, geographic);
    if (apart) notes.push({ cause: apart, cures: [{ action: "Check both systems, and the columns of x and y." }] });
    const text = `${held} in ${titleOf(own)}${isMoved ? ", brought into the samples' system" : ""}.`;
    return { boundary, lines, isMoved, system: wanted, notes, text };
  }

  const apart = separationOf(outline.boundary, samples, geographic);
  if (apart && own)
    throw unreadable(
      `${apart} It is in ${titleOf(own)}, and their system is unknown.`,
      cureBy("epsg", "Say which system they are in."),
      "epsg",
    );
  if (apart)
    throw unreadable(`${apart} Its coordinate system is unknown.`, [
      "Give a file that names its system, such as a shapefile with its .prj file.",
      "Give one in the samples' coordinates.",
    ]);
  // GeoJSON on a local grid claims to be in degrees, so only a projected system is passed on to the samples.
  if (own && !own.geographic)
    return {
      ...asRead,
      system: own,
      notes,
      text: `${held} in ${titleOf(own)}. The samples are taken to be in it too.`,
    };
  return { ...asRead, system: wanted, notes, text: `${held}, taken to be in the samples' coordinates.` };
}

/** The options of the boundary's reader go by other paths than those of the samples' reader. */
function ofBoundary(source: SourceFile, { path, cause, cures }: PageMessage): Required<PageMessage> {
  const own = (option = ""): string => (option === "epsg" ? option : `boundary.${option}`);
  const subjects: Record<string, string> = { from: "Its system", to: "The samples' system", boundary: "A corner" };
  const [word] = cause.split(" ", 1);
  const worded = word === path && word in subjects ? subjects[word] + cause.slice(word.length) : cause;
  return {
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
    throw new KrigletError(error.code, path, cause, cures);
  }
}
