// What the page makes of a file's columns.
import { expect, test } from "vitest";
import { readCsv, readGeoTiff } from "../../src/io/index.js";
import { describeInChromium } from "../browser/chromium.js";
import {
  csvOf,
  download,
  DRILLING,
  drop,
  expectReproduced,
  openPlayground,
  PACIFIC,
  press,
  set,
  survey,
  textOf,
  valuesOf,
} from "./page.js";

const rows = survey(40, 2);
const changed = (header, change) => csvOf(header, rows.map(change));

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
});
