// The system that we read from a GeoTIFF's keys is the one that GDAL reads.
import { expect, test } from "vitest";
import { readGeoTiff, writeGeoTiff } from "../../src/io/index.js";
import { reproject } from "../../src/projection/index.js";
import { expectNear } from "../support/assertions.js";
import { withGdal } from "./gdal.js";

const { gdal, load, save } = withGdal();

const grid = { origin: [400_000, 300_000], spacing: [10, 10], size: [1, 1] };
const SHIFTED = "+x_0=1000 +y_0=2000 +datum=WGS84";

function inSystem(system) {
  save("source.tif", writeGeoTiff({ grid, columns: { value: [1] } }));
  gdal("gdal_translate -q source.tif map.tif -a_srs", system);
  return load("map.tif").data;
}

async function expectPlacedAsByGdal(data) {
  save("map.tif", data);
  const { crs, epsg, warnings } = await readGeoTiff({ data });
  expect([typeof crs, epsg, warnings]).toEqual(["string", undefined, []]);
  const [corner] = JSON.parse(gdal("gdalinfo -json map.tif")).wgs84Extent.coordinates[0];
  const { points } = reproject({ points: { x: [399_995], y: [300_005] }, from: crs, to: 4326 });
  expectNear([points.x[0], points.y[0]], corner, 2e-7);
}

test.each([
  "+proj=tmerc +lat_0=1 +lon_0=10 +k=0.999 +x_0=1000 +ellps=intl +towgs84=-87,-98,-121 +units=us-ft",
  "+proj=utm +zone=33 +south +units=ft +datum=WGS84",
  `+proj=lcc +lat_0=40 +lon_0=10 +lat_1=42 +lat_2=48 ${SHIFTED}`,
  `+proj=aea +lat_0=40 +lon_0=10 +lat_1=42 +lat_2=48 ${SHIFTED}`,
  `+proj=stere +lat_0=-90 +lat_ts=-71 +lon_0=10 ${SHIFTED}`,
  `+proj=merc +lat_ts=40 +lon_0=10 ${SHIFTED}`,
  `+proj=omerc +lat_0=40 +lonc=10 +alpha=30 +gamma=20 +k=0.99 ${SHIFTED}`,
  "+proj=moll +datum=WGS84",
])("a GeoTIFF in %s", (system) => expectPlacedAsByGdal(inSystem(system)));

/** Gives a key of the GeoKeyDirectory another value. */
function withKey(data, key, value) {
  data.writeUInt16LE(value, data.indexOf(Buffer.from(Uint16Array.of(key, 0, 1).buffer)) + 6);
  return data;
}

test("a unit that overrides that of the code makes another system, and the code's own does not", async () => {
  const inFeet = inSystem("EPSG:2263");
  expect(await readGeoTiff({ data: inFeet })).toMatchObject({ crs: 2263, epsg: 2263 });
  await expectPlacedAsByGdal(withKey(inFeet, 3076, 9001));
});

test("a projection that cannot be read leaves the system unknown, and says so", async () => {
  const { crs, warnings } = await readGeoTiff({ data: inSystem("+proj=vandg +datum=WGS84") });
  expect([crs, warnings[0].code]).toEqual([undefined, "not-georeferenced"]);
});

test("angles in grads are refused", async () => {
  await expect(readGeoTiff({ data: inSystem("EPSG:4807") })).rejects.toThrow(/not in degrees/);
});
