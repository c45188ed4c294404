import { expect, test } from "vitest";
import { gridAround, krige } from "../../src/index.js";
import { model, samples, workplace } from "./kriglet.js";

const COARSE = "holes.csv --value seam --spacing 150";
const wordsOf = (html) => html.slice(html.indexOf("<body>")).replace(/<[^>]*>/g, " ");

test("the summary, the JSON and the report give the mean within the hull, beside that of the whole map", async () => {
  const { kriglet, results, save, text } = workplace();
  const long = { ...model, structures: [{ ...model.structures[0], range: 900 }] };
  save("model.json", long);
  const line = `krige ${COARSE} --model model.json`;
  const [{ stdout }, found] = await Promise.all([
    kriglet(`${line} --unit m --epsg 31983 --report report.html`),
    results(line),
  ]);
  const [inHull, inBox] = ["hull", "box"].map((within) => {
    const { estimate } = krige({
      samples,
      model: long,
      targets: gridAround({ points: samples, spacing: 150, within }),
    });
    const known = estimate.filter(Number.isFinite);
    return known.reduce((sum, value) => sum + value) / known.length;
  });
  expect(found.covered.mean).toBeCloseTo(inHull, 12);
  expect(found.layers[0].mean).toBeCloseTo(inBox, 12);
  const digits = (count, value) => Number(value.toPrecision(count));
  expect(stdout).toMatch(
    new RegExp(`mean ${digits(4, inHull)} on the \\d+% of the map.*\\n.*mean ${digits(4, inBox)} with the rest`),
  );
  expect(wordsOf(text("report.html"))).toMatch(
    new RegExp(`EPSG 31983.* ${digits(3, inHull)} m +mean on covered ground`, "s"),
  );
});

test.each([
  ["variogram holes.csv --value seam --lags 6", /compared in pairs/],
  ["validate holes.csv --value seam --model model.json --folds 4", /hiding whole groups/],
  [`cokrige ${COARSE} --secondary coal`, /Measurements of coal/],
  [`inverse-distance ${COARSE}`, /inverse distance.*Expect errors/s],
  [`multiquadric ${COARSE}`, /multiquadric.*Expect errors/s],
  [`indicator ${COARSE} --cutoffs 0.6`, /probability above 0.6 is more than one half on \d+%.*Expect errors/s],
  [`simulate ${COARSE} --realizations 3 --seed 1 --model model.json`, /3 such maps/],
  [
    `reserves ${COARSE} --algorithm indicator --block 150 --cutoffs 0.5 --tonnage 10`,
    /holds [\d,]+ tonnes.*Covered tonnage/s,
  ],
  [`compare ${COARSE}`, /suits these samples best/],
  [`suggest ${COARSE} --count 2 --model model.json`, /2 more samples would lower/],
])("the report of %s speaks to a client", async (line, said) => {
  const { results, text } = workplace();
  await results(`${line} --report report.html`);
  const words = wordsOf(text("report.html"));
  expect(words).toMatch(said);
  expect(words).not.toMatch(/--[a-z]|\b[a-z]+[A-Z][a-z]|NaN|undefined|Infinity|[{}]/);
});

test("computed thresholds name their layers with round numbers", async () => {
  const { results, text } = workplace();
  const { layers } = await results(`indicator ${COARSE} --algorithm multi-gaussian --log --out map.csv`);
  const names = layers.map(({ name }) => name).filter((name) => name.startsWith("cdf_"));
  expect(names).toEqual(new Array(9).fill(expect.stringMatching(/^cdf_\d\.?\d{0,3}$/)));
  expect(text("map.csv")).toContain(names.join(","));
});

test("each variable has its own unit", async () => {
  const { kriglet, text } = workplace();
  const line = "inverse-distance holes.csv --value seam --value coal --spacing 300 --unit m --unit ft";
  await kriglet(`${line} --coordinate-unit yd --out map.svg`);
  expect(text("map.svg")).toMatch(/x \(yd\).*seam \(m\).*coal \(ft\)/s);
  expect(await kriglet(`${line} --unit cm`)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("one for each --value"),
  });
});
