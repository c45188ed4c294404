import { expect, test } from "vitest";
import { readCsv, toPoints } from "../../src/io/index.js";
import { codeIn, isInDegrees } from "../../src/projection/crs.js";

test.each([
  ["28992", 28992],
  ["epsg:28992", 28992],
  ["urn:ogc:def:crs:EPSG::7844", 7844],
  ["urn:ogc:def:crs:EPSG:6.6:7844", 7844],
  ["http://www.opengis.net/def/crs/EPSG/0/3035", 3035],
  ["urn:ogc:def:crs:OGC:1.3:CRS84", 4326],
  ["ESRI:102003", undefined],
  ["+proj=utm +zone=31", undefined],
])("the code in %s is %s", (text, code) => expect(codeIn(text)).toBe(code));

const base = 'GEOGCS["G",DATUM["D",SPHEROID["S",6378137,298.257]],PRIMEM["Greenwich",0],UNIT["Degree",0.0174532925]]';

test.each([
  [4326, true],
  [7844, true],
  [9518, true], // WGS 84 with heights
  [4087, false], // projected, among the geographic codes
  [4807, false], // grads
  [4978, false], // geocentric
  [7855, false],
  ["+proj=longlat +ellps=GRS80", true],
  ["+proj=utm +zone=31", false],
  [base, true],
  [`PROJCS["P",${base}]`, false],
  [`COMPD_CS["C",${base},VERT_CS["V"]]`, true],
])("whether %s is in degrees", (crs, expected) => expect(isInDegrees(crs)).toBe(expected));

test("a table's system decides whether its coordinates are degrees, whatever their names, and is passed on", () => {
  const table = (names, crs) => ({ ...readCsv({ data: `${names}\n5.5,50\n6.5,51\n` }), crs });
  expect(toPoints({ table: table("x,y", 7844) })).toMatchObject({ geographic: true, crs: 7844 });
  expect(toPoints({ table: table("lon,lat", 28992) })).toMatchObject({ geographic: false, crs: 28992 });
  expect(toPoints({ table: table("x,y", 4326), geographic: false })).not.toHaveProperty("crs");
  expect(toPoints({ table: table("x,y") })).not.toHaveProperty("crs");
});
