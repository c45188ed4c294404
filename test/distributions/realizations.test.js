import { describe, expect, it } from "vitest";
import {
  checkRealizations,
  rankRealizations,
  simulateSpectral,
  simulateTurningBands,
  variogram,
} from "../../src/index.js";
import { gridOf, mean, spherical, variance } from "../simulation/cases.js";
import { expectNear, expectRefusal, warningCodes } from "../support/assertions.js";
import { cellCentres, scatteredPoints, scatteredSamples } from "../support/generators.js";

describe("checkRealizations", () => {
  const [targets, model] = [gridOf(45, 36), spherical(0.1, 0.9, 8)];
  const { realizations } = simulateSpectral({ targets, model, realizations: 20, seed: 1 });
  const codesWith = (more) => warningCodes(checkRealizations({ realizations, targets, model, ...more }));

  it("has each realization's own variogram and histogram, and their running mean", () => {
    const { variograms, histogram, running, means } = checkRealizations({ realizations, targets, model });
    const directions = [{ azimuth: 0, tolerance: 0 }];
    const [{ gamma }] = variogram({
      samples: { grid: targets, value: realizations[3] },
      lags: [0, 1, 2],
      directions,
    }).curves;
    expectNear(variograms[1].realizations[3].slice(0, 2), gamma, 1e-12);
    expect(variograms[1].model[0]).toBeCloseTo(0.1 + 0.9 * (1.5 / 8 - 0.5 / 512), 12);
    expectNear(
      histogram.realizations[3],
      histogram.value.map((level) => mean(realizations[3].map((own) => +(own <= level)))),
      1e-12,
    );
    const first = means.slice(0, 5);
    expectNear(
      [running.mean[4], running.coefficientOfVariation[4]],
      [mean(first), Math.sqrt(1.25 * variance(first)) / Math.abs(mean(first))],
      1e-10,
    );
  });

  it("is silent on sound realizations, however few, masked or scattered", () => {
    for (const one of realizations) expect(codesWith({ realizations: [one] })).toEqual([]);
    expect(codesWith({ targets: { ...targets, mask: cellCentres(targets).x.map((x) => x % 5 > 0) } })).toEqual([]);
    const points = scatteredPoints(300, 2, 1);
    const atPoints = { targets: points, model: spherical(0.1, 0.9, 20) };
    expect(
      codesWith({
        ...atPoints,
        realizations: simulateTurningBands({ ...atPoints, realizations: 8, seed: 1 }).realizations,
      }),
    ).toEqual([]);
  });

  it.each([
    ["a range twice as long", spherical(0.1, 0.9, 16), ["variogram-missed"]],
    ["an anisotropy", spherical(0.1, 0.9, [8, 4]), ["variogram-missed"]],
    ["another sill", spherical(0.3, 2.7, 8), ["histogram-missed", "variogram-missed"]],
  ])("tells %s", (_, other, codes) => expect(codesWith({ model: other })).toEqual(codes));

  it("tells the histogram of samples that favour rich ground, and compares normal scores", () => {
    const { x, y } = cellCentres(targets);
    const values = realizations.map((scores) => scores.map(Math.exp));
    const samplesWhere = (isTaken) =>
      Object.fromEntries(
        Object.entries({ x, y, value: [...values[0]] }).map(([name, column]) => [
          name,
          column.filter((_, cell) => isTaken(cell)),
        ]),
      );
    const checkWith = (samples) => {
      const simulated = simulateSpectral({ samples, targets, model, realizations: 10, seed: 2 });
      return checkRealizations({ realizations: simulated.realizations, targets, model, samples });
    };
    expect(checkWith(samplesWhere((cell) => cell % 7 === 0))).toMatchObject({ variable: "scores", warnings: [] });
    expect(warningCodes(checkWith(samplesWhere((cell) => cell % 7 === 0 || values[0][cell] > 2)))).toContain(
      "histogram-missed",
    );
  });

  it("refuses realizations of other targets, or with no values", () => {
    expectRefusal(() => codesWith({ targets: gridOf(3, 3) }), "invalid-input", "realizations[0]");
    expectRefusal(
      () => codesWith({ realizations: [realizations[0].map(() => NaN)] }),
      "too-few-samples",
      "realizations",
    );
    expectRefusal(() => codesWith({ samples: scatteredSamples(9, 3, 1) }), "invalid-input", "targets");
  });
});

describe("rankRealizations", () => {
  const realizations = [5, 1, 9, 3, 7].map((value) => [value, NaN, value + 2]);

  it("gives quantiles of the means, and the realization nearest each", () => {
    const { values, order, quantiles, nearest } = rankRealizations({ realizations });
    expect([[...values], order, nearest]).toEqual([
      [6, 2, 10, 4, 8],
      [1, 3, 0, 4, 2],
      [1, 0, 2],
    ]);
    expectNear(quantiles, [2.8, 6, 9.2], 1e-12);
  });

  it("takes any function, which cannot change the realizations, and refuses one that gives no number", () => {
    const maps = realizations.map((own) => Float64Array.from(own));
    expect(rankRealizations({ realizations: maps, by: (own) => -own.sort()[1], quantiles: [0] }).nearest).toEqual([2]);
    expect([...maps[0]]).toEqual(realizations[0]);
    expectRefusal(
      () => rankRealizations({ realizations, by: (own) => own[1] }),
      "invalid-input",
      "by",
      /NaN for realization 0/,
    );
  });
});
