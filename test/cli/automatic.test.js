// What the commands choose unasked, and what they say of its quality.
import { expect, test } from "vitest";
import { crossValidate, fitModel, fitVariogram, gridAround, krige, variogram } from "../../src/index.js";
import { writeCsv } from "../../src/io/index.js";
import { model, samples, workplace } from "./kriglet.js";

const SEAM = "holes.csv --value seam";
const targets = gridAround({ points: samples, size: 8 });

/** Six lines of a hundred samples, more than are all used at once. */
const along = (at) => Float64Array.from({ length: 600 }, (_, i) => at(Math.floor(i / 100), i % 100));
const lines = {
  x: along((line) => 20 * line),
  y: along((_, step) => step),
  value: along((line, step) => Math.sin(line) + Math.cos(step / 15) + ((37 * step + 11 * line) % 17) / 200),
};
const linesFile = (labels) => writeCsv({ targets: lines, columns: { value: lines.value, line: labels } });

test.each([
  ["", () => fitModel({ samples })],
  ["--model spherical --no-anisotropy", () => fitModel({ samples, type: "spherical", anisotropy: false })],
  ["--fit likelihood --anisotropy", () => fitModel({ samples, method: "likelihood", anisotropy: true })],
  ["--set drift=linear", () => fitModel({ samples, drift: "linear" })],
  ["--lags 6 --max-lag 600", () => fitVariogram({ variogram: variogram({ samples, lags: 6, maxLag: 600 }) })],
])("variogram, krige and validate fit one model with %j", async (flags, fit) => {
  const [{ results }, expected] = [workplace(), fit().model];
  for (const command of ["variogram", "krige --size 4", "validate"])
    expect((await results(`${command} ${SEAM} ${flags}`)).model, command).toEqual(expected);
});

test("a fitted model has the automatic search, which repeats the map with the saved model", async () => {
  const { kriglet, results, save, columns } = workplace();
  save("lines.csv", linesFile(lines.x));
  const line = "krige lines.csv --value value --size 9";
  const { stdout } = await kriglet(`${line} --out first.csv --out fit.json`);
  const expected = krige({ samples: lines, targets: gridAround({ points: lines, size: 9 }) });
  const [, search] = /--search '(.*)'/.exec(stdout);
  expect([JSON.parse(search), columns("first.csv").estimate]).toEqual([expected.search, expected.estimate]);
  await results(`${line} --model fit.json --search ${search} --out second.csv`);
  expect(columns("second.csv")).toEqual(columns("first.csv"));
  expect((await results(`${line} --model fit.json`)).search).toEqual({ maxPoints: 32 });
});

test("the headline is the validation at the map's distances, with its bounds and variances", async () => {
  const { kriglet, results, text } = workplace();
  const options = { samples, model, variance: "local", bounds: { min: 0.4, max: 0.6 } };
  const flags = `${SEAM} --model model.json --size 8 --variance local --min 0.4 --max 0.6`;
  const mapValidation = crossValidate({ ...options, like: targets }).summary;
  const expected = { mapValidation, validation: crossValidate(options).summary };
  expect(await results(`validate ${flags}`)).toMatchObject(expected);
  expect(await results(`krige ${flags}`)).toMatchObject({
    ...expected,
    clipped: krige({ ...options, targets }).clipped,
  });
  const { stdout } = await kriglet(`krige ${flags} --report report.html`);
  for (const said of [stdout, text("report.html")])
    expect(said).toContain(`about ${Number(mapValidation.rmse.toPrecision(3))} (RMSE)`);
});

test.each([
  ["numbers", lines.x],
  ["text", Array.from(lines.x, (x) => `L${x}`)],
])("--folds leaves out whole lines that are named by %s", async (_, labels) => {
  const { results, save } = workplace();
  save("lines.csv", linesFile(labels));
  const flags = "lines.csv --value value --model model.json --folds line";
  const { summary } = crossValidate({ samples: lines, model, folds: labels });
  expect((await results(`validate ${flags}`)).validation).toEqual(summary);
  expect((await results(`krige ${flags} --size 4`)).mapValidation).toEqual(summary);
});

test("a sample in no fold is refused by its line", async () => {
  const input = "x,y,v,hole\n0,0,1,A\n1,0,2,\n0,1,3,B\n";
  expect((await workplace().kriglet("validate - --model model.json --folds hole", { input })).stderr).toMatch(
    /Line 3 .* no "hole"/,
  );
});

test("wild values and stray locations are named by their lines, among notes and empty lines", async () => {
  const { kriglet, results, save } = workplace();
  const rows = Array.from(samples.x, (x, i) =>
    [x, samples.y[i], i === 17 ? 55.5 : samples.value[i]].join(";").replaceAll(".", ","),
  );
  save(
    "field.csv",
    ["Survey of 1989", "x;y;seam", ...rows.slice(0, 9), "", "# day 2", ...rows.slice(9), "0;0;0,5"].join("\n"),
  );
  const { warnings } = await results("krige field.csv --size 4");
  const named = warnings.filter(({ indices }) => indices).map(({ code, lines: at }) => [code, at]);
  expect(named).toEqual([
    ["stray-location", [86]],
    ["suspect-value", [22]],
  ]);
  expect((await kriglet("krige field.csv --spacing 1")).stderr).toMatch(
    /Error: Line 86 of field.csv: the grid is too large/,
  );
});

test.each([
  ["krige --model model.json --lags 5", /--lags is for a fit/],
  ["krige --lags 5 --fit likelihood", /--fit likelihood cannot go with bins/],
  ["krige --fit best", /--fit must be/],
  ["krige --search auto --radius 5", /--search is the whole search/],
  ["krige --min 2 --max 1", /--min is 2/],
  ["krige --folds hole", /--folds is "hole"/],
  ["indicator --structures 2", /--structures does not go with indicators/],
])("%s is refused", async (line, message) => {
  expect(await workplace().kriglet(`${line} ${SEAM} --size 4`)).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(message),
  });
});
