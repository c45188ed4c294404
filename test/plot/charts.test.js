import { describe, expect, test } from "vitest";
import { covariance, crossValidate, semivariance, variogram } from "../../src/index.js";
import { plotCrossValidation, plotHistogram, plotVariogram } from "../../src/plot/index.js";
import { drawExample, examples, model, samples, validation } from "./gallery.js";
import { axisOf, dotsOf, elementsOf, framesOf, linesOf, textsOf, valuesAlong } from "./reading.js";

const [BLUE, VERMILION, INK] = ["#0072b2", "#d55e00", "#1f2933"];

/** Equal to within a thousandth of each coordinate's range, which is under half a pixel. */
function expectPoints(points, x, y) {
  expect(points).toHaveLength(x.length);
  [x, y].forEach((expected, axis) => {
    const tolerance = (Math.max(...expected) - Math.min(...expected)) / 1000 + 1e-9;
    points.forEach((point, i) => expect(Math.abs(point[axis] - expected[i])).toBeLessThan(tolerance));
  });
}

describe("plotVariogram", () => {
  test("puts each bin at its distance and semivariance, and writes its pairs", () => {
    const experimental = variogram({ samples });
    const [{ distance, gamma, pairs }] = experimental.curves;
    const svg = plotVariogram({ variogram: experimental, unit: "m" });
    expectPoints(dotsOf(svg), distance, gamma);
    expect(textsOf(svg)).toEqual(expect.arrayContaining([...Array.from(pairs, String), "Distance (m)", "Pairs"]));
  });

  test("draws the model along each direction, in that direction's colour", () => {
    const svg = drawExample("plotVariogram");
    for (const [colour, axis] of [
      [BLUE, "y"],
      [VERMILION, "x"],
    ]) {
      const points = valuesAlong(svg, linesOf(svg, colour)[0]).slice(1);
      const lag = points.map(([distance]) => distance);
      const zero = lag.map(() => 0);
      expectPoints(points, lag, semivariance({ model, lags: { x: zero, y: zero, [axis]: lag } }));
    }
    expect(textsOf(svg)).toEqual(expect.arrayContaining(["Azimuth 0°", "Azimuth 90°"]));
  });

  test("draws covariances against the model's covariance, along its axes when there are no directions", () => {
    const svg = plotVariogram({ variogram: variogram({ samples, estimator: "covariance" }), model });
    const major = valuesAlong(svg, linesOf(svg, INK)[0]).slice(1);
    const x = major.map(([distance]) => distance);
    expectPoints(major, x, covariance({ model, lags: { x, y: x.map(() => 0) } }));
    expect(textsOf(svg)).toEqual(expect.arrayContaining(["Covariance", "Model, major axis", "Model, minor axis"]));
  });
});

describe("plotSpaceTimeVariogram", () => {
  const { spaceTimeVariogram: found, model: inTime } = examples.plotSpaceTimeVariogram;
  const level = { ...inTime, structures: [{ ...inTime.structures[0], range: 500 }] };
  const svg = drawExample("plotSpaceTimeVariogram", { model: level });
  /** The marks of the chart against distance, and of that against time lag. */
  const charts = svg.split("Distance:").map((part) => part.slice(part.indexOf("<g stroke=")));

  test("puts the same time against distance, and the same place against time lag", () => {
    const isFilled = (_, bin) => found.pairs[0][bin] > 0;
    expectPoints(dotsOf(charts[0]), found.distance[0].filter(isFilled), found.gamma[0].filter(isFilled));
    const [lags, gamma] = [found.timeLag, found.gamma].map((table) => table.slice(1).map(([own]) => own));
    expectPoints(dotsOf(charts[1]), lags, gamma);
    expect(textsOf(svg)).toEqual(expect.arrayContaining(["Time lag (days):", "Time lag (days)", "Model"]));
  });

  test("draws the model at each curve's own time lag or distance", () => {
    [VERMILION, BLUE].forEach((colour, chart) => {
      const points = valuesAlong(charts[chart], linesOf(charts[chart], colour)[0]).slice(1);
      const lag = points.map(([own]) => own);
      const [zero, one] = [0, 1].map((own) => lag.map(() => own));
      const lags = chart ? { x: zero, y: zero, t: lag } : { x: lag, y: zero, t: one };
      expectPoints(points, lag, semivariance({ model: level, lags }));
    });
  });
});

describe("plotHistogram", () => {
  const heightsOf = (svg) =>
    elementsOf(svg, "rect")
      .filter(({ fill, width }) => fill === "#5b9fcc" && width !== "14")
      .map(({ y }) => Math.round(axisOf(svg, "left")(+y)));

  test("shares the weight among the bins, and weights the statistics", () => {
    const options = { value: [0, 1, 1, 4, NaN], bins: 2 };
    expect(heightsOf(plotHistogram(options))).toEqual([75, 25]);
    const weighted = plotHistogram({ ...options, weight: [1, 1, 1, 7, 1] });
    expect(heightsOf(weighted)).toEqual([30, 70]);
    expect(textsOf(weighted)).toEqual(expect.arrayContaining(["4 values", "Median 4", "Weighted mean 3"]));
  });

  test("has bins of equal ratios on a log scale, and says what it cannot show", () => {
    const svg = plotHistogram({ value: [0, 1, 2, 20, 1000], bins: 3, scale: "log" });
    expect(heightsOf(svg)).toEqual([40, 20, 20]);
    expect(textsOf(svg)).toEqual(expect.arrayContaining(["1", "10", "100", "1,000"]));
    expect(svg).toContain("1 value at or below zero");
  });

  test.each([[[]], [[NaN]], [[5]], [[0, 0]], [[1e-300, 3e-300]], [[-1e100, 1e100]], [[1, 1 + 1e-15]]])(
    "draws %j on either scale",
    (value) => {
      for (const scale of ["linear", "log"])
        expect(plotHistogram({ value, scale })).not.toMatch(/NaN|Infinity|undefined/);
    },
  );
});

test("cross-validation puts observed values over their estimates, in a square", () => {
  const svg = drawExample("plotCrossValidation");
  expectPoints(dotsOf(svg), validation.estimate, samples.value);
  const [{ width, height }] = framesOf(svg);
  expect(width).toBe(height);
  expect(textsOf(svg)).toContain(`RMSE ${+validation.summary.rmse.toPrecision(3)}`);
});

test("cross-validation with no estimates says so", () => {
  const svg = plotCrossValidation({ validation: crossValidate({ samples, model, search: { radius: 1 } }) });
  expect(textsOf(svg)).toContain("No estimates");
  expect(svg).not.toContain("NaN");
});

test("the accuracy plot puts coverage over probability", () => {
  const { probabilities, coverage } = examples.plotAccuracy.accuracy;
  expectPoints(dotsOf(drawExample("plotAccuracy")), probabilities, coverage);
});

test("the swath plot has a line for the estimates, the samples and each realization", () => {
  const { position, estimate, samples: sampled } = examples.plotSwath.swath;
  const svg = drawExample("plotSwath");
  expectPoints(valuesAlong(svg, linesOf(svg, BLUE)[0]), position, estimate.mean);
  const held = (column) => column.filter((_, i) => sampled.count[i] > 0);
  expectPoints(valuesAlong(svg, linesOf(svg, VERMILION)[0]), held(position), held(sampled.mean));
  expect(linesOf(svg, "#b4bcc4")).toHaveLength(3);
});

test("grade and tonnage each follow their own axis, in the order of the cutoffs", () => {
  const { total } = examples.plotGradeTonnage.reserves;
  const svg = drawExample("plotGradeTonnage");
  const sorted = (column) => [1, 2, 0].map((i) => column[i]);
  expectPoints(valuesAlong(svg, linesOf(svg, BLUE)[0]), [0, 0.3, 0.6], sorted(total.tonnage));
  expectPoints(valuesAlong(svg, linesOf(svg, VERMILION)[0], "right"), [0, 0.3, 0.6], sorted(total.grade));
});
