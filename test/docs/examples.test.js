// The programs in examples/ that need no data from elsewhere.
import { expect, test } from "vitest";
import { runNode } from "./project.js";

test.each([
  ["cerquilho/study.mjs", [], /mean \(m\) +0\.443 +0\.443/],
  ["predictors.mjs", ["4"], /conditionalExpectation +│ 0\.421 /],
  ["lana-fields.mjs", [], /25 +1( +(0\.9|1\.0)\d+ \([^)]+\)){3}/],
])("examples/%s prints its figures", async (name, words, figures) => {
  const { code, output } = await runNode(".", [`examples/${name}`, ...words]);
  expect(code, output).toBe(0);
  expect(output).toMatch(figures);
  expect(output).not.toMatch(/NaN|undefined/);
});
