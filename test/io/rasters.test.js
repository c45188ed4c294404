import { expect, test } from "vitest";
import { readAsciiGrid, readGeoTiff, writeAsciiGrid, writeGeoTiff, writeVtk } from "../../src/io/index.js";
import { stripsOf } from "../../src/io/rasters/tiff-strips.js";
import { expectRefusal, warningCodes } from "../support/assertions.js";
import { grid, value } from "./surfaces.js";

const mask = Uint8Array.from(value, (cell) => !Number.isNaN(cell));
const HEADER = "ncols 2\nnrows 2\nxllcorner 0\nyllcorner 10\ncellsize 2\n";

test.each([[[20, 20]], [[20, 5]]])("grids with cells of %j come back as they were written", async (spacing) => {
  const expected = { grid: { ...grid, spacing, mask }, value, warnings: [] };
  const before = value.slice();
  expect(readAsciiGrid({ data: writeAsciiGrid({ grid: expected.grid, value }) })).toEqual(expected);
  const data = writeGeoTiff({
    grid: expected.grid,
    columns: { other: value.map(() => 0), value },
    epsg: 31983,
    noData: -1,
  });
  expect(await readGeoTiff({ data, band: 2 })).toEqual({
    ...expected,
    bandCount: 2,
    crs: 31983,
    epsg: 31983,
    geographic: false,
  });
  expect(value).toEqual(before);
});

test.each([
  `${HEADER}NODATA_value -9999\n1.5 -9999\n3 4\n`,
  "NCOLS\t2\r\nNROWS\t2\r\nXLLCENTER\t1\r\nYLLCENTER\t11,0\r\nCELLSIZE\t2\r\nNODATA_VALUE\t-1\r\n\r\n 1,5 -1 3\r\n4",
  `${HEADER}nodata_value nan\n1.5 nan\n3 4`,
  `${HEADER}NODATA_value nan\n1.5 -nan\n3 4`,
  `${HEADER}NODATA_value -nan(ind)\n1.5 -1.#IND00\n3 4`,
  `${HEADER}NODATA_value -inf\n1.5 -Infinity\n3 4`,
  `${HEADER}NODATA_value -9999.8999999999996362\n1.5 -9999.900390625\n3 4`,
  `${HEADER}NODATA_value -1.79769313486232e+308\n1.5 -1.7976931348623157e+308\n3 4`,
  `${HEADER}NODATA_value -3.4e38\n1.5 -3.4028235e+38\n3 4`,
  `${HEADER}1.5 *\n3 4\nPROJECTION UTM\n33\n`,
  `${HEADER}1.5 null\n3 4\n\n2019 survey\n`,
  `${HEADER}1.5 nan\n3 4\n-----\nNotes`,
  `${HEADER}NODATA_value -3.40282e+38\n1.5 -3.4028234663852886e+38\n3 4`,
])("an ASCII grid is read from the south-west: %j", (data) => {
  const read = readAsciiGrid({ data });
  expect(read.grid).toEqual({ origin: [1, 11], spacing: [2, 2], size: [2, 2], mask: Uint8Array.of(1, 1, 1, 0) });
  expect([...read.value]).toEqual([3, 4, 1.5, NaN]);
});

test("a whole number next to the no-data code is a value, and a .prj gives the system", () => {
  const data = `${HEADER}NODATA_value 2147483647\n2147483646 2147483647\n3 4`;
  const read = readAsciiGrid({ data, prj: Buffer.from('\ufeffPROJCS["Own"]\r\n') });
  expect([[...read.value], read.crs]).toEqual([[3, 4, 2147483646, NaN], 'PROJCS["Own"]']);
  expectRefusal(() => readAsciiGrid({ data, prj: 4326 }), "invalid-input", "prj");
});

test("a faulty ASCII grid is refused with its cause", () => {
  const refuse = (data, message, code = "invalid-input") =>
    expectRefusal(() => readAsciiGrid({ data }), code, "data", message);
  refuse(`${HEADER}1.5 2.5\n3.5`, /only 3 values/);
  refuse(`${HEADER}1 2\n3 4\n5`, /more, from line 8/);
  refuse(`${HEADER}1 2\n3 x`, /Line 7: "x"/);
  refuse(`${HEADER.replace("cellsize 2\n", "")}1 2 3 4`, /no cellsize/);
  refuse(HEADER.replaceAll("s 2", "s 100000"), /limit/, "too-large");
  expect(warningCodes(readAsciiGrid({ data: `${HEADER}1 2 3 -9999` }))).toEqual(["missing-code"]);
});

test("no value is ever written as the no-data code", () => {
  const line = { origin: [0, 0], spacing: [1, 1], size: [2, 1] };
  expect([...readAsciiGrid({ data: writeAsciiGrid({ grid: line, value: [-9999, null] }) }).value]).toEqual([
    -9999,
    NaN,
  ]);
  expectRefusal(() => writeAsciiGrid({ grid: line, value: [0, 1], noData: 0 }), "invalid-input", "noData");
  const nextToCode = { grid: line, value: [-9998.9999, null] };
  expect([...readAsciiGrid({ data: writeAsciiGrid(nextToCode) }).value]).toEqual([-9998.9999, NaN]);
  expectRefusal(() => writeAsciiGrid({ ...nextToCode, noData: -9999 }), "invalid-input", "noData");
});

test("a GeoTIFF of 32 bits holds the nearest floats, and refuses what has none", async () => {
  const thirds = value.map((cell) => cell / 3);
  const write = (options) => writeGeoTiff({ grid, columns: { thirds }, bits: 32, ...options });
  expect((await readGeoTiff({ data: write({ noData: -0.1 }) })).value).toEqual(thirds.map(Math.fround));
  expectRefusal(() => write({ columns: { huge: value.map(() => 1e39) } }), "invalid-input", "columns.huge");
  expectRefusal(() => write({ noData: -1e300 }), "invalid-input", "noData");
  expectRefusal(() => write({ bits: 16 }), "invalid-input", "bits");
  expect(write({ columns: { value }, compress: true }).length).toBeLessThan(write().length / 2);
});

test("compressed strips that are too many to keep are made again, with the same bytes", () => {
  const layers = ["a", "b"].map((name) => ({ name, values: value }));
  const format = { columns: 37, rows: 4, bits: 64, isCompressed: true, noData: NaN };
  const [kept, remade] = [Infinity, 500].map((most) => stripsOf(layers, format, most));
  const strips = [...remade.strips];
  expect(strips).toEqual([...kept.strips]);
  expect(strips.map(({ length }) => length)).toEqual(remade.lengths);
});

test("a cut GeoTIFF, a missing band and a system that cannot be right are refused", async () => {
  const data = writeGeoTiff({ grid, columns: { value } });
  await expect(readGeoTiff({ data: data.subarray(0, -8) })).rejects.toThrow(/ends before/);
  await expect(readGeoTiff({ data, band: 2 })).rejects.toMatchObject({ path: "band" });
  expectRefusal(
    () => writeGeoTiff({ grid, columns: { value }, epsg: 4326 }),
    "invalid-input",
    "epsg",
    /beyond the range/,
  );
  expectRefusal(
    () => writeGeoTiff({ grid: { origin: [0], spacing: [1], size: [1] }, columns: { value: [1] } }),
    "invalid-input",
    "grid",
    /1D/,
  );
});

test("VTK holds the cells as blocks, in big-endian doubles", () => {
  const blocks = { origin: [1, 2, 3], spacing: [2, 4, 6], size: [1, 1, 2], mask: [1, 0] };
  const doubles = (...values) => Buffer.from(Float64Array.from(values).buffer).swap64().toString("latin1");
  expect(
    Buffer.from(writeVtk({ grid: blocks, columns: { "Au g/t": [1.5, 2], b: [3, 4] } }))
      .toString("latin1")
      .split("\n")
      .slice(2),
  ).toEqual([
    ...["BINARY", "DATASET STRUCTURED_POINTS", "DIMENSIONS 2 2 3", "ORIGIN 0 0 0", "SPACING 2 4 6", "CELL_DATA 2"],
    ...["SCALARS Au%20g%2ft double 1", "LOOKUP_TABLE default", doubles(1.5, NaN)],
    ...["FIELD others 1", "b 1 2 double", doubles(3, NaN), ""],
  ]);
});

test.each([
  ["Metadata_age", "%4detadata_age"],
  ["NULL_ARRAY", "%4eULL_ARRAY"],
  [`a${"é".repeat(50)}`, `a${"%c3%a9".repeat(42)}`],
])("the VTK field %s is written so that VTK reads it as a name", (name, word) => {
  const bytes = writeVtk({ grid: { origin: [0], spacing: [1], size: [1] }, columns: { first: [1], [name]: [2] } });
  expect(Buffer.from(bytes).toString("latin1")).toContain(`\n${word} 1 1 double\n`);
});

const IN_DEGREES = { grid: { ...grid, origin: [5, 40], spacing: [0.1, 0.1] }, columns: { value }, geographic: true };

test.each([2056, 3857, 28992, 32632])("degrees are refused with the projected code %i", (epsg) => {
  expectRefusal(() => writeGeoTiff({ ...IN_DEGREES, epsg }), "invalid-input", "epsg", /a projected system/);
});

test.each([3824, 4326, 6318, 7844, 20041])("degrees are written with the geographic code %i", async (epsg) => {
  expect(await readGeoTiff({ data: writeGeoTiff({ ...IN_DEGREES, epsg }) })).toMatchObject({ epsg, geographic: true });
});
