// examples/web-map, checked, built and used as its README says.
import { decode } from "fast-png";
import { build } from "vite";
import { expect, test } from "vitest";
import { coast, days, temperatureAt } from "../../examples/web-map/stations.ts";
import { runNode } from "../docs/project.js";
import { describeInChromium, serve } from "./chromium.js";

const root = "examples/web-map";

test("examples/web-map type-checks", async () => {
  expect(await runNode(".", ["node_modules/typescript/bin/tsc", "-p", root])).toEqual({ code: 0, output: "" });
});

describeInChromium("examples/web-map", (open) => {
  test("maps each date that the slider is moved to, with the value under the pointer", async () => {
    const { output } = await build({ root, logLevel: "error", build: { write: false, minify: false } });
    const origin = await serve(
      Object.fromEntries(output.map((file) => [`/${file.fileName}`, file.code ?? file.source])),
    );
    const page = await open("about:blank");
    const complaints = [];
    page.on("pageerror", ({ message }) => complaints.push(message));
    page.on("console", (message) => message.type() === "error" && complaints.push(message.text()));
    await page.setViewportSize({ width: 800, height: 400 });
    await page.goto(`${origin}/index.html`);
    await page.locator("#slider:enabled").waitFor({ timeout: 90_000 });
    expect(await page.locator("#legend").textContent()).toContain("Temperature (°C)");

    // The map is centred on the island.
    const middle = [0, 1].map((axis) => {
      const along = coast.coordinates[0].map((corner) => corner[axis]);
      return (Math.min(...along) + Math.max(...along)) / 2;
    });
    const { x, y, width, height } = await page.locator("#map").boundingBox();
    const spot = { x: x + width / 2, y: y + height / 2, width: 1, height: 1 };
    await page.mouse.move(spot.x, spot.y);
    async function expectDate(day, name, isWarm) {
      expect(await page.locator("#date").textContent()).toContain(name);
      const shown = parseFloat(await page.locator("#value").textContent());
      expect(Math.abs(shown - temperatureAt(...middle, day))).toBeLessThan(0.6);
      const redness = async () => {
        const [red, , blue] = decode(await page.screenshot({ clip: spot })).data;
        return Math.trunc((red - blue) / 20);
      };
      await expect.poll(async () => Math.sign(await redness()), { timeout: 30_000 }).toBe(isWarm ? 1 : -1);
    }
    await expectDate(0, "1 September 2025", true);
    await page.locator("#slider").press("End");
    await expectDate(days.length - 1, "14 September 2025", false);

    await page.mouse.move(x + 5, y + 5);
    expect(await page.locator("#value").textContent()).toBe("–");
    expect(complaints).toEqual([]);
  });
});
