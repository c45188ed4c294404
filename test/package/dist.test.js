import { execFileSync, spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { relative } from "node:path";
import { createContext, runInContext } from "node:vm";
import { build } from "vite";
import { expect, test } from "vitest";
import { CORE_BASE64 } from "../../build/core-base64.js";
import * as source from "../../src/index.js";
import { runCalls } from "../browser/app/calls.js";
import { expectRefusal } from "../support/assertions.js";

const require = createRequire(import.meta.url);
const read = (file) => readFileSync(file, "utf8");
const manifest = JSON.parse(read("package.json"));
const expected = runCalls(source);

/** The `<script>` build in a realm that, like an edge runtime, may compile neither text nor bytes. */
function lockedDown(prelude = "") {
  const realm = createContext({ atob, TextDecoder }, { codeGeneration: { strings: false, wasm: false } });
  runInContext(`${prelude};${read(manifest.unpkg)}`, realm);
  return realm;
}

test.each([
  ["ES module", () => import("../../dist/index.js")],
  ["bundlers'", () => import("../../dist/modules/index.js")],
  ["CommonJS", () => require("kriglet")],
])("the %s build has the names of the source and gives its bits", async (_, load) => {
  const built = await load();
  expect(Object.keys(built).sort()).toEqual(Object.keys(source).sort());
  expect(runCalls(built)).toEqual(expected);
});

test.each([
  ["", ""],
  [" and WebAssembly is frozen", "Object.freeze(WebAssembly)"],
])("where compiling bytes is forbidden%s, kriglet/core.wasm starts the core", (_, prelude) => {
  const realm = lockedDown(prelude);
  expectRefusal(() => runCalls(realm.kriglet), "wasm-unavailable", "", /init\(\{ module \}\)/);
  const module = new WebAssembly.Module(readFileSync(require.resolve("kriglet/core.wasm")));
  realm.kriglet.init({ module: Object.setPrototypeOf(module, runInContext("WebAssembly.Module.prototype", realm)) });
  expect(runCalls(realm.kriglet)).toEqual(expected);
});

test("without WebAssembly the package loads, and the first call says why it cannot work", () => {
  expectRefusal(() => runCalls(lockedDown("delete globalThis.WebAssembly").kriglet), "wasm-unavailable", "");
});

test.each(["dist/index.js", manifest.module])("the main entry needs nothing from its host: %s", async (entry) => {
  const lib = { entry, formats: ["es"] };
  const settings = {
    lib,
    write: false,
    minify: false,
    rollupOptions: { external: (id, importer) => Boolean(importer) && /^[\w@][\w-]+/.test(id) },
  };
  const [{ output }] = await build({ configFile: false, logLevel: "silent", build: settings });
  expect(output).toMatchObject([{ imports: [], dynamicImports: [] }]);
  expect(output[0].code.match(/import\.meta|\bfetch\(|\bprocess\.\w|SharedArrayBuffer/g)).toBeNull();
});

test.each([".js", ".cjs"])("all %s entry points share one core and one KrigletError", (extension) => {
  const files = readdirSync("dist", { recursive: true }).filter(
    (name) => name.endsWith(extension) && !/\.min\.|^modules/.test(name),
  );
  const holding = (text) => files.filter((name) => read(`dist/${name}`).includes(text));
  expect(holding(CORE_BASE64.slice(0, 60))).toHaveLength(1);
  expect(holding('static name = "KrigletError"')).toHaveLength(1);
});

test.each([
  ["import", 'import("kriglet").then(({ krige }) => krige({}))'],
  ["require", 'require("kriglet").krige({})'],
  ["a script", 'vm.runInThisContext(fs.readFileSync("dist/kriglet.min.js", "utf8")); kriglet.krige({})'],
  ["a pool", 'import("kriglet/parallel").then(({ createPool }) => createPool({ workers: 1 }).krige({}))'],
  ["a required pool", 'require("kriglet/parallel").createPool({ workers: 1 }).krige({})'],
])("an uncaught error prints short lines, through %s", (_, script) => {
  const { stderr } = spawnSync(process.execPath, ["-e", script], { encoding: "utf8" });
  expect(stderr).toMatch(/^KrigletError: /m);
  expect(stderr.split("\n").filter((line) => line.length > 300)).toEqual([]);
});

test("the lock file names no registry", () => {
  const { packages } = JSON.parse(read("package-lock.json"));
  expect(Object.keys(packages).filter((name) => packages[name].resolved)).toEqual([]);
});

test("requiring kriglet loads no other entry point and no dependency", () => {
  const script = `require("kriglet"); console.log(JSON.stringify(Object.keys(require.cache)))`;
  const loaded = JSON.parse(execFileSync(process.execPath, ["-e", script]));
  expect(
    loaded.filter((file) => /node_modules|\b(io|projection|plot|parallel|cluster)\b/.test(relative(".", file))),
  ).toEqual([]);
  expect(loaded.filter((file) => /interpolateRgb|IHDR/.test(read(file)))).toEqual([]);
});

test("the notices name every library that is bundled, and no tool", () => {
  const bundled = readdirSync("dist/modules/vendor").flatMap((name) =>
    name.startsWith("@") ? readdirSync(`dist/modules/vendor/${name}`).map((inner) => `${name}/${inner}`) : name,
  );
  const named = read("dist/THIRD-PARTY-NOTICES.txt").match(/^\S+(?=\n=+\n)/gm);
  expect(bundled).toContain("d3-scale");
  // Only the playground's page bundles papaparse.
  expect(named).toEqual(expect.arrayContaining([...bundled, "assemblyscript", "papaparse", "EPSG"]));
  expect(named).not.toContain("rolldown");
});

test.runIf(process.platform === "linux")("a limit on address space is named, and its cure works", () => {
  const program = `require("kriglet").normalScore({ value: [1, 2] })`;
  const run = (NODE_OPTIONS) =>
    spawnSync("sh", ["-c", 'ulimit -v 4000000 && exec "$@"', "sh", process.execPath, "-e", program], {
      encoding: "utf8",
      env: { ...process.env, NODE_OPTIONS },
    });
  const { stderr } = run("");
  expect(stderr).toMatch(/could not reserve its memory.*ulimit -v/);
  expect(stderr).not.toMatch(/SIMD|Content-Security-Policy/);
  expect(run(/NODE_OPTIONS=([\w-]+)/.exec(stderr)[1]).status).toBe(0);
});
