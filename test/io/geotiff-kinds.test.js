// Each kind of GeoTIFF that GDAL writes is read rightly, or refused by name.
import { expect, onTestFinished, test, vi } from "vitest";
import { readGeoTiff, writeGeoTiff } from "../../src/io/index.js";
import { expectNear } from "../support/assertions.js";
import { withGdal } from "./gdal.js";
import { grid } from "./surfaces.js";

const { gdal, load, save } = withGdal();

/** Whole numbers that fit 11 bits, with gaps that fill some tiles. */
const value = Float64Array.from({ length: 37 * 21 }, (_, i) =>
  i % 37 < 16 || i % 53 === 0 ? NaN : 1 + ((i * i) % 2000),
);
const TILES = "-co TILED=YES -co BLOCKXSIZE=16 -co BLOCKYSIZE=16";
const MASKED = "--config GDAL_TIFF_INTERNAL_MASK YES -a_nodata none -mask mask,1";

function made(settings, program = "gdal_translate", columns = { other: value.map((cell) => 2001 - cell), value }) {
  save("source.tif", writeGeoTiff({ grid, columns, epsg: 32723, noData: 0 }));
  gdal(`${program} -q ${settings} source.tif made.tif`);
  return load("made.tif");
}

test.each([
  "-ot Float32 -co COMPRESS=DEFLATE -co PREDICTOR=3 -co INTERLEAVE=PIXEL",
  "-ot Float64 -co COMPRESS=LZW -co PREDICTOR=3",
  `-ot Float64 -co COMPRESS=LZW -co PREDICTOR=2 ${TILES}`,
  "-ot Float32 -co NBITS=16",
  "-ot Int16 -co COMPRESS=DEFLATE -co PREDICTOR=2 -co ENDIANNESS=BIG -co INTERLEAVE=PIXEL",
  "-ot Int32 -co COMPRESS=PACKBITS -co ENDIANNESS=BIG",
  "-ot Int64 -co BIGTIFF=YES",
  "-ot UInt16 -co NBITS=12 -co INTERLEAVE=PIXEL",
  `-ot UInt32 -co NBITS=31 ${TILES}`,
  "-ot Int16 -scale 0 1 0 4 -a_scale 0.25",
  "-mo AREA_OR_POINT=Point -mo SCALE=24000",
  `-co SPARSE_OK=TRUE ${TILES}`,
  `${MASKED} -co ENDIANNESS=BIG -co SPARSE_OK=TRUE ${TILES}`,
  `${MASKED} -of COG -co OVERVIEW_COUNT=2`,
])("we read a GeoTIFF made with %s", async (settings) => {
  const raster = await readGeoTiff({ ...made(settings), band: 2 });
  expect(raster).toMatchObject({ grid, value, crs: 32723, geographic: false, warnings: [] });
});

test("Zstandard is read with no fetch, which a Content-Security-Policy may forbid", async () => {
  onTestFinished(() => vi.unstubAllGlobals());
  vi.stubGlobal("fetch", undefined).stubGlobal("WebAssembly", undefined);
  expect((await readGeoTiff({ ...made("-co COMPRESS=ZSTD -co BLOCKYSIZE=4"), band: 2 })).value).toEqual(value);
});

test.each(["UInt16", "Float32"])("an alpha band of %s marks the cells with no value", async (type) => {
  const file = made(`-ot ${type} -dstalpha -dstnodata None`, "gdalwarp", { value });
  expect((await readGeoTiff(file)).value).toEqual(value);
  expect((await readGeoTiff({ ...file, band: 2 })).value.includes(NaN)).toBe(false);
});

test("the scale and offset under a vertical system are applied", async () => {
  const raster = await readGeoTiff(made("-b 2 -a_srs EPSG:32723+5773 -a_scale 0.1 -a_offset 100"));
  expectNear(
    raster.value,
    value.map((cell) => 100 + cell / 10),
    1e-12,
  );
  expect(raster.crs).toBe(32723);
});

test("a big-endian file of many strips is read", async () => {
  const raster = await readGeoTiff(made("-b 2 -srcwin 20 20 1 1 -outsize 2 3000 -co ENDIANNESS=BIG -co BLOCKYSIZE=1"));
  expect(new Set(raster.value)).toEqual(new Set([value[20]]));
});

test.each([
  ["-co COMPRESS=LERC", /LERC compression/],
  ["-ot UInt32 -co NBITS=24", /24-bit integers/],
  ["-ot CFloat32", /complex numbers/],
])("a GeoTIFF made with %s is refused, with a cure that works", async (settings, cause) => {
  const { message } = await readGeoTiff(made(settings)).catch((error) => error);
  expect(message).toMatch(cause);
  gdal(`${/gdal_translate[^.]*/.exec(message)[0]} -q made.tif cured.tif`);
  expect((await readGeoTiff({ ...load("cured.tif"), band: 2 })).value).toEqual(value);
});

test.each([
  ["-gcp 0 0 0 0 -gcp 9 0 9 1 -gcp 0 9 -1 9", /control points/],
  ["-co COMPRESS=LZW -co PREDICTOR=3 -co ENDIANNESS=BIG", /big-endian with predictor 3/],
])("a GeoTIFF made with %s is refused", async (settings, cause) => {
  await expect(readGeoTiff(made(settings))).rejects.toThrow(cause);
});

test("a long LZW stream is read, and a damaged one refused", async () => {
  const noise = value.map((_, i) => Math.sin(i + 1));
  const { data } = made("-co COMPRESS=LZW", "gdal_translate", { noise });
  expect((await readGeoTiff({ data })).value).toEqual(noise);
  await expect(readGeoTiff({ data: data.fill(255, 1000, 1004) })).rejects.toThrow(/LZW/);
});
