import { expect, test } from "vitest";
import { createMultiquadric, multiquadric } from "../../src/index.js";
import { expectNear } from "../support/assertions.js";
import { cellCentres, scatteredSamples } from "../support/generators.js";

const { x, y, z, value } = scatteredSamples(300, 3, "tiles");
const patch = { origin: [x[0] - 5, y[0] - 2], spacing: [0.25, 0.125], size: [64, 48] };
const [east, north] = [512_000, 7_400_000];
const spread = Math.max(...value) - Math.min(...value);

test.each([
  ["cones", { samples: { x, y, value }, shape: 0 }, patch],
  ["Hardy's form", { samples: { x, y, value }, shape: 1, polynomial: "none" }, patch],
  ["large coefficients", { samples: { x, y, value }, shape: 8, polynomial: "linear" }, patch],
  ["a line", { samples: { x, value }, shape: 0 }, { origin: [40], spacing: [0.002], size: [3000] }],
  [
    "a level in space",
    { samples: { x, y, z, value }, shape: 5 },
    { origin: [...patch.origin, 50], spacing: [...patch.spacing, 1], size: [...patch.size, 1] },
  ],
  [
    "large coordinates",
    { samples: { x: x.map((at) => at + east), y: y.map((at) => at + north), value }, shape: 3 },
    { ...patch, origin: [patch.origin[0] + east, patch.origin[1] + north] },
  ],
])("the polynomial over a tile is within 1e-10 of the plain sum, for %s", (_, options, grid) => {
  const { estimate } = multiquadric({ ...options, targets: grid });
  const surface = createMultiquadric(options);
  const centres = cellCentres(grid);
  const cells = [...estimate.keys()].filter((cell) => cell % 7 === 0 || cell === estimate.length - 1);
  const plainAt = (step) =>
    cells.map((cell) => surface.at(centres.x[cell] + step, centres.y?.[cell], centres.z?.[cell]).estimate);
  const [before, plain, after] = [-(2 ** -24), 0, 2 ** -24].map(plainAt);
  // Second differences over so short a step show the plain sum's own rounding, which large coefficients magnify.
  const rounding = options.shape ? Math.max(...plain.map((own, i) => Math.abs(before[i] + after[i] - 2 * own))) : 0;
  const ofTile = cells.map((cell) => estimate[cell]);
  expect(ofTile).not.toEqual(plain);
  expectNear(ofTile, plain, (1e-10 * spread) / 2 + rounding);
});

test("a cell on a sample gets its very value, however large the shape is beside the tile", () => {
  const targets = { origin: [x[0], y[0]], spacing: [0.01, 0.01], size: [64, 64] };
  expect(multiquadric({ samples: { x, y, value }, shape: 5, targets }).estimate[0]).toBe(value[0]);
});
