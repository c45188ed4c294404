// The miscompilation that scripts/compiler-patches.cjs prevents.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scratchFolder } from "../package/folders.js";

function compiledWith(...flags) {
  const file = join(scratchFolder(), "temporaries.wasm");
  const words = ["test/compilers/temporaries.ts", "--config", "test/compilers/asconfig.json", "--binaryFile", file];
  execFileSync(process.execPath, ["node_modules/assemblyscript/bin/asc", ...words, ...flags], { stdio: "inherit" });
  return new WebAssembly.Instance(new WebAssembly.Module(readFileSync(file))).exports;
}

test("AssemblyScript 0.19 computes a wrong value by itself, and the right one with the patch", () => {
  expect(compiledWith().assign(20, 3)).toBe(0);
  expect(compiledWith("--transform", "./scripts/compiler-patches.cjs").assign(20, 3)).toBe(12);
});
