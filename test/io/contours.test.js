import fc from "fast-check";
import { expect, test } from "vitest";
import { GridFrame } from "../../src/grids/frame.js";
import { fillPolygon } from "../../src/grids/polygons.js";
import { contourBands, contourLines } from "../../src/io/index.js";
import { forAll } from "../support/assertions.js";
import { grid, onGrid, planeAt, value } from "./surfaces.js";

const areaOf = (ring) => ring.slice(1).reduce((sum, [x, y], i) => sum + ring[i][0] * y - x * ring[i][1], 0) / 2;
const totalArea = ({ features }) =>
  features.flatMap(({ geometry }) => geometry.coordinates.flat()).reduce((sum, ring) => sum + areaOf(ring), 0);

test("every vertex of a line is at its level, and none follows the edge", () => {
  const { features } = contourLines({ grid, value, levels: [-5, 1000, 130, 1e6] });
  expect(features.map(({ properties }) => properties.level)).toEqual([130, 1000]);
  for (const { properties, geometry } of features)
    for (const [x, y] of geometry.coordinates.flat()) expect(planeAt(x, y)).toBeCloseTo(properties.level, 3);
});

test("a cone gives a closed line, and a band with a hole of the right area", () => {
  const square = { origin: [-20, -20], spacing: [1, 1], size: [41, 41] };
  const options = { grid: square, value: onGrid(square, Math.hypot), levels: [5.5, 15.5] };
  const [[ring]] = contourLines(options).features.map(({ geometry }) => geometry.coordinates);
  expect(ring[0]).toEqual(ring.at(-1));
  const { properties, geometry } = contourBands(options).features[1];
  expect(properties).toEqual({ lower: 5.5, upper: 15.5 });
  expect(geometry.coordinates[0].map((each) => areaOf(each) / Math.PI)).toEqual([
    expect.closeTo(15.5 ** 2, 0),
    expect.closeTo(-(5.5 ** 2), 0),
  ]);
});

test("bands tile the cells that have values, and each holds its own cells' centres", () => {
  const small = { origin: [0, 0], spacing: [1, 1], size: [7, 6] };
  const cells = fc.array(fc.option(fc.integer({ min: 0, max: 9 }), { nil: NaN, freq: 8 }), {
    minLength: 42,
    maxLength: 42,
  });
  forAll(cells, (values) => {
    const bands = contourBands({ grid: small, value: values, levels: [2.5, 3, 6.5] });
    expect(totalArea(bands)).toBeCloseTo(totalArea(contourBands({ grid: small, value: values, levels: [99] })), 9);
    for (const { properties, geometry } of bands.features) {
      const inside = new Uint8Array(42);
      for (const polygon of geometry.coordinates) fillPolygon(inside, new GridFrame(small).axes, polygon);
      const isInside = (cell) =>
        Number(
          cell >= properties.lower && (cell < properties.upper || properties === bands.features.at(-1).properties),
        );
      expect([...inside]).toEqual(values.map(isInside));
    }
  });
});

test("no values give no features, and equal values one band", () => {
  expect(contourBands({ grid, value: value.map(() => NaN) }).features).toEqual([]);
  expect(contourLines({ grid, value: value.map(() => 3) }).features).toEqual([]);
  expect(contourBands({ grid, value: value.map(() => 3) }).features).toMatchObject([
    { properties: { lower: 3, upper: 3 } },
  ]);
});

test("positions go through the transform", () => {
  const lines = (transform) => contourLines({ grid, value, transform }).features[0].geometry.coordinates[0];
  expect(lines(([x, y]) => [x / 2, y + 1])).toEqual(lines().map(([x, y]) => [x / 2, y + 1]));
});

test("on a rough map every hole finds its shell, so that the bands still tile it", () => {
  const square = { origin: [0, 0], spacing: [1, 1], size: [50, 50] };
  const rough = onGrid(square, (x, y) => (1e4 * Math.sin(13 * x + 78 * y * y)) % 1);
  const bands = contourBands({ grid: square, value: rough, levels: [-0.8, 0.5] });
  expect(bands.features[1].geometry.coordinates.flatMap((polygon) => polygon.slice(1)).length).toBeGreaterThan(50);
  expect(totalArea(bands)).toBeCloseTo(totalArea(contourBands({ grid: square, value: rough, levels: [99] })), 6);
});
