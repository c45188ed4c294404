import { describe, expect, test } from "vitest";
import * as io from "../../src/io/index.js";
import { mapToPixels, plotMap, plotSlices } from "../../src/plot/index.js";
import { axisOf, dotsOf, framesOf, textsOf } from "../plot/reading.js";
import { expectNear, expectRefusal } from "../support/assertions.js";
import { withGdal } from "./gdal.js";

/** A step along the first axis is (8, −6), and one along the second (3, 4). */
const azimuth = (Math.atan2(3, 4) * 180) / Math.PI;
const grid = { origin: [500_000, 7_000_000], spacing: [10, 5], size: [3, 2], azimuth };
const value = [0, 1, 2, 3, 4, 5];
const at = (i, j) => [500_000 + 8 * i + 3 * j, 7_000_000 - 6 * i + 4 * j];
const centres = value.map((cell) => at(cell % 3, Math.floor(cell / 3)));

test("CSV has each cell's place", () => {
  const { x, y } = io.readCsv({ data: io.writeCsv({ targets: grid, columns: { value } }) }).columns;
  expect(value.map((cell) => [x[cell], y[cell]])).toEqual(centres);
});

test("VTK lists the cells' corners", () => {
  const file = Buffer.from(
    io.writeVtk({
      grid: { ...grid, origin: [...grid.origin, 1], spacing: [10, 5, 2], size: [3, 2, 1] },
      columns: { value },
    }),
  );
  const heading = "DATASET STRUCTURED_GRID\nDIMENSIONS 4 3 2\nPOINTS 24 double\n";
  const start = file.indexOf(heading) + heading.length;
  const corners = Array.from({ length: 24 }, (_, n) => [
    ...at((n % 4) - 0.5, (Math.floor(n / 4) % 3) - 0.5),
    n < 12 ? 0 : 2,
  ]).flat();
  expectNear(
    corners.map((_, i) => file.readDoubleBE(start + 8 * i)),
    corners,
    1e-8,
  );
  expect(file.toString("latin1", start + 8 * 72)).toMatch(/^\nCELL_DATA 6\n/);
});

test("contours turn with the grid", () => {
  const [{ geometry }] = io.contourLines({ grid, value: [0, 1, 2, 0, 1, 2], levels: [0.5] }).features;
  for (const [x, y] of geometry.coordinates.flat())
    expect(0.8 * (x - 500_000) - 0.6 * (y - 7_000_000)).toBeCloseTo(5, 8);
});

test("a saved grid keeps its azimuth, under a version that earlier releases refuse", () => {
  const data = io.writeGrid({ grid });
  expect([JSON.parse(data).version, io.readGrid({ data }).grid]).toEqual([2, grid]);
  expect(JSON.parse(io.writeGrid({ grid: { ...grid, azimuth: 0 } }))).toEqual({
    format: "kriglet-grid",
    version: 1,
    ...grid,
    azimuth: undefined,
  });
});

test("formats that cannot hold a rotation refuse it by name", () => {
  expectRefusal(() => io.writeAsciiGrid({ grid, value }), "invalid-input", "grid.azimuth", /an ASCII grid cannot/);
  expectRefusal(
    () => io.writeGslib({ targets: grid, columns: { value } }),
    "invalid-input",
    "targets.azimuth",
    /GSLIB/,
  );
});

test.each([30, 90, 180, 333.5])("a GeoTIFF at %d° is read as it was written", async (own) => {
  const read = await io.readGeoTiff({ data: io.writeGeoTiff({ grid: { ...grid, azimuth: own }, columns: { value } }) });
  // Half a turn leaves the pixels along x and y, from the other corner.
  const expected = own === 180 ? [[499_980, 6_999_995], undefined, value.toReversed()] : [grid.origin, own, value];
  expectNear(read.grid.origin, expected[0], 1e-7);
  expect([read.grid.spacing, read.grid.azimuth, [...read.value]]).toEqual([grid.spacing, expected[1], expected[2]]);
});

describe("GDAL", () => {
  const { gdal, save, load } = withGdal();
  const source = (transform) =>
    `<VRTDataset rasterXSize="3" rasterYSize="2"><GeoTransform>${transform}</GeoTransform><VRTRasterBand dataType="Float64" band="1">
    <SimpleSource><SourceFilename relativeToVRT="1">map.tif</SourceFilename></SimpleSource></VRTRasterBand></VRTDataset>`;

  test("places our rotated GeoTIFF, and we place its own, mirrored too, but refuse a shear", async () => {
    save("map.tif", io.writeGeoTiff({ grid, columns: { value }, epsg: 32723 }));
    const [x, y] = at(-0.5, 1.5);
    expectNear(JSON.parse(gdal("gdalinfo -json map.tif")).geoTransform, [x, 8, -3, y, -6, -4], 1e-8);
    const translated = (transform) => {
      save("map.vrt", source(transform));
      gdal("gdal_translate -q map.vrt other.tif");
      return io.readGeoTiff(load("other.tif"));
    };
    const [west, south] = at(-0.5, -0.5);
    const mirrored = await translated([west, 8, 3, south, -6, 4]);
    expectNear(
      [...mirrored.grid.origin, mirrored.grid.azimuth, ...mirrored.value],
      [...grid.origin, azimuth, 3, 4, 5, 0, 1, 2],
      1e-6,
    );
    await expect(translated([0, 8, 2, 0, -6, 4])).rejects.toThrow(/sheared/);
  });
});

test("a map stays north up, with each cell's colour at its centre", () => {
  const { data, width, height, bounds } = mapToPixels({ grid, value, pixelsPerCell: 10 });
  expectNear(bounds, [at(-0.5, -0.5)[0], at(2.5, -0.5)[1], at(2.5, 1.5)[0], at(-0.5, 1.5)[1]], 1e-8);
  const plain = new Uint32Array(mapToPixels({ grid: { ...grid, size: [6, 1], azimuth: 0 }, value }).data.buffer);
  const pixels = new Uint32Array(data.buffer);
  const under = centres.map(
    ([x, y]) => pixels[Math.floor(2 * (x - bounds[0])) + width * Math.floor(2 * (bounds[3] - y))],
  );
  expect([width, height, pixels[0], ...under]).toEqual([60, 52, 0, ...plain]);

  const svg = plotMap({ grid, value, contours: 2, samples: { x: [centres[4][0]], y: [centres[4][1]] } });
  expectNear(dotsOf(svg)[0], centres[4], 0.01);
  expect(axisOf(svg, "bottom")(framesOf(svg)[0].left)).toBeCloseTo(bounds[0], 1);
});

test("upright slices follow the grid's own axes", () => {
  const blocks = { origin: [...grid.origin, 0], spacing: [10, 5, 20], size: [3, 2, 1], azimuth };
  const samples = { x: [centres[5][0]], y: [centres[5][1]], z: [2] };
  const svg = plotSlices({ grid: blocks, value, samples, axis: "y", slices: [1] });
  expectNear(dotsOf(svg)[0], [20, 2], 0.01);
  expect(textsOf(svg)).toEqual(expect.arrayContaining(["Distance towards 126.9°", "Distance towards 36.87° = 5"]));
});
