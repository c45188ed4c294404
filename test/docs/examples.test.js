// The programs in examples/, and the figures of the walk-throughs.
// Babbitt's runs when KRIGLET_DATA is a folder that holds its data as babbitt/.
import { existsSync } from "node:fs";
import { expect, test } from "vitest";
import { scratchFolder } from "../package/folders.js";
import { blocksOf } from "./markdown.js";
import { readersProject, runCommand, runNode } from "./project.js";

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

test("the first map prints the lines that its page explains", async () => {
  const [command, shown] = blocksOf("docs/spreadsheet-map.md").map(({ code }) => code.trim());
  const { output } = await runCommand(readersProject(), command);
  for (const line of shown.split(/\n+/)) expect(output).toContain(line);
});

const babbitt = `${process.env.KRIGLET_DATA}/babbitt`;

test.skipIf(!existsSync(babbitt))("examples/babbitt runs the manual's commands, and gets its figures", async () => {
  const { code, output } = await runNode(".", ["examples/babbitt/estimate.mjs", babbitt, scratchFolder()]);
  expect(code, output).toBe(0);
  const shown = blocksOf("docs/resource-estimate.md").flatMap((block) => block.code.replace(/\\\n +/g, "").split("\n"));
  expect(output.match(/(?<=^\$ ).+/gm)).toEqual(shown.filter((line) => line.startsWith("kriglet ")));
  expect(output).toMatch(/kriging 0\.33[23]\d, inverse distance 0\.339.* nearest neighbour 0\.31[78]/);
  expect(output).toMatch(/all +0\.4 +1(309|310)\d{6} +\d+ +0\.54[01]/);
});
