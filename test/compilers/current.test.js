// The current AssemblyScript must make a core that gives the bits of the release's: `npm run test:compilers`.
// A difference means that one of the two compilers is wrong, or that assembly/ leans on what neither promises.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { expect, test } from "vitest";
import { CORE_STAMP } from "../../build/core-stamp.js";
import { customSection } from "../../scripts/wasm-format.mjs";
import { callsOf, perform } from "../release/calls.js";

/** as-bind's transform runs only in 0.19, so the list of the exports' types comes from the release's core. */
function compileWithCurrent() {
  const file = "build/targets/current.wasm";
  const flags = ["--target", "release", "--disableWarning", "112", "--outFile", file];
  execFileSync(process.execPath, ["node_modules/assemblyscript-current/bin/asc.js", ...flags], { stdio: "inherit" });
  const release = new WebAssembly.Module(readFileSync("build/core.wasm"));
  const [types] = WebAssembly.Module.customSections(release, "as-bind_bindings");
  const sections = [customSection("as-bind_bindings", types), customSection(CORE_STAMP)];
  return new WebAssembly.Module(Buffer.concat([readFileSync(file), ...sections]));
}

// What is imported and what is required are two copies of the package, each with its own core.
const entries = ["index", "io/index", "plot/index"].map((name) => `../../dist/${name}`);
const release = Object.assign({}, ...(await Promise.all(entries.map((entry) => import(`${entry}.js`)))));
const current = Object.assign({}, ...entries.map((entry) => createRequire(import.meta.url)(`${entry}.cjs`)));
current.init({ module: compileWithCurrent() });

async function dataFrom(library, call) {
  const result = await perform(library, call);
  if (!call.name.startsWith("create")) return result;
  return Object.entries(result).filter(([, field]) => typeof field !== "function");
}

test.each(callsOf(release).map((call) => [call.title, call]))("%s", async (_, call) => {
  expect(await dataFrom(current, call)).toEqual(await dataFrom(release, call));
});
