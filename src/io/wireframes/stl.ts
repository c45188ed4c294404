// STL, as text or binary: a list of triangles, each with its own three corners.
import { indicesUpTo } from "../../arrays/arrange.js";
import { counted, grouped } from "../../checks/errors.js";
import { checkOptions } from "../../checks/options.js";
import { unreadable } from "../problems.js";
import { checkBytes, linesOf, textOf } from "../text.js";
import type { TextOptions } from "../text.js";
import { checkTriangleCount, isCoordinate, vertexIn, wireframeOf } from "./triangles.js";
import type { WireframeFile } from "./triangles.js";

/** Bytes: of the title and the count of triangles; of a triangle; and of the normal with which a triangle starts. */
const [HEADER, RECORD, NORMAL] = [84, 50, 12];

function cornersInBytes(bytes: Uint8Array): Float64Array {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const [stated, held] = [view.getUint32(HEADER - 4, true), Math.floor((bytes.length - HEADER) / RECORD)];
  if (stated !== held) {
    const cause = `As binary STL, the file should have ${counted(stated, "triangle")}, but it has room for ${grouped(held)}.`;
    throw unreadable(cause, ["Copy it again, if it was cut short.", "Export it as STL."]);
  }
  checkTriangleCount(held);
  return new Float64Array(9 * held).map((_, i) => {
    const triangle = Math.floor(i / 9);
    const coordinate = view.getFloat32(HEADER + RECORD * triangle + NORMAL + 4 * (i % 9), true);
    if (isCoordinate(coordinate)) return coordinate;
    throw unreadable(`Triangle ${grouped(triangle + 1)} has a corner with no finite place.`);
  });
}

function cornersInText(text: string): number[] {
  if (!/^\s*solid/i.test(text)) throw unreadable('The file is not STL, which as text starts with "solid".');
  const coordinates: number[] = [];
  let [line, corners, last] = [0, 0, ""];
  for (const [content] of linesOf(text)) {
    line++;
    const words = content.trim().split(/\s+/);
    last = words[0].toLowerCase() || last;
    if (!words[0]) continue;
    if (last === "vertex") {
      coordinates.push(...vertexIn(words, line));
      corners++;
    } else if (last === "endloop" || corners) {
      if (corners !== 3)
        throw unreadable(`The facet that ends in line ${line} has ${counted(corners, "corner")}, not 3.`);
      checkTriangleCount(coordinates.length / 9);
      corners = 0;
    }
  }
  if (!last.startsWith("end") || last === "endloop")
    throw unreadable("The file ends in the middle of a solid.", "Copy it again, if it was cut short.");
  return coordinates;
}

/**
 * Reads a wireframe from STL, as text or binary. All the solids in the file make one wireframe.
 *
 * @example
 * const wireframe = readStl({ data: readFileSync("orebody.stl") });
 */
export function readStl(options: TextOptions): WireframeFile {
  const { data, encoding } = checkOptions(options, "", ["data", "encoding"]);
  const bytes = typeof data === "string" ? undefined : checkBytes(data);
  // A binary file's title may start with "solid" too, but the last byte of its count of triangles is zero.
  const isBinary = bytes && encoding === undefined && bytes[HEADER - 1] === 0;
  const coordinates = isBinary ? cornersInBytes(bytes) : cornersInText(textOf(options));
  return wireframeOf(coordinates, indicesUpTo(coordinates.length / 3));
}
