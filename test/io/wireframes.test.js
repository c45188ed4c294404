import { expect, test } from "vitest";
import { pointsInside } from "../../src/index.js";
import { readObj, readStl } from "../../src/io/index.js";
import { expectRefusal } from "../support/assertions.js";
import { box } from "../wireframes/shapes.js";

/** A northing with more digits than single precision keeps. */
const { x, y, z, triangles } = box([0, 7654321.125, 0], [2, 7654323.125, 2]);
const corners = triangles.map((vertex) => [x[vertex], y[vertex], z[vertex]]);
const centre = { x: [1], y: [7654322], z: [1] };

const facets = Array.from({ length: 12 }, (_, i) => {
  const vertices = corners
    .slice(3 * i, 3 * i + 3)
    .map((corner) => `\tVERTEX ${corner.map((at) => at.toExponential()).join("  ")}`);
  return ["facet normal 0 0 0", " outer loop", ...vertices, " endloop", "endfacet"].join("\r\n");
});
const text = ["solid vertex 1", ...facets.slice(0, 5), "endsolid", "", "solid", ...facets.slice(5), "endsolid"].join(
  "\r\n",
);

const binary = Buffer.alloc(84 + 50 * 12, "solid, though binary ");
binary.writeUInt32LE(12, 80);
corners.flat().forEach((at, i) => binary.writeFloatLE(at, 96 + 50 * Math.floor(i / 9) + 4 * (i % 9)));

test.each([
  ["text", text, (at) => at],
  ["the bytes of text", Buffer.from(text), (at) => at],
  ["binary", binary, Math.fround],
])("STL is read from %s, with all the digits that it has", (_, data, round) => {
  const wireframe = readStl({ data });
  expect([...wireframe.y]).toEqual(corners.map((corner) => round(corner[1])));
  expect(pointsInside({ wireframe, points: centre }).count).toBe(1);
});

test("OBJ is read with its polygons, textures, normals, comments and relative numbers", () => {
  const vertices = x.map((at, i) => `v ${at} ${y[i]} ${z[i]} 0.5 0.5 0.5`);
  const faces = ["f 1 3 4 2 # floor", "f 5/1 6/1 8/1 7/1", "g sides", "f 1//1 2//1 \\", "6//1 5//1", "f -6 -2 -1 -5"];
  const data = ["# a box", "o ore", ...vertices, "vt 0 0", "vn 0 0 1", ...faces, "f 1 5 7 3", "f 2 4 8 6"].join("\n");
  const wireframe = readObj({ data });
  expect([[...wireframe.y], [...wireframe.triangles]]).toEqual([y, triangles]);
});

test.each([
  [readStl, binary.subarray(0, 600), /should have 12 triangles, but it has room for 10/],
  [readStl, text.slice(0, text.lastIndexOf("VERTEX")), /ends in the middle/],
  [readStl, text.replace(/\tVERTEX.*\r\n/, ""), /line 6 has 2 corners/],
  [readStl, text.replace("0e+0", "0,5"), /Line 4 has/],
  [readStl, "x,y\n1,2", /not STL/],
  [readObj, "v 0 0 0\nf 1 1 2", /Line 2 refers to vertex 2, but the file has 1 vertex/],
  [readObj, "v 0 0 0\nf 0 1 1", /Line 2 has "0"/],
  [readObj, "v 0 0\n", /Line 1 has/],
  [readObj, "v 0 0 0\nv 1 1 1\nl 1 2", /no triangle/],
])("a faulty file is refused with its place (%#)", (read, data, message) => {
  expectRefusal(() => read({ data }), "invalid-input", "data", message);
});
