import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  findCoordinates,
  readCsv,
  readGeoJsonPoints,
  readGslib,
  readTable,
  toSamples,
  writeCsv,
  writeGslib,
} from "../../src/io/index.js";
import { expectRefusal, forAll, warningCodes } from "../support/assertions.js";

const HEADER = ["site", "x", "y", "zinc"];
const ROWS = [
  ["São João", "181072.5", "333611", "1022"],
  ["b", "181025", "333558.25", ""],
  ["c", "181165", "333537", "-0.64"],
];
const EXPECTED = { x: [181072.5, 181025, 181165], y: [333611, 333558.25, 333537], value: [1022, NaN, -0.64] };

const sheet = (delimiter, cell = (text) => text, header = HEADER) =>
  [header, ...ROWS.map((row) => row.map(cell))].map((row) => `${row.join(delimiter)}\n`).join("");
const CLEAN = sheet(",");
const grouped = (separator, mark) => (text) => text.replace(".", mark).replace(/^(\d+)(\d{3})/, `$1${separator}$2`);
const aligned = (blank, header = HEADER) =>
  [header, ...ROWS].map((row) => row.map((cell) => (cell || blank).padStart(12)).join("")).join("\n");
const plain = ({ samples }) => Object.fromEntries(Object.entries(samples).map(([name, column]) => [name, [...column]]));
const read = (data, options, value = "zinc") => toSamples({ table: readTable({ data, ...options }), value });
const withValues = (values, delimiter = ",") =>
  ["x,y,zinc".replaceAll(",", delimiter), ...values.map((value, i) => [i, 2 * i, value].join(delimiter))].join("\n");

describe("a table reads the same", () => {
  test.each([
    ["clean", CLEAN],
    ["with tabs", sheet("\t")],
    ["with bars", sheet("|")],
    ["with semicolons and decimal commas", sheet(";", (text) => text.replace(".", ","))],
    ["with tabs and decimal commas", sheet("\t", (text) => text.replace(".", ","))],
    ["with quoted decimal commas", sheet(",", (text) => `"${text.replace(".", ",")}"`)],
    ["with commas between thousands", sheet(",", (text) => `"${grouped(",", ".")(text)}"`)],
    ["with points between thousands", sheet(";", grouped(".", ","))],
    ["with spaces between thousands", sheet("\t", grouped(" ", ","))],
    ["with narrow spaces between thousands", sheet(";", grouped("\u202f", ","))],
    ["with apostrophes between thousands", sheet(";", grouped("'", "."))],
    ["with a typographic minus", CLEAN.replace("-", "−")],
    ["with full-width digits", CLEAN.replace("1022", "１０２２")],
    ["with Fortran's exponent", CLEAN.replace("1022", "1.022D+03")],
    ["aligned", aligned("NA")],
    ["aligned with blank cells", aligned("")],
    ["aligned with spaces in names", aligned("NA", ["site name", "x (m)", "y (m)", "zinc (ppm)"])],
    ["as R writes it", '"x" "y" "zinc"\n"1" 181072.5 333611 1022\n"2" 181025 333558.25 NA\n"3" 181165 333537 -0.64\n'],
    ["as NumPy writes it", "# x y zinc\n1.810725e+05 333611 1022\n181025 333558.25 nan\n181165 333537 -6.4e-01\n"],
    ["with spaces around quoted cells", sheet(" , ", (text) => `"${text}"`)],
    ["with a line break in a cell", CLEAN.replace("\nb", '\n"b,\n""B"""')],
    ["with a byte-order mark", Buffer.from(`\ufeff${CLEAN}`)],
    ["in UTF-16", Buffer.from(`\ufeff${CLEAN}`, "utf16le")],
    ["in big-endian UTF-16 with no mark", Buffer.from(CLEAN, "utf16le").swap16()],
    ["in Windows-1252", Buffer.from(CLEAN, "latin1")],
    ["with CRLF", CLEAN.replaceAll("\n", "\r\n")],
    ["with CR", CLEAN.replaceAll("\n", "\r")],
    ["under a title", `Survey of 2024, sheet 2\n\nDatum,1984,,\n${CLEAN}`],
    ["under a title and a number", `Survey\n1\n${CLEAN}`],
    ["under Excel's hint", `sep=;\n${sheet(";")}`],
    ["with empty rows", `\n${CLEAN.replaceAll("\n", "\n,,,\n\n")}`],
    ["with trailing delimiters", CLEAN.replaceAll("\n", ",\n")],
    [
      "with units, a comment and a total",
      `${CLEAN.replace("\n", "\n,m,m,ppm\n# first day, 3 holes\n")}Total,,,1021.36\nSource: the survey\n`,
    ],
    ["with other names", sheet(",", undefined, ["Site", " EASTING ", "Northing_m", "Zinc (ppm)"])],
    ["with #N/A", sheet(",", (text) => text || "#N/A")],
    [
      "as GSLIB",
      "Zinc\n3\nXlocation\nYlocation\nzinc\n181072.5 333611 1022\n181025 333558.25 -999\n181165,333537, -0.64\n",
    ],
  ])("%s", (_, data) => expect(plain(read(data))).toEqual(EXPECTED));
});

describe("what is ambiguous names its line, its column and the option that settles it", () => {
  test.each([
    [
      withValues([7, '"1,234"']),
      "decimal",
      /Line 3, column "zinc": "1,234" could be 1.234 or 1234/,
      { decimal: "." },
      [7, 1234],
    ],
    [withValues([7, "1.234"], ";"), "decimal", /Line 3, column "zinc"/, { decimal: "." }, [7, 1.234]],
    [withValues([7, "1.234"], ";"), "decimal", /\(decimal: ","\)/, { decimal: "," }, [7, 1234]],
    [
      withValues([7, "<0.5", "> 90"]),
      "belowDetection",
      /Line 3, column "zinc": "<0.5"/,
      { belowDetection: "half" },
      [7, 0.25, 90],
    ],
    [withValues(["<0,5", "<0,5"], ";"), "belowDetection", /Line 2/, { belowDetection: "limit" }, [0.5, 0.5]],
    [withValues([7, "<1", ">9"]), "belowDetection", /Line 3/, { belowDetection: "missing" }, [7, NaN, NaN]],
    [
      withValues([7, 8, "-999.0"]),
      "missing",
      /Line 4, column "zinc": "-999" looks like a code/,
      { missing: -999 },
      [7, 8, NaN],
    ],
    [withValues([-999, -999]), "missing", /2 cells/, { missing: "none" }, [-999, -999]],
    [withValues([-3, 8, 1e30]), "missing", /Line 4/, { missing: ["1e30"] }, [-3, 8, NaN]],
    [withValues([7, "ND"]), "belowDetection", /Line 3, column "zinc": "ND" is below/, { missing: "nd" }, [7, NaN]],
    [
      withValues([7, "lost"]),
      "missing",
      /Line 3, column "zinc": "lost" is not a number/,
      { missing: "Lost" },
      [7, NaN],
    ],
    [withValues([7, "0x10"]), "missing", /not a number/, { missing: "0x10" }, [7, NaN]],
    ['x,y,zinc,note\n1,2,3,"a\nb"\n\n2,3,1e999,c', "missing", /Line 5/, { missing: "1e999" }, [3, NaN]],
  ])("%j", (data, path, message, options, values) => {
    expectRefusal(() => read(data), "invalid-input", path, message);
    expect(warningCodes(readCsv({ data }))).toContain("column-unread");
    expect(plain(read(data, options)).value).toEqual(values);
  });
});

test("a column's problem, its warning and its error carry the same cause and cures, which work", () => {
  for (const cell of ['"1,234"', "<0.5", "-999"]) {
    const data = withValues([7, 8, cell]);
    const { problems, warnings } = readCsv({ data });
    const { cause, cures, message, path } = problems.zinc;
    expect(warnings).toEqual([{ code: "column-unread", column: "zinc", cause, cures, message }]);
    expect(() => read(data)).toThrow(expect.objectContaining({ cause, cures, message, path }));
    expect(cures.length).toBeGreaterThan(1);
    for (const { option, value } of cures) expect(read(data, { [option]: value }).samples.value).toHaveLength(3);
  }
});

test("a doubtful column troubles nobody who does not use it", () => {
  const { warnings, samples } = read("x,y,zinc,lead\n1,2,3,<1\n2,3,4,-999");
  expect([warnings, [...samples.value]]).toEqual([[], [3, 4]]);
});

test("a number like a code is a measurement among its like", () => {
  expect(plain(read(withValues([-1200, -999, -850, -930]))).value[1]).toBe(-999);
  expect(plain(read(withValues([200, 999, 1850]))).value[1]).toBe(999);
});

test("whatever is skipped or replaced is told", () => {
  expect(warningCodes(read(`${CLEAN}The end\n`))).toEqual(["lines-skipped"]);
  expect(warningCodes(read(`${CLEAN}d,1,2\n`))).toEqual(["short-rows"]);
  expect(warningCodes(read(withValues(["<1"]), { belowDetection: "zero" }))).toEqual(["below-detection"]);
  expect(warningCodes(read(withValues([1, -999, -9999]), { missing: -999 }))).toEqual(["missing-code"]);
  expect(warningCodes(read("x,y,zinc,zinc\n1,2,3,4"))).toEqual(["column-renamed"]);
});

test.each([
  ["", "data", /empty/],
  ["x,y,zinc\n", "delimiter", /no row of numbers/],
  ["x,y,zinc\n1,2,3\n4,5,6\n7,8,9,5\n", "delimiter", /Line 4 has 4 cells/],
  ["x y zinc\n1 2 3\n4 5 6\n7 8\n", "delimiter", /Line 4 has 2 cells/],
  ['x,y,zinc\n1,2,3\n4,5,"6\n7,8,9', "data", /Line 3 has a quote/],
  [Buffer.from("PK\x03\x04...."), "data", /workbook/],
  ['{"type": "Point",\n}', "data", /Line 2 is not valid JSON/],
])("%j is refused with its cause", (data, path, message) =>
  expectRefusal(() => readTable({ data }), "invalid-input", path, message),
);

test("limits are refused by name", () => {
  expectRefusal(() => readCsv({ data: `x,y\n1,${"2".repeat(1e6)}` }), "too-large", "data", /Line 2/);
  expectRefusal(() => readCsv({ data: "1,".repeat(10_001) }), "too-large", "data", /10,000 columns/);
  expectRefusal(() => readTable({ data: `{"a":${"[".repeat(1e5)}` }), "too-large", "data", /64 deep/);
});

test.each([
  ["X,Y,Z,au", { x: "X", y: "Y", z: "Z", geographic: false }],
  ["x,y,z", { x: "x", y: "y", geographic: false }],
  ["LAT,Long.,rain", { x: "Long.", y: "LAT", geographic: true }],
  ["lon,lat,UTM_E,UTM_N", { x: "UTM_E", y: "UTM_N", geographic: false }],
  ["x,gamma", { x: "x", geographic: false }],
])("the coordinates of %s are found", (header, expected) => {
  const { warnings, ...found } = findCoordinates({
    table: readCsv({ data: `${header}\n${header.replace(/[^,]+/g, "5")}` }),
  });
  expect(found).toEqual(expected);
  expect(warnings.map(({ code }) => code)).toEqual(expected.geographic ? ["geographic"] : []);
});

test("columns with no names are known by their numbers, and any name is an ordinary one", () => {
  const table = readCsv({ data: "1 2 3\n4 5 6" });
  expectRefusal(() => toSamples({ table, value: "3" }), "invalid-input", "x", /each coordinate.*\(x\)/);
  expect(plain(toSamples({ table, x: "1", y: "2", value: "3" }))).toEqual({ x: [1, 4], y: [2, 5], value: [3, 6] });
  expect(plain(read("x,y,__proto__\n1,2,3", {}, "__proto__")).value).toEqual([3]);
  expectRefusal(() => read(CLEAN, {}, "constructor"), "invalid-input", "value", /The columns are/);
});

test("GeoJSON points are in degrees unless the file says otherwise", () => {
  const feature = (coordinates, zinc) => ({
    type: "Feature",
    properties: { zinc },
    geometry: coordinates && { type: "Point", coordinates },
  });
  const collection = {
    type: "FeatureCollection",
    features: [feature([5.125, 50.5], 1.234), feature([6, 51], "0,5"), feature(null, null)],
  };
  const found = read(JSON.stringify(collection));
  expect([plain(found), found.geographic]).toEqual([
    { x: [5.125, 6, NaN], y: [50.5, 51, NaN], value: [1.234, 0.5, NaN] },
    true,
  ]);
  const fromPython = JSON.stringify(collection)
    .replace('"zinc":null', '"zinc":NaN,"NaN":1')
    .replace("[6,51]", '["6","51"]');
  expect(plain(read(fromPython))).toEqual(plain(found));
  expectRefusal(() => read(`// exported\n${fromPython}`), "invalid-input", "data", /not valid JSON/);
  const crs = { type: "name", properties: { name: "urn:ogc:def:crs:EPSG::28992" } };
  expect(readGeoJsonPoints({ data: JSON.stringify({ ...collection, crs }) }).names).toEqual(["x", "y", "zinc"]);
});

test("what is written is read back to the last bit", () => {
  const number = fc.double({ min: -1e15, max: 1e15, noNaN: true }).map((value) => value + 0);
  const row = fc.tuple(number, number, fc.option(number, { nil: NaN }));
  forAll(fc.tuple(fc.array(row, { minLength: 1 }), fc.constantFrom(".", ",")), ([rows, decimal]) => {
    const [x, y, value] = [0, 1, 2].map((i) => Float64Array.from(rows, (cells) => cells[i]));
    const written = { targets: { x, y }, columns: { value } };
    expect(readCsv({ data: writeCsv({ ...written, decimal }), decimal, missing: "none" }).columns).toEqual({
      x,
      y,
      value,
    });
    expect(readGslib({ data: writeGslib({ ...written, noData: -1e21 }), missing: -1e21 }).columns).toEqual({
      x,
      y,
      value,
    });
  });
});

test("a grid's rows run along x first; masked cells are left out of CSV and marked in GSLIB", () => {
  const written = {
    targets: { origin: [0.1, 5], spacing: [0.2, 1], size: [2, 2], mask: [1, 1, 0, 1] },
    columns: { v: [1, null, 3, -1000] },
  };
  expect(writeCsv(written)).toBe("x,y,v\n0.1,5,1\n0.3,5,\n0.3,6,-1000\n");
  expect(writeGslib(written)).toBe("kriglet\n1 2 2 1 0.1 5 0 0.2 1 1\nv\n1\n-9999\n-9999\n-1000\n");
});

test("names and text cannot become formulas or extra cells", () => {
  expect(writeCsv({ columns: { "=SUM(A1)": [-1], 'a,"b"': ["@c\nd"] } })).toBe(`"'=SUM(A1)","a,""b"""\n-1,"'@c\nd"\n`);
});

test("drill holes that are read as a plan are warned of, whether upright or inclined", () => {
  const codes = (data, options) => warningCodes(toSamples({ table: readCsv({ data }), value: "au", ...options }));
  const upright = "East,North,RL,Au\n0,0,90,1\n0,0,80,2\n5,5,90,3\n5,5,80,4\n";
  const inclined = "Hole_ID,x,y,Elevation (m),Au\nA,0,0,90,1\nA,1,0,80,2\nB,5,5,90,3\nB,6,5,80,4\n";
  const collars = "Hole_ID,x,y,Elevation,Au\nA,0,0,90,1\nB,1,0,80,2\nC,5,5,90,3\nD,6,5,80,4\n";
  expect([codes(upright), codes(inclined), codes(collars)]).toEqual([["flattened"], ["flattened"], []]);
  for (const options of [{ z: "RL" }, { z: null }, { value: "RL" }, { covariates: ["RL"] }])
    expect(codes(upright, options)).toEqual([]);
});

test.each([
  ["x", "y"],
  ["Easting", "Northing"],
])("GeoJSON's geometry wins over the properties %s and %s, unless they are named", (x, y) => {
  const geometry = { type: "Point", coordinates: [5, 50] };
  const table = readTable({
    data: JSON.stringify({ type: "Feature", geometry, properties: { [x]: 1, [y]: 2, v: 3 } }),
  });
  const place = (names) => {
    const { samples, geographic } = toSamples({ table, value: "v", ...names });
    return [samples.x[0], samples.y[0], geographic];
  };
  expect([place({}), place({ x, y }), place({ x })]).toEqual([
    [5, 50, true],
    [1, 2, false],
    [1, 2, false],
  ]);
});
