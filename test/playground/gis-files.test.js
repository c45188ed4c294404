// Workbooks, GIS files and coordinate systems in the page. The files in survey/ are made up, and were written by GDAL.
import { readFileSync } from "node:fs";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { expect, test } from "vitest";
import { openBoundary, readGeoTiff, readModel } from "../../src/io/index.js";
import { describeInChromium } from "../browser/chromium.js";
import { expectNear } from "../support/assertions.js";
import {
  download,
  drop,
  dropFiles,
  expectReproduced,
  openPlayground,
  runInNode,
  set,
  textOf,
  valuesOf,
} from "./page.js";

const filesIn = (folder, names) => names.map((name) => [name, readFileSync(`test/${folder}/survey/${name}`)]);
const FILES = Object.fromEntries([
  ...filesIn("playground", ["rounds.xlsx", "rounds.zip"]),
  ...filesIn("io", ["site.zip", "site.kml", "survey.gpkg"]),
]);
const give = (page, name, selector) => dropFiles(page, { [name]: FILES[name] }, selector);
const choicesOf = (page, id) => page.locator(`#${id} option`).allTextContents();
const positionsIn = (bytes) => JSON.parse(bytes).features.flatMap(({ geometry }) => geometry.coordinates.flat(2));

const UTM = "WGS 84 / UTM zone 31N (EPSG 32631)";
const SITES = Array.from({ length: 12 }, (_, i) => [i % 4, Math.floor(i / 4), 5 + Math.sin(i)]);
const csvFrom = (west, south) =>
  ["x,y,zinc", ...SITES.map(([i, j, zinc]) => [west + 200 * i, south + 200 * j, zinc])].join("\n");

describeInChromium("the playground with GIS files", (open) => {
  test("maps a workbook's GPS positions within a projected boundary", async () => {
    const page = await openPlayground(open);
    await give(page, "rounds.xlsx");
    expect(await choicesOf(page, "sheet")).toEqual(["automatic", "Spring", "Autumn"]);
    expect(await textOf(page, "warnings")).toMatch(/Sheet "Spring" was read.*\(“Sheet”\)/);
    await set(page, "sheet", "Autumn");
    expect(await textOf(page, "source")).toBe("rounds.xlsx: 30 rows");
    // Polygons are a boundary wherever they land.
    await give(page, "site.zip");
    expect(await valuesOf(page, "sheet")).toEqual(["Autumn"]);
    expect(await textOf(page, "boundary-system")).toContain(`in ${UTM}, brought into the samples' system`);

    const { name, bytes } = await download(page);
    const written = runInNode([await textOf(page, "code")], FILES)(name);
    const [raster, inNode] = await Promise.all([bytes, written].map((data) => readGeoTiff({ data })));
    expect(raster.epsg).toBe(4326);
    expectNear(raster.value, inNode.value, 1e-6);
    // GDAL moved the same site into degrees.
    const corners = (await openBoundary({ data: FILES["site.kml"] })).boundary.coordinates.flat(2);
    const { origin, spacing } = raster.grid;
    for (const axis of [0, 1])
      expect(origin[axis] - spacing[axis] / 2).toBeCloseTo(Math.min(...corners.map((at) => at[axis])), 6);

    await set(page, "format", "json");
    expect(readModel({ data: (await download(page)).bytes })).toMatchObject({ geographic: true, metresPerUnit: 1000 });
  });

  test("opens a shapefile, zipped or in parts, and its downloads carry its system", async () => {
    const page = await openPlayground(open);
    await give(page, "rounds.zip");
    expect(await page.getAttribute("#layer", "aria-invalid")).toBe("true");
    await set(page, "layer", "Spring");
    expect(await textOf(page, "system")).toBe(`The file is in ${UTM}.`);
    expect(await page.inputValue("#value")).toBe("zinc");
    const zipped = (await download(page)).bytes;
    expect((await readGeoTiff({ data: zipped })).epsg).toBe(32631);

    const all = unzipSync(FILES["rounds.zip"]);
    const parts = (...ends) => Object.fromEntries(ends.map((end) => [`Spring.${end}`, all[`Spring.${end}`]]));
    for (const [files, complaint] of [
      [parts("shp"), "came without its .dbf file"],
      [parts("dbf", "prj"), "whose .shp file is missing"],
      [all, "Several files came at once"],
    ]) {
      await dropFiles(page, files);
      expect(await textOf(page, "error")).toContain(complaint);
    }
    await dropFiles(page, parts("dbf", "prj", "shp", "shx"));
    expect(await page.isVisible("#layer")).toBe(false);
    expect(await expectReproduced(page, all)).toEqual(zipped);

    await set(page, "format", "json");
    expect(readModel({ data: (await download(page)).bytes })).toMatchObject({ geographic: false, metresPerUnit: 1 });
    await set(page, "format", "geojson");
    const { name, bytes } = await download(page);
    const positions = positionsIn(bytes);
    expect(positions.length).toBeGreaterThan(100);
    positions.forEach((degrees, i) => expect(degrees).toBeCloseTo([5.7, 50.978][i % 2], 1));
    expectNear(positions, positionsIn(runInNode([await textOf(page, "code")], all)(name)), 1e-9);

    const prj = strFromU8(all["Spring.prj"]).replace('"Central_Meridian",3.0', '"Central_Meridian",3.5');
    await dropFiles(page, { ...parts("shp", "dbf"), "Spring.prj": prj });
    await set(page, "format", "tif");
    expect(await textOf(page, "warnings")).toContain("the GeoTIFF does not name it. Assign it in your GIS.");
  });

  test("opens the layers of a GeoPackage, and a KMZ file in degrees", async () => {
    const page = await openPlayground(open);
    await give(page, "survey.gpkg");
    await give(page, "survey.gpkg", "#layout");
    expect(await choicesOf(page, "layer")).toEqual(["automatic", "site", "wells"]);
    expect(await textOf(page, "boundary-system")).toBe(`survey.gpkg: 2 polygons in ${UTM}.`);
    await expectReproduced(page, FILES);
    await set(page, "boundary-layer", "wells");
    expect(await textOf(page, "error")).toBe('Boundary "survey.gpkg": The file holds no polygon, only points.');
    await page.click("#remove-boundary");

    const pin = ([i, j, zinc]) =>
      `<Placemark><ExtendedData><Data name="zinc"><value>${zinc}</value></Data></ExtendedData>` +
      `<Point><coordinates>${5 + i / 100},${51 + j / 100},${i}</coordinates></Point></Placemark>`;
    await drop(page, "pins.kmz", zipSync({ "doc.kml": strToU8(`<kml>${SITES.map(pin).join("")}</kml>`) }));
    expect(await textOf(page, "system")).toBe("The file is in WGS 84 (EPSG 4326).");
    expect(await textOf(page, "map")).toMatch(/Estimate of zinc.*°N/s);
  });

  test("refuses a boundary that lies apart until the samples' system is known", async () => {
    const page = await openPlayground(open);
    await drop(page, "wells.csv", csvFrom(689_200, 5_650_500));
    await give(page, "site.kml", "#layout");
    expect(await textOf(page, "error")).toMatch(/^Boundary "site.kml": It has .* nowhere near.*\(“EPSG code”\)/);
    for (const [epsg, id, expected] of [
      [1234, "error", /^“EPSG code” is 1234, which is no/],
      [4326, "error", /^“EPSG code” is 4326, which is in degrees/],
      [32632, "warnings", /Most targets lie/],
      [32631, "warnings", /^(?!.*Most targets)/],
    ]) {
      await set(page, "epsg", epsg);
      expect(await textOf(page, id)).toMatch(expected);
    }
    expect(await textOf(page, "error")).toBe("");

    await set(page, "epsg", "");
    await give(page, "site.zip", "#layout");
    expect(await textOf(page, "boundary-system")).toContain("The samples are taken to be in it too");
    expect((await readGeoTiff({ data: (await download(page)).bytes })).epsg).toBe(32631);
    await drop(page, "local.csv", csvFrom(0, 0));
    expect(await textOf(page, "error")).toMatch(
      /nowhere near the samples' x 0 to 600 and y 0 to 400.*remove the boundary/,
    );
  });
});
