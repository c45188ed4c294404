// Wavefront OBJ: a list of vertices, and faces that count them from 1.
import { counted, show } from "../../checks/errors.js";
import { unreadable } from "../problems.js";
import { linesOf, readText } from "../text.js";
import type { TextOptions } from "../text.js";
import { checkTriangleCount, vertexIn, wireframeOf } from "./triangles.js";
import type { WireframeFile } from "./triangles.js";

/** A corner is written as "7", "7/2" or "7/2/5", or with a negative number that counts back from the latest vertex. */
function cornerIn(word: string, vertexCount: number, line: number): number {
  const number = Number(word.split("/")[0]);
  const corner = number < 0 ? vertexCount + number : number - 1;
  if (Number.isInteger(corner) && corner >= 0) return corner;
  throw unreadable(`Line ${line} has ${show(word)}, which is no vertex's number.`);
}

/**
 * Reads a wireframe from Wavefront OBJ. All the objects in the file make one wireframe, and a face of more than three
 * corners becomes a fan of triangles. The third coordinate is taken as z.
 *
 * @example
 * const wireframe = readObj({ data: readFileSync("orebody.obj") });
 */
export function readObj(options: TextOptions): WireframeFile {
  const [coordinates, triangles]: number[][] = [[], []];
  let [line, carried, highest] = [0, "", { corner: -1, line: 0 }];
  for (const [content] of linesOf(`${readText(options)}\n\n`)) {
    line++;
    const own = content.split("#")[0].trim();
    if (own.endsWith("\\")) {
      carried += `${own.slice(0, -1)} `;
      continue;
    }
    const words = (carried + own).trim().split(/\s+/);
    carried = "";
    if (words[0] === "v") coordinates.push(...vertexIn(words, line));
    if (words[0] !== "f") continue;
    const corners = words.slice(1).map((word) => cornerIn(word, coordinates.length / 3, line));
    if (corners.length < 3) throw unreadable(`The face in line ${line} has ${counted(corners.length, "corner")}.`);
    for (const corner of corners) if (corner > highest.corner) highest = { corner, line };
    for (let k = 2; k < corners.length; k++) triangles.push(corners[0], corners[k - 1], corners[k]);
    checkTriangleCount(triangles.length / 3);
  }
  if (highest.corner >= coordinates.length / 3) {
    const found = counted(coordinates.length / 3, "vertex", "vertices");
    throw unreadable(`Line ${highest.line} refers to vertex ${highest.corner + 1}, but the file has ${found}.`);
  }
  return wireframeOf(coordinates, Int32Array.from(triangles));
}
