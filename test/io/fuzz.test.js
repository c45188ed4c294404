// Whatever happens to a file, a reader returns a sound result or throws a KrigletError.
import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { KrigletError } from "../../src/index.js";
import * as io from "../../src/io/index.js";

const RUNS = { seed: 1989, numRuns: Number(process.env.KRIGLET_FUZZ_RUNS ?? 200) };
const grid = { origin: [0, 0], spacing: [1, 1], size: [3, 2] };
const value = [1, 2.5, null, 4, 5, 6];
const fixture = (name) => readFileSync(new URL(`fixtures/${name}-v1.json`, import.meta.url), "latin1");
const point = { type: "Feature", properties: { v: 1 }, geometry: { type: "Point", coordinates: [1, 2] } };

const SCRAPS = [
  ...'",;\t \n\r{}[]<#-.09e\0\xff',
  "",
  "null",
  "1e999",
  "-999",
  "99999999",
  "__proto__",
  '"x"',
  "[]",
  "{}",
];
const edits = fc.array(fc.tuple(fc.nat(), fc.nat(6), fc.constantFrom(...SCRAPS)), { minLength: 1, maxLength: 4 });

function edited(text, changes, keepsLength) {
  return changes.reduce((current, [at, removed, inserted]) => {
    const start = at % (current.length + 1);
    return current.slice(0, start) + inserted + current.slice(start + (keepsLength ? inserted.length : removed));
  }, text);
}

const JSON_VALUES = [null, 0, -1, 0.5, 1e9, 1e308, "", "x", true, [], {}, [[]], [null], { length: 1e9 }, undefined];

/** Most edits of JSON text only break its syntax, so these replace values at any depth. */
function withOtherValues(text, changes) {
  const document = JSON.parse(text);
  const slotsOf = (parent) =>
    Object.entries(parent).flatMap(([key, child]) => [
      [parent, key],
      ...(child && typeof child === "object" ? slotsOf(child) : []),
    ]);
  for (const [at, removed, inserted] of changes) {
    const slots = slotsOf(document);
    const [parent, key] = slots[at % slots.length];
    parent[key] = structuredClone(JSON_VALUES[(removed + SCRAPS.indexOf(inserted)) % JSON_VALUES.length]);
  }
  return JSON.stringify(document);
}

function checkTable(table) {
  for (const name of table.names)
    expect((Object.hasOwn(table.columns, name) ? table.columns : table.text)[name]).toHaveLength(table.rowCount);
  expect(Object.values(table.columns).some((column) => column.some((cell) => Math.abs(cell) === Infinity))).toBe(false);
  io.toSamples({ table, value: table.names.at(-1) });
}

const checkRaster = (raster) => io.writeAsciiGrid({ grid: raster.grid, value: raster.value });

test.each([
  ["CSV", "readTable", 'Title\nid;x;y;v\n"a;b";1,5;2;<3\nc;4;1.234;NA\n', checkTable],
  ["aligned text", "readCsv", '#  x    y     v\n   1  2.5  "3"\n   4          6\n', checkTable],
  ["GSLIB", "readGslib", io.writeGslib({ targets: { x: value, y: value }, columns: { value } }), checkTable],
  ["GeoJSON points", "readTable", JSON.stringify({ type: "FeatureCollection", features: [point, point] }), checkTable],
  [
    "GeoJSON polygons",
    "readGeoJsonPolygons",
    JSON.stringify(io.contourBands({ grid, value, levels: 1 })),
    ({ boundary }) => expect(boundary.coordinates.flat(3).every(Number.isFinite)).toBe(true),
  ],
  ["an ASCII grid", "readAsciiGrid", io.writeAsciiGrid({ grid, value }), checkRaster],
  [
    "a GeoTIFF",
    "readGeoTiff",
    Buffer.from(io.writeGeoTiff({ grid, columns: { value }, epsg: 32723 })).toString("latin1"),
    checkRaster,
  ],
  ["a model", "readModel", fixture("coregionalization").replace(/\s/g, ""), ({ model }) => io.writeModel({ model })],
  ["a table", "readModel", fixture("table").replace(/\s/g, ""), ({ model }) => io.writeModel({ model })],
  ["a grid", "readGrid", fixture("grid").replace(/\s/g, ""), (read) => io.writeGrid({ grid: read.grid })],
])("%s, damaged", async (_, reader, text, check) => {
  let readable = 0;
  const survives = async (changes) => {
    const damaged =
      text.startsWith("{") && changes.length < 3
        ? withOtherValues(text, changes)
        : edited(text, changes, reader === "readGeoTiff");
    try {
      const result = await io[reader]({ data: Buffer.from(damaged, "latin1") });
      readable++;
      check(result);
    } catch (error) {
      if (!(error instanceof KrigletError)) throw error;
    }
  };
  await fc.assert(fc.asyncProperty(edits, survives), RUNS);
  expect(readable).toBeGreaterThan(0);
});

const WORDS = [
  ...["x", "y", "v", "1", "2,5", "1.234", "<3", "NA", "NaN", "sep=", "\n", "\n", "\n2\nx\ny\n", "\ufeff"],
  ...["ncols 1\n", "nrows 1\n", "xllcorner 0\nyllcorner 0\ncellsize 1\n", '{"type":"Point","coordinates":[1,2]}'],
];

test.each(Object.keys(io).filter((name) => name.startsWith("read")))(
  "%s, given scraps of any format",
  async (reader) => {
    const texts = fc.array(fc.constantFrom(...SCRAPS, ...WORDS), { maxLength: 40, size: "max" });
    let refused = 0;
    const survives = async (scraps, encoding) => {
      try {
        const result = await io[reader]({ data: Buffer.from(scraps.join(""), encoding) });
        if (result.names) checkTable(result);
      } catch (error) {
        if (!(error instanceof KrigletError)) throw error;
        expect(error.message).not.toMatch(/\[object/);
        refused++;
      }
    };
    await fc.assert(fc.asyncProperty(texts, fc.constantFrom("utf8", "latin1", "utf16le"), survives), RUNS);
    expect(refused).toBeGreaterThan(0);
  },
);
