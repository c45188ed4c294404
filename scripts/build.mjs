// Brings dist/ up to date. `--no-types` leaves out the declarations, which take the longest.
import { copyFileSync, rmSync } from "node:fs";
import "./build-core.mjs";
import { fingerprint, whenStale } from "./stamps.mjs";

const settings = ["package.json", "package-lock.json", "tsconfig.json"];
const stamp = fingerprint(["src", "data", "scripts", "examples/cerquilho", "build/core.stamp", ...settings]);

await whenStale("dist/code.stamp", stamp, async () => {
  console.error("Bundling...");
  rmSync("dist", { recursive: true, force: true });
  await (await import("./bundle.mjs")).writeCode();
  copyFileSync("build/core.wasm", "dist/core.wasm");
});

if (!process.argv.includes("--no-types")) {
  await whenStale("dist/types.stamp", stamp, async () => {
    console.error("Writing type declarations...");
    await (await import("./bundle.mjs")).writeTypes();
  });
}
