import { expect, test } from "vitest";
import { desurvey } from "../../src/index.js";
import { expectNear, expectRefusal, forAll, warningCodes } from "../support/assertions.js";
import { randomNumbers, seeds } from "../support/generators.js";

const collars = { hole: ["A", 7], x: [10, 0], y: [20, 0], z: [500, 0] };
const tableOf = (names, rows) => Object.fromEntries(names.map((name, k) => [name, rows.map((row) => row[k])]));
const surveysOf = (...rows) => tableOf(["hole", "depth", "azimuth", "dip"], rows);
const at = (...rows) => tableOf(["hole", "depth"], rows);
const placeOf = ({ x, y, z }, i = 0) => [x[i], y[i], z[i]];

test("a hole that bends from east to straight down is a quarter circle, and then goes straight on", () => {
  const surveys = surveysOf(["A", 0, 90, 0], ["A", 100, 90, -90]);
  const [result, radius] = [desurvey({ collars, surveys, at: at(["A", 130], ["A", 50]) }), 200 / Math.PI];
  expectNear(placeOf(result), [10 + radius, 20, 470 - radius], 1e-12);
  expectNear(placeOf(result, 1), [10 + radius * Math.SQRT1_2, 20, 500 - radius * (1 - Math.SQRT1_2)], 1e-12);
  expect(result.warnings).toEqual([]);
});

test("stations lie where the drillers' ratio factor puts them, and depth is length along the hole", () => {
  forAll(seeds, (seed) => {
    const random = randomNumbers(seed);
    const rows = [0, 1, 2, 3].map((i) => [7, i && 50 * i + 40 * random(), 360 * random(), -50 - 40 * random()]);
    const wanted = [...rows.map(([, depth]) => [7, depth]), [7, 25], [7, 25.001]];
    const result = desurvey({ collars, surveys: surveysOf(...rows), at: at(...wanted) });
    const directions = rows.map((row) => {
      const [azimuth, dip] = row.slice(2).map((degrees) => (degrees * Math.PI) / 180);
      return [Math.sin(azimuth) * Math.cos(dip), Math.cos(azimuth) * Math.cos(dip), Math.sin(dip)];
    });
    for (let i = 1; i < 4; i++) {
      const [upper, lower] = [directions[i - 1], directions[i]];
      const dogleg = Math.acos(upper.reduce((sum, part, k) => sum + part * lower[k], 0));
      const factor = ((rows[i][1] - rows[i - 1][1]) * Math.tan(dogleg / 2)) / dogleg;
      const expected = placeOf(result, i - 1).map((start, k) => start + factor * (upper[k] + lower[k]));
      expectNear(placeOf(result, i), expected, 1e-9);
    }
    expect(Math.hypot(...placeOf(result, 5).map((end, k) => end - placeOf(result, 4)[k]))).toBeCloseTo(0.001, 11);
  });
});

test("a hole is straight above its first station, whatever rows of other holes lie between its own", () => {
  const surveys = surveysOf(["7", 40, 0, -30], ["A", 0, null, -90], [7, 40, 360, -30], [7, 80, 90, -30]);
  const result = desurvey({ collars, surveys, at: at([7, 20], ["A", 5]) });
  expectNear([...placeOf(result), ...placeOf(result, 1)], [0, 10 * Math.sqrt(3), -10, 10, 20, 495], 1e-12);
});

test("a hole with no survey is vertical, which is said unless there are no surveys at all", () => {
  const result = desurvey({ collars, surveys: surveysOf(["A", 0, 0, -45]), at: at([7, 30], [7, null]) });
  expectNear(result.z, [-30, NaN], 0);
  expect(result.warnings).toMatchObject([
    { code: "unsurveyed-holes", path: "collars", indices: [1] },
    { code: "missing-values", count: 1 },
  ]);
  expect(desurvey({ collars, at: at([7, 30]) })).toMatchObject({ z: Float64Array.of(-30), warnings: [] });
});

test.each([
  [[30, 0], undefined, -5, ["positive-dips"]],
  [[30, 30], "positive", -5, []],
  [[30, 30], "negative", 5, []],
  [[30, -30], undefined, 5, []],
  [[-30, -30], "positive", 5, []],
])("dips of %j with down %s end at %d", ([dip, other], down, z, codes) => {
  const result = desurvey({ collars, surveys: surveysOf([7, 0, 0, dip], ["A", 0, 0, other]), at: at([7, 10]), down });
  expect(result.z[0]).toBeCloseTo(z, 12);
  expect(warningCodes(result)).toEqual(codes);
  expect(result.down).toBe(dip * z < 0 ? "positive" : "negative");
});

test("a lost sign is pointed out", () => {
  const surveys = surveysOf([7, 0, 0, -60], [7, 50, 0, 60], ["A", 0, 0, -60]);
  expect(desurvey({ collars, surveys, at: at([7, 1]) }).warnings).toMatchObject([
    { code: "sharp-bend", path: "surveys", indices: [1] },
  ]);
});

test.each([
  [{ at: at(["A", 1], ["007", 1], ["B", 2]) }, "at.hole[1]", /"007", which has no collar. Did you mean "7"/, [1, 2]],
  [{ at: at(["A", -1]) }, "at.depth[0]", /above the collar of hole "A"/, [0]],
  [{ surveys: surveysOf(["a", 0, 0, -60]) }, "surveys.hole[0]", /"a", which has no collar/, [0]],
  [
    { surveys: surveysOf([7, 9, 0, -60], ["A", 0, 0, -60], [7, 5, 0, -60]) },
    "surveys.depth[2]",
    /order: hole "7"/,
    [2],
  ],
  [{ surveys: surveysOf([7, 9, 0, -60], [7, 9, 0, -61]) }, "surveys.depth[1]", /second direction/, [1]],
  [{ surveys: surveysOf([7, 0, 0, -90], [7, 9, 0, 90]) }, "surveys.dip[1]", /back on itself/, [1]],
  [{ surveys: surveysOf([7, 0, -60, 270]) }, "surveys.dip[0]", /the dip 270/, [0]],
  [{ surveys: surveysOf([7, 0, null, -60]) }, "surveys.azimuth[0]", /no azimuth/, [0]],
  [{ collars: { ...collars, hole: ["A", "A"] } }, "collars.hole[1]", /"A" a second collar/, [1]],
  [{ collars: { ...collars, z: [null, null] } }, "collars.z[0]", /"A" no z/, [0]],
])("a fault in the tables names its hole and its rows (%#)", (options, path, message, indices) => {
  const call = () => desurvey({ collars, at: at(["A", 1]), ...options });
  expectRefusal(call, "invalid-input", path, message);
  expect(call).toThrow(expect.objectContaining({ indices }));
});
