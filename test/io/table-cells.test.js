// Cells and rows that are not what they seem: codes, laboratories' flags, names and totals.
import { describe, expect, test } from "vitest";
import { krige } from "../../src/index.js";
import { readCsv, readGslib, toPoints, toSamples, writeCsv } from "../../src/io/index.js";
import { expectNear, expectRefusal, warningCodes } from "../support/assertions.js";

const withValues = (values) => ["x;y;zinc", ...values.map((value, i) => `${i};${2 * i};${value}`)].join("\n");
const read = (data, options) => toSamples({ table: readCsv({ data, ...options }), value: "zinc" });
const valuesOf = (values, options) => [...read(withValues(values), options).samples.value];

describe("among values that are never negative", () => {
  test.each([-9, -9.99, -88, -7777, -998])("%d is a code", (code) => {
    const values = [120, code, 0, 3500, 48];
    expectRefusal(() => valuesOf(values), "invalid-input", "missing", /Line 3.*looks like a code/);
    expect(valuesOf(values, { missing: "none" })).toEqual(values);
    const { columns, warnings } = readGslib({ data: `Title\n1\nzinc\n${values.join("\n")}` });
    expect([[...columns.zinc], warnings[0].code]).toEqual([values.with(1, NaN), "missing-code"]);
  });

  test.each([-1, -0.01])("a repeated %d is warned of", (code) => {
    const { samples, warnings } = read(withValues([code, 0.01, 0.02, code, 0.5, 1.4, 3, code]));
    expect([samples.value[0], warnings]).toMatchObject([code, [{ code: "missing-code", count: 3 }]]);
  });
});

test.each([
  [[-9, -2.5, 3, 8]],
  [[-9, 0, 9, 18]],
  [[-1, -1, -1, 0, 1, 2, 3, 4]],
  [[-90, -90, -90, 0, 45]],
  [[-0.3, 1, 2.5]],
])("%j are all measurements", (values) =>
  expect(read(withValues(values))).toMatchObject({ samples: { value: Float64Array.from(values) }, warnings: [] }),
);

test("a coordinate may be −9", () => {
  expect(read("x,y,zinc\n-9,1,1\n4,2,2\n30,3,3").samples.x[0]).toBe(-9);
});

test.each(["0.5 U", "0.5U", "0,5 UJ", "<0.5 U", "≤ 0.5", "ND (0.5)", "ND<0.5", "0.5 ND"])(
  "%s is a non-detect",
  (cell) => {
    expectRefusal(() => valuesOf([7, cell]), "invalid-input", "belowDetection", /Line 3/);
    expect(valuesOf([7, cell], { belowDetection: "half" })).toEqual([7, 0.25]);
  },
);

test.each(["ND", "n.d.", "BDL", "<LOD", "not detected"])("%s is a non-detect at the column's least limit", (cell) => {
  expectRefusal(() => valuesOf([7, cell]), "invalid-input", "belowDetection", /Line 3.*does not state/);
  expect(valuesOf([0.2, "<4", "<1", cell], { belowDetection: "half" })).toEqual([0.2, 2, 0.5, 0.5]);
  expect(valuesOf([7, cell], { belowDetection: "zero" })).toEqual([7, 0]);
  const { samples, warnings } = read(withValues([7, 3, cell]), { belowDetection: "limit" });
  expect([samples.value[2], warnings[0].message]).toEqual([3, expect.stringContaining("assumed to be 3")]);
  expectRefusal(() => valuesOf([cell, cell], { belowDetection: "half" }), "invalid-input", "belowDetection");
});

test("an estimated result is taken and a rejected one is not, and both are told", () => {
  const { samples, warnings } = read(withValues(["1.2 J", "3J+", "4 B", "9 R", 5]));
  expect([...samples.value]).toEqual([1.2, 3, 4, NaN, 5]);
  expect(warnings).toMatchObject([3, 1].map((count) => ({ code: "laboratory-flags", count })));
});

test("non-detects that are marked in the next column are warned of, for their own values only", () => {
  const table = readCsv({ data: "x,y,zinc,Qualifier,lead\n1,2,0.5,U,3\n2,3,4,J,5\n3,4,6,,7" });
  expect(toSamples({ table, value: "zinc" }).warnings).toMatchObject([{ code: "below-detection", count: 1 }]);
  expect(toSamples({ table, value: "lead" }).warnings).toEqual([]);
});

test.each([
  [["21D001", "21E001"], undefined],
  [["3B", "4D"], undefined],
  [["ND", "SD"], undefined],
  [
    ["007", "12"],
    [7, 12],
  ],
  [
    ["12E3", "12D3"],
    [12000, 12000],
  ],
  [
    ["12345678901234567891", "12345678901234567892"],
    [1.2345678901234567e19, 1.2345678901234567e19],
  ],
])("the names %j stay text, and are numbers too if they can be", (names, numbers) => {
  const { text, columns } = readCsv({ data: withValues(names) });
  expect([text, columns.zinc && [...columns.zinc]]).toEqual([{ zinc: names }, numbers]);
});

describe("a row's label", () => {
  const SITES = "site,x,y,zinc\nA,10,200,1\nB,20,500,2\nC,61,300,6\n";
  const labelsIn = (data) => readCsv({ data }).text.site.join("");

  test.each(["Mean", "Total", "Max", "SD"])("%s may be the name of a site", (label) => {
    expect(warningCodes(read(`${SITES}${label},15,420,4\n`))).toEqual([]);
    expect(labelsIn(`${SITES}${label},15,420,4\nTotal,106,1420,13\n`)).toBe(`ABC${label}`);
    expect(labelsIn(SITES.replace("A", label))).toBe(`${label}BC`);
    expect(labelsIn(`${SITES.replace("x,y", "u,v")}${label},15,420,4\n`)).toBe(`ABC${label}`);
  });

  test.each([
    `${SITES}Mean,,,3\n`,
    `${SITES}Total,91,1000,9\nMean,30.3,333,3\nMin,10,200,1\nMax,61,500,6\nMedian,20,300,2\nSt. dev.,27.02,152.8,2.6\n`,
    `${SITES.replace("C", "Subtotal,30,700,3\nC")}Subtotal,61,300,6\nGrand total,91,1000,9\n`,
    SITES.replace("A", "Average,30.33,333.33,3\nA"),
  ])("marks a summary if its coordinates are absent or that statistic (%#)", (data) => {
    expect([labelsIn(data), warningCodes(read(data))]).toEqual(["ABC", ["lines-skipped"]]);
  });
});

test("a column of words is a covariate of classes, but one of numbers with a slip is refused", () => {
  const data = "x,soil,depth,zinc\n0,clay,1,1\n1,None,2,8\n2,NA,e,5\n3,clay,4,1\n4,None,5,8\n5,2,6,3\n";
  const table = readCsv({ data });
  const { samples, warnings } = toSamples({ table, value: "zinc", covariates: ["soil"] });
  expect([samples.covariates.soil, warnings]).toEqual([["clay", "None", "", "clay", "None", "2"], []]);
  const { points } = toPoints({ table: readCsv({ data: "x,soil\n9,None\n9,clay" }), covariates: ["soil"] });
  const { estimate } = krige({
    samples,
    targets: points,
    model: { nugget: 1, structures: [] },
    externalDrift: ["soil"],
  });
  expectNear(estimate, [8, 1], 1e-9);
  expectRefusal(() => toPoints({ table, covariates: ["depth"] }), "invalid-input", "missing", /Line 4/);
});

test("spellings of one class are merged and told, but short codes keep their case", () => {
  const table = readCsv({ data: "x,soil\n1,Clay\n2,clay\n3,clay.\n4,clay\n5,Qa\n6,QA" });
  const { points, warnings } = toPoints({ table, covariates: ["soil"] });
  expect(points.covariates.soil).toEqual(["clay", "clay", "clay", "clay", "Qa", "QA"]);
  expect(warnings).toMatchObject([{ code: "classes-merged", count: 2 }]);
});

describe("a table's own columns come back with the results", () => {
  const ROWS = [
    "well,lon,lat,zone,cu,density",
    "007,-47°30',-23.50,1.10,<0.5,-999",
    "21E001,-47°00',-23.00,1.1,NA,2.70",
  ];
  const table = readCsv({ data: ROWS.join("\n"), belowDetection: "half", missing: -999 });
  const columns = { estimate: [1.5, NaN] };

  test("cell for cell", () => {
    expect(writeCsv({ table: { ...table }, columns })).toBe(`estimate,${ROWS[0]}\n1.5,${ROWS[1]}\n,${ROWS[2]}\n`);
  });

  test("but for those that the caller or the results replace", () => {
    const changed = {
      ...table,
      names: ["well", "cu", "density"],
      columns: { cu: [3, 4], density: table.columns.density },
    };
    expect(writeCsv({ table: changed, columns: { density: [1, 2] } })).toBe("density,well,cu\n1,007,3\n2,21E001,4\n");
    expectRefusal(() => writeCsv({ table, columns: { estimate: [1] } }), "invalid-input", "table", /2 rows/);
  });

  test("and never as formulas", () => {
    const risky = readCsv({ data: "x,note\n1,-1+cmd()\n2,=A1" });
    expect(writeCsv({ table: risky, columns })).toBe(`estimate,x,note\n1.5,1,"'-1+cmd()"\n,2,"'=A1"\n`);
  });
});
