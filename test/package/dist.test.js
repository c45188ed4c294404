import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { relative } from "node:path";
import { createContext, runInContext } from "node:vm";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { build } from "vite";
import { expect, test } from "vitest";
import { CORE_TEXT } from "../../build/core-bytes.js";
import * as source from "../../src/index.js";
import { runCalls } from "../browser/app/calls.js";
import { expectRefusal } from "../support/assertions.js";

const require = createRequire(import.meta.url);
const read = (file) => readFileSync(file, "utf8");
const manifest = JSON.parse(read("package.json"));
const expected = runCalls(source);
/** A piece of the inlined core that no bundler has reason to escape. */
const [coreMark] = /\w{16}/.exec(CORE_TEXT);

/** The `<script>` build in a realm that, like an edge runtime, may compile neither text nor bytes. */
function lockedDown(prelude = "") {
  const realm = createContext({ atob, TextDecoder }, { codeGeneration: { strings: false, wasm: false } });
  runInContext(`${prelude};${read(manifest.unpkg)}`, realm);
  return realm;
}

test.each([
  ["ES module", () => import("../../dist/index.js")],
  ["CommonJS", () => require("kriglet")],
])("the %s build has the names of the source and gives its bits", async (_, load) => {
  const built = await load();
  expect(Object.keys(built).sort()).toEqual(Object.keys(source).sort());
  expect(runCalls(built)).toEqual(expected);
});

test("where compiling bytes is forbidden, kriglet/core.wasm starts the core", () => {
  const realm = lockedDown();
  expectRefusal(() => runCalls(realm.kriglet), "wasm-unavailable", "", /init\(\{ module \}\)/);
  const module = new WebAssembly.Module(readFileSync(require.resolve("kriglet/core.wasm")));
  realm.kriglet.init({ module: Object.setPrototypeOf(module, runInContext("WebAssembly.Module.prototype", realm)) });
  expect(runCalls(realm.kriglet)).toEqual(expected);
});

test("without WebAssembly the package loads, and the first call says why it cannot work", () => {
  expectRefusal(() => runCalls(lockedDown("delete globalThis.WebAssembly").kriglet), "wasm-unavailable", "");
});

test("the main entry needs nothing from its host, and stays under 150 kB gzipped", async () => {
  const lib = { entry: manifest.module, formats: ["es"] };
  const settings = {
    lib,
    write: false,
    minify: false,
    rollupOptions: { external: (id, importer) => Boolean(importer) && /^[\w@][\w-]+/.test(id) },
  };
  const [{ output }] = await build({ configFile: false, logLevel: "silent", build: settings });
  expect(output).toMatchObject([{ imports: [], dynamicImports: [] }]);
  expect(output[0].code.match(/import\.meta|\bfetch\(|\bprocess\.\w|SharedArrayBuffer/g)).toBeNull();
  expect(gzipSync(read(manifest.unpkg)).length).toBeLessThan(150_000);
  const chunks = new Set(read(manifest.module).match(/chunk-\w+\.js/g));
  const modules = [manifest.module, ...[...chunks].map((name) => `dist/${name}`)];
  expect(modules.reduce((sum, file) => sum + gzipSync(read(file)).length, 0)).toBeLessThan(150_000);
});

test.each([".js", ".cjs"])("all %s entry points share one core and one KrigletError", (extension) => {
  const files = readdirSync("dist", { recursive: true }).filter(
    (name) => name.endsWith(extension) && !/\.min\./.test(name),
  );
  // The script of a pool's threads is text, with a core of its own.
  const code = (name) => read(`dist/${name}`).replace(/^.*var krigletWorker=[^]*/m, "");
  const holding = (pattern) => files.filter((name) => pattern.test(code(name)));
  expect(holding(new RegExp(coreMark))).toHaveLength(1);
  expect(holding(/static name ?= ?"KrigletError"/)).toHaveLength(1);
});

test("the lock file names no registry", () => {
  const { packages } = JSON.parse(read("package-lock.json"));
  expect(Object.keys(packages).filter((name) => packages[name].resolved)).toEqual([]);
});

test("requiring kriglet loads no other entry point and no dependency", () => {
  const script = `require("kriglet"); console.log(JSON.stringify(Object.keys(require.cache)))`;
  const loaded = JSON.parse(execFileSync(process.execPath, ["-e", script]));
  expect(loaded.filter((file) => /node_modules|\b(io|plot|parallel|cluster)\b/.test(relative(".", file)))).toEqual([]);
  expect(loaded.filter((file) => /node_modules\/(d3-|fast-png)/.test(read(file)))).toEqual([]);
});

test("the notices name every library that is bundled", () => {
  // The CommonJS build is not minified, so its comments tell where each piece came from.
  const files = readdirSync("dist", { recursive: true }).filter((name) => name.endsWith(".cjs"));
  const bundled = files.flatMap((name) => [
    ...read(`dist/${name}`).matchAll(/^\/\/ .*node_modules\/((?:@[^/]+\/)?[^/]+)/gm),
  ]);
  const names = [...new Set(bundled.map(([, name]) => name))];
  const notices = read("dist/THIRD-PARTY-NOTICES.txt");
  expect(names).toContain("d3-scale");
  expect(names.filter((name) => !new RegExp(`^${name}( .*)?\n=`, "im").test(notices))).toEqual([]);
});

test.each([
  ["readCsv", "kriglet/io"],
  ["createPool", "kriglet/parallel"],
])("a page that uses only %s does not get the main entry's core with it", (name, entry) => {
  const stdin = { contents: `export { ${name} } from "${entry}";`, resolveDir: "." };
  const [{ text }] = buildSync({ stdin, bundle: true, format: "esm", write: false, logLevel: "error" }).outputFiles;
  expect(text.split(coreMark).length - 1).toBe(name === "createPool" ? 1 : 0);
});
