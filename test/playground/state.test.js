// The controls, the map and the downloads agree, whatever the order and the pace of the clicks.
import { expect, test } from "vitest";
import { fitModel } from "../../src/index.js";
import { readCsv, readGeoTiff, readModel, toSamples } from "../../src/io/index.js";
import { describeInChromium } from "../browser/chromium.js";
import { csvOf, download, drop, openPlayground, press, set, settled, survey, textOf, valuesOf } from "./page.js";

async function savedModel(page) {
  await set(page, "format", "json");
  return readModel({ data: (await download(page)).bytes }).model;
}

describeInChromium("the playground's state", (open) => {
  test("a download is of the settings at its click", async () => {
    const page = await openPlayground(open, 40);
    const expected = await download(page);
    await set(page, "cells", 30);
    // In one turn of the page, so that no map can be ready in between.
    const hasty = await download(page, () =>
      page.$eval("form", (form) => {
        const change = (id, value) => Object.assign(form[id], { value }).dispatchEvent(new Event("change"));
        change("cells", 40);
        form.download.click();
        form.querySelector("[value=exceedance]").click();
        change("method", "simulation");
        change("cells", 10);
      }),
    );
    expect(hasty).toEqual(expected);
    expect(await textOf(page, "map")).toMatch(/Probability.*Gaussian simulation/s);
  });

  test("the click that leaves a corrected EPSG code downloads, though the error above it goes", async () => {
    const page = await openPlayground(open);
    await page.setViewportSize({ width: 1440, height: 1400 });
    await set(page, "epsg", 1234);
    await press(page, "#download");
    await page.waitForSelector("#saved:has-text('Nothing was saved. “EPSG code” is 1234')");
    await page.fill("#epsg", "32723");
    const { bytes } = await download(page, () => page.click("#download", { delay: 1500 }));
    expect((await readGeoTiff({ data: bytes })).epsg).toBe(32723);
  });

  test("after Back, the controls, the map and the download agree", async () => {
    const page = await openPlayground(open);
    const model = await savedModel(page);
    await set(page, "method", "indicator");
    await press(page, "[value=exceedance]");
    await page.goto("about:blank");
    await page.goBack();
    await settled(page);
    expect(await valuesOf(page, "method", "cells", "format")).toEqual(["ordinary", "", "tif"]);
    expect([await page.isChecked("[value=estimate]"), await textOf(page, "map")]).toEqual([
      true,
      expect.stringContaining("Estimate of seamOrdinary kriging"),
    ]);
    expect(await savedModel(page)).toEqual(model);
  });

  test("a tour of the views, or of the variables, loses neither the map nor a model made by hand", async () => {
    const page = await openPlayground(open);
    await settled(page);
    await set(page, "range", 333);
    await set(page, "azimuth", 40);
    const map = await page.innerHTML("#map");
    for (const view of ["uncertainty", "exceedance", "realization"]) await press(page, `[value=${view}]`);
    expect(await textOf(page, "borrowed")).toContain("Gaussian simulation stands in");
    await press(page, "[value=estimate]");
    expect([await page.inputValue("#method"), await page.innerHTML("#map")]).toEqual(["ordinary", map]);

    await set(page, "value", "coal");
    expect(await page.inputValue("#range")).not.toBe("333");
    await set(page, "value", "seam");
    expect([await valuesOf(page, "range", "azimuth"), await page.innerHTML("#map")]).toEqual([["333", "40"], map]);
    await press(page, "#fit");
    expect(await page.inputValue("#range")).not.toBe("333");
  });

  test("a model that was changed by hand is reported as it is", async () => {
    const page = await openPlayground(open);
    await settled(page);
    for (const [id, value, words] of [
      ["sill", 0.0321, "sill 0.0321"],
      ["range", 333, "range 333)"],
      ["azimuth", 40, "range 333 x 166.5, azimuth 40°)"],
    ]) {
      await set(page, id, value);
      expect(String((await download(page, () => page.click("#report"))).bytes)).toContain(words);
    }
  });

  test("a nested, dipping model is kept whole, and each of its parts can be changed alone", async () => {
    const rows = survey(250, 3).map(([x, y, z], i) => {
      const across = z - 0.6 * y;
      return [x, y, z, (Math.sin(across / 4) + Math.sin(x / 25) + 0.3 * Math.sin(i * i)).toFixed(3)];
    });
    const [page, data] = [await openPlayground(open, 8), csvOf("x,y,z,grade", rows)];
    await drop(page, "dipping.csv", data);
    const { model } = fitModel({ samples: toSamples({ table: readCsv({ data }), value: "grade" }).samples });
    expect([model.structures.length > 1, model.structures.some(({ dip }) => dip)]).toEqual([true, true]);
    expect(await savedModel(page)).toEqual(model);

    const part = model.structures.findIndex(({ dip }) => dip);
    await set(page, "part", String(part));
    expect(Number(await page.inputValue("#dip"))).toBeCloseTo(model.structures[part].dip, 0);
    await set(page, "sill", 2);
    expect((await savedModel(page)).structures).toEqual(
      model.structures.with(part, { ...model.structures[part], sill: 2 }),
    );
    await set(page, "dip", -20);
    expect((await savedModel(page)).structures[part].dip).toBe(-20);
  });
});
