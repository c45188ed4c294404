// What can be read from the map: values under the pointer, a closer view, suspect samples, and dates.
import { least } from "d3-array";
import { expect, test } from "vitest";
import { gridAround, krige, valuesAt } from "../../src/index.js";
import { readCsv, readGeoTiff, readTimes, toSamples } from "../../src/io/index.js";
import { describeInChromium } from "../browser/chromium.js";
import { expectNear } from "../support/assertions.js";
import {
  csvOf,
  download,
  DRILLING,
  drop,
  expectReproduced,
  openPlayground,
  press,
  set,
  settled,
  survey,
  textOf,
} from "./page.js";

/** The pixel at shares of the map's width and height, from its top left. */
async function pixelAt(page, across, down) {
  const { x, y, width, height } = await page.locator("#map image").first().boundingBox();
  return [x + across * width, y + down * height];
}

async function readAt(page, pixel) {
  await page.mouse.move(...pixel);
  const [value, x, y] = /(\S+)\nx (\S+), y (\S+)/
    .exec(await textOf(page, "readout"))
    .slice(1)
    .map(Number);
  return { value, x, y };
}

async function openWide(open, cells = 40) {
  const page = await openPlayground(open, cells);
  await page.setViewportSize({ width: 1440, height: 1000 });
  return page;
}

describeInChromium("the playground's map", (open) => {
  test("gives the value under the pointer, also when zoomed and dragged", async () => {
    const page = await openWide(open);
    const { grid, value } = await readGeoTiff({ data: (await download(page)).bytes });
    const expectTrueAt = async (across, down) => {
      const read = await readAt(page, await pixelAt(page, across, down));
      const [saved] = valuesAt({ grid, value, points: { x: [read.x], y: [read.y] }, method: "nearest" }).value;
      expect(read.value).toBeCloseTo(saved, 3);
      return read;
    };
    await page.locator("#map").scrollIntoViewIfNeeded();
    const spanOnView = async () => (await expectTrueAt(0.62, 0.47)).x - (await expectTrueAt(0.41, 0.52)).x;
    const whole = await spanOnView();
    await press(page, "#zoom-in");
    expect((await spanOnView()) / whole).toBeCloseTo(0.5, 1);

    const held = await expectTrueAt(0.41, 0.52);
    await page.mouse.down();
    await page.mouse.move(...(await pixelAt(page, 0.62, 0.47)), { steps: 3 });
    await page.mouse.up().then(() => settled(page));
    const moved = await expectTrueAt(0.62, 0.47);
    for (const axis of ["x", "y"]) expect(Math.abs(moved[axis] - held[axis])).toBeLessThan(1.1 * grid.spacing[0]);
    await press(page, "#zoom-all");
    expect(await spanOnView()).toBe(whole);
  });

  test("is read by keyboard, whose marker pushes a zoomed map along", async () => {
    const page = await openWide(open);
    const { grid, value } = await readGeoTiff({ data: (await download(page)).bytes });
    const readAfter = async (...keys) => {
      for (const key of keys) await page.press("#map", key).then(() => settled(page));
      const [own, x, y] = /(\S+)\nx (\S+), y (\S+)/
        .exec(await textOf(page, "spoken"))
        .slice(1)
        .map(Number);
      const near = [-1, 1].flatMap((way) => [-1, 1].map((other) => [x + way, y + other]));
      const points = { x: near.map(([east]) => east), y: near.map(([, north]) => north) };
      const saved = valuesAt({ grid, value, points, method: "nearest" }).value;
      expect(Math.min(...saved.map((item) => Math.abs(item - own)))).toBeLessThan(1e-3);
      return x;
    };
    const middle = await readAfter("ArrowUp", "ArrowUp");
    const width = grid.size[0] * grid.spacing[0];
    expect(((await readAfter("ArrowRight")) - middle) / width).toBeCloseTo(0.02, 2);
    const atEdge = await readAfter("+", "+", "Shift+ArrowRight", "Shift+ArrowRight", "Shift+ArrowRight");
    expect(((await readAfter("ArrowRight")) - atEdge) / width).toBeCloseTo(0.05, 1.5);
    await page.press("#map", "Escape");
    expect(await page.isVisible("#marker")).toBe(false);
  });

  test("hatches the ground that the samples do not cover", async () => {
    const page = await openWide(open);
    await settled(page);
    expect(await textOf(page, "map")).not.toContain("Not covered");
    await press(page, "#hull");
    expect(await textOf(page, "map")).toContain("Not covered by the samples");
  });

  test("cuts sections through drill holes", async () => {
    const page = await openWide(open, "");
    await drop(page, "holes.csv", DRILLING);
    expect(await textOf(page, "variogram")).toContain("Variogram of Au, downwards");
    const { columns } = readCsv({ data: (await download(page)).bytes });

    for (const [cut, name, along, alongName] of [
      ["y", "North", "x", "East"],
      ["x", "East", "y", "North"],
    ]) {
      await set(page, "cut", cut);
      expect(await textOf(page, "map")).toMatch(new RegExp(`${name} = .*Vertical exaggeration`, "s"));
      await page.locator("#map").scrollIntoViewIfNeeded();
      await page.mouse.move(...(await pixelAt(page, 0.47, 0.3)));
      const [value, at, z] = new RegExp(`^Au (\\S+)\\n${alongName} (\\S+), RL (\\S+)`)
        .exec(await textOf(page, "readout"))
        .slice(1)
        .map(Number);
      const place = Number(await textOf(page, "level-text"));
      const gapOf = (i) => Math.hypot(columns[cut][i] - place, columns[along][i] - at, columns.z[i] - z);
      expect(value).toBeCloseTo(columns.estimate[least(columns.z.keys(), gapOf)], 2);
    }
  });

  test("rings a wild value, names its line, and can leave it out", async () => {
    const [page, rows] = [await openWide(open), survey(100, 2)];
    rows[17][2] = 400;
    const data = csvOf("x,y,grade", rows);
    await drop(page, "data.csv", data);
    await set(page, "nugget", 1);
    expect(await textOf(page, "warnings")).toContain("Line 19 of data.csv: ");
    await page.locator("#map").scrollIntoViewIfNeeded();
    const ring = await page.locator("#map .suspect").boundingBox();
    const { x, y } = await readAt(page, [ring.x + ring.width / 2, ring.y + ring.height / 2]);
    expect(Math.hypot(x - rows[17][0], y - rows[17][1])).toBeLessThan(0.3);
    expect(await textOf(page, "readout")).toContain("Line 19 of data.csv: grade 400");

    await press(page, "#without-suspects");
    expect(await page.locator("#map .suspect").count()).toBe(0);
    const { value } = await readGeoTiff({ data: await expectReproduced(page, { "data.csv": data }) });
    expect(Math.max(...value.filter(Number.isFinite))).toBeLessThan(7);
  });

  test("is not buried by 100,000 samples, which show when few are on view", async () => {
    const page = await openWide(open, 100);
    await drop(page, "many.csv", csvOf("x,y,grade", survey(100_000, 2)));
    const dots = () => page.locator("#map circle").count();
    expect([await dots(), await textOf(page, "marks")]).toEqual([0, expect.stringContaining("100,000 samples")]);
    expect(await page.locator("circle").count()).toBeLessThan(1000);
    const picture = await page.$("#map svg");
    await page.locator("#nugget").fill("");
    await page.locator("#nugget").pressSequentially("0.125");
    await settled(page);
    expect(await picture.evaluate(({ isConnected }) => isConnected), "not redrawn while typing").toBe(true);
    expect(await textOf(page, "variogram")).toContain("at short distances");
    for (let times = 0; times < 3; times++) await press(page, "#zoom-in");
    expect(await dots()).toBeGreaterThan(1000);
    expect(await dots()).toBeLessThan(2002);
  });

  test("has a slider for dates, once their order is known, and a report of the date on view", async () => {
    const rows = survey(12, 2).flatMap(([x, y, value], station) =>
      [1, 2, 3, 4, 5, 6].map((day) => [
        `0${day}/03/2005`,
        x,
        y,
        (value + Math.sin(day) + Math.sin(station * day) / 4).toFixed(2),
      ]),
    );
    const [page, data] = [await openWide(open, 15), csvOf("date,x,y,pm10", rows)];
    await drop(page, "air.csv", data);
    expect(await page.inputValue("#t")).toBe("date");
    expect(await textOf(page, "error")).toContain("(“Order of dates”: day first: 31/12/2005)");
    await set(page, "dateOrder", "day-month");
    for (let times = 0; times < 2; times++) await press(page, "#moment-after");
    expect([await textOf(page, "moment-text"), await textOf(page, "error")]).toEqual(["2005-03-03", ""]);
    expect(await textOf(page, "variogram")).toMatch(/Variogram of pm10.*Time lag \(days\)/s);

    const { samples } = toSamples({ table: readCsv({ data }), value: "pm10", t: "date", dateOrder: "day-month" });
    const { times } = readTimes({ times: ["2005-03-03"] });
    const targets = { ...gridAround({ points: samples, size: 15, within: "hull" }), times };
    const { value } = await readGeoTiff({ data: await expectReproduced(page, { "air.csv": data }) });
    expect(await textOf(page, "saved")).toBe("Saved air-estimate-2005-03-03.tif.");
    expectNear(value, krige({ samples, targets }).estimate, 1e-6);

    await press(page, "[value=exceedance]");
    expect(await textOf(page, "map")).toMatch(/Probability.*Gaussian simulation.*2005-03-03/s);
    await press(page, "[value=estimate]");
    const [error] = /about [\d.]+/.exec(await textOf(page, "quality"));
    const report = await download(page, () => page.click("#report"));
    expect(report.name).toBe("air-report.html");
    for (const words of [
      "Ordinary kriging of pm10",
      "It was made for 3 March 2005.",
      `Expect errors of ${error}`,
      "Standard deviation",
    ])
      expect(String(report.bytes)).toContain(words);
  });
});
