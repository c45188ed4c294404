import { expect, test } from "vitest";
import { planHiding } from "../../src/workflow/time-trials.js";
import { timesOfFlags } from "../../src/cli/input/map-times.js";
import { Spool } from "../../src/cli/run/spool.js";
import { labelTimes } from "../../src/io/times/series.js";
import { readTimes } from "../../src/io/index.js";
import { scratchFolder } from "../package/folders.js";

function mapped(flag, sampled = "2005-03-01,2005-03-02,2005-03-03,2005-03-06") {
  const { times, timeKind } = readTimes({ times: sampled.split(",") });
  const t = Float64Array.from(times);
  const run = { settings: { times: flag?.split(",") } };
  return labelTimes(timesOfFlags(run, { samples: { t, value: t }, timeKind, columns: { t: "when" } }), timeKind).join();
}

test.each([
  [undefined, "2005-03-06"],
  ["last,first,2005-03-06", "2005-03-06,2005-03-01"],
  ["2005-03-04..last", "2005-03-04,2005-03-05,2005-03-06"],
  ["1/3/2005..16/3/2005..1w", "2005-03-01,2005-03-08,2005-03-15"],
  ["2004-01-31..2004-03-31..1mo", "2004-01-31,2004-02-29,2004-03-31"],
  ["2005-03-01..2005-03-01T00:20..10min", "2005-03-01T00:00,2005-03-01T00:10,2005-03-01T00:20"],
  ["2005-04..2005-06", "2005-04-01,2005-05-01,2005-06-01", "2005-01,2005-02,2005-03"],
  ["-0.3..0.1", "-0.3,-0.2,-0.1,0,0.1", "0.1,0.2,0.3"],
  ["all", "3,200", "200,3,200"],
])("--times %s", (flag, wanted, sampled = undefined) => expect(mapped(flag, sampled)).toBe(wanted));

test.each([
  ["1/3/2005", /^--times: .*--date-order day-month/],
  ["12843", /number among dates/],
  ["2005-03-01", /plain numbers/, "1,2"],
  ["last..first", /ends before/],
  ["first..", /FROM..TO..STEP/],
  ["first..last..5m", /30min/],
  ["first..last..0", /positive/],
  ["first..last..1e-300", /over 20,000/],
  ["first..last", /needs a step/, "1,2,4,8"],
])("--times %s is refused", (flag, message, sampled = undefined) =>
  expect(() => mapped(flag, sampled)).toThrow(message),
);

test("what is hidden is as far from the rest as the targets are", () => {
  // Two stations are read daily, but the first not on days 20 to 26, and neither on days 40 to 42.
  const rows = Array.from({ length: 120 }, (_, i) => [i % 2, i >> 1]).filter(
    ([x, t]) => (x || t < 20 || t > 26) && (t < 40 || t > 42),
  );
  const [x, t] = [0, 1].map((k) => Float64Array.from(rows, (row) => row[k]));
  const plan = (at, times) => planHiding({ samples: { x, t, value: t } }, { x: times.map(() => at), t: times });
  expect(plan(0.5, [3, 4])).toEqual({ folds: "stations" });
  expect(plan(0, [20, 21, 22, 23, 24, 25, 26])).toEqual({ folds: "gaps", runLength: 5 });
  expect(plan(0, [40, 41, 42])).toEqual({ folds: "times", runLength: 1 });
  expect(plan(0.5, [41]).caveat).toMatch(/between the stations too/);
  expect(plan(0.5, [3, 4, 61]).caveat).toMatch(/after the last/);
});

test("on the disk, a grid's mask holds at each of its times", () => {
  const spool = Spool.temporary(scratchFolder(), 4);
  spool.putTile(Int32Array.of(0, 2), [Float64Array.of(5, 6)]);
  expect([...spool.column(0, [1, 0]).slice(0, 4)]).toEqual([5, NaN, 6, NaN]);
});
