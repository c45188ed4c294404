// Overlays in the real libraries: each pixel of the screen must show the cell that the library says is there.
import { readFileSync } from "node:fs";
import { build } from "esbuild";
import { decode } from "fast-png";
import { mapToOverlay } from "kriglet/plot";
import { beforeAll, expect, test } from "vitest";
import { PATTERN, patternAt, PLACED_GRIDS } from "../plot/placed-grids.js";
import { describeInChromium, serve } from "./chromium.js";

const [WIDTH, HEIGHT] = [400, 300];

async function siteOfMaps() {
  const { outputFiles } = await build({
    entryPoints: ["test/browser/app/web-maps.js"],
    outdir: "site",
    bundle: true,
    format: "esm",
    loader: { ".png": "dataurl" },
    write: false,
  });
  const [script, style] = outputFiles.map(({ text }) => text);
  const box = `position: fixed; inset: 0; width: ${WIDTH}px; height: ${HEIGHT}px; background: lime`;
  return {
    "/index.html": `<!doctype html><style>${style}</style><div style="${box}"></div><script type="module" src="main.js"></script>`,
    "/main.js": script,
    "/worker.js": readFileSync("node_modules/maplibre-gl/dist/maplibre-gl-worker.mjs"),
  };
}

/** In the page: the longitude of each column of pixels and the latitude of each row, at their centres. */
async function showAndLocate([overlay, width, height]) {
  const degreesAt = await globalThis.show(overlay);
  return [width, height].map((length, axis) => Array.from({ length }, (_, i) => degreesAt([i + 0.5, i + 0.5])[axis]));
}

/** Red and blue are the pattern's values, and green is the ground behind it. */
function valueShown({ data, channels }, x, y) {
  const [red, green, blue] = data.subarray(channels * (x + WIDTH * y));
  return green > red + blue ? NaN : Number(blue > red);
}

describeInChromium("an overlay", (open) => {
  let site, cases;
  beforeAll(async () => {
    site = await siteOfMaps();
    cases = Object.entries(PLACED_GRIDS).map(([name, { options, positionOf }]) => {
      const { url, bounds, coordinates, latLngBounds, imageExtent } = mapToOverlay({ ...options, ...PATTERN });
      return { name, positionOf, overlay: { url, bounds, coordinates, latLngBounds, imageExtent } };
    });
  });

  test.each(["MapLibre", "Leaflet", "OpenLayers"])("lies within a pixel of its place in %s", async (library) => {
    const page = await open(`${await serve(site)}/index.html#${library}`);
    for (const { name, overlay, positionOf } of cases) {
      const [longitudes, latitudes] = await page.evaluate(showAndLocate, [overlay, WIDTH, HEIGHT]);
      const screen = decode(await page.screenshot({ clip: { x: 0, y: 0, width: WIDTH, height: HEIGHT } }));
      const expectedAt = (x, y) => patternAt(positionOf(longitudes[x], latitudes[y]));
      // Only MapLibre repeats an image on the next copy of the world.
      const isWorldWide = overlay.bounds[2] - overlay.bounds[0] === 360;
      const isOnMap = (x, y) => Math.abs(latitudes[y]) < 85 && !(isWorldWide && Math.abs(longitudes[x]) > 179);
      const [misplaced, seen] = [[], new Set()];
      for (let y = 1; y < HEIGHT - 1; y++) {
        for (let x = 1 + ((3 * y) % 11); x < WIDTH - 1; x += 11) {
          if (!isOnMap(x, y)) continue;
          const shown = valueShown(screen, x, y);
          seen.add(shown);
          const isNear = [0, -1, 1].some((dx) => [0, -1, 1].some((dy) => Object.is(expectedAt(x + dx, y + dy), shown)));
          if (!isNear) misplaced.push([x, y]);
        }
      }
      expect
        .soft({ name, values: seen.size, misplaced: misplaced.slice(0, 5) })
        .toEqual({ name, values: 3, misplaced: [] });
    }
  });
});
