// Bundlers get the core in two parts, and take the second only with a function that needs it.
import { readFileSync, writeFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { isDeepStrictEqual } from "node:util";
import * as esbuild from "esbuild";
import * as rolldown from "rolldown";
import * as vite from "vite";
import { describe, expect, test } from "vitest";
import * as kriglet from "../../dist/index.js";
import * as io from "../../dist/io/index.js";
import * as plot from "../../dist/plot/index.js";
import { calls } from "../browser/app/calls.js";
import { callsOf, perform } from "../release/calls.js";
import { copyOfPackage, scratchFolder } from "./folders.js";

/** Each of the functions `names`, from a bundle that holds nothing else. */
async function bundledAlone(entry, names) {
  const importing = {
    name: "importing",
    setup({ onResolve, onLoad }) {
      onResolve({ filter: /^\w+$/ }, ({ path, kind }) => (kind === "entry-point" ? { path, namespace: "one" } : null));
      onLoad({ filter: /./, namespace: "one" }, ({ path }) => ({
        contents: `export { ${path} } from "${entry}";`,
        resolveDir: ".",
      }));
    },
  };
  const settings = { bundle: true, globalName: "bundle", outdir: "out", write: false, plugins: [importing] };
  const { outputFiles } = await esbuild.build({ entryPoints: names, ...settings });
  return Object.fromEntries(
    outputFiles
      .map(({ path, text }) => [basename(path, ".js"), text])
      .map(([name, text]) => [name, new Function(`${text};return bundle.${name}`)()]),
  );
}

/** Each function has a copy of the library to itself, so none can lean on a part that another has loaded. */
describe("bundled alone", () => {
  test("each function of the main entry gives the numbers of the whole", async () => {
    const alone = await bundledAlone("kriglet", Object.keys(kriglet));
    const differing = Object.entries(calls).filter(([, call]) => !isDeepStrictEqual(call(alone), call(kriglet)));
    expect(differing.map(([title]) => title)).toEqual([]);
  });

  test("each plot is that of the whole", async () => {
    const alone = await bundledAlone("kriglet/plot", Object.keys(plot));
    const plots = callsOf({ ...kriglet, ...io, ...plot }).filter(({ name }) => name in plot);
    expect(plots.length).toBeGreaterThan(5);
    for (const call of plots) expect(await perform(alone, call), call.title).toEqual(await perform(plot, call));
  });
});

test("the parts make up kriglet/core.wasm", async () => {
  const { addRestOfCore } = await import("../../dist/modules/core/bytes-rest.js");
  const { coreBytes } = await import("../../dist/modules/core/bytes-in-parts.js");
  addRestOfCore();
  expect(readFileSync("dist/core.wasm").equals(coreBytes())).toBe(true);
});

const BUNDLERS = {
  esbuild: (input, outdir) =>
    esbuild.build({ entryPoints: [input], outdir, bundle: true, splitting: true, minify: true, format: "esm" }),
  Rolldown: (input, dir) => rolldown.build({ input, output: { dir, minify: true } }),
  Vite: (entry, outDir) =>
    vite.build({
      root: resolve(entry, ".."),
      configFile: false,
      logLevel: "warn",
      build: { outDir, lib: { entry, formats: ["es"], fileName: "main" } },
    }),
};

describe.each(Object.entries(BUNDLERS))("the second part may come by a dynamic import, in %s", (bundler, bundle) => {
  const samples = { x: [0, 90, 40, 75, 12], y: [0, 10, 80, 55, 31], value: [1.2, 3.4, 2.1, 2.9, 1.7] };
  const model = { structures: [{ type: "spherical", sill: 1, range: 120 }] };
  const options = { samples, model, targets: { origin: [0, 0], spacing: [9, 9], size: [10, 10] } };
  const simulation = { ...options, seed: 1 };

  async function bundledApp() {
    const root = scratchFolder();
    copyOfPackage(join(root, "node_modules/kriglet"));
    writeFileSync(join(root, "package.json"), '{ "type": "module" }');
    writeFileSync(join(root, "later.js"), 'export { simulateGaussian } from "kriglet";');
    writeFileSync(
      join(root, "main.js"),
      'export { createKriging, init, krige } from "kriglet"; export const later = () => import("./later.js");',
    );
    await bundle(join(root, "main.js"), join(root, "out"));
    return import(pathToFileURL(join(root, "out/main.js")));
  }

  /** Runs the app, and returns the bytes of each module that it compiles. */
  async function run(prepare) {
    const [app, compiled, { Module }] = [await bundledApp(), [], WebAssembly];
    prepare?.(app);
    const { estimate } = kriglet.krige(options);
    const [{ realizations }, atPoint] = [
      kriglet.simulateGaussian(simulation),
      kriglet.createKriging({ samples, model }).at(3, 4),
    ];
    WebAssembly.Module = new Proxy(Module, { construct: (_, [bytes]) => (compiled.push(bytes), new Module(bytes)) });
    try {
      const kriging = app.createKriging({ samples, model });
      expect([kriging.at(3, 4), app.krige(options).estimate]).toEqual([atPoint, estimate]);
      const { simulateGaussian } = await app.later();
      expect(simulateGaussian(simulation).realizations).toEqual(realizations);
      expect([kriging.at(3, 4), app.krige(options).estimate]).toEqual([atPoint, estimate]);
    } finally {
      WebAssembly.Module = Module;
    }
    return compiled;
  }

  const whole = readFileSync("dist/core.wasm");

  test("and what was made before it goes on working", async () => {
    // esbuild puts all that two chunks take from one entry point into a chunk that they share.
    const areWhole = bundler === "esbuild" ? [true] : [false, true];
    expect((await run()).map((bytes) => whole.equals(bytes))).toEqual(areWhole);
  });

  test("and after init({ module }) nothing is compiled", async () => {
    expect(await run(({ init }) => init({ module: new WebAssembly.Module(whole) }))).toEqual([]);
  });
});
