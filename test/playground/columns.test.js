// What the page makes of a file's columns, and that it warns of all that the command warns of.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { unzipSync } from "fflate";
import { expect, test } from "vitest";
import { readCsv, readGeoTiff } from "../../src/io/index.js";
import { describeInChromium } from "../browser/chromium.js";
import { workplace } from "../cli/kriglet.js";
import {
  csvOf,
  download,
  DRILLING,
  drop,
  dropFiles,
  expectReproduced,
  openPlayground,
  press,
  set,
  survey,
  textOf,
  valuesOf,
} from "./page.js";

const rows = survey(40, 2);
const changed = (header, change) => csvOf(header, rows.map(change));
const PACIFIC = changed("lon,lat,rain", ([x, y, value]) => [
  (((x / 10 + 357.5) % 360) - 180).toFixed(3),
  y / 10,
  value,
]);

describeInChromium("the playground's columns", (open) => {
  test("drill holes open in 3D on their grade, with levels through a thin seam", async () => {
    const page = await openPlayground(open, "");
    await drop(page, "holes.csv", DRILLING);
    expect(await valuesOf(page, "value", "x", "y", "z", "format")).toEqual(["Au", "East", "North", "RL", "csv"]);
    expect(await page.locator("#format option:disabled").allTextContents()).toContain("GeoTIFF");
    const { columns } = readCsv({ data: (await download(page)).bytes });
    const levels = [...new Set(columns.z)];
    expect([levels.length >= 10, levels[0], levels.at(-1)]).toEqual([true, 70, 100]);

    const before = await page.innerHTML("#map");
    await page.press("#level", "End").then(() => press(page, "#level-before"));
    expect(await textOf(page, "map")).toContain(`RL = ${levels.at(-2)}`);
    expect(await page.innerHTML("#map")).not.toBe(before);

    await set(page, "z", "");
    expect(await textOf(page, "warnings")).toMatch(/samples down holes.*\(“z \(up\)”: RL\)/);
    expect([await page.isVisible("#level"), await page.inputValue("#format")]).toEqual([false, "tif"]);
  });

  test("no column is both the value and a coordinate, and degrees are known by their names", async () => {
    const page = await openPlayground(open);
    await drop(
      page,
      "heights.csv",
      changed("id,x,y,z", (row, i) => [i + 1, ...row]),
    );
    expect(await valuesOf(page, "value", "z")).toEqual(["z", ""]);

    const data = changed("x,y,z,lon,lat,Cd", ([x, y, value], i) => [x, y, i % 7, 8 + x / 100, 50 + y / 100, value]);
    await drop(page, "both.csv", data);
    expect(await valuesOf(page, "value", "z")).toEqual(["Cd", "z"]);
    await set(page, "value", "z");
    expect(await valuesOf(page, "value", "z")).toEqual(["z", ""]);
    await set(page, "x", "lon");
    expect([await page.inputValue("#y"), await page.isChecked("#geographic")]).toEqual(["lat", true]);
    expect(await textOf(page, "map")).toContain("°N");
    await set(page, "y", "y");
    expect([await page.inputValue("#x"), await page.isChecked("#geographic")]).toEqual(["x", false]);
    await set(page, "y", "x");
    expect([await valuesOf(page, "x", "y"), await textOf(page, "error")]).toEqual([["y", "x"], ""]);
  });

  test("stations across longitude 180 get a grid around them", async () => {
    const page = await openPlayground(open);
    await drop(page, "pacific.csv", PACIFIC);
    expect(await textOf(page, "warnings")).toContain("both sides of longitude 180");
    const { grid } = await readGeoTiff({ data: await expectReproduced(page, { "pacific.csv": PACIFIC }) });
    expect(grid.origin[0]).toBeGreaterThan(177);
    expect(grid.origin[0] + grid.size[0] * grid.spacing[0]).toBeLessThan(183.5);
  });

  test("the warnings are those of the command", async () => {
    const [page, { folder, results }] = [await openPlayground(open), workplace()];
    const csv = (data) => ({ "data.csv": data });
    const wild = ([x, y, value], i) =>
      i === 3 ? [5000, 5000, value] : [x, y, i === 8 ? "" : i === 17 ? 100 * value : value];
    const shapefile = Object.entries(unzipSync(readFileSync("test/playground/survey/rounds.zip")));
    const codes = new Set();
    for (const [files, flags, controls = {}] of [
      [
        csv(
          changed("x,y,date,grade", ([x, y, value], i) => [
            rows[i % 8][0],
            rows[i % 8][1],
            38_000 + (i >> 3),
            x + y + value,
          ]),
        ),
        "--time date",
      ],
      [csv(DRILLING), "", { z: "" }],
      [csv(PACIFIC), ""],
      [csv(csvOf("x,y,grade", [...rows.map(wild), rows[0]])), ""],
      [csv(changed("X,Y,grade", ([x, y, value]) => [8.0001 + x / 100, 50.0001 + y / 100, Math.max(value - 4, 0)])), ""],
      [
        csv(changed("x,y,Cd", ([x, y], i) => [x, y, i ? (7 * i) % 5 : "<1"])),
        "--below-detection half",
        { belowDetection: "half" },
      ],
      [
        Object.fromEntries(shapefile.filter(([name]) => name.startsWith("Spring"))),
        "--value zinc --epsg 32632",
        { epsg: 32632 },
      ],
    ]) {
      for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
      const main = Object.keys(files).find((name) => /csv|shp/.test(name));
      const { warnings } = await results(`krige ${main} --size 20 --within hull ${flags}`);
      await dropFiles(page, files);
      for (const [id, value] of Object.entries(controls)) await set(page, id, value);
      const shown = await page.$$eval("#warnings li", (items) =>
        items.map((item) => [item.dataset.code, item.textContent]),
      );
      expect(shown.map(([code]) => code).sort()).toEqual(warnings.map(({ code }) => code).sort());
      // They differ only in their cures.
      for (const { message } of warnings) expect(shown.join()).toContain(message.split(/(?<=\.) /)[0]);
      for (const { code } of warnings) codes.add(code);
    }
    const wanted =
      "times-as-numbers flattened geographic stray-location suspect-value missing-values duplicates-merged negative-estimates below-detection system-overridden";
    expect([...codes]).toEqual(expect.arrayContaining(wanted.split(" ")));
  });
});
