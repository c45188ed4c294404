// The page says of a file what the command says of it.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { unzipSync } from "fflate";
import { expect, test } from "vitest";
import { describeInChromium } from "../browser/chromium.js";
import { workplace } from "../cli/kriglet.js";
import { csvOf, download, DRILLING, drop, dropFiles, openPlayground, PACIFIC, set, survey, textOf } from "./page.js";

const rows = survey(40, 2);
const csv = (data) => ({ "data.csv": data });
const changed = (header, change) => csv(csvOf(header, rows.map(change)));
const wild = ([x, y, value], i) =>
  i === 3 ? [5000, 5000, value] : [x, y, i === 8 ? "" : i === 17 ? 100 * value : value];
const shapefile = Object.entries(unzipSync(readFileSync("test/playground/survey/rounds.zip")));
const reading = ([x, y, value], i) => [rows[i % 8][0], rows[i % 8][1], 38_000 + (i >> 3), x + y + value];
const square = (from, to) =>
  JSON.stringify({
    type: "Polygon",
    coordinates: [
      [
        [from, from],
        [to, from],
        [to, to],
        [from, to],
        [from, from],
      ],
    ],
  });

/** The warnings to expect, the files, the command's words, and the page's controls to match them. */
const AWKWARD = [
  ["times-as-numbers", changed("x,y,date,grade", reading), "krige --time date"],
  ["flattened", csv(DRILLING), "krige", { z: "" }],
  ["geographic", csv(PACIFIC), "krige"],
  [
    "stray-location suspect-value missing-values duplicates-merged",
    csv(csvOf("x,y,grade", [...rows.map(wild), rows[0]])),
    "krige",
  ],
  [
    "negative-estimates",
    changed("X,Y,grade", ([x, y, value]) => [8.0001 + x / 100, 50.0001 + y / 100, Math.max(value - 4, 0)]),
    "krige",
  ],
  [
    "below-detection",
    changed("x,y,Cd", ([x, y], i) => [x, y, i ? (7 * i) % 5 : "<1"]),
    "krige --below-detection half",
    { belowDetection: "half" },
  ],
  [
    "system-overridden",
    Object.fromEntries(shapefile.filter(([name]) => name.startsWith("Spring"))),
    "krige --value zinc --epsg 32632",
    { epsg: 32632 },
  ],
  ["projected", changed("x,y,grade", (row) => row), "krige --out lines.geojson", { format: "geojson" }],
  [
    "far-targets",
    { ...changed("x,y,grade", ([x, y, value]) => [x + 1000, y + 1000, value]), "site.geojson": square(1100, 1400) },
    "krige --within site.geojson",
  ],
  [
    "tied-values",
    changed("x,y,grade", ([x, y, value]) => [x, y, Math.max(value - 5, 0)]),
    "simulate --realizations 50 --seed 1",
    { method: "simulation" },
  ],
];

const captionsIn = (report) => Array.from(String(report).matchAll(/Figure \d+\.\s+([^<]*)/g), ([, title]) => title);

describeInChromium("the playground beside the command", (open) => {
  test.each(AWKWARD)("warns alike of %s, and expects the same error", async (codes, files, words, controls = {}) => {
    const [page, { folder, kriglet, results }] = [await openPlayground(open), workplace()];
    for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
    const { "site.geojson": site, ...samples } = files;
    const main = Object.keys(samples).find((name) => /csv|shp/.test(name));
    const line = `${words} ${main} --size 20 ${site ? "" : "--within hull"}`;
    const [{ warnings }, { stdout, stderr }] = await Promise.all([
      results(line),
      kriglet(line.replace(/--out \S+/, "")),
    ]);
    await dropFiles(page, samples);
    if (site) await drop(page, "site.geojson", site);
    for (const [id, value] of Object.entries(controls)) await set(page, id, value);

    const shown = await page.$$eval("#warnings li", (items) =>
      items.map((item) => [item.dataset.code, item.textContent]),
    );
    const given = warnings.map(({ code }) => code);
    expect(given).toEqual(expect.arrayContaining(codes.split(" ")));
    expect(shown.map(([code]) => code).sort()).toEqual(given.sort());
    // They differ only in their cures.
    for (const { message } of warnings) expect(shown.join()).toContain(message.split(/(?<=\.) /)[0]);
    const headline = await textOf(page, "headline");
    expect(headline).toMatch(/^(Expect errors|The realizations)/);
    expect((stdout + stderr).replaceAll(/\s+/g, " ")).toContain(headline);
  });

  test("reports on drill holes with the command's error, sections and variograms", async () => {
    const [page, { save, results, text }] = [await openPlayground(open), workplace()];
    save("data.csv", DRILLING);
    await results("krige data.csv --z RL --size 20 --within hull --report report.html");
    await drop(page, "data.csv", DRILLING);
    const { bytes } = await download(page, () => page.click("#report"));
    for (const report of [bytes, text("report.html")])
      expect(captionsIn(report).join("\n")).toMatch(
        /in section, with the holes[^]*Variogram.*, downwards[^]*Validation/,
      );
    expect(String(bytes)).toContain(/Expect errors of about [^(]+\(RMSE\)[^.]*/.exec(text("report.html"))[0]);
  });
});

/** The command's own warnings, by the flag that each is about. The page has none of these flags. */
const OF_FLAGS = {
  "commands/reserves.ts support-doubtful": "--block",
  "input/covariates.ts may-be-classes": "--covariate",
  "input/models.ts unit-assumed": "--model",
  "input/targets.ts geographic": "--spacing",
  "output/formats.ts columns-replaced": "--targets",
  "output/system-files.ts not-georeferenced": "--out, over an older .prj file",
};

test("any other warning comes from the library or from src/workflow, where the page has it too", () => {
  const own = readdirSync("src/cli", { recursive: true })
    .filter((file) => file.endsWith(".ts"))
    .flatMap((file) => {
      const made = readFileSync(join("src/cli", file), "utf8").matchAll(/(?:\bcode: |warningOf\(\s*)"([a-z-]+)"/g);
      return Array.from(made, ([, code]) => `${file.replaceAll("\\", "/")} ${code}`);
    });
  expect(own.sort()).toEqual(Object.keys(OF_FLAGS));
});
