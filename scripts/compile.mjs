// From AssemblyScript to an optimized module. Paths count from the project's folder, which must be the current one.
// KRIGLET_WASM_OPT may name a native wasm-opt, which is several times quicker than the packaged one.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";

const { resolve } = createRequire(import.meta.url);

function run(program, ...flags) {
  try {
    execFileSync(program, flags, { stdio: ["ignore", 2, 2] });
  } catch (error) {
    if (!error.status) throw error;
    process.exit(1); // The program has printed the cause.
  }
}

/** The Binaryen inside AssemblyScript 0.19 is plain JavaScript and slow, so that of the current version optimizes. */
function optimize(file, target) {
  const packaged = createRequire(resolve("assemblyscript-current/package.json")).resolve("binaryen/bin/wasm-opt");
  const program = process.env.KRIGLET_WASM_OPT ? [process.env.KRIGLET_WASM_OPT] : [process.execPath, packaged];
  const features = ["simd", "bulk-memory", "nontrapping-float-to-int", "sign-ext"].map((name) => `--enable-${name}`);
  // Small accessors must vanish, but large functions stay apart: V8 optimizes a function only between its calls.
  const inlining = ["-aimfs", "12", "-fimfs", "12", "-ocimfs", "150"];
  const names = target === "profile" ? ["--debuginfo"] : [];
  run(...program, file, "-O3", "-Oz", "--low-memory-unused", ...features, ...inlining, ...names, "-o", file);
}

/** Writes a module to `file` and returns its bytes. `flags` go to the compiler; `target` is one of asconfig.json's. */
export function compile(file, flags, target = "release") {
  const compiler = join(resolve("assemblyscript"), "../bin/asc");
  run(process.execPath, compiler, "--transform", "./scripts/compiler-patches.cjs", ...flags, "--binaryFile", file);
  if (target !== "checked") optimize(file, target);
  return readFileSync(file);
}

/** Seven bits a byte, as WebAssembly writes sizes. */
const sizeBytes = (size) => (size < 128 ? [size] : [128 | (size & 127), ...sizeBytes(size >> 7)]);

/** A named section, which may be appended to any module. */
export function customSection(name, content = new ArrayBuffer(0)) {
  const body = Buffer.concat([Buffer.from(sizeBytes(name.length)), Buffer.from(name), Buffer.from(content)]);
  return Buffer.concat([Buffer.from([0, ...sizeBytes(body.length)]), body]);
}
