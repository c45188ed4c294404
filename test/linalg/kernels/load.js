// Compiles exports.ts, with every index checked.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { compile } from "../../../scripts/compile.mjs";
import { readString, viewBlock } from "../../../src/core/marshalling.js";

const folder = mkdtempSync(join(tmpdir(), "kriglet-kernels-"));
const flags = ["--config", "test/linalg/kernels/asconfig.json", "--target", "checked"];
const module = new WebAssembly.Module(compile(join(folder, "kernels.wasm"), flags, "checked"));
rmSync(folder, { recursive: true });

/** Runs `work` on a fresh instance's exports, which also have `view(block)` and `copyIn(numbers)` for doubles. */
export function withKernels(work) {
  const abort = (message) => {
    throw new Error(readString(instance, message));
  };
  const instance = new WebAssembly.Instance(module, { env: { abort } });
  const view = (block) => viewBlock(instance, Float64Array, block);
  const copyIn = (numbers) => {
    const block = instance.exports.doubles(numbers.length);
    view(block).set(numbers);
    return block;
  };
  return work({ ...instance.exports, view, copyIn });
}
