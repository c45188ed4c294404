// From AssemblyScript to an optimized module. Paths count from the project's folder, which must be the current one.
// KRIGLET_WASM_OPT may name a native wasm-opt, which is several times quicker than the packaged one.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";

const { resolve } = createRequire(import.meta.url);

function run([program, ...flags], output = 2) {
  try {
    return execFileSync(program, flags, { stdio: ["ignore", output, 2], maxBuffer: Infinity });
  } catch (error) {
    if (!error.status) throw error;
    process.exit(1); // The program has printed the cause.
  }
}

/** The Binaryen inside AssemblyScript 0.19 is plain JavaScript and slow, so that of the current version is used. */
function wasmOpt(flags, output) {
  const packaged = createRequire(resolve("assemblyscript-current/package.json")).resolve("binaryen/bin/wasm-opt");
  const program = process.env.KRIGLET_WASM_OPT ? [process.env.KRIGLET_WASM_OPT] : [process.execPath, packaged];
  const features = ["simd", "bulk-memory", "nontrapping-float-to-int", "sign-ext"].map((name) => `--enable-${name}`);
  return run([...program, ...features, ...flags], output);
}

function optimize(file, target) {
  // Small accessors must vanish, but large functions stay apart: V8 optimizes a function only between its calls.
  const inlining = ["-aimfs", "12", "-fimfs", "12", "-ocimfs", "150"];
  const names = target === "profile" ? ["--debuginfo"] : [];
  wasmOpt([file, "-O3", "-Oz", "--low-memory-unused", ...inlining, ...names, "-o", file]);
}

/** Writes a module to `file` and returns its bytes. `flags` go to the compiler; `target` is one of asconfig.json's. */
export function compile(file, flags, target = "release") {
  const compiler = join(resolve("assemblyscript"), "../bin/asc");
  run([process.execPath, compiler, "--transform", "./scripts/compiler-patches.cjs", ...flags, "--binaryFile", file]);
  if (target !== "checked") optimize(file, target);
  return readFileSync(file);
}

/** Which functions of a module call which, and which may be called through a table, by their places in its code. */
export function callGraphOf(file) {
  const graph = wasmOpt([file, "--print-call-graph", "--quiet"], "pipe").toString();
  return {
    calls: [...graph.matchAll(/"(\d+)" -> "(\d+)"/g)].map(([, caller, callee]) => [Number(caller), Number(callee)]),
    indirect: [...graph.matchAll(/"(\d+)" \[style="filled, rounded"/g)].map(([, callee]) => Number(callee)),
  };
}
