// Prints the speed of the dense kernels, and its share of the most that f64x2 multiplications and additions reach here.
import { mkdirSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { compile } from "../../scripts/compile.mjs";

/** The best of many short runs is what the machine does when nothing disturbs it. */
const ROUNDS = 40;

process.chdir(fileURLToPath(new URL("../..", import.meta.url)));
mkdirSync("output", { recursive: true });
const bytes = compile("output/kernels.wasm", ["--config", "bench/kernels/asconfig.json"]);
const abort = () => {
  throw new Error("The kernels ran out of memory.");
};
const { exports: core } = (await WebAssembly.instantiate(bytes, { env: { abort } })).instance;

const pairs = (size) => ({
  name: `Cholesky, two systems of ${size} at once`,
  operations: (2000 * 2 * size ** 3) / 3,
  prepare: () => core.fillPair(size),
  run: () => core.factorPairs(size, 2000),
});

const kernels = [
  { name: "Peak: multiply and add in registers", operations: 32 * 1e7, run: () => core.multiplyAndAdd(1e7) },
  {
    name: "Cholesky, 2,000 rows",
    operations: 2000 ** 3 / 3,
    prepare: () => core.fillPanels(2000),
    run: () => core.factorPanels(2000),
  },
  {
    name: "Triangular solve with that factor",
    operations: core.stripRows() * 2000 ** 2,
    prepare: () => core.fillStrip(2000),
    run: () => core.solveStrip(2000),
  },
  { name: "LU, 1,000 rows", operations: (2 * 1000 ** 3) / 3, prepare: () => core.fillLu(1000), run: core.factorLu },
  pairs(24),
  pairs(48),
];

const speeds = kernels.map(() => 0);
for (let round = 0; round < ROUNDS; round++) {
  kernels.forEach(({ operations, prepare, run }, i) => {
    prepare?.();
    const start = performance.now();
    run();
    speeds[i] = Math.max(speeds[i], operations / (performance.now() - start) / 1e6);
  });
}
kernels.forEach(({ name }, i) => {
  const share = ((100 * speeds[i]) / speeds[0]).toFixed(0);
  console.log(`${name.padEnd(40)}${speeds[i].toFixed(1).padStart(6)} GFLOPS${share.padStart(6)} %`);
});
