import { expect, test } from "vitest";
import { crossValidate, krige, simulateGaussian, spaceTimeVariogram } from "../../src/index.js";
import { readGeoTiff, readModel, writeGrid } from "../../src/io/index.js";
import { randomNumbers } from "../support/generators.js";
import { workplace } from "./kriglet.js";

// Twelve stations, from 1 to 10 April 2005. Clocks in New York went forward on the 3rd.
const APRIL = Date.UTC(2005, 2, 31) / 864e5;
const next = randomNumbers(5);
const stations = Array.from({ length: 12 }, () => [Math.round(1000 * next()), Math.round(1000 * next()), next()]);
const rows = Array.from({ length: 120 }, (_, i) => {
  const [[x, y, offset], day] = [stations[i % 12], 1 + Math.floor(i / 12)];
  return [x, y, day, Math.sin(x / 300 + day / 2) + Math.cos(y / 400) + 0.3 * offset + 0.1 * next()];
});
const [x, y, days, value] = [0, 1, 2, 3].map((k) => rows.map((row) => row[k]));
const samples = { x, y, t: days.map((day) => APRIL + day), value };
const isoDate = (day) => `2005-04-${String(day).padStart(2, "0")}`;
const csvOf = (date) => `x,y,day,rain\n${rows.map((row) => row.with(2, date(row[2])).join()).join("\n")}`;
const model = { nugget: 0.05, structures: [{ type: "exponential", sill: 1, range: 900, timeRange: 9 }] };
const grid = {
  origin: [100, 100],
  spacing: [200, 200],
  size: [5, 4],
  mask: Uint8Array.from({ length: 20 }, (_, i) => i > 0),
};
const times = [APRIL + 2, APRIL + 3, APRIL + 4];
const GIVEN = "rain.csv --time day --model time.json --workers 1";

function withReadings() {
  const place = workplace();
  place.save("rain.csv", csvOf(isoDate));
  place.save(
    "local.csv",
    csvOf((day) => `${day}/4/2005`),
  );
  place.save("time.json", model);
  place.save("grid.json", writeGrid({ grid }));
  return place;
}

test("each date is a band, a column, a set of contours or a file, in any time zone", async () => {
  const { save, results, bytes, text, columns } = withReadings();
  const outputs =
    "--out a.tif --out a.csv --out a.geojson --out a-{time}.asc --out a.svg --out a-{time}.svg --report a.html";
  const line = `krige ${GIVEN} --times 2005-04-02..2005-04-04 --targets grid.json --layers estimate ${outputs}`;
  const found = await results(line, { env: { TZ: "America/New_York" } });
  const { estimate } = krige({ samples, model, targets: { ...grid, times } });
  const labels = ["2005-04-02", "2005-04-03", "2005-04-04"];
  expect(found).toMatchObject({ times: labels, time: { kind: "dates", count: 10, last: "2005-04-10" }, model });
  for (const [k, label] of labels.entries()) {
    const map = estimate.slice(20 * k, 20 * k + 20);
    expect((await readGeoTiff({ data: bytes("a.tif"), band: k + 1 })).value).toEqual(map);
    expect(columns("a.csv")[`estimate_${label}`]).toEqual(map.slice(1));
    expect(text(`a-${label}.asc`)).toContain(String(map[7]));
  }
  for (const label of labels) expect(text("a.svg")).toContain(`>${label}</text>`);
  expect(text("a-2005-04-03.svg")).toMatch(/^(?!.*Estimate, 2005-04-02).*Estimate, 2005-04-03/s);
  expect(text("a.html")).toMatch(/a panel for each time.*Through time.*Variogram in space and time/s);
  expect(text("a.html")).not.toContain("--time");
  expect([...new Set(JSON.parse(text("a.geojson")).features.map(({ properties }) => properties.time))]).toEqual(labels);

  const job = { format: "kriglet-job", version: 1, samples: "local.csv", time: "day", dateOrder: "day-month", model };
  save("job.json", { ...job, times: ["2/4/2005..3/4/2005", "4/4/2005"], targets: "grid.json", layers: "estimate" });
  await results("krige --job job.json --out b.tif --workers 2", { env: { TZ: "Pacific/Kiritimati" } });
  expect(bytes("b.tif")).toEqual(bytes("a.tif"));
});

test("points take their own times, or else every time", async () => {
  const { save, kriglet, results, columns } = withReadings();
  save("own.csv", "x,y,day\n10,20,2005-04-02\n30,40,2005-04-12");
  save("places.csv", "x,y,name\n10,20,A\n30,40,B");
  const [own] = await Promise.all([
    kriglet(`krige ${GIVEN} --targets own.csv --out own-out.csv`),
    results(`krige ${GIVEN} --targets places.csv --times 2005-04-02,2005-04-12 --out all.csv`),
  ]);
  const { estimate } = krige({ samples, model, targets: { x: [10, 30], y: [20, 40], t: [APRIL + 2, APRIL + 12] } });
  const all = columns("all.csv");
  expect(columns("own-out.csv").estimate).toEqual(estimate);
  expect(all["estimate_2005-04-02"][0]).toBeCloseTo(estimate[0], 10);
  expect(all["estimate_2005-04-12"][1]).toBeCloseTo(estimate[1], 10);
  expect(own.stdout).toMatch(/Expect errors of at least/);
});

test("a fitted model is saved, and validated by stations and by runs of time", async () => {
  const { results, text } = withReadings();
  const fitted = await results("variogram rain.csv --time day --out fitted.json --workers 1");
  expect(readModel({ data: text("fitted.json") }).model).toEqual(fitted.model);
  const found = await results("validate rain.csv --time day --model fitted.json --workers 1");
  const trial = (options) => crossValidate({ samples, model: fitted.model, ...options }).summary;
  expect(found.stationsValidation).toEqual(trial({ folds: "stations" }));
  expect(found.timesValidation).toEqual(trial({ folds: "times" }));
  expect(found.mapValidation.rmse).toBeGreaterThan(2 * found.validation.rmse);
});

test("the variogram is binned by time lag too, in the summary, the table, the plot and the report", async () => {
  const { kriglet, results, columns, text } = withReadings();
  const line = `variogram ${GIVEN} --max-lag 600 --lags 3 --time-lags 2 --estimator cressie`;
  const found = await results(`${line} --out bins.csv --out bins.svg --report bins.html`);
  const expected = spaceTimeVariogram({ samples, maxLag: 600, lags: 3, timeLags: 2, estimator: "cressie" });
  // No station is read twice on one day, so the first bin is empty.
  const listed = (name) => expected[name].flatMap((row) => Array.from(row)).slice(1);
  const [time_lag, distance, gamma, pairs] = ["timeLag", "distance", "gamma", "pairs"].map(listed);
  expect(found.bins).toEqual({ time_lag, distance, gamma, pairs });
  expect(Array.from(columns("bins.csv").gamma)).toEqual(gamma);
  expect(found.table.gamma).toEqual([0, 1, 2, 3, 7].map((bin) => gamma[bin]));
  for (const file of ["bins.svg", "bins.html"]) expect(text(file)).toContain("Time lag (days)");
  expect((await kriglet(line)).stdout).toMatch(/^Variogram of rain in space and time[^]*all 11 bins/);
  const { bins } = await results(`variogram ${GIVEN} --set maxTimeLag=4`);
  expect(bins.time_lag.at(-1)).toBe(4);
});

test("a saved grid's times are simulated", async () => {
  const { save, results, columns } = withReadings();
  save("dated.json", writeGrid({ grid: { ...grid, times } }));
  await results(`simulate ${GIVEN} --targets dated.json --realizations 2 --seed 1 --out s.csv`);
  const { realizations } = simulateGaussian({ samples, model, targets: { ...grid, times }, realizations: 2, seed: 1 });
  expect(columns("s.csv")["realization_2_2005-04-03"]).toEqual(realizations[1].slice(21, 40));
});

test("without --time, the errors are set against the spread of the stations' means", async () => {
  const { kriglet } = withReadings();
  const { stdout } = await kriglet("krige rain.csv --value rain --size 4,4 --workers 1 --out means.csv");
  const means = stations.map((_, station) =>
    value.reduce((sum, own, i) => sum + (i % 12 === station ? own / 10 : 0), 0),
  );
  const centre = means.reduce((sum, own) => sum + own / 12, 0);
  const spread = Math.sqrt(means.reduce((sum, own) => sum + (own - centre) ** 2 / 12, 0));
  expect(Number(stdout.match(/from their mean by about (\d+\.\d+)/)[1]) / spread).toBeCloseTo(1, 1);
});

test("the scores of a simulation get a model in space and time with a sill of 1", async () => {
  const { results, save } = withReadings();
  // Each station has a twin a metre away that reads higher, which only an offset can explain.
  const twins = rows.map(
    ([east, north, day, rain], i) => `${east + 1},${north},${isoDate(day)},${rain + 1 + (i % 7) / 50}`,
  );
  save("rain.csv", `${csvOf(isoDate)}\n${twins.join("\n")}`);
  const found = await results("simulate rain.csv --time day --model exponential --size 3,3 --workers 1");
  const { nugget, structures } = found.model;
  expect(structures.map(({ type }) => type)).toContain("nugget");
  expect(structures.reduce((sum, { sill }) => sum + sill, nugget)).toBeCloseTo(1, 10);
  expect(found.times).toEqual(["2005-04-10"]);
});

test("without --time, the warning about merged samples names the column", async () => {
  const { results } = withReadings();
  const { warnings } = await results("krige rain.csv --model model.json --size 2,2 --workers 1");
  expect(warnings.find(({ code }) => code === "duplicates-merged").message).toMatch(/"day".*add --time day\.$/);
});

test.each([
  ["krige local.csv --time day", /could be 2005-04-01 or 2005-01-04.*--date-order day-month/],
  [`variogram ${GIVEN} --directions 0,90`, /--directions is for a variogram in space alone/],
  [`variogram ${GIVEN} --time-lags 0`, /--time-lags must be at least 1/],
  ["variogram rain.csv --max-time-lag 3", /--max-time-lag needs --time/],
  ["inverse-distance rain.csv --time day", /inverse-distance works in space alone/],
  ["krige rain.csv --time day --model model.json", /in space alone.*--time-radius 0/],
  [`krige ${GIVEN} --times all --out a.png`, /10 times.*--out a-\{time\}\.png/],
])("%s is refused", async (line, message) => {
  const { kriglet } = withReadings();
  const { code, stderr } = await kriglet(line);
  expect([code > 0, stderr]).toEqual([true, expect.stringMatching(message)]);
});
