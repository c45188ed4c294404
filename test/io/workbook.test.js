import { readFileSync } from "node:fs";
import { strToU8, zipSync } from "fflate";
import { expect, test } from "vitest";
import { openTable, readWorkbook, toPoints, toSamples } from "../../src/io/index.js";
import { warningCodes } from "../support/assertions.js";

const RELATION = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

/** A value is a number, text, or `{ xml }`: what follows the cell's address. */
function sheetXml(rows) {
  const content = (value) =>
    value.xml ??
    (typeof value === "number" ? `><v>${value}</v>` : ` t="inlineStr"><is><t>${value.replace("<", "&lt;")}</t></is>`);
  const cell = (value, i, j) =>
    value === null ? "" : `<c r="${value.place ?? `${"ABCDEFGH"[j]}${i + 1}`}"${content(value)}</c>`;
  const lines = rows.map((row, i) => `<row r="${i + 1}">${row.map((value, j) => cell(value, i, j)).join("")}</row>`);
  return `<worksheet><sheetData>${lines.join("")}</sheetData></worksheet>`;
}

function workbook(sheets, settings = "") {
  const names = Object.keys(sheets);
  const tag = (name, i) => `<sheet name="${name}" ${name === "Old" ? 'state="hidden"' : ""} r:id="s${i}"/>`;
  const link = (_, i) => `<Relationship Id="s${i}" Type="${RELATION}/worksheet" Target="worksheets/${i}.xml"/>`;
  const files = {
    "xl/workbook.xml": `<workbook>${settings}<sheets>${names.map(tag).join("")}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${names.map(link).join("")}</Relationships>`,
    "xl/styles.xml": '<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/></cellXfs></styleSheet>',
    ...Object.fromEntries(names.map((name, i) => [`xl/worksheets/${i}.xml`, sheetXml(sheets[name])])),
  };
  return zipSync(Object.fromEntries(Object.entries(files).map(([name, xml]) => [name, strToU8(xml)])));
}

const withValues = (...values) => [["x", "y", "zinc"], ...values.map((value, i) => [i, 2 * i, value])];
const valuesOf = async (sheets, options) => [
  ...toSamples({ table: await readWorkbook({ data: workbook(sheets), ...options }), value: "zinc" }).samples.value,
];
const refusal = (path, message, code = "invalid-input") => ({ code, path, message: expect.stringMatching(message) });

test("a workbook that GDAL wrote opens, with its names and dates as text", async () => {
  const table = await openTable({ data: readFileSync("test/io/survey/samples.xlsx") });
  expect([table.text.well[0], table.text.sampled[0], table.columns.zinc[1], table.rowCount]).toEqual([
    "007",
    "2024-03-10",
    162.7,
    12,
  ]);
});

test("titles, a margin, units and numbers kept as text are dealt with, and an error names the row", async () => {
  const rows = [
    ['Soil, "2024"'],
    [],
    [null, "x", "y", "zinc"],
    [null, "m", "m", "ppm"],
    [null, 1, 2, 1.234],
    [null, 3, 4, "2,5"],
    [null, 5, 6, "<1"],
  ];
  expect(await valuesOf({ A: rows }, { belowDetection: "half" })).toEqual([1.234, 2.5, 0.5]);
  await expect(valuesOf({ A: rows })).rejects.toMatchObject(refusal("belowDetection", /^Line 7/));
});

test("true numbers say nothing of the decimal mark in text, and no mark changes them", async () => {
  const A = withValues(1.5, 1.234, "1,234");
  await expect(valuesOf({ A })).rejects.toMatchObject(refusal("decimal", /could be/));
  expect(await valuesOf({ A }, { decimal: "," })).toEqual([1.5, 1.234, 1.234]);
});

test.each([
  [' t="e"><f>1/0</f><v>#DIV/0!</v>', /#DIV\/0!/],
  ["><f>A2*2</f><v></v>", /no saved result/],
])("a formula with no number is no mere gap: %s", async (xml, message) => {
  await expect(valuesOf({ A: withValues(1, { xml }) })).rejects.toThrow(message);
});

test.each([
  ["", "2024-03-10"],
  ['<workbookPr date1904="true"/>', "2028-03-11"],
])("dates count from the workbook's own first day: %s", async (settings, day) => {
  const table = await readWorkbook({ data: workbook({ A: withValues({ xml: ' s="1"><v>45361</v>' }) }, settings) });
  expect(table.text.zinc).toEqual([day]);
});

test("the sheet is the one named or numbered, or else the first that shows coordinates", async () => {
  const sheets = { Notes: [["Job", 17]], Old: withValues(1), Soil: withValues(2), 2024.1: withValues(3) };
  const chosen = await Promise.all([undefined, "soil", 2, "4", "2024.1"].map((sheet) => valuesOf(sheets, { sheet })));
  expect(chosen.flat()).toEqual([2, 2, 1, 3, 3]);
  expect(warningCodes(await readWorkbook({ data: workbook(sheets) }))).toEqual(["sheet-chosen"]);
  expect(warningCodes(await readWorkbook({ data: workbook({ Notes: sheets.Notes, Soil: sheets.Soil }) }))).toEqual([]);
  await expect(valuesOf(sheets, { sheet: 5 })).rejects.toMatchObject(refusal("sheet", /"Notes", "Old"/));
  await expect(valuesOf({ Empty: [] })).rejects.toMatchObject(refusal("sheet", /no row of numbers/));
});

test("a stray cell far away is refused before the sheet is filled out to it", async () => {
  const A = withValues(1, { place: "XFD1048576", xml: "><v>1</v>" });
  await expect(valuesOf({ A })).rejects.toMatchObject(refusal("data", /16,384 columns.*50,000,000/, "too-large"));
});

test.each([
  [Buffer.from("\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", "latin1"), /\.xls\)/],
  [zipSync({ mimetype: strToU8("application/vnd.oasis"), "content.xml": strToU8("<a/>") }), /\.ods/],
  [zipSync({ "xl/workbook.bin": strToU8("") }), /\.xlsb/],
  ["<html><body><table><tr><td>1", /web page/],
  ["x,y\n1,2", /not a workbook/],
])("other kinds of workbook are refused by name (%#)", async (data, message) => {
  await expect(readWorkbook({ data })).rejects.toMatchObject(refusal("data", message));
});

test("an archive is refused if it says that it unpacks past the limit, unpacks past what it says, or is altered", async () => {
  const whole = Buffer.from(zipSync({ "xl/workbook.xml": new Uint8Array(3e6) }));
  const altered = (offset, number) => {
    const data = Buffer.from(whole);
    data.writeUInt32LE(number, data.lastIndexOf("PK\x01\x02") + offset);
    data.writeUInt32LE(number, offset - 2);
    return readWorkbook({ data });
  };
  await expect(altered(24, 500_000_001)).rejects.toMatchObject(refusal("data", /500 MB/, "too-large"));
  await expect(altered(24, 1000)).rejects.toThrow(/ZIP archive is damaged/);
  await expect(altered(16, 1)).rejects.toThrow(/ZIP archive is damaged/);
});

test.each([
  ["", 38412],
  ['<workbookPr date1904="1"/>', 36950],
])("date cells give their times to the second, and a time of day alone is refused: %s", async (settings, serial) => {
  const timesOf = async (...serials) => {
    const rows = [["x", "y", "date"], ...serials.map((value, i) => [i, i, { xml: ` s="1"><v>${value}</v>` }])];
    const table = await readWorkbook({ data: workbook({ A: rows }, settings) });
    return [...toPoints({ table, t: "date" }).points.t];
  };
  const minutes = Array.from({ length: 30 }, (_, i) => 47 * i);
  expect(await timesOf(...minutes.map((minute) => serial + minute / 1440))).toEqual(
    minutes.map((minute) => Date.UTC(2005, 2, 1, 0, minute) / 864e5),
  );
  await expect(timesOf(0.5)).rejects.toThrow(/Line 2.*no date/);
});

test("dates that a spreadsheet converted in the wrong order, as far as it could, are refused", async () => {
  const timesOf = async (text) => {
    const A = [
      ["x", "y", "date"],
      [0, 0, { xml: ' s="1"><v>38355</v>' }],
      [1, 1, "13/3/2005"],
      [2, 2, text],
    ];
    return toPoints({ table: await readWorkbook({ data: workbook({ A }) }), t: "date" }).points.t;
  };
  await expect(timesOf("14/3/2005")).rejects.toThrow(/Line 2.*2005-01-03.*swapped/);
  expect([...(await timesOf("1/3/2005"))]).toEqual([12786, 12855, 12843]);
});

test.each(["samples.xlsx", "survey.gpkg"])("the dates that GDAL wrote in %s are read", async (name) => {
  const table = await openTable({ data: readFileSync(`test/io/survey/${name}`) });
  expect(toPoints({ table, t: "sampled" }).points.t[0]).toBe(Date.UTC(2024, 2, 10) / 864e5);
});
