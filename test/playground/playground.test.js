import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { crossValidate, gridAround, krige, simulateGaussian } from "../../src/index.js";
import { readAsciiGrid, readCsv, toSamples } from "../../src/io/index.js";
import { describeInChromium } from "../browser/chromium.js";
import { expectNear } from "../support/assertions.js";
import {
  csvOf,
  download,
  drop,
  expectReproduced,
  openPlayground,
  press,
  runInNode,
  set,
  settled,
  survey,
  textOf,
} from "./page.js";

const cerquilho = readFileSync("examples/cerquilho/cerquilho.csv");

describeInChromium("the playground", (open) => {
  test("maps Cerquilho from a file on disk, with no server", async () => {
    const page = await open(pathToFileURL(resolve("dist/playground.html")).href);
    await settled(page);
    expect(await textOf(page, "map")).toContain("Estimate of seam");
    expect([await textOf(page, "error"), await textOf(page, "warnings")]).toEqual(["", ""]);
  });

  test("has no warning about its own example", async () => {
    const page = await openPlayground(open, "");
    for (const method of ["ordinary", "universal", "multiquadric", "indicator", "simulation"]) {
      await set(page, "method", method);
      const codes = await page.$$eval("#warnings li", (items) => items.map(({ dataset }) => dataset.code));
      expect(codes, method).toEqual([]);
      expect(await textOf(page, "headline"), method).toMatch(/^(Expect errors|The realizations reproduce)/);
    }
  });

  test("simulates with the model that simulateGaussian fits by itself", async () => {
    const page = await openPlayground(open);
    await press(page, "[value=realization]");
    await set(page, "format", "asc");
    const { samples } = toSamples({ table: readCsv({ data: cerquilho }), value: "seam" });
    const targets = gridAround({ points: samples, size: 20, within: "hull" });
    const { realizations } = simulateGaussian({ samples, targets, realizations: 50, seed: 1 });
    expectNear(readAsciiGrid({ data: (await download(page)).bytes }).value, realizations[0], 1e-9);
  });

  test("goes from a dropped spreadsheet to the grid that the library gives", async () => {
    const [page, rows] = [await openPlayground(open), survey(60, 2)];
    const lines = rows.map((row, i) => [`H${i}`, ...row].join(";").replaceAll(".", ","));
    await drop(page, "site.csv", `\ufeffSoil survey\r\nHole;Easting;Northing;<i>Zn</i>\r\n${lines.join("\r\n")}`);
    expect(await textOf(page, "source")).toBe("site.csv: 60 rows");
    expect(await textOf(page, "map")).toContain("Estimate of <i>Zn</i>");
    const controls = {
      cells: 30,
      type: "spherical",
      nugget: 0.1,
      sill: 2,
      range: 40,
      azimuth: 30,
      minor: 25,
      format: "asc",
    };
    for (const [id, value] of Object.entries(controls)) await set(page, id, value);

    const { name, bytes } = await download(page);
    const [x, y, value] = [0, 1, 2].map((column) => rows.map((row) => row[column]));
    const model = { nugget: 0.1, structures: [{ type: "spherical", sill: 2, range: [40, 10], azimuth: 30 }] };
    const targets = gridAround({ points: { x, y }, size: 30, within: "hull" });
    expect(name).toBe("site-estimate.asc");
    expectNear(
      readAsciiGrid({ data: bytes }).value,
      krige({ samples: { x, y, value }, model, targets }).estimate,
      1e-12,
    );
  });

  test("gives code that writes the same bytes in Node, for each method, view and format", async () => {
    const page = await openPlayground(open, 25);
    await set(page, "epsg", 32723);
    const made = [];
    for (const [method, view, format] of [
      ["ordinary", "estimate", "tif"],
      ["universal", "uncertainty", "asc"],
      ["multiquadric", "uncertainty", "csv"],
      ["indicator", "exceedance", "dat"],
      ["indicator", "estimate", "vtk"],
      ["simulation", "uncertainty", "tif"],
      ["simulation", "exceedance", "csv"],
      ["simulation", "realization", "tif"],
    ]) {
      await set(page, "method", method);
      await page.check(`[value=${view}]`);
      if (view === "realization") await set(page, "realization", 7);
      if (view === "exceedance") await set(page, "neighbours", 12);
      await set(page, "format", format);
      made.push({ ...(await download(page)), code: await textOf(page, "code") });
    }
    const written = runInNode(
      made.map(({ code }) => code),
      { "cerquilho.csv": cerquilho },
    );
    for (const { name, bytes } of made) expect(written(name).equals(bytes), name).toBe(true);
    expect(made.at(-1).code).toContain("realizations[6]");
  });

  test.each([
    ["one dimension", "x,grade", 1, "Estimate of grade"],
    ["three dimensions", "x,y,z,grade", 3, "z = "],
    ["longitude and latitude", "lon,lat,grade", 2, "°N"],
  ])("maps %s", async (_, header, dimensions, expected) => {
    const [page, data] = [await openPlayground(open), csvOf(header, survey(70, dimensions))];
    await drop(page, "data.csv", data);
    expect(await textOf(page, "map")).toContain(expected);
    expect(await page.isVisible("#azimuth")).toBe(dimensions > 1);
    await set(page, "format", "csv");
    await expectReproduced(page, { "data.csv": data });
  });

  test.each([
    ["x,y,grade", 2, 700],
    ["x,y,z,grade", 3, 90],
    ["lon,lat,grade", 2, 90],
  ])(
    "starts on the map of %s that krige gives with no options, and tells its error",
    async (header, dimensions, count) => {
      const [page, data] = [await openPlayground(open, 12), csvOf(header, survey(count, dimensions))];
      await drop(page, "data.csv", data);
      await set(page, "format", "csv");
      const { samples, geographic } = toSamples({ table: readCsv({ data }), value: "grade" });
      const targets = gridAround({ points: samples, size: 12, within: "hull" });
      const { estimate } = krige({ samples, targets, geographic });
      const { columns } = readCsv({ data: (await download(page)).bytes });
      expect(columns.estimate.filter(Number.isFinite)).toEqual(estimate.filter(Number.isFinite));
      const { rmse } = crossValidate({ samples, geographic, like: targets }).summary;
      expect(await textOf(page, "quality")).toContain(`about ${Number(rmse.toPrecision(3))} (RMSE)`);
    },
  );

  test("asks what an unclear file means, and keeps the answers in the code", async () => {
    const [page, rows] = [await openPlayground(open), survey(40, 2)];
    [rows[2][2], rows[5][2], rows[6][2]] = ["<0.5", -999, -999];
    const data = csvOf("along,across,Cd", rows);
    await drop(page, "lab.csv", data);
    for (const [id, complaint, answer] of [
      ["x", /No columns are named like coordinates/, "along"],
      ["belowDetection", /Line 4, column "Cd"/, "half"],
      ["missing", /Line 7, column "Cd"/, "-999"],
    ]) {
      expect(await textOf(page, "error")).toMatch(complaint);
      expect(await page.getAttribute(`#${id}`, "aria-invalid")).toBe("true");
      await set(page, id, answer);
    }
    await set(page, "y", "across");
    expect(await textOf(page, "error")).toBe("");
    expect(await textOf(page, "warnings")).toMatch(/half the limit.*Skipped 2 samples/);
    await expectReproduced(page, { "lab.csv": data });
  });

  test("shows errors in words, and recovers", async () => {
    const page = await openPlayground(open);
    await settled(page);
    await set(page, "range", 0);
    expect(await textOf(page, "error")).toContain("“Range” must be above 0");
    await drop(page, "book.xlsx", "PK\x03\x04 and so on");
    expect(await textOf(page, "error")).toContain("The ZIP archive is damaged");
    expect(await page.locator("svg").count()).toBe(0);
    await page.click("#example");
    await settled(page);
    expect(await textOf(page, "error")).toBe("");
    expect(await page.locator("svg").count()).toBe(3);
  });

  test("names the controls that cure an error, with the choices as they show them", async () => {
    const [page, rows] = [await openPlayground(open), survey(40, 2)];
    rows[2][2] = "<0.5";
    await drop(page, "lab.csv", csvOf("x,y,Cd", rows));
    expect(await textOf(page, "error")).toContain("(“Below detection”: half the limit)");
    expect(await page.isVisible("#belowDetection")).toBe(true);
    await set(page, "belowDetection", "half");
    for (const [id, wrong, right, message] of [
      ["neighbours", 0, 8, /^“Neighbours” must be/],
      ["cells", 1000, 20, /^“Cells across” makes a grid/],
      ["minor", 0, 50, /^“Minor %” must be/],
      ["skipLines", 99, 0, /^“Skip lines” is 99/],
    ]) {
      await set(page, id, wrong);
      expect(await textOf(page, "error")).toMatch(message);
      expect(await page.getAttribute(`#${id}`, "aria-invalid")).toBe("true");
      await set(page, id, right);
    }
  });

  test("shows no name of the library's, and no cure that it has no control for", async () => {
    const [page, rows] = [await openPlayground(open), survey(40, 2)];
    const changed = (change) => csvOf("x,y,grade", rows.map(change));
    const messages = new Set();
    await set(page, "cells", 12);
    for (const data of [
      "",
      csvOf("x,y,grade", rows.slice(0, 1)),
      csvOf("x,y,grade", rows.slice(0, 3)),
      csvOf("x,y,grade", [...rows, ...rows.slice(0, 5)]),
      csvOf("x,y,grade", survey(700, 2)),
      csvOf(
        "lon,lat,grade",
        rows.map(([x, y, value]) => [1e4 * x, 1e4 * y, value]),
      ),
      changed(([x, y]) => [x, y, 5]),
      changed(([x, y]) => [x, y, "n/a"]),
      changed(([x, , value]) => [x, x, value]),
      changed(([x, y]) => [x, y, x + y]),
      changed(([x, y], i) => [x, y, Number(i > 36)]),
    ]) {
      await drop(page, "data.csv", data);
      for (const method of ["ordinary", "universal", "multiquadric", "indicator", "simulation"]) {
        await set(page, "method", method);
        for (const text of await page.locator("#error:not(:empty), #warnings li").allTextContents()) messages.add(text);
      }
      await set(page, "method", "ordinary");
    }
    expect(messages.size).toBeGreaterThan(10);
    // A name in camel case, a path, an option with its value, or a lower-case option that opens the message.
    const libraryName = /\b[a-z]+[A-Z]|[a-z][.[][a-z\d]|\b[a-z]+: ("|true|false|\{)|^[a-z]/;
    expect([...messages].filter((message) => libraryName.test(message))).toEqual([]);
  });

  test("abandons a long computation for the latest settings", async () => {
    const page = await openPlayground(open, 150);
    await drop(page, "many.csv", csvOf("x,y,grade", survey(2000, 2)));
    // Some 25,000 systems of 1,500 samples would take far longer than the test may.
    await page.fill("#neighbours", "1500").then(() => page.press("#neighbours", "Enter"));
    await page.waitForSelector("#progress");
    await page.click("#stop");
    await settled(page);
    expect(await textOf(page, "error")).toContain("was stopped");
    await page.fill("#neighbours", "1400").then(() => page.press("#neighbours", "Enter"));
    await page.waitForSelector("#progress");
    await set(page, "neighbours", 8);
    expect(await textOf(page, "code")).toContain("search: { maxPoints: 8 }");
  });

  test("works by keyboard alone on a narrow screen, where Tab only moves down", async () => {
    const page = await openPlayground(open);
    await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
    await set(page, "cells", 30);
    await page.setViewportSize({ width: 390, height: 700 });
    await page.click("h1");
    const tabTo = async (selector) => {
      for (let presses = 0; !(await page.locator(`${selector}:focus`).count()); presses++) {
        expect(presses, selector).toBeLessThan(30);
        await page.keyboard.press("Tab");
      }
    };
    const chooser = page.waitForEvent("filechooser");
    await tabTo("#choose");
    await page.keyboard.press("Enter");
    await (await chooser).setFiles("examples/cerquilho/cerquilho.csv");
    await page.waitForSelector("#credit", { state: "hidden" });
    await settled(page);
    await tabTo("[name=view]");
    for (const title of ["Uncertainty of coal", "Probability that coal exceeds 0.5", "Realization 1 of coal"]) {
      await page.keyboard.press("ArrowRight").then(() => settled(page));
      expect(await textOf(page, "map")).toContain(title);
    }
    await tabTo("#download");
    expect((await download(page, () => page.keyboard.press("Enter"))).name).toBe("cerquilho-realization.tif");
    await tabTo("#program summary");
    await page.keyboard.press("Enter");
    await tabTo("#copy");
    await page.keyboard.press("Space").then(() => page.waitForSelector("#copied:not(:empty)"));
    expect(await page.evaluate("navigator.clipboard.readText()")).toBe(await textOf(page, "code"));
    for (const slider of ["nugget", "sill", "range", "azimuth"]) {
      await tabTo(`#${slider}-slider`);
      await settled(page);
      const pictures = () => Promise.all(["#map", "#variogram"].map((id) => page.innerHTML(id)));
      const before = await pictures();
      await page.keyboard.press("PageUp").then(() => settled(page));
      (await pictures()).forEach((picture, i) => expect(picture !== before[i], slider).toBe(true));
    }
    expect(await page.evaluate("document.documentElement.scrollWidth")).toBeLessThanOrEqual(390);

    await page.click("h1");
    const stops = [];
    for (let presses = 0; presses < 100 && !(await page.locator("#minor:focus").count()); presses++) {
      await page.keyboard.press("Tab");
      stops.push(await page.evaluate("document.activeElement.getBoundingClientRect().bottom + scrollY"));
    }
    expect(stops.length).toBeGreaterThan(35);
    // Controls in one row differ by less than their height.
    expect(stops.filter((bottom, i) => bottom < stops[i - 1] - 15)).toEqual([]);
  });
});
