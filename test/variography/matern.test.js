import { expect, test } from "vitest";
import { covariance } from "../../src/index.js";
import { expectNear } from "../support/assertions.js";

const matern = (smoothness, x) =>
  covariance({ model: { structures: [{ type: "matern", sill: 1, scale: 1, smoothness }] }, lags: { x } });

/** Lags whose squares lie on either side of every border between two pieces of the table, where its error is largest. */
const BORDERS = Array.from({ length: 16 * 60 }, (_, i) => Math.sqrt(2 ** ((i >> 4) - 46) * (1 + (i & 15) / 16)));
const [BELOW, ABOVE] = [1 - 2 ** -51, 1 + 2 ** -51].map((factor) => BORDERS.map((lag) => lag * factor));

test.each([
  [0.05, [0.8755460404161312, 0.5045400080500722, 0.143055172562899, 0.04181333558480359, 0.001062918777626583]],
  [0.8, [0.9999999999999938, 0.9999754799116816, 0.9001571346086074, 0.5231188981946722, 0.03266094817525916]],
  [1, [1, 0.9999962381560855, 0.9367564936101779, 0.6019072301972346, 0.045658738297267736]],
  [2.3, [1, 0.9999998076923876, 0.9882087310365752, 0.8425833215652301, 0.15809090246613972]],
  [7, [1, 0.9999999583333343, 0.9973998970524472, 0.9593537398419028, 0.5169813212299575]],
])("the Matérn table of smoothness %f agrees with SciPy", (smoothness, expected) => {
  expectNear(matern(smoothness, [1e-9, 1e-3, 0.25, 1, 4.1]), expected, 1e-14);
});

test.each([0.5, 1.5, 4.5, 20.5])("the table next to smoothness %f agrees with the closed form", (smoothness) => {
  for (const lags of [BELOW, ABOVE])
    expectNear(matern(smoothness * (1 + 2 ** -52), lags), matern(smoothness, lags), 1e-14);
});

test.each([0.001, 0.3, 1, 3.7, 100])("the table of smoothness %f has no steps above rounding", (smoothness) => {
  expectNear(matern(smoothness, BELOW), matern(smoothness, ABOVE), 3e-15);
});

test("the table gives the same bits whatever was evaluated before", () => {
  // The first three share a slot.
  const lags = [1.3, 1.3 * 2 ** -32, 1.3 * 2 ** -64, 0, 0.2, 1e9];
  const first = matern(0.07, lags);
  expect(matern(0.07, lags.toReversed()).toReversed()).toEqual(first);
  for (let other = 1; other <= 40; other++) matern(other / 7, lags);
  expect(Float64Array.from(lags, (lag) => matern(0.07, [lag])[0])).toEqual(first);
});
