// Shapefiles, GeoPackages and KML. The files in survey/ are made up, and were written by GDAL.
import { readFileSync } from "node:fs";
import fc from "fast-check";
import { strToU8, unzipSync, zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { gridAround, KrigletError } from "../../src/index.js";
import { openBoundary, openTable, readGeoPackage, readKml, readShapefile, toSamples } from "../../src/io/index.js";
import { describeCrs, reproject } from "../../src/projection/index.js";
import { warningCodes } from "../support/assertions.js";
import { withGdal } from "./gdal.js";

const survey = (name) => ({ data: readFileSync(`test/io/survey/${name}`) });
const cellsIn = (within, spacing) => gridAround({ within, spacing }).mask.reduce((a, b) => a + b, 0);
const kml = (placemarks) =>
  `<?xml version="1.0"?><kml xmlns="http://www.opengis.net/kml/2.2"><Document>${placemarks}</Document></kml>`;

test.each(["site.zip", "survey.gpkg", "site.kml"])(
  "%s gives the same site, with its hole and its plots",
  async (name) => {
    const { boundary, areas, crs, warnings } = await openBoundary(survey(name));
    expect(describeCrs({ crs }).epsg).toBe(name === "site.kml" ? 4326 : 32631);
    expect(cellsIn(reproject({ boundary, from: crs, to: 32631 }).boundary, 100)).toBe(16 - 1 + 4);
    expect([areas.features.map(({ properties }) => properties), warnings]).toEqual([
      [{ plot: "Café" }, { plot: "Yard" }],
      [],
    ]);
  },
);

test("a layer is found by what it holds, and asked for only if that leaves a choice", async () => {
  const table = await openTable(survey("survey.gpkg"));
  expect(table).toMatchObject({ names: ["x", "y", "well", "sampled", "zinc"], crs: 32631, warnings: [] });
  expect(toSamples({ table, value: "zinc" })).toMatchObject({ crs: 32631, geographic: false });
  expect(await readGeoPackage({ ...survey("survey.gpkg"), layer: "Site" })).toHaveProperty("boundary");
  await expect(readGeoPackage(survey("survey.gpkg"))).rejects.toMatchObject({
    path: "layer",
    message: /"site", "wells"/,
  });
  await expect(openTable(survey("site.zip"))).rejects.toThrow(/no point, only polygons/);
  await expect(openTable({ ...survey("survey.gpkg"), sheet: 1 })).rejects.toMatchObject({ path: "sheet" });
  await expect(openBoundary({ data: "x,y\n1,2\n" })).rejects.toThrow(/holds no polygon/);
});

test("KML as people write it: styles, folders, overlays, blanks after commas and empty values", async () => {
  const pin = (name, x, zinc) =>
    `<Placemark><name>${name}</name><styleUrl>#a</styleUrl><description>&nbsp;</description><gx:balloonVisibility>1</gx:balloonVisibility>` +
    `<ExtendedData><SchemaData><SimpleData name="zinc">${zinc}</SimpleData></SchemaData></ExtendedData><Point><coordinates>${x}, 52, 0</coordinates></Point></Placemark>`;
  const data =
    kml(`<Schema><SimpleField name="zinc" type="float"/></Schema><Style id="a"><IconStyle><scale>2</scale></IconStyle></Style>
    <GroundOverlay><LatLonBox><north>60</north><south>40</south><east>9</east><west>0</west></LatLonBox></GroundOverlay>
    <Folder><name>Wells</name>${pin("A", 5, 1.5)}${pin("B", 6, "")}</Folder><Folder><name>Old</name>${pin("C", 7, 9)}</Folder>
    <Placemark><Polygon><outerBoundaryIs><LinearRing><coordinates>5, 51 7, 51 7, 53 5, 53</coordinates></LinearRing></outerBoundaryIs></Polygon></Placemark>`);
  const table = await readKml({ data, layer: "Wells" });
  expect(table).toMatchObject({ names: ["longitude", "latitude", "name", "description", "zinc"], crs: 4326 });
  expect([...table.columns.zinc]).toEqual([1.5, NaN]);
  expect(warningCodes(await readKml({ data }))).toEqual(["features-skipped"]);
  const kmz = zipSync({
    "doc.kml": strToU8(kml("<NetworkLink/>")),
    "layers/a.kml": strToU8(data.replace(/<(\/?)(?=[A-Z])/g, "<$1kml:")),
  });
  expect(cellsIn((await openBoundary({ data: kmz })).boundary, 1)).toBe(4);
});

test.each([
  ["site.zip", openBoundary],
  ["site.kml", openBoundary],
  ["samples.xlsx", openTable],
  ["survey.gpkg", openTable],
])("%s is refused if it is cut short, and gives no other error than ours if it is altered", async (name, open) => {
  const { data } = survey(name);
  await expect(open({ data: data.subarray(0, data.length * 0.6) })).rejects.toThrow(/is damaged/);
  const changes = fc.array(fc.tuple(fc.integer({ min: 0, max: data.length - 1 }), fc.nat(255)), {
    minLength: 1,
    maxLength: 4,
  });
  for (const some of fc.sample(changes, { seed: 1989, numRuns: 25 })) {
    const altered = Uint8Array.from(data);
    for (const [at, byte] of some) altered[at] = byte;
    await open({ data: altered }).catch((error) => expect(error).toBeInstanceOf(KrigletError));
  }
});

test("a shapefile's files must be whole and agree, and a deleted record is left out", async () => {
  const { "site.shp": data, "site.dbf": dbf } = unzipSync(survey("site.zip").data);
  await expect(readShapefile({ data: data.subarray(0, -8), dbf })).rejects.toThrow(/\.shp file is cut short/);
  await expect(readShapefile({ data, dbf: dbf.subarray(0, -8) })).rejects.toThrow(/\.dbf file is cut short/);
  await expect(readShapefile({ data, dbf: dbf.with(4, 1) })).rejects.toThrow(/2 shapes, but attributes for 1/);
  const rest = await readShapefile({ data, dbf: dbf.with(dbf[8], 0x2a) });
  expect([rest.crs, rest.areas.features.map(({ properties }) => properties.plot)]).toEqual([undefined, ["Yard"]]);
  for (let at = 24; at < data.length; at += 3)
    await readShapefile({ data: data.with(at, 0xff), dbf }).catch((error) =>
      expect(error).toBeInstanceOf(KrigletError),
    );
});

describe("what GDAL writes", () => {
  const { gdal, load, save } = withGdal();
  const convert = (file, rows, flags = "") => {
    save("from.csv", rows.join("\n"));
    gdal(`ogr2ogr -oo KEEP_GEOM_COLUMNS=NO -oo AUTODETECT_TYPE=YES ${flags} ${file} from.csv`.replace("  ", " "));
    return load(file);
  };

  test.each([
    ["points.shp.zip", "-nlt MULTIPOINTZM -lco ENCODING=CP1250"],
    ["points.shp.zip", "-nlt MULTIPOINTZ -lco ENCODING=UTF-8"],
    ["points.gpkg", "-dim XYZM"],
  ])("%s: heights, several points, no point, and letters", async (file, flags) => {
    const rows = ["WKT,name,zinc", '"MULTIPOINT Z (1 2 3, 4 5 6)",Łódź,1.5', ",b,", '"MULTIPOINT Z (7 8 9)",c,1234'];
    const table = await openTable(convert(file, rows, flags));
    const { samples, crs } = toSamples({ table, value: "zinc" });
    expect([samples.x, samples.z, samples.value].map((column) => [...column])).toEqual([
      [1, 4, NaN, 7],
      [3, 6, NaN, 9],
      [1.5, 1.5, NaN, 1234],
    ]);
    expect([table.text.name[0], crs]).toEqual(["Łódź", undefined]);
  });

  test("a hole stays with its own shell, though it is in the box of a smaller one", async () => {
    const hook = "((0 0,0 9,1 9,1 1,9 1,9 0,0 0))";
    const rows = ["WKT,name", `"MULTIPOLYGON (${hook},((2 2,2 22,22 22,22 2,2 2),(3 3,5 3,5 5,3 5,3 3)))",a`];
    expect(cellsIn((await readShapefile(convert("site.shp", rows))).boundary, 1)).toBe(17 + 400 - 4);
  });

  test("curves with no arc are polygons, and arcs are refused", async () => {
    const straight = ["WKT,name", '"MULTISURFACE (CURVEPOLYGON (COMPOUNDCURVE ((0 0,2 0,2 2),(2 2,0 2,0 0))))",a'];
    expect(cellsIn((await readGeoPackage(convert("a.gpkg", straight))).boundary, 1)).toBe(4);
    const round = ["WKT,name", '"CURVEPOLYGON (CIRCULARSTRING (0 0,2 0,0 0))",a'];
    await expect(readGeoPackage(convert("b.gpkg", round))).rejects.toThrow(/arcs.*CONVERT_TO_LINEAR/);
  });
});
