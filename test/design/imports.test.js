import { spawnSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { ESLint } from "eslint";
import { expect, test } from "vitest";
import { scratchFolder } from "../package/folders.js";

const linter = new ESLint();

async function rulesBrokenBy(filePath, code) {
  const [{ messages }] = await linter.lintText(code, { filePath });
  return messages.map(({ ruleId }) => ruleId);
}

/** What dependency-cruiser says of a project made of `files`, under this project's rules. */
function cruise(files) {
  const cwd = scratchFolder();
  for (const [name, code] of Object.entries(files)) {
    mkdirSync(dirname(join(cwd, name)), { recursive: true });
    writeFileSync(join(cwd, name), code);
  }
  const program = resolve("node_modules/dependency-cruiser/bin/dependency-cruise.mjs");
  const words = [program, "--config", resolve(".dependency-cruiser.cjs"), "src"];
  const { status, stdout } = spawnSync(process.execPath, words, { cwd, encoding: "utf8" });
  return {
    status,
    errors: [...stdout.matchAll(/error\S* (\S+): \S*?(src\/[\w/]+)/g)].map(([, rule, file]) => `${rule} ${file}`),
  };
}

test("imports may not run upward, in a circle, or outside the layers, even for types", () => {
  const { status, errors } = cruise({
    "build/core-exports.ts": "export const core = 1;",
    "src/checks/low.ts": "export const low = 1;",
    "src/grids/high.ts": 'import { low } from "../checks/low.js"; export const high = low; export type High = 1;',
    "src/core/allowed.ts": 'export { core } from "../../build/core-exports.js";',
    "src/core/value.ts": 'export * from "../grids/high.js";',
    "src/core/type.ts": 'import type { High } from "../grids/high.js"; export type Low = High;',
    "src/core/lazy.ts": 'await import("../grids/high.js");',
    "src/io/a.ts": 'import type { B } from "./b.js"; export type A = B[];',
    "src/io/b.ts": 'import type { A } from "./a.js"; export type B = A[];',
    "src/io/raw.ts": 'export { core } from "../../build/core-exports.js";',
    "src/elsewhere/importer.ts": 'import "../checks/low.js";',
    "src/elsewhere/imported.ts": "export const stray = 1;",
    "src/plot/user.ts": 'import "../elsewhere/imported.js";',
  });
  expect(errors.sort()).toEqual([
    "circle src/io/a",
    "core-only src/io/raw",
    "in-no-layer src/elsewhere/importer",
    "in-no-layer src/plot/user",
    "upward src/core/lazy",
    "upward src/core/type",
    "upward src/core/value",
  ]);
  expect(status).not.toBe(0);
});

test("only the command, the cluster and the pool's own files for Node may import its modules", async () => {
  const code = 'import "node:os";';
  for (const file of ["src/cli/a.ts", "src/cluster/a.ts", "src/parallel/node-threads.ts"])
    expect(await rulesBrokenBy(file, code)).toEqual([]);
  for (const file of ["src/io/a.ts", "src/parallel/pool.ts", "src/playground/a.ts"])
    expect(await rulesBrokenBy(file, code)).toEqual(["no-restricted-imports"]);
});
