import { ESLint } from "eslint";
import { expect, test } from "vitest";

const linter = new ESLint();

async function rulesBrokenBy(filePath, code) {
  const [{ messages }] = await linter.lintText(code, { filePath });
  return messages.map(({ ruleId }) => ruleId);
}

test.each([
  ["src/core/a.ts", "../data/samples.js"],
  ["src/checks/errors.ts", "../core/index.js"],
  ["src/variography/table/a.ts", "../../estimation/plan.js"],
  ["src/estimation/engine/a.ts", "../plan.js"],
  ["src/estimation/a.ts", "../simulation/gaussian.js"],
  ["src/simulation/a.ts", "../index.js"],
  ["src/index.ts", "./io/index.js"],
  ["src/parallel/a.ts", "../cluster/index.js"],
  ["src/elsewhere/a.ts", "./b.js"],
])("the linter stops %s from importing %s", async (file, target) => {
  for (const code of [`import "${target}";`, `export * from "${target}";`, `await import("${target}");`])
    expect(await rulesBrokenBy(file, code)).toEqual(["kriglet/import-direction"]);
});

test("only the command, the cluster and the pool's own files for Node may import its modules", async () => {
  const code = 'import "node:os";';
  for (const file of ["src/cli/a.ts", "src/cluster/a.ts", "src/parallel/node-threads.ts"])
    expect(await rulesBrokenBy(file, code)).toEqual([]);
  for (const file of ["src/io/a.ts", "src/parallel/pool.ts", "src/playground/a.ts"])
    expect(await rulesBrokenBy(file, code)).toEqual(["no-restricted-imports"]);
});
