import { expect, test } from "vitest";
import {
  gridAround,
  indicatorKrige,
  inverseDistance,
  krige,
  multiGaussianKrige,
  reserves,
  summarize,
} from "../../src/index.js";
import { writeCsv } from "../../src/io/index.js";
import { model, samples, workplace } from "./kriglet.js";

const COARSE = "holes.csv --value seam --spacing 150";
const wordsOf = (html) => html.slice(html.indexOf("<body>")).replace(/<[^>]*>/g, " ");
const meanOf = (values) => values.reduce((sum, value) => sum + value) / values.length;
const percentOf = (values) => `${Math.round(100 * meanOf(Array.from(values, Number)))}%`;
const digits = (count, value) => Number(value.toPrecision(count));

/** Its range is so long that all the hull is covered. */
const long = { ...model, structures: [{ ...model.structures[0], range: 900 }] };
const ofScores = { nugget: 0.1, structures: [{ type: "spherical", sill: 0.9, range: 900 }] };
const { mask, ...box } = gridAround({ points: samples, spacing: 150, within: "hull" });
const inHull = (map) => map.filter((_, i) => mask[i]);

test("the summary, the JSON and the report give the mean within the hull, beside that of the whole map", async () => {
  const { kriglet, results, save, text } = workplace();
  save("model.json", long);
  const line = `krige ${COARSE} --model model.json`;
  const [{ stdout }, found] = await Promise.all([
    kriglet(`${line} --unit m --epsg 31983 --report report.html`),
    results(line),
  ]);
  const [ofHull, ofBox] = ["hull", "box"].map((within) => {
    const { estimate } = krige({
      samples,
      model: long,
      targets: gridAround({ points: samples, spacing: 150, within }),
    });
    const known = estimate.filter(Number.isFinite);
    return known.reduce((sum, value) => sum + value) / known.length;
  });
  expect(found.covered.mean).toBeCloseTo(ofHull, 12);
  expect(found.layers[0].mean).toBeCloseTo(ofBox, 12);
  expect(stdout).toMatch(
    new RegExp(`mean ${digits(4, ofHull)} on the \\d+% of the map.*\\n.*mean ${digits(4, ofBox)} with the rest`),
  );
  expect(wordsOf(text("report.html"))).toMatch(
    new RegExp(`EPSG 31983.* ${digits(3, ofHull)} m +mean on covered ground`, "s"),
  );
});

test("a risk map's summary gives the share expected above the cutoff, and how often hidden samples were judged rightly", async () => {
  const { results, save, text } = workplace();
  save("model.json", ofScores);
  await results(
    `indicator ${COARSE} --algorithm multi-gaussian --model model.json --cutoffs 0.6 --unit m --report report.html`,
  );
  const [onMap, hidden] = [box, "cross-validation"].map((targets) => {
    const distributions = multiGaussianKrige({ samples, model: ofScores, targets });
    return summarize({ distributions, cutoffs: [0.6] }).exceedance[0];
  });
  const words = wordsOf(text("report.html"));
  expect(words).toContain(
    `On about ${percentOf(inHull(onMap))} of the ground that the samples cover, seam is expected to be above 0.6 m.`,
  );
  expect(words).toContain(
    `was right ${percentOf(hidden.map((chance, i) => chance > 0.5 === samples.value[i] > 0.6))} of the time`,
  );
  expect(words).toContain("Figure 1. Probability that seam is above 0.6 m.");
});

test("a map of classes says how often a hidden sample's class was found", async () => {
  const { results, save, text } = workplace();
  const value = samples.value.map((own) => 1 + (own > 0.4) + (own > 0.65));
  save("classes.csv", writeCsv({ columns: { x: samples.x, y: samples.y, kind: value } }));
  const { models } = await results(
    "indicator classes.csv --value kind --categories --spacing 150 --search all --report report.html",
  );
  const { mostLikely } = indicatorKrige({
    samples: { ...samples, value },
    categories: [1, 2, 3],
    models,
    search: "all",
    targets: "cross-validation",
  });
  const commonest = percentOf(value.map((own) => own === 2));
  expect(wordsOf(text("report.html"))).toMatch(
    new RegExp(
      `its class, the method was right ${percentOf(mostLikely.map((own, i) => own === value[i]))} .* would be right ${commonest} `,
    ),
  );
});

test("the reserves of a report are those of covered ground, with metal in tonnes", async () => {
  const { results, save, text } = workplace();
  save("model.json", ofScores);
  const line = `reserves ${COARSE} --model model.json --cutoffs 0.5 --unit %`;
  const distributions = multiGaussianKrige({ samples, model: ofScores, targets: box });
  const { tonnage, metal } = reserves({ distributions, cutoffs: [0.5] });
  const [ore, contained] = [tonnage, metal].map(([map]) => 1000 * inHull(map).reduce((sum, own) => sum + own));
  const written = (count, amount) => digits(count, amount).toLocaleString("en");

  const { coveredTable } = await results(`${line} --tonnage 1000 --report report.html`);
  expect(coveredTable.tonnage[0]).toBeCloseTo(ore, 6);
  const words = wordsOf(text("report.html"));
  expect(words).toContain(
    `holds ${written(3, ore)} tonnes at a mean of ${digits(3, contained / ore)}%, with ${written(3, contained / 100)} tonnes of seam`,
  );
  expect(words).toMatch(
    new RegExp(`Tonnage \\(t\\) +Metal \\(t\\).* 0.5 +${written(4, ore)} +${written(4, contained / 100)} `, "s"),
  );
  expect(words).toMatch(/What to beware of.*as small as a sample/s);

  await results(`${line} --block 150 --report report.html`);
  expect(wordsOf(text("report.html"))).not.toContain("as small as a sample");
  await results(`${line} --report report.html`);
  expect(wordsOf(text("report.html"))).toContain(
    `Of the ground that the samples cover, ${percentOf(inHull(tonnage[0]))} is above`,
  );
});

test("the table of predictors agrees with the headline", async () => {
  const { results, text } = workplace();
  const { covered } = await results(`compare ${COARSE} --report report.html`);
  expect(text("report.html")).toContain(`<td>${digits(4, covered.mean)}</td>`);
});

test("simulations are judged on covered ground", async () => {
  const { results, save, text, columns } = workplace();
  save("model.json", ofScores);
  await results(`simulate ${COARSE} --model model.json --realizations 4 --seed 1 --out maps.csv --report report.html`);
  const means = [1, 2, 3, 4].map((k) => digits(3, meanOf(inHull(columns("maps.csv")[`realization_${k}`]))));
  expect(wordsOf(text("report.html"))).toContain(`the mean runs from ${Math.min(...means)} to ${Math.max(...means)}.`);
});

test("drill holes are hidden whole, since their samples vouch for one another", async () => {
  const { results, save, text } = workplace();
  const down = (of) => Array.from(samples.x).flatMap((_, i) => [0, 1, 2].map((level) => of(i, level)));
  const [x, y, value] = [samples.x, samples.y, samples.value].map((column) => down((i) => column[i]));
  const [z, group] = [down((_, level) => level), down((i) => `H${i}`)];
  save("cores.csv", writeCsv({ columns: { hole: group, x, y, z, grade: value } }));
  await results("inverse-distance cores.csv --value grade --spacing 300,300,1 --report report.html");
  const { estimate } = inverseDistance({
    samples: { x, y, z, value, group },
    targets: "cross-validation",
    folds: "group",
  });
  const rmse = Math.sqrt(meanOf(estimate.map((own, i) => (own - value[i]) ** 2)));
  expect(wordsOf(text("report.html"))).toContain(
    `errors of about ${digits(3, rmse)} (RMSE). That was found by hiding each hole`,
  );
});

test.each([
  ["variogram holes.csv --value seam --lags 6", /compared in pairs/],
  ["validate holes.csv --value seam --model model.json --folds 4", /hiding whole groups/],
  [`cokrige ${COARSE} --secondary coal`, /Measurements of coal/],
  [`inverse-distance ${COARSE}`, /inverse distance.*Expect errors/s],
  [`multiquadric ${COARSE}`, /multiquadric.*Expect errors/s],
  [`indicator ${COARSE} --cutoffs 0.6`, /seam is expected to be above 0.6.*Expect errors/s],
  [`simulate ${COARSE} --realizations 3 --seed 1 --model model.json`, /3 such maps/],
  [
    `reserves ${COARSE} --algorithm indicator --block 150 --cutoffs 0.5 --tonnage 10`,
    /holds [\d,]+ tonnes.*Tonnage with faded ground/s,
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
