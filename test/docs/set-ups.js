// What single pages, or the examples of single entry points, need beyond the reader's project.

import { readFileSync } from "node:fs";
import { expect } from "vitest";
import { lacksRedis, startRedis } from "../cluster/redis.js";

/** An edge host turns this import into a compiled module. Node does not, so the tests do. */
const asOnAnEdgeHost = {
  'import module from "kriglet/core.wasm";':
    'const module = new WebAssembly.Module((await import("node:fs")).readFileSync("node_modules/kriglet/dist/core.wasm"));',
};

async function expectPaintedCanvas(tab) {
  const shades = await tab.locator("canvas").evaluate((canvas) => {
    return new Set(canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data).size;
  });
  expect(shades).toBeGreaterThan(10);
}

/** The middle of the map is among the stations, whose rain is from 45 to 140 mm, and its corner is not. */
async function expectLegendAndHover(tab) {
  expect(await tab.locator("#legend svg").textContent()).toContain("Rain (mm)");
  const { x, y, width, height } = await tab.locator("#map").boundingBox();
  const shown = () => tab.locator("#value").textContent();
  await tab.mouse.move(x + width / 2, y + height / 2, { steps: 2 });
  await expect.poll(shown, { timeout: 10_000 }).toMatch(/^[6-9]\d mm$/);
  await tab.mouse.move(x + width - 5, y + 5);
  await expect.poll(shown, { timeout: 10_000 }).toBe("");
}

const withWebMaps = () => ({
  packages: ["leaflet", "maplibre-gl", "ol"],
  replace: {
    'import workerUrl from "maplibre-gl/dist/maplibre-gl-worker.mjs?worker&url";': 'const workerUrl = "worker.js";',
    '"https://demotiles.maplibre.org/style.json"': "{ version: 8, sources: {}, layers: [] }",
  },
  served: { "/worker.js": readFileSync("node_modules/maplibre-gl/dist/maplibre-gl-worker.mjs") },
  inspect: expectLegendAndHover,
});

async function withRedis({ skip }) {
  if (lacksRedis("in the docs")) skip();
  const redis = await startRedis();
  return [redis, { packages: ["bullmq", "ioredis"], replace: { "redis://localhost:6379": redis.url } }];
}

/**
 * By page ("docs/browsers.md") or entry point ("kriglet/io"): a function, perhaps async, that is called inside the
 * test. It may start servers, stop them in `onTestFinished`, and skip the test through the vitest context that it gets.
 * It returns any of:
 *
 * - `replace`: texts to swap in the code and the commands, such as a server's address for that of the test's own;
 * - `env`: variables for their processes;
 * - `packages`: what the reader has installed beside kriglet;
 * - `served`: further files for the browser snippets, by path;
 * - `inspect(tab)`: assertions on each browser snippet, once it has loaded.
 */
const SET_UPS = {
  kriglet: () => ({ replace: asOnAnEdgeHost }),
  "docs/browsers.md": () => ({ replace: asOnAnEdgeHost, inspect: expectPaintedCanvas }),
  "kriglet/cluster": async (context) => {
    const [redis, needs] = await withRedis(context);
    await redis.startWorker();
    return needs;
  },
  "docs/workers.md": async (context) => (await withRedis(context))[1],
  "docs/plots.md": () => ({ inspect: expectPaintedCanvas }),
  "docs/web-maps.md": withWebMaps,
};

export async function setUp(name, context) {
  const { replace = {}, ...rest } = (await SET_UPS[name]?.(context)) ?? {};
  const adapt = (code) => Object.entries(replace).reduce((text, [from, to]) => text.replaceAll(from, to), code);
  return { adapt, ...rest };
}
