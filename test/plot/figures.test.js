import { expect, test } from "vitest";
import * as plot from "../../src/plot/index.js";
import { describeInChromium } from "../browser/chromium.js";
import { expectRefusal } from "../support/assertions.js";
import { drawExample, examples } from "./gallery.js";

const names = Object.keys(examples);
const MARKUP = `</text><b>Zn & "Pb"</b>\u0001\ud800`;

test.each(names)("%s leaves its input alone, and has no ids that could clash in a page", (name) => {
  const before = structuredClone(examples[name]);
  expect(drawExample(name)).not.toMatch(/ id=|NaN|undefined/);
  expect(examples[name]).toEqual(before);
});

const grid = { origin: [0, 0], spacing: [1, 1], size: [2, 1] };
const block = { origin: [0, 0, 0], spacing: [1, 1, 1], size: [1, 1, 2] };

test.each([
  ["plotMap", { grid, value: [1] }, "value"],
  ["plotMap", { grid, values: [1, 2] }, "values"],
  ["plotMap", { grid, value: [1, 2], title: 5 }, "title"],
  ["plotMap", { grid, value: [1, 2], width: 0 }, "width"],
  ["plotMap", { grid, value: [1, 2], colours: "rainbow" }, "colours"],
  ["plotMap", { grid, value: [1, 2], scale: "log", domain: [0, 1] }, "domain[0]"],
  ["plotMap", { grid, value: [1, 2], categories: [1, 2], contours: true }, "contours"],
  ["plotMap", { grid: { ...grid, origin: [5e5, 7e6] }, value: [1, 2], geographic: true }, "grid"],
  ["plotMap", { grid: block, value: [1, 2] }, "level"],
  ["plotMap", { grid: { ...grid, origin: [0, 1e20] }, value: [1, 2] }, "grid.spacing[1]"],
  ["plotSlices", { grid, value: [1, 2] }, "grid"],
  ["plotSlices", { grid: block, value: [1, 2], slices: [2] }, "slices[0]"],
  ["mapToPng", { grid, value: [1, 2], pixelsPerCell: 1e5 }, "pixelsPerCell"],
  ["plotVariogram", { ...examples.plotVariogram, model: { structures: [{}] } }, "model.structures[0].type"],
  ["plotHistogram", { value: ["1"] }, "value[0]"],
  ["plotCrossValidation", { validation: {} }, "validation.estimate"],
  ["combinePlots", { plots: ["<svg></svg>"] }, "plots[0]"],
  ...names.map((name) => [name, undefined, ""]),
])("%s refuses bad input (%#) and names it", (name, options, path) => {
  expectRefusal(
    () => plot[name](options),
    path === "pixelsPerCell" ? "too-large" : expect.stringMatching(/^invalid/),
    path,
  );
});

/** Runs in the page: the texts of an SVG, and those that leave the figure or touch another. */
function inspect(svg) {
  const parsed = new globalThis.DOMParser().parseFromString(svg, "image/svg+xml");
  if (parsed.querySelector("parsererror")) throw new Error(parsed.querySelector("parsererror").textContent);
  const root = parsed.documentElement;
  globalThis.document.body.replaceChildren(root);
  const whole = root.getBoundingClientRect();
  const texts = [...root.querySelectorAll("text:not([transform^=matrix])")];
  const boxes = texts.map((text) => text.getBoundingClientRect());
  const isOutside = (a) => a.left < whole.left || a.right > whole.right || a.top < whole.top || a.bottom > whole.bottom;
  const touch = (a, b) =>
    a !== b && a.left < b.right && b.left < a.right && a.top + 2 < b.bottom && b.top + 2 < a.bottom;
  const faults = texts.filter((_, i) => isOutside(boxes[i]) || boxes.some((other) => touch(boxes[i], other)));
  return { texts: texts.map((text) => text.textContent), faults: faults.map((text) => text.textContent) };
}

describeInChromium("plots in a browser", (open) => {
  test("are valid XML in which users' text stays text", async () => {
    const page = await open("about:blank");
    const labelled = (name) => (/Accuracy|VariogramMap|QQ|VariogramReproduction/.test(name) ? {} : { label: MARKUP });
    const plots = names.map((name) => drawExample(name, { title: MARKUP, caption: MARKUP, ...labelled(name) }));
    for (const svg of [...plots, plot.combinePlots({ plots, title: MARKUP })]) {
      const { texts } = await page.evaluate(inspect, svg);
      expect(texts[0].trim()).toBe(`</text><b>Zn & "Pb"</b>`);
    }
  });

  test("keep their labels apart and inside, at any size", async () => {
    const page = await open("about:blank");
    const title = "Thickness of the Cerquilho coal seam, from 81 boreholes";
    for (const size of [{}, { width: 340, height: 400 }, { width: 560, height: 640 }, { width: 1400, height: 380 }]) {
      for (const name of names) {
        const { faults } = await page.evaluate(inspect, drawExample(name, { title, ...size }));
        expect(faults, `${name} at ${size.width}`).toEqual([]);
      }
    }
  });
});
