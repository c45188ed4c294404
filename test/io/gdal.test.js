// GDAL reads our files, and we read GDAL's.
import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import * as io from "../../src/io/index.js";
import { geoTiffPieces } from "../../src/io/rasters/write-geotiff.js";
import { expectNear } from "../support/assertions.js";
import { withGdal } from "./gdal.js";
import { grid, onGrid, planeAt, value } from "./surfaces.js";

const { gdal, load, pathOf, save } = withGdal();

function valuesAt(file, places) {
  const input = places.map((place) => place.join(" ")).join("\n");
  return execFileSync("gdallocationinfo", ["-valonly", "-geoloc", pathOf(file)], { input, encoding: "utf8" })
    .trim()
    .split("\n")
    .map(Number);
}

const CORNERS = [
  [500_010, 7_400_020],
  [500_730, 7_400_020],
  [500_010, 7_400_420],
  [500_730, 7_400_420],
];

test.each([
  ["map.tif", () => io.writeGeoTiff({ grid, columns: { value } }), NaN],
  ["big.tif", () => Buffer.concat([...geoTiffPieces({ grid, columns: { value } }, 0)]), NaN],
  ["packed.tif", () => io.writeGeoTiff({ grid, columns: { value }, compress: true }), NaN],
  ["small.tif", () => io.writeGeoTiff({ grid, columns: { value }, compress: true, bits: 32, noData: -1 }), -1],
  ["map.asc", () => io.writeAsciiGrid({ grid, value }), -9999],
])("GDAL finds the values of %s at their coordinates, north up", (file, write, noData) => {
  save(file, write());
  const info = JSON.parse(gdal(`gdalinfo -json ${file}`));
  expect(info.geoTransform).toEqual([500_000, 20, 0, 7_400_430, 0, -20]);
  expect(info.coordinateSystem?.wkt ?? "").toBe("");
  expect(Number(info.bands[0].noDataValue)).toBe(noData);
  expect(valuesAt(file, [...CORNERS, [500_030, 7_400_020]])).toEqual([
    ...CORNERS.map(([x, y]) => planeAt(x, y)),
    noData,
  ]);
});

test.each([
  [grid, { epsg: 31983 }, "EPSG:31983"],
  [{ ...grid, origin: [32_500_000, 5_800_000] }, { epsg: 4647 }, "EPSG:4647"],
  [{ ...grid, origin: [5, 50], spacing: [0.5, 0.25] }, { geographic: true }, "EPSG:4326"],
  [{ ...grid, origin: [140, -30], spacing: [0.5, 0.25] }, { epsg: 7844 }, "EPSG:7844"],
])("GDAL knows the system and the bands' names (%#)", (placed, options, system) => {
  save(
    "map.tif",
    io.writeGeoTiff({
      grid: placed,
      columns: { "Zn <µg> & co": value, twice: value.map((cell) => 2 * cell) },
      ...options,
    }),
  );
  expect(gdal("gdalsrsinfo -o epsg map.tif").trim()).toBe(system);
  expect(JSON.parse(gdal("gdalinfo -json map.tif")).bands.map(({ description }) => description)).toEqual([
    "Zn <µg> & co",
    "twice",
  ]);
  expect(valuesAt("map.tif", [placed.origin])).toEqual([value[0], 2 * value[0]]);
});

test.each([{ bits: 32 }, { compress: true }])("GDAL reads a GeoTIFF of many strips, with %j", (options) => {
  const large = { ...grid, size: [300, 230] };
  const plane = onGrid(large, planeAt);
  save("map.tif", io.writeGeoTiff({ grid: large, columns: { zero: plane.map(() => 0), plane }, ...options }));
  gdal("gdal_translate -q -b 2 -ot Float64 -of ENVI map.tif map.bin");
  const fromNorth = onGrid({ ...large, origin: [500_010, 7_404_600], spacing: [20, -20] }, planeAt);
  expect(load("map.bin").data.equals(Buffer.from(fromNorth.buffer))).toBe(true);
});

test("whole numbers past 32 bits in an ASCII grid do not wrap around in GDAL", () => {
  const line = { origin: [0, 0], spacing: [1, 1], size: [3, 1] };
  save("map.asc", io.writeAsciiGrid({ grid: line, value: [1, 2 ** 31, 5 * 2 ** 32] }));
  expect(
    valuesAt("map.asc", [
      [1, 0],
      [2, 0],
    ]),
  ).toEqual([2 ** 31, 5 * 2 ** 32]);
});

test("we read GDAL's ASCII grid with oblong cells, and its GeoTIFF that is south up", async () => {
  const oblong = { ...grid, spacing: [20, 5] };
  save("map.tif", io.writeGeoTiff({ grid: oblong, columns: { value } }));
  gdal("gdal_translate -q --config CPL_LOG warnings.log -of AAIGrid map.tif map.asc");
  expect(io.readAsciiGrid(load("map.asc"))).toMatchObject({ grid: oblong, value });
  gdal("gdal_translate -q -a_ullr 0 0 37 21 map.tif flipped.tif");
  const flipped = await io.readGeoTiff(load("flipped.tif"));
  expect([flipped.grid.origin, flipped.value[0]]).toEqual([[0.5, 0.5], value[37 * 20]]);
});

test("GDAL finds our bands valid, apart and in place, and our lines where it draws its own", () => {
  const rough = value.map((cell, i) => (i % 41 === 7 ? NaN : cell + 400 * Math.sin(i * i)));
  const bands = io.contourBands({ grid, value: rough, levels: 8, epsg: 31983 });
  save("bands.geojson", JSON.stringify(bands));
  const query = (file, sql) =>
    gdal(`ogr2ogr -f CSV /vsistdout/ ${file} -dialect SQLite -sql`, sql)
      .trim()
      .split("\n")[1]
      .replaceAll('"', "")
      .split(",")
      .map(Number);
  const [valid, overlap] = query(
    "bands.geojson",
    "SELECT SUM(ST_IsValid(geometry)), SUM(ST_Area(geometry)) - ST_Area(ST_Union(geometry)) FROM bands",
  );
  expect([valid, overlap]).toEqual([bands.features.length, expect.closeTo(0, 3)]);
  const [lower, upper] = query(
    "bands.geojson",
    "SELECT lower, upper FROM bands WHERE ST_Intersects(geometry, MakePoint(500010, 7400420))",
  );
  expect([lower <= rough[37 * 20], rough[37 * 20] < upper]).toEqual([true, true]);
  expect(gdal("gdalsrsinfo -o epsg bands.geojson").trim()).toBe("EPSG:31983");

  const cone = onGrid(grid, (x, y) => Math.hypot(x - 500_300, y - 7_400_200));
  save("cone.tif", io.writeGeoTiff({ grid, columns: { cone } }));
  save("ours.geojson", JSON.stringify(io.contourLines({ grid, value: cone, levels: [125] })));
  gdal("gdal_contour -q -fl 125 -nln theirs cone.tif theirs.geojson");
  const measures = (name) =>
    query(`${name}.geojson`, `SELECT ST_Length(geometry), ST_MinX(geometry), ST_MaxY(geometry) FROM ${name}`);
  expectNear(measures("ours"), measures("theirs"), 1e-3);
});

test("we read GDAL's GeoJSON points and polygons", () => {
  save("points.csv", "e,n,zinc\n500010,7400020,1.5\n500030,7400040,2.125\n");
  gdal(
    "ogr2ogr -a_srs EPSG:31983 -oo X_POSSIBLE_NAMES=e -oo Y_POSSIBLE_NAMES=n -oo AUTODETECT_TYPE=YES points.geojson points.csv",
  );
  const { samples, geographic } = io.toSamples({ table: io.readGeoJsonPoints(load("points.geojson")), value: "zinc" });
  expect([[...samples.x], [...samples.y], [...samples.value], geographic]).toEqual([
    [500_010, 500_030],
    [7_400_020, 7_400_040],
    [1.5, 2.125],
    false,
  ]);
  save("lease.csv", 'id,WKT\n1,"POLYGON((0 0,4 0,0 3,0 0))"\n');
  gdal("ogr2ogr lease.geojson lease.csv");
  expect(io.readGeoJsonPolygons(load("lease.geojson")).boundary.coordinates.flat(3)).toEqual([0, 0, 4, 0, 0, 3, 0, 0]);
});
