// Lognormal kriging, checks of simulations and the multiquadric's validation, from the command.
import { expect, test } from "vitest";
import * as library from "../../src/index.js";
import { writeCsv } from "../../src/io/index.js";
import { samples, table, workplace } from "./kriglet.js";

const ofScores = { nugget: 0.1, structures: [{ type: "spherical", sill: 0.9, range: 300 }] };
const given = { more: ["--model", JSON.stringify(ofScores)] };

test("krige --log is lognormal regression kriging, in the values' own units", async () => {
  const { results, save, columns } = workplace();
  const { coal } = table.columns;
  const lognormal = { ...samples, value: samples.value.map((value) => Math.exp(3 * value)), covariates: { coal } };
  const targets = { x: samples.x.map((x) => x + 9), y: samples.y, covariates: { coal } };
  save("rich.csv", writeCsv({ targets: samples, columns: { grade: lognormal.value, coal } }));
  save("at.csv", writeCsv({ targets, columns: { coal } }));
  const line = "krige rich.csv --value grade --log --external-drift coal --targets at.csv --out map.csv";
  const { model, validation } = await results(line);
  const wanted = library.multiGaussianKrige({
    samples: lognormal,
    targets,
    anamorphosis: "lognormal",
    externalDrift: ["coal"],
  });
  const { estimate, median } = columns("map.csv");
  expect([model, estimate]).toEqual([wanted.model, wanted.estimate]);
  expect(median.every((value, i) => value < estimate[i])).toBe(true);
  expect(validation.correlation).toBeGreaterThan(0.7);
});

test("simulate gives a verdict, and names what its realizations miss", async () => {
  const { results } = workplace();
  const line = "simulate holes.csv --value seam --spacing 40 --within hull --realizations 10 --seed 1";
  expect((await results(line, given)).reproduced).toEqual({ histogram: true, variogram: true });
  const { reproduced, warnings } = await results(`${line} --set search.maxNodes=1 --set search.radius=20`, given);
  expect([reproduced.variogram, warnings.at(-1).code]).toEqual([false, "variogram-missed"]);
});

test("reserves says that --block is a panel of points under indicators", async () => {
  const line =
    "reserves holes.csv --value seam --spacing 200 --within hull --block 200 --cutoffs 0.5 --algorithm indicator";
  const { support, warnings } = await workplace().results(line, given);
  expect([support, warnings.map(({ code }) => code)]).toEqual(["points-in-panels", ["support-doubtful"]]);
});

test("validate takes the multiquadric", async () => {
  const { results, columns } = workplace();
  await results("validate holes.csv --value seam --algorithm multiquadric --shape 40 --out errors.csv");
  expect(columns("errors.csv").estimate).toEqual(
    library.multiquadric({ samples, targets: "cross-validation", shape: 40 }).estimate,
  );
});
