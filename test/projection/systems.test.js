import { describe, expect, test } from "vitest";
import { DEGREE_CODES } from "../../data/degree-codes.js";
import { isSameCrs } from "../../src/projection/describe.js";
import { describeCrs, reproject } from "../../src/projection/index.js";
import { withGdal } from "../io/gdal.js";
import { expectNear, expectRefusal } from "../support/assertions.js";

const UTM = describeCrs({ crs: 32631 }).wkt;
const placeIn = (to, [x, y], from = 4326) =>
  Object.values(reproject({ points: { x: [x], y: [y] }, from, to }).points).map(([at]) => at);

test("a system is described alike however it is written", () => {
  const expected = { name: "WGS 84 / UTM zone 31N", epsg: 32631, geographic: false, metresPerUnit: 1, wkt: UTM };
  const forms = [
    "EPSG:32631",
    "+init=epsg:32631",
    UTM,
    UTM.replace("WGS_1984_UTM_Zone_31N", "Mine"),
    "+proj=utm +zone=31 +datum=WGS84",
    "+proj=tmerc +lon_0=3 +k=0.9996 +x_0=5e+05 +ellps=WGS84",
  ];
  expect(forms.map((crs) => describeCrs({ crs }))).toEqual(forms.map(() => expected));
  expect(describeCrs({ crs: 7844 })).toMatchObject({ name: "GDA2020", geographic: true });
  expect(describeCrs({ crs: 2263 }).metresPerUnit).toBeCloseTo(1200 / 3937, 14);
  expect(describeCrs({ crs: 7415 }).epsg).toBe(28992);
  expect(describeCrs({ crs: "+proj=longlat +datum=WGS84" }).epsg).toBe(4326);
});

test("the short list of codes in degrees agrees with the tables", () => {
  expect(DEGREE_CODES.filter((crs) => !describeCrs({ crs }).geographic)).toEqual([]);
});

test("a name or a code is not believed of a definition that was edited", () => {
  const coded = `${UTM.slice(0, -1)},AUTHORITY["EPSG","32631"]]`;
  expect(describeCrs({ crs: coded.replace('Meridian",3', 'Meridian",9') }).epsg).toBe(32632);
  expect(describeCrs({ crs: coded.replace('"Meter",1', '"Foot",0.3048') })).not.toHaveProperty("epsg");
  expect(describeCrs({ crs: coded.replace("False_Easting", "FALSE_EASTING") }).epsg).toBe(32631);
});

test("a definition that cannot be read is taken by its name only if all else agrees", () => {
  const { wkt } = describeCrs({ crs: 3375 });
  expect(describeCrs({ crs: wkt }).epsg).toBe(3375);
  expect(describeCrs({ crs: wkt.replace("804671", "804672") })).not.toHaveProperty("epsg");
});

test("systems are the same if their coordinates are", () => {
  const own = "+proj=tmerc +lon_0=4.1 +ellps=bessel";
  const pairs = [
    [4326, 4979],
    [25832, 3044],
    [900913, 3857],
    [UTM, 32631],
    [own, `${own} +k=1`],
    [32631, 25831],
    [4326, 4258],
    [own, `${own} +units=ft`],
  ];
  expect(pairs.map((pair) => isSameCrs(...pair))).toEqual([true, true, true, true, true, false, false, false]);
});

test("a standard parallel may be the equator", () => {
  const to = "+proj=lcc +lat_1=50 +lat_2=0 +lat_0=20 +lon_0=8 +x_0=1000 +y_0=50 +datum=WGS84";
  expectNear(placeIn(to, [10, 47]), [149417.087, 2768248.26], 0.001); // from GDAL
});

test("a local grid has a name and a unit, but no way to any other", () => {
  const crs = 'LOCAL_CS["Mine grid",LOCAL_DATUM["Shaft",0],UNIT["foot",0.3048],AXIS["X",EAST],AXIS["Y",NORTH]]';
  expect(describeCrs({ crs })).toEqual({ name: "Mine grid", geographic: false, metresPerUnit: 0.3048, wkt: crs });
  expect(placeIn(crs, [1, 2], crs)).toEqual([1, 2]);
  expectRefusal(() => placeIn(crs, [1, 2]), "invalid-input", "to", /not tied/);
});

test.each([
  [5773, /not the EPSG code/],
  [4087, /lacks/],
  [4807, /another unit than degrees/],
  ["UTM", /an EPSG code, WKT or a PROJ string/],
  [UTM.slice(0, 100), /not whole/],
  [UTM.replace("Transverse_Mercator", "Robinson"), /"Robinson"/],
  [UTM.replace('Scale_Factor",0.9996', 'Scale",0.9'), /parameter "Scale"/],
  ["+proj=utm +zone=31 +ellps=mine", /\+ellps=mine/],
  ["+proj=utm +zone=31 +datum=mine", /\+datum=mine/],
  ["+proj=utm +zone=31 +units=cubit", /\+units=cubit/],
  ["+proj=tmerc +lon_0=3d30", /\+lon_0=3d30/],
  ["+proj=tmerc +a=6378137 +f=0.003", /\+f=/],
])("what would be projected wrongly is refused by name (%#)", (to, message) => {
  expectRefusal(() => placeIn(to, [5, 52]), "invalid-input", "to", message);
});

describe("with GDAL", () => {
  const { gdal, save } = withGdal();

  test.each([
    [2056, [7.44, 46.95]],
    [3857, [5, 52]],
    [3413, [-40, 72]],
    [3078, [-85, 44]],
    [27572, [2, 47]],
  ])("every kind of WKT for %d means what the code does, also with no name or code", (code, place) => {
    const texts = gdal(`gdalsrsinfo --single-line -o wkt_all EPSG:${code}`).match(/^PROJ.*\]$/gm);
    expect(texts.length).toBeGreaterThan(2);
    for (const crs of texts) {
      expect(describeCrs({ crs }).epsg).toBe(code);
      // With a false origin a metre further east, it is no EPSG system.
      const moved = crs
        .replace(/((?:false.easting|easting at projection centre)",)([\d.]+)/i, (_, name, at) => name + (+at + 1))
        .replace("+x_0=0", "+x_0=1");
      const [x, y] = placeIn(code, place);
      expectNear(placeIn(moved, place), [x + 1, y], 0.005);
    }
  });

  test("the text for a .prj file is one that GDAL knows", () => {
    save("own.prj", describeCrs({ crs: 2263 }).wkt);
    expect(gdal("gdalsrsinfo -e -o epsg own.prj")).toMatch(/EPSG:2263/);
  });
});
