// The entry points are those of package.json, and dist/NAME.js is built from src/NAME.ts. To add kriglet/NAME, name
// the files dist/NAME/index.* in `exports` and `typesVersions`. To add a command, name its file in `bin`.
// `dependencies` stay outside. Development dependencies that src/ imports are bundled, since most of them are ES modules
// only, which Node 20 cannot `require` before 20.19; scripts/notices.mjs lists them.
import { readFileSync } from "node:fs";
import { definitionsOf, threadConstants } from "./scripts/inline.mjs";

const manifest = JSON.parse(readFileSync(new URL("package.json", import.meta.url), "utf8"));

function entriesFor(files) {
  const names = files.map((file) => /dist\/(.+)\.js$/.exec(file)[1]);
  return Object.fromEntries(names.map((name) => [name, `src/${name}.ts`]));
}

const exported = (condition) =>
  entriesFor(Object.values(manifest.exports).flatMap((entry) => entry.import?.[condition] ?? []));
const libraries = { ...exported("default"), ...exported("node") };
const commands = entriesFor(Object.values(manifest.bin ?? {}));
const banner = { js: `/*! kriglet ${manifest.version} | MIT | bundled code: see THIRD-PARTY-NOTICES.txt */` };

// fast-png imports "fflate", whose build for Node loads "module". Bundlers for browsers cannot resolve that.
const portableFflate = {
  name: "portable-fflate",
  setup(build) {
    build.onResolve({ filter: /^fflate$/ }, ({ kind, resolveDir }) =>
      build.resolve("fflate/browser", { kind, resolveDir }),
    );
  },
};

// With splitting, entry points share chunks, and so one core and one KrigletError.
const chunked = {
  target: "es2022",
  splitting: true,
  removeNodeProtocol: false,
  esbuildPlugins: [portableFflate],
  define: definitionsOf(await threadConstants()),
};

// The main entry must stay under 150 kB gzipped, also for pages that load it with no bundler.
// Terser writes to its options, so each build gets its own.
const minified = () => ({ minifyIdentifiers: true, minify: "terser", terserOptions: { compress: { passes: 2 } } });

export const modules = { ...chunked, ...minified(), entry: { ...libraries, ...commands }, format: "esm" };

// With treeshake, Rollup writes the CommonJS chunks. Otherwise Sucrase does, and turns each `??` into a closure.
export const commonJs = { ...chunked, entry: libraries, format: "cjs", treeshake: true };

export const script = {
  entry: { kriglet: "src/index.ts" },
  format: "iife",
  globalName: "kriglet",
  platform: "browser",
  target: "es2022",
  ...minified(),
  outExtension: () => ({ js: ".min.js" }),
  banner,
};

export const types = { entry: exported("default"), format: ["esm", "cjs"], dts: { only: true } };

export default [modules, commonJs, script];
