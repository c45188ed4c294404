import fc from "fast-check";
import { expect, test } from "vitest";
import { plotMap } from "../../src/plot/index.js";
import { buildReport, findCoverage, quantityOf, roundNames, variableOf } from "../../src/report/index.js";
import { validation } from "../plot/gallery.js";
import { axisOf, elementsOf, framesOf, imagesOf, textsOf } from "../plot/reading.js";
import { blocks, date, dated, grid, plan, wordy } from "./chapters.js";

const reportOf = (chapter) => buildReport({ date, chapters: [chapter] });
const summaryOf = (html) => html.slice(html.indexOf("<header>"), html.indexOf("<figure")).replace(/<[^>]*>/g, " ");
const figuresOf = (html) => html.match(/<figure.*?<\/figure>/gs);
const threeDigits = (value) => Number(value.toPrecision(3));
const meanOf = (values) => values.reduce((sum, value) => sum + value) / values.length;
const html = reportOf(plan);

test("the summary is dated, and says what was mapped, how, how well, and what to beware of", () => {
  const summary = summaryOf(html);
  expect(summary).toContain("9 March 2031 · SIRGAS 2000 / UTM zone 23S (EPSG 31983), in metres");
  expect(summary).toMatch(/81 samples of Seam.*cells of 40 × 40 m.*by kriging.*What to beware of/s);
  expect(summary).toContain(`errors of about ${threeDigits(validation.summary.rmse)} m`);
});

test("ground that is not covered cannot move the headline figures or the colours", () => {
  const [{ values }, flags] = [plan.maps.layers[0], plan.maps.coverage.covered.slice(0, Infinity)];
  const wild = values.map((value, i) => (flags[i] ? value : 1000));
  const changed = reportOf({ ...plan, maps: { ...plan.maps, layers: [{ ...plan.maps.layers[0], values: wild }] } });
  const [found] = /What was found.*What was mapped/s.exec(summaryOf(html));
  expect(found).toContain(`a mean of ${threeDigits(meanOf(values.filter((_, i) => flags[i])))} m`);
  expect(summaryOf(changed)).toContain(found);
  expect(summaryOf(changed)).toContain(`With it, the mean would be ${threeDigits(meanOf(wild))} m`);
  expect(textsOf(figuresOf(changed)[0])).toContain("0.5");
});

test("every figure is numbered and captioned, and maps have the file's names, units and a scale bar", () => {
  const figures = figuresOf(html);
  expect(figures).toHaveLength(6);
  figures.forEach((figure, i) =>
    expect(figure).toMatch(new RegExp(`<b>Figure ${i + 1}\\. [^<]+</b> [^<]{80,}</figcaption>`)),
  );
  expect(textsOf(figures[0])).toEqual(expect.arrayContaining(["East (m)", "North (m)", "Seam (m)", "500 m"]));
  expect(textsOf(figuresOf(reportOf(blocks))[1])).toEqual(expect.arrayContaining(["East (m)", "RL (m)"]));
});

test("maps of one quantity share their colours", () => {
  const flat = (level) => plan.maps.layers[0].values.map((_, i) => (i % 2 ? level : 5));
  const layers = [1, 9].map((level) => ({
    title: `Level ${level}`,
    kind: "value",
    role: "realization",
    values: flat(level),
  }));
  const shades = figuresOf(reportOf({ ...plan, charts: [], maps: { targets: grid, layers } })).map(
    (figure) => new Set(imagesOf(figure)[0].data),
  );
  expect(shades).toEqual([new Set([1, 128]), new Set([128, 255])]);
});

test("a few dates are drawn side by side, and those after the last sample are faded whole", () => {
  const page = reportOf(dated);
  const [maps] = figuresOf(page);
  expect(textsOf(maps).filter((text) => text.startsWith("2005"))).toEqual(
    ["01", "03", "05", "07", "09", "11"].map((day) => `2005-03-${day}`),
  );
  const veils = imagesOf(maps).filter(({ palette }) => palette.length === 3);
  expect(veils.map(({ data }) => data.includes(0))).toEqual([true, true, true, true, true, false]);
  expect(summaryOf(page)).toMatch(
    /81 places, from 1 March 2005 to 9 March 2005.*11 dates.*outside the period that was sampled/s,
  );
});

test("warnings come without their cures, and users' text stays text", () => {
  const warnings = [
    {
      code: "suspect-value",
      place: "Line 7 of <b>.csv",
      cause: "It is odd.",
      message: "It is odd. Drop it (drop: true).",
    },
    { code: "default-search", message: "No search was given." },
  ];
  const page = reportOf({ ...plan, title: "<script>", warnings, details: [["<i>", "<i>"]] });
  expect(page).toContain("<p>Line 7 of &lt;b&gt;.csv: It is odd.</p>");
  expect(page).not.toMatch(/drop|No search|<script|<i>/i);
});

test("estimates that do no better than the mean are something to beware of", () => {
  const { value } = plan.variable.samples;
  const summaryWith = (skill) => {
    const residual = value.map((own) => (1 - skill) * (own - meanOf(value)));
    const estimate = value.map((own, i) => own - residual[i]);
    const summary = { ...validation.summary, rmse: Math.sqrt(meanOf(residual.map((own) => own * own))) };
    const charts = [{ kind: "validation", data: { validation: { estimate, residual, summary }, design: "singly" } }];
    return summaryOf(reportOf({ ...plan, charts }));
  };
  expect(summaryWith(0.05)).toMatch(/What to beware of.*little more than the overall mean/s);
  expect(summaryWith(0.4)).toContain("take 40% off that error");
  expect(summaryWith(0.4)).not.toContain("overall mean");
});

test("cells in degrees count by their area", () => {
  const samples = {
    x: Float64Array.of(0, 40, 0, 40),
    y: Float64Array.of(0, 0, 80, 80),
    value: Float64Array.of(1, 2, 3, 4),
  };
  const variable = variableOf({ samples, columns: { value: "heat" }, geographic: true });
  const targets = { origin: [0.5, 0.5], spacing: [1, 1], size: [40, 80] };
  const values = Float64Array.from({ length: 3200 }, (_, cell) => (cell < 40 * 30 ? 0 : 100));
  const coverage = findCoverage(variable, targets, { structures: [{ type: "spherical", sill: 1, range: 20_000 }] });
  const maps = { targets, layers: [{ title: "Estimate", kind: "value", values }], coverage };
  const summary = summaryOf(reportOf({ title: "Heat", variable, method: { name: "krige" }, maps }));
  const sine = Math.sin((80 * Math.PI) / 180);
  expect(summary).toContain(`a mean of ${threeDigits((100 * (sine - 0.5)) / sine)},`);
  expect(summary).toContain(
    `${threeDigits(((6371 ** 2 * 40 * Math.PI) / 180) * sine).toLocaleString("en")} km² in all`,
  );
});

test("figures are numbered in the order in which they stand, whichever fills the first page", () => {
  const titlesOf = (chapter) => figuresOf(reportOf(chapter)).map((figure) => /<b>(.*?)<\/b>/.exec(figure)[1]);
  expect(titlesOf(plan)[0]).toBe("Figure 1. Estimate.");
  expect(titlesOf(wordy(8)).slice(0, 2)).toEqual(["Figure 1. The sampled values.", "Figure 2. Estimate."]);
});

test("a map fades the cells that it is told to, and its scale bar is true", () => {
  const svg = plotMap({
    grid: { origin: [0, 0], spacing: [900, 900], size: [2, 2] },
    value: [1, 2, 3, NaN],
    faded: [1, 0, 0, 1],
    unit: "m",
    scaleBar: true,
  });
  const { data, width, height } = imagesOf(svg)[1];
  const isVeiled = ([across, down]) => data[Math.floor(down * height) * width + Math.floor(across * width)] > 0;
  expect(
    [
      [0.25, 0.75],
      [0.75, 0.75],
      [0.25, 0.25],
      [0.75, 0.25],
    ].map(isVeiled),
  ).toEqual([true, false, false, false]);
  const pixels = elementsOf(svg, "rect")
    .filter(({ height }) => height === "5")
    .reduce((sum, box) => sum + Number(box.width), 0);
  const [x, { left }] = [axisOf(svg, "bottom"), framesOf(svg)[0]];
  expect(textsOf(svg)).toContain("500 m");
  expect(x(left + pixels) - x(left)).toBeCloseTo(500, 0);
});

test.each([
  ["Zinc (ppm)", "Zinc", "ppm"],
  ["Au [g/t]", "Au", "g/t"],
  ["Cu_pct", "Cu", "%"],
  ["top_soil", "top_soil", undefined],
  ["Yield (2019)", "Yield (2019)", undefined],
  ["a_constructor", "a_constructor", undefined],
])("the column %s is %s in %s", (column, name, unit) => expect(quantityOf(column)).toMatchObject({ name, unit }));

test("levels get round names, which keep typed digits and stay distinct", () => {
  expect(roundNames([151.99999999999994, 0.1 + 0.2, 186.83271904417, 0.12345, 1234.5])).toEqual([
    "152",
    "0.3",
    "187",
    "0.12345",
    "1234.5",
  ]);
  const near = fc.uniqueArray(fc.double({ min: 1, max: 1.001, noNaN: true }), { minLength: 1 });
  fc.assert(
    fc.property(near, (levels) => new Set(roundNames(levels)).size === levels.length),
    { seed: 1 },
  );
});
