// Files in several coordinate systems and formats, covariates from rasters, several variables and polygons.
import { cpSync, existsSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { krige, suggestSamples } from "../../src/index.js";
import { openBoundary, openTable, readCsv, readGeoTiff, writeAsciiGrid } from "../../src/io/index.js";
import { describeCrs, reproject } from "../../src/projection/index.js";
import { model as seamModel, samples as seams, workplace } from "./kriglet.js";

const model = { nugget: 50, structures: [{ type: "spherical", sill: 4000, range: 400 }] };
const SOIL = "soil.xlsx --value zinc --model soil.json";

/** With the made-up survey, whose samples are GPS positions and whose boundary is in UTM zone 31. */
async function site() {
  const place = workplace();
  cpSync("test/io/survey", place.folder, { recursive: true });
  place.save("soil.json", model);
  const { columns } = await openTable({ data: place.bytes("soil.xlsx") });
  const gps = { x: columns.Longitude, y: columns.Latitude, value: columns["Zinc (mg/kg)"] };
  return { ...place, gps, samples: reproject({ points: gps, from: 4326, to: 32631 }).points };
}

test("GPS samples come into the system of a projected boundary, and the outputs carry it", async () => {
  const { results, bytes, text, samples } = await site();
  const found = await results(
    `krige ${SOIL} --within site.zip --spacing 20 --out a.tif --out a.asc --out a.geojson --out a.json`,
  );
  expect(found.system).toMatchObject({ epsg: 32631, metresPerUnit: 1 });
  const { grid, value, crs } = await readGeoTiff({ data: bytes("a.tif") });
  expect([crs, grid.spacing]).toEqual([32631, [20, 20]]);
  expect(value).toEqual(krige({ samples, model, targets: grid }).estimate);
  expect(text("a.prj")).toContain("UTM_Zone_31N");
  expect(JSON.parse(text("a.json")).distances).toEqual({ geographic: false, metresPerUnit: 1 });
  const [longitude, latitude] = JSON.parse(text("a.geojson")).features[0].geometry.coordinates.flat(2)[0];
  expect(Math.hypot(longitude - 5.7, latitude - 50.977)).toBeLessThan(0.01);
});

test("a model in kilometres is converted to metres, and refused for an unknown unit", async () => {
  const { results, kriglet, save } = await site();
  const inKilometres = { structures: [{ type: "spherical", sill: 1, range: 0.4 }] };
  save("km.json", { format: "kriglet-model", version: 1, distances: { geographic: true }, model: inKilometres });
  const found = await results("krige soil.xlsx --value zinc --model km.json --project auto --size 5");
  expect(found.model.structures[0].range).toBe(400);
  const { code, stderr } = await kriglet("krige holes.csv --value seam --model km.json");
  expect([code, stderr]).toEqual([1, expect.stringMatching(/kilometres.*--epsg/)]);
});

test.each([
  ["krige soil.xlsx --value zinc --spacing 10", 2, /in degrees.*--project auto/],
  ["krige holes.csv --value seam --within site.kml", 1, /nowhere near.*--epsg/],
  ["krige holes.csv --value seam --project auto", 2, /needs --epsg/],
  ["krige soil.xlsx --value zinc --project 28992 --targets height.tif", 2, /cannot be moved/],
  ["krige holes.csv --spacing 10 --spacing 20", 2, /takes one value/],
  ["simulate soil.xlsx --value zinc --targets site.zip", 2, /holds polygons/],
])("%s is refused", async (line, code, message) => {
  expect(await (await site()).kriglet(line)).toMatchObject({ code, stderr: expect.stringMatching(message) });
});

test("several variables at points in degrees, whose own columns come back", async () => {
  const { results, save, bytes, gps } = await site();
  save("wells.csv", `well,lon,lat\n007,${gps.x[3]},${gps.y[3]}\n21E001,${gps.x[9]},${gps.y[9]}\n`);
  const found = await results(
    `krige ${SOIL} --value lead --project auto --targets wells.csv --layers estimate --out both.csv`,
  );
  expect(Object.keys(found.variables)).toEqual(["zinc", "lead"]);
  const { names, columns, text } = readCsv({ data: bytes("both.csv") });
  expect(names).toEqual(["x", "y", "zinc_estimate", "lead_estimate", "well", "lon", "lat"]);
  expect(text.well).toEqual(["007", "21E001"]);
  [3, 9].forEach((row, i) => expect(columns.zinc_estimate[i]).toBeCloseTo(gps.value[row], 6));
});

test("a raster's codes are classes, at the samples and on a grid of another spacing", async () => {
  const { results, kriglet, save, columns } = workplace();
  const grid = { origin: [50, 50], spacing: [100, 100], size: [3, 1] };
  save("soil.asc", writeAsciiGrid({ grid, value: [7, 2, 5] }));
  const rows = [10, 60, 120, 180, 230, 290].map((x, i) => `${x},${20 + 10 * i},${[1, 9, 3][Math.floor(x / 100)]}`);
  save("v.csv", ["x,y,v", ...rows].join("\n"));
  const line = "krige v.csv --model model.json --covariate soil=soil.asc --spacing 35";
  await results(`${line} --classes soil --out v2.csv`);
  const { x, estimate } = columns("v2.csv");
  x.forEach((east, i) => expect(estimate[i]).toBeCloseTo([1, 9, 3][Math.floor(east / 100)], 9));
  expect((await kriglet(line)).stderr).toContain("--classes soil");
});

test("means over polygons keep their attributes", async () => {
  const { results, bytes, text, samples, folder } = await site();
  await results(`krige ${SOIL} --targets site.zip --out plots.csv --out plots.geojson`);
  const { areas } = await openBoundary({ data: bytes("site.zip") });
  const { estimate, variance } = krige({ samples, model, targets: { areas } });
  expect(readCsv({ data: bytes("plots.csv") })).toMatchObject({
    text: { plot: ["Café", "Yard"] },
    columns: { estimate, variance },
  });
  const { properties, geometry } = JSON.parse(text("plots.geojson")).features[1];
  expect(properties).toMatchObject({ plot: "Yard", estimate: estimate[1] });
  expect(geometry.coordinates[0][0][0][1]).toBeCloseTo(50.98, 2);
  expect(existsSync(join(folder, "plots.prj"))).toBe(false);
});

test("suggested places are the library's, with their longitudes and latitudes", async () => {
  const { results, save, columns } = workplace();
  const targets = { origin: [217400, 7436400], spacing: [100, 100], size: [6, 8] };
  save("grid.json", targets);
  await results(
    "suggest holes.csv --value seam --model model.json --epsg 31983 --targets grid.json --count 3 --out next.csv",
  );
  const { x, y, gain } = suggestSamples({ samples: seams, model: seamModel, targets, count: 3 });
  const { longitude, ...written } = columns("next.csv");
  expect(written).toMatchObject({ x, y, gain });
  expect(longitude[0]).toBeCloseTo(reproject({ points: { x, y }, from: 31983, to: 4326 }).points.x[0], 8);
});

test("a .prj file that cannot be read leaves the extents to decide", async () => {
  const { results, save } = workplace();
  const grid = { origin: [217500, 7436500], spacing: [100, 100], size: [2, 2] };
  save("cells.asc", writeAsciiGrid({ grid, value: [1, 1, 1, 1] }));
  save("cells.prj", "Projection UTM\nZone 23\nUnits METERS\n");
  const found = await results("krige holes.csv --value seam --model model.json --epsg 31983 --targets cells.asc");
  expect([found.system.epsg, found.grid]).toEqual([31983, grid]);
});

test("an input's .prj file is never replaced, and a model with no unit is doubted when the samples move", async () => {
  const { kriglet, save, text } = await site();
  const prj = describeCrs({ crs: 32631 }).wkt;
  save("dem.prj", prj);
  save(
    "dem.txt",
    writeAsciiGrid({ grid: { origin: [689000, 5650000], spacing: [1500, 1500], size: [2, 2] }, value: [1.5, 2, 3, 5] }),
  );
  const { code, stderr } = await kriglet(`krige ${SOIL} --covariate h=dem.txt --project 3035 --size 3 --out dem.asc`);
  expect([code, text("dem.prj")]).toEqual([2, prj]);
  expect(stderr).toMatch(/taken as metres[^]*names another system/);
});
