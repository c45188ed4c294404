// What single pages, or the examples of single entry points, need beyond the reader's project.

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

/** The wettest station is the fifth. The overlay's greenest pixel must lie under it, and a click there give its value. */
async function expectPeakUnderItsSample(tab) {
  const peak = await tab.locator("img.leaflet-image-layer").evaluate(async (image) => {
    await image.decode();
    const { naturalWidth: width, naturalHeight: height } = image;
    const context = new globalThis.OffscreenCanvas(width, height).getContext("2d");
    context.drawImage(image, 0, 0);
    const green = context.getImageData(0, 0, width, height).data.filter((_, i) => i % 4 === 1);
    const pixel = green.indexOf(green.reduce((a, b) => Math.max(a, b)));
    const box = image.getBoundingClientRect();
    return { x: box.x + (box.width * (pixel % width)) / width, y: box.y + (box.height * pixel) / width / height };
  });
  const marker = await tab.locator('path[stroke="black"]').nth(4).boundingBox();
  const [x, y] = [marker.x + marker.width / 2, marker.y + marker.height / 2];
  expect(Math.hypot(x - peak.x, y - peak.y)).toBeLessThan(3);
  await tab.mouse.click(x, y);
  expect(await tab.locator(".leaflet-popup-content").textContent()).toMatch(/^1(3[89]|40) ± \d mm$/);
}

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
  "docs/web-maps.md": () => ({ packages: ["leaflet"], inspect: expectPeakUnderItsSample }),
};

export async function setUp(name, context) {
  const { replace = {}, ...rest } = (await SET_UPS[name]?.(context)) ?? {};
  const adapt = (code) => Object.entries(replace).reduce((text, [from, to]) => text.replaceAll(from, to), code);
  return { adapt, ...rest };
}
