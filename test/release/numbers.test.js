// A call that gives its model keeps the numbers of the release, up to rounding, and every field of its result.
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import * as kriglet from "../../src/index.js";
import * as io from "../../src/io/index.js";
import * as plot from "../../src/plot/index.js";
import { callsOf, lastingResult } from "./calls.js";
import { CORRECTED_FIELDS, OLD_OPTIONS } from "./corrected.js";
import { departures, digest } from "./digest.js";

const library = { ...kriglet, ...io, ...plot };
const lines = readFileSync(new URL("recorded.jsonl", import.meta.url), "utf8")
  .trim()
  .split("\n");
const [{ functions }, ...results] = lines.map((line) => JSON.parse(line));
const recorded = new Map(results);
const calls = callsOf(library);

test("every function of the release has a call, and every call a record", () => {
  expect([...new Set(calls.map(({ name }) => name))].sort()).toEqual(functions);
  expect(calls.map(({ title }) => title)).toEqual([...recorded.keys()]);
});

test.each(calls.map((call) => [call.title, call]))("%s", async (title, call) => {
  const result = await lastingResult(library, { ...call, options: { ...call.options, ...OLD_OPTIONS[title] } });
  const found = departures(recorded.get(title), digest(result));
  expect(found.filter((departure) => !CORRECTED_FIELDS[title]?.test(departure))).toEqual([]);
});

describe("the comparison", () => {
  const estimate = Float64Array.from({ length: 40 }, (_, i) => (i === 9 ? NaN : i / 7));
  const result = { estimate, model: { nugget: 0.1 }, warnings: [] };
  const departuresWith = (change) => departures(digest(result), digest({ ...result, ...change }));

  test.each([
    ["rounding", { estimate: estimate.map((number) => number * (1 + 1e-13)) }],
    ["an added field", { model: { nugget: 0.1, added: 1 } }],
    ["an added warning", { warnings: [{ code: "new" }] }],
  ])("allows %s", (_, change) => expect(departuresWith(change)).toEqual([]));

  test.each([
    ["one changed number", { estimate: estimate.with(17, estimate[17] + 1e-7) }],
    ["two numbers exchanged", { estimate: estimate.with(3, estimate[4]).with(4, estimate[3]) }],
    ["a gap filled with zero", { estimate: estimate.with(9, 0) }],
    ["another kind of array", { estimate: [...estimate] }],
    ["a lost field", { model: {} }],
    ["a lost list of warnings", { warnings: undefined }],
  ])("refuses %s", (_, change) => expect(departuresWith(change)).not.toEqual([]));
});
