import fc from "fast-check";
import { afterEach, describe, expect, test, vi } from "vitest";
import { formatTimes, openTable, readCsv, readTable, readTimes, toPoints, toSamples } from "../../src/io/index.js";
import { findTimeColumns } from "../../src/io/tables/time-columns.js";

const day = (iso) => Date.parse(iso) / 864e5;
const tableOf = (cells, options) =>
  readCsv({ data: `x,y,when,zinc\n${cells.map((cell, i) => `${i},${2 * i},"${cell}",5`).join("\n")}`, ...options });
const read = (cells, options) => toSamples({ table: tableOf(cells), value: "zinc", t: "when", ...options });
const datesOf = (cells, options) => formatTimes({ times: read(cells, options).samples.t });
const refusal = (path, cause, rest) =>
  expect.objectContaining({ code: "invalid-input", path, cause: expect.stringMatching(cause), ...rest });
const orderCures = (...orders) => orders.map((value) => expect.objectContaining({ option: "dateOrder", value }));

const SPELLINGS = {
  "2005-03-01T00:00Z": [
    ...["2005-03-01", "2005-3-1", "2005/03/01", "2005.03.01", "2005. 03. 01.", "20050301", "2005-03-01Z"],
    ...["2005-03", "03/2005", "200503", "March 2005", "2005-060", "2005-W09-2", "2005-02-28T24:00"],
    ...["1-Mar-05", "01MAR2005", "March 1, 2005", "Mar. 1st 2005", "1st of March, 2005", "2005-Mar-01"],
    ...["Tuesday, March 1, 2005", "Dienstag, 1. März 2005", "1. Mrz 05", "1er mars 2005", "1 de marzo de 2005"],
    ...["1º de março de 2005", "1 mrt 2005", "1 marca 2005", "2005/3/1 12:00 AM"],
  ],
  "2005-03-01T14:30Z": [
    ...["2005-03-01T14:30", "2005-03-01 14:30:00", "2005-03-01T14:30:00.000Z", "2005-03-01 14:30 UTC"],
    ...["2005-03-01T15:30+01:00", "2005-03-01 09:30:00 -0500", "2005/03/01 15:30:00+01", "2005-03-01T20:00+05:30"],
    ...["20050301T143000Z", "200503011430", "20050301143000", "01MAR2005:14:30:00", "1 mars 2005 14h30"],
    ...["March 1, 2005 at 2:30 PM", "1-Mar-05 2:30\u202fp.m.", "Tue, 01 Mar 2005 14:30:00 GMT"],
  ],
  "2005-03-01T12:00Z": ["2005-03-01 12 PM", "2005-03-01T12", "2005030112"],
  "2005-03-01T14:30:15.25Z": ["2005-03-01T14:30:15.25", "2005-03-01 14:30:15,250000"],
  "1950-08-01T00:00Z": ["1 août 50", "1-ago-50"],
  "2049-12-01T00:00Z": ["1 Dez 49"],
  // Hours that the clocks of Berlin and New York skipped, and a day that Samoa did.
  "2005-03-27T02:30Z": ["27.03.2005 02:30"],
  "2005-04-03T02:30Z": ["2005-04-03 02:30"],
  "2011-12-30T00:00Z": ["12/30/2011", "2011-12-30"],
};

describe.each(["UTC", "Europe/Berlin", "America/New_York", "Pacific/Apia"])("on a machine in %s", (zone) => {
  afterEach(() => vi.unstubAllEnvs());

  test("every spelling gives its instant", () => {
    vi.stubEnv("TZ", zone);
    expect(new Date(2005, 0).getTimezoneOffset() === 0).toBe(zone === "UTC");
    for (const [iso, cells] of Object.entries(SPELLINGS))
      for (const cell of cells) expect([cell, ...read([cell]).samples.t]).toEqual([cell, day(iso)]);
    expect(formatTimes({ times: [day("2005-03-27T02:30Z")] })).toEqual(["2005-03-27T02:30"]);
  });
});

test("dates stay text, and samples have no time, until it is asked for", () => {
  const table = tableOf(["2005-03-01", "", "NA"]);
  expect(table.text.when).toEqual(["2005-03-01", "", "NA"]);
  expect(Object.keys(toSamples({ table, value: "zinc" }).samples)).toEqual(["x", "y", "value"]);
  const { points, columns, timeKind, warnings } = toPoints({ table, t: "WHEN" });
  expect([[...points.t], columns.t, timeKind, warnings]).toEqual([[12843, NaN, NaN], "when", "dates", []]);
});

test("one date settles the order of the whole column", () => {
  expect(datesOf(["1/3/2005", "13/3/2005"])).toEqual(["2005-03-01", "2005-03-13"]);
  expect(datesOf(["1/3/05", "1/13/05", "2005-02-01"])).toEqual(["2005-01-03", "2005-01-13", "2005-02-01"]);
  expect(read(["01.03.05", "13.03.05"]).dateOrder).toBe("day-month");
  expect(datesOf(["1/1/2005", "2/2/2005"])).toEqual(["2005-01-01", "2005-02-02"]);
  expect(datesOf(["15-Mar-05", "15-Mar-06"])).toEqual(["2005-03-15", "2006-03-15"]);
});

test("an order that the column does not show is asked for", () => {
  const cells = ["1/1/2005", "1/3/2005"];
  const cures = orderCures("day-month", "month-day");
  expect(() => read(cells)).toThrow(refusal("dateOrder", /^Line 3.*2005-03-01 or 2005-01-03/, { cures }));
  expect(datesOf(cells, { dateOrder: "day-month" })[1]).toBe("2005-03-01");
  expect(datesOf(cells, { dateOrder: "month-day" })[1]).toBe("2005-01-03");
});

test("a year of two digits is neither taken to come first, nor mistaken for a day", () => {
  const cells = ["24-03-01", "24-03-02"];
  const cures = orderCures("day-month", "year-month-day");
  expect(() => read(cells)).toThrow(refusal("dateOrder", /2001-03-24 or 2024-03-01/, { cures }));
  expect(datesOf(cells, { dateOrder: "year-month-day" })).toEqual(["2024-03-01", "2024-03-02"]);
  expect(() => read(["13/02/05", "31/02/05"])).toThrow(refusal("t", /^Line 3.*exists/));
});

test("mixed orders, and an order that the dates contradict, are refused with their lines", () => {
  expect(() => read(["13/3/2005", "3/14/2005"])).toThrow(refusal("t", /^Line 2.*day first. Line 3.*month first/));
  expect(() => read(["13/3/2005"], { dateOrder: "month-day" })).toThrow(/Line 2.*dateOrder: "day-month"/);
});

test.each([
  ...["31/02/2005", "2005-02-29", "2005-13-01", "20050231", "2005-03-01 25:00", "2005-03-01 13:00 PM"].map((cell) => [
    cell,
    "exists",
  ]),
  ...["lost", "Mar-05", "1/3", "1 jui 2005", "2005-03-01 junk", "1/3/5"].map((cell) => [cell, "not a date"]),
  ["38412", "number among dates"],
  ["14:30", "no date"],
  ["2005-03-01 14:30 CET", "offset"],
])("%s is refused", (cell, complaint) => {
  const cause = new RegExp(`^Line 3, column "when".*${complaint}.*1 more cell`);
  expect(() => read(["20050301", cell, "20050302", cell, "2005-03-03"])).toThrow(
    refusal("t", cause, { indices: [1, 3] }),
  );
});

test("the reader's marks of no value hold for dates", () => {
  const table = tableOf(["2005-03-01", "Lost", "-999"], { missing: ["lost", -999] });
  expect([...toPoints({ table, t: "when" }).points.t]).toEqual([12843, NaN, NaN]);
});

test("plain numbers stay as they are", () => {
  for (const numbers of [[2005, 2006], [2005.03, 2005.5], [38412], [1109635200], [20050031, 20050032]]) {
    const { samples, timeKind } = read(numbers);
    expect([[...samples.t], timeKind]).toEqual([numbers, "numbers"]);
  }
  expect(() => read([2005, "lost", 2006])).toThrow(/Line 3.*not a number/);
  expect(() => read([20050227, 20050228, 20050229])).toThrow(/Line 4.*exists/);
  expect(() => read([20050227, 20050228, 2005031])).toThrow(/Line 4.*number among dates/);
});

test("a placemark's time stamp is a column", async () => {
  const data = `<kml><Placemark><TimeStamp><when>2005-03-01T07:00:00-05:00</when></TimeStamp>
    <Point><coordinates>9,50</coordinates></Point></Placemark></kml>`;
  expect([...toPoints({ table: await openTable({ data }), t: "timestamp" }).points.t]).toEqual([12843.5]);
});

test("the time is no coordinate and no value", () => {
  const table = readCsv({ data: "x,y,z,zinc\n1,2,2005,4" });
  expect(toSamples({ table, value: "zinc", t: "z" }).columns).toEqual({ x: "x", y: "y", t: "z", value: "zinc" });
  expect(() => toSamples({ table, value: "zinc", t: "zinc" })).toThrow(refusal("t", /too/));
});

test("a feature's date is read, and a bad one is known by its feature", () => {
  const pointsOf = (...dates) => {
    const geometry = { type: "Point", coordinates: [9, 50] };
    const features = dates.map((date) => ({ type: "Feature", geometry, properties: { date } }));
    return toPoints({ table: readTable({ data: JSON.stringify({ type: "FeatureCollection", features }) }), t: "date" });
  };
  expect([...pointsOf("2005-03-01T12:00:00Z", null).points.t]).toEqual([12843.5, NaN]);
  expect(() => pointsOf("2005-03-01", "soon")).toThrow(/^Feature 2/);
});

test("columns of times are found by their cells, then by their names", () => {
  const data = `id,x,y,Year,T,plot,taken,stamp,day_length
S-1,200503,2,2005,11.5,1-2-3,1/3/2005,20050301,9
S-2,200504,4,2006,12.5,May,2/3/2005,20050302,8`;
  expect(findTimeColumns(readCsv({ data }))).toEqual(["taken", "stamp", "Year"]);
});

test("a list of times is read as a column is", () => {
  expect(readTimes({ times: ["1970-01-02", " 1969-12-31T18:00"] })).toEqual({ times: [1, -0.25], timeKind: "dates" });
  expect(readTimes({ times: ["2005", 2006.5] })).toEqual({ times: [2005, 2006.5], timeKind: "numbers" });
  expect(readTimes({ times: ["20050301"] }).times).toEqual([12843]);
  expect(() => readTimes({ times: ["1/3/2005"] })).toThrow(refusal("dateOrder", /could be/));
  expect(() => readTimes({ times: ["2005-03-01", "7"] })).toThrow(refusal("times", /item 2/));
});

test("times are written in one form, the shortest that reads back the same", () => {
  expect(formatTimes({ times: [0, 0.5] })).toEqual(["1970-01-01T00:00", "1970-01-01T12:00"]);
  expect(formatTimes({ times: [-1 / 86400] })).toEqual(["1969-12-31T23:59:59"]);
  expect(() => formatTimes({ times: [1109635200] })).toThrow(refusal("times[0]", /outside/));
  const time = fc
    .tuple(fc.integer({ min: -1e13, max: 1e13 }), fc.constantFrom(1, 1000, 6e4, 864e5))
    .map(([instant, step]) => (instant - (instant % step)) / 864e5);
  const roundTrip = (times) => void expect(readTimes({ times: formatTimes({ times }) }).times).toEqual(times);
  fc.assert(fc.property(fc.array(time, { minLength: 1 }), roundTrip), { seed: 1 });
});
