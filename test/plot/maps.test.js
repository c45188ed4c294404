import { convertIndexedToRgb, decode } from "fast-png";
import { describe, expect, test } from "vitest";
import { mapToPixels, mapToPng, plotMap, plotSlices } from "../../src/plot/index.js";
import { drawExample, samples } from "./gallery.js";
import { dotsOf, elementsOf, framesOf, imagesOf, textsOf, valuesAlong } from "./reading.js";

const [DARKEST, LIGHTEST, CLEAR] = [
  [68, 1, 84, 255],
  [253, 231, 37, 255],
  [0, 0, 0, 0],
];
const small = { origin: [100, 200], spacing: [10, 20], size: [3, 2] };
const pixelAt = ({ data, width }, x, y) => Array.from(data.subarray(4 * (y * width + x), 4 * (y * width + x + 1)));

describe("pixels", () => {
  const options = { grid: { ...small, mask: [1, 1, 0, 1, 1, 1] }, value: [1, NaN, 99, 10, 50, 100] };

  test("have north up, and are clear where cells are masked or missing", () => {
    const pixels = mapToPixels(options);
    expect(pixels).toMatchObject({ width: 3, height: 2, bounds: [95, 190, 125, 230], domain: [1, 100] });
    expect([0, 1, 2].map((x) => pixelAt(pixels, x, 1))).toEqual([DARKEST, CLEAR, CLEAR]);
    expect(pixelAt(pixels, 2, 0)).toEqual(LIGHTEST);
  });

  test("are the same in a PNG", () => {
    const enlarged = { ...options, pixelsPerCell: 3 };
    const png = decode(mapToPng(enlarged));
    expect([png.width, png.height]).toEqual([9, 6]);
    expect(Array.from(convertIndexedToRgb(png))).toEqual(Array.from(mapToPixels(enlarged).data));
  });

  test("on a log scale are those of the logarithms", () => {
    const value = [1, 3, 20, 150, 700, 1000];
    expect(mapToPixels({ grid: small, value, scale: "log" }).data).toEqual(
      mapToPixels({ grid: small, value: value.map(Math.log) }).data,
    );
  });

  test("past the domain, or at zero on a log scale, take the colour of its end", () => {
    const pixels = mapToPixels({ grid: small, value: [-1, 0, 1, 5, 10, 99], scale: "log", domain: [2, 10] });
    expect([0, 1, 2].map((x) => pixelAt(pixels, x, 1))).toEqual([DARKEST, DARKEST, DARKEST]);
    expect(pixelAt(pixels, 2, 0)).toEqual(LIGHTEST);
  });

  test("on a log scale are not stretched by one estimate that nearly crosses zero", () => {
    const value = [-1, 1e-9, ...Array.from({ length: 198 }, (_, i) => i + 1)];
    const { domain } = mapToPixels({ grid: { ...small, size: [20, 10] }, value, scale: "log" });
    expect(domain.map(Math.round)).toEqual([4, 198]);
  });

  test("of categories have one colour per code", () => {
    const pixels = mapToPixels({ grid: small, value: [7, 3, 7, 3, 3, 5], categories: [7, 3] });
    expect(pixelAt(pixels, 0, 1)).toEqual(pixelAt(pixels, 2, 1));
    expect(pixelAt(pixels, 0, 1)).not.toEqual(pixelAt(pixels, 1, 1));
    expect(pixelAt(pixels, 2, 0)).toEqual(CLEAR);
  });
});

describe("plotMap", () => {
  test("has equal scales, whatever the cells' shape and the figure's", () => {
    for (const size of [{}, { width: 900, height: 300 }, { width: 300, height: 900 }]) {
      const [{ width, height }] = framesOf(plotMap({ grid: small, value: [1, 2, 3, 4, 5, 6], ...size }));
      expect(width / height).toBeCloseTo(30 / 40, 3);
    }
  });

  test("writes UTM coordinates in full, and marks samples at theirs", () => {
    const svg = drawExample("plotMap", { contours: false });
    expect(textsOf(svg)).toEqual(expect.arrayContaining(["217,000", "7,437,000"]));
    const dots = dotsOf(svg);
    expect(dots).toHaveLength(81);
    dots.forEach(([x, y], i) => expect(Math.hypot(x - samples.x[i], y - samples.y[i])).toBeLessThan(0.5));
  });

  test("draws a cone's contours as labelled circles of their radii", () => {
    const grid = { origin: [-50, -50], spacing: [1, 1], size: [101, 101] };
    const value = Array.from({ length: 101 * 101 }, (_, i) => Math.hypot((i % 101) - 50, Math.floor(i / 101) - 50));
    const svg = plotMap({ grid, value, contours: [17, 33] });
    const paths = elementsOf(svg, "path");
    expect(paths).toHaveLength(2);
    [17, 33].forEach((radius, i) => {
      for (const point of valuesAlong(svg, paths[i])) expect(Math.hypot(...point)).toBeCloseTo(radius, 1);
      expect(textsOf(svg)).toContain(String(radius));
    });
  });

  test("shortens degrees of longitude with latitude, and crosses the date line", () => {
    const grid = { origin: [176, 56], spacing: [2, 2], size: [5, 5] };
    const options = { grid, value: Array(25).fill(1), samples: { x: [-177], y: [60] }, geographic: true };
    const svg = plotMap(options);
    const [{ left, width, height }] = framesOf(svg);
    expect(width / height).toBeCloseTo(0.5, 3);
    expect((elementsOf(svg, "circle").at(-1).cx - left) / width).toBeCloseTo(0.8, 3);
    expect(textsOf(svg).join(" ")).toMatch(/17\d°E.* 180° .*17\d°W.*60°N/);
  });

  test("keeps a million cells and many samples in a small file", () => {
    const grid = { origin: [0, 0], spacing: [1, 1], size: [4000, 250] };
    const value = new Float64Array(1e6).map((_, i) => i % 4000);
    const many = { x: value.subarray(0, 2e5), y: value.subarray(0, 2e5).map((_, i) => i / 800) };
    const svg = plotMap({ grid, value, samples: many, contours: true });
    expect(imagesOf(svg)).toHaveLength(2);
    expect(svg.length).toBeLessThan(200_000);
  });

  test("gives a narrow figure's width to the map, with the colour bar under it", () => {
    const [map, bar] = framesOf(drawExample("plotMap", { width: 340 }));
    expect(map.width).toBeGreaterThan(240);
    expect(bar.width).toBeGreaterThan(bar.height);
  });

  test("says when values are constant or absent", () => {
    const draw = (value) => textsOf(plotMap({ grid: small, value: Array(6).fill(value), contours: true }));
    expect(draw(2.5)).toContain("Value: 2.5 everywhere");
    expect(draw(NaN)).toContain("No values");
  });

  test("draws one dimension as a profile", () => {
    const svg = plotMap({ grid: { origin: [10], spacing: [5], size: [3] }, value: [4, 8, 6] });
    const points = valuesAlong(svg, elementsOf(svg, "path")[0]);
    expect(points.flat().map(Math.round)).toEqual([10, 4, 15, 8, 20, 6]);
  });
});

describe("plotSlices", () => {
  const grid = { origin: [0, 0, 100], spacing: [10, 10, 5], size: [4, 3, 2] };
  const value = Array.from({ length: 24 }, (_, i) => i);
  /** The values at the top left and bottom right of each slice, from their colours. */
  const cornersOf = (svg) =>
    imagesOf(svg)
      .slice(0, -1)
      .map(({ data }) => [data[0], data.at(-1)].map((shade) => Math.round(((shade - 1) / 254) * 23)));

  test.each([
    ["z", [0, 1], [8, 3, 20, 15]],
    ["y", [2], [20, 11]],
    ["x", [1], [13, 9]],
  ])("cuts across %s, in colours that all slices share", (axis, slices, corners) => {
    expect(cornersOf(plotSlices({ grid, value, axis, slices })).flat()).toEqual(corners);
  });

  test("names each slice, and marks a sample only in its own", () => {
    const svg = plotSlices({ grid, value, samples: { x: [10], y: [10], z: [104] }, unit: "m" });
    expect(svg).toMatch(/z = 100 m.*<circle.*z = 105 m/);
    expect(elementsOf(svg, "circle")).toHaveLength(2);
  });

  test("owns up to an exaggeration", () => {
    const svg = plotSlices({ grid, value, axis: "y", exaggeration: 3 });
    expect(framesOf(svg)[0].height / framesOf(svg)[0].width).toBeCloseTo(30 / 40, 3);
    expect(textsOf(svg)).toContain("Vertical exaggeration ×3.");
  });
});

describe.each([
  ["plotMap", plotMap, small],
  ["plotSlices", plotSlices, { origin: [100, 200, 0], spacing: [10, 20, 5], size: [3, 1, 2] }],
])("%s at one of a grid's times", (_, draw, still) => {
  const grid = { ...still, times: [7, 9] };
  const [value, faded] = [
    [0, 1, 2, 3, 4, 5, 5, 6, 7, 8, 9, 10],
    [1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1],
  ];
  const places = (x) => ({ x, y: x.map(() => 200), z: still.size[2] && x.map(() => 0) });
  const samples = { ...places([100, 110, 120]), t: [7, 9, 9] };

  test.each([
    [7, 0, [100]],
    [9, 6, [110, 120]],
  ])("draws time %d with its own samples and faded cells, in the colours of all", (time, start, x) => {
    const own = (all) => all.slice(start, start + 6);
    const alone = draw({ grid: still, value: own(value), faded: own(faded), samples: places(x), domain: [0, 10] });
    expect(draw({ grid, value, faded, samples, time })).toBe(alone);
  });

  test("takes no colours from samples of times that the grid lacks", () => {
    const drawWith = (last) =>
      draw({ grid, value, time: 7, colourSamples: true, samples: { ...samples, t: [7, 9, 8], value: [1, 2, last] } });
    expect(drawWith(500)).toBe(drawWith(3));
  });

  test("must be told which, and only where there are any", () => {
    expect(() => draw({ grid, value })).toThrow("time is required for a grid of several times");
    expect(() => draw({ grid, value, time: 8 })).toThrow("time is 8, which the grid lacks");
    expect(() => draw({ grid: still, value: value.slice(6), time: 7 })).toThrow("time is for a grid with times");
  });
});
