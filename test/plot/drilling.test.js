import { expect, test } from "vitest";
import { withCore } from "../../src/core/index.js";
import { swath } from "../../src/index.js";
import { plotLogProbability, plotSections, plotSwath } from "../../src/plot/index.js";
import { expectNear } from "../support/assertions.js";
import { elementsOf, framesOf, imagesOf, linesOf, textsOf, valuesAlong } from "./reading.js";

test("each of several estimates has its own line and name on a swath plot", () => {
  const points = { x: [0.5, 1.5] };
  const estimates = { Kriging: [1, 2], "Nearest <1>": [4, 3] };
  const svg = plotSwath({
    swath: swath({ samples: { ...points, value: [0, 5] }, targets: points, estimates, width: 0.5 }),
  });
  expect(textsOf(svg)).toEqual(expect.arrayContaining(["Samples", "Kriging", "Nearest &lt;1&gt;"]));
  const heights = ["#0072b2", "#009e73"].flatMap((stroke) =>
    valuesAlong(svg, linesOf(svg, stroke)[0]).map(([, y]) => y),
  );
  expectNear(heights, [1, 2, 4, 3], 0.01);
});

test("a lognormal variable is a straight line, which crosses its cap at the tick of that probability", () => {
  const weight = [1, 1, 6, 4, 8];
  const scores = withCore((core) => core.normalQuantilesOf(Float64Array.of(0.075, 0.25, 0.5, 0.8)));
  const svg = plotLogProbability({ value: [0, ...scores.map(Math.exp)], weight, caps: [1] });
  const spots = elementsOf(svg, "circle").map(({ cx, cy }) => [+cx, +cy]);
  const slopes = spots.slice(1).map(([x, y]) => (y - spots[0][1]) / (x - spots[0][0]));
  expectNear(slopes, [slopes[0], slopes[0], slopes[0]], 1e-3);
  const tick = elementsOf(svg, "text").find(({ content }) => content === "50");
  const cap = elementsOf(svg, "path").find((path) => path["stroke-dasharray"]);
  expectNear(spots[2], [parseFloat(cap.d.slice(1)), tick.y - 4.2], 0.02);
  expect(textsOf(svg).join(" ")).toMatch(/Cap 1.*1 value at or below zero/);
});

const grid = { origin: [5, 5, 5], spacing: [10, 10, 10], size: [4, 4, 2] };
/** 0 to 3 from west to east, and 4 more in the upper level. */
const value = Array.from({ length: 32 }, (_, i) => (i % 4) + 4 * (i >> 4));
const samples = {
  x: [25, 25, 25, 5],
  y: [24, 24, 24, 38],
  z: [5, 15, 10, 5],
  value: [2, 6, 6.5, 1],
  group: ["near", "near", "near", "far"],
};

test.each([
  [45, [4, 5, 6, 7]],
  [225, [7, 6, 5, 4]],
])("a section towards %i° shows the blocks that it cuts, and near holes in the same colours", (azimuth, upper) => {
  const svg = plotSections({ grid, value, samples, azimuth, sections: [[20, 20]], thickness: 10, domain: [0, 7] });
  const [{ data, width, height, palette }] = imagesOf(svg);
  const row = data.subarray(width * Math.floor(0.3 * height)).subarray(0, width);
  const shadeOf = (grade) => 1 + Math.round((254 * grade) / 7);
  expect([...new Set(row)]).toEqual([0, ...upper.map(shadeOf)]);

  const stroke = `#${Buffer.from(palette[shadeOf(6)].slice(0, 3)).toString("hex")}`;
  const [bar] = linesOf(svg, stroke);
  const along = ((azimuth === 45 ? 1 : -1) * 9) / Math.SQRT2;
  expectNear(valuesAlong(svg, bar).flat(), [along, 17.5, along, 12.5], 0.01);
  expect(textsOf(svg)).toEqual(expect.arrayContaining(["near", "6.5", `Distance towards ${azimuth}°`]));
  expect(textsOf(svg)).not.toContain("far");
});

test("a section goes where the samples are, and a window sets its axes", () => {
  const svg = plotSections({
    grid,
    value,
    samples,
    sections: 1,
    thickness: 4,
    window: { along: [0, 40], z: [0, 10] },
    exaggeration: 2,
  });
  expect(textsOf(svg)).toContain("y = 24");
  const [{ width, height }] = framesOf(svg);
  expect(width / height).toBeCloseTo(2, 3);
});
