import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { defineConfig } from "vitest/config";

/** Tests of dist/. Only they wait for it to be built. */
const built = ["test/{browser,cli,cluster,docs,package,parallel,playground}/**/*.test.js"];
/** These spend minutes in browsers, on Redis and on the manual's programs. */
const services = ["test/{browser,cluster,docs,playground}/**/*.test.js", "test/parallel/same-bits.test.js"];
/** These fill the memory or the disk to a limit. */
const large = ["test/robustness/flat-memory.test.js", "test/package/{limits,large-csv}.test.js"];
/** These spend their time outside the core, or on many draws of what other tests run once. */
const outsideCore = [
  "test/{bench,design,drilling,io,plot,projection,report}/**",
  "test/simulation/{truths,walker-lake}.test.js",
];
const install = ["test/package/install.test.js"];
const compilers = ["test/compilers/current.test.js"];
// The files of one worker share their modules, since loading src/ anew for each takes a quarter of the time.
const unit = { include: ["test/**/*.test.js"], exclude: [...built, ...large, ...compilers], isolate: false };
const onDist = { globalSetup: "test/package/build-dist.js", hookTimeout: 300_000 };

/** As in the build, a .wasm file that src/ imports is its bytes in base 64. */
const inlinedWasm = {
  name: "inlined-wasm",
  enforce: "pre",
  resolveId: (id) => (id.endsWith(".wasm") ? `\0${id}.js` : null),
  load: (id) =>
    id.endsWith(".wasm.js") ? `export default "${readFileSync(`node_modules/${id.slice(1, -3)}`, "base64")}"` : null,
};

/** Node loads these itself. Vite would transform all of dist/, and slow each call from one reference to another. */
const external = [/^(?!.*(node_modules|\.wasm)).*\/dist\/.*\.js$/, /\/test\/reference\/(linear|model|search)\.js$/];

const project = (test) => ({
  plugins: [inlinedWasm],
  test: { testTimeout: 120_000, server: { deps: { external } }, ...test },
});

const CORE_FOLDER = "build/checked";
const onCheckedCore = {
  env: { CORE_FOLDER },
  alias: [{ find: /^.*\/build\/(core-(?:base64|stamp))\.js$/, replacement: resolve(CORE_FOLDER, "$1.ts") }],
  // In CI these tests get only the time that the others leave.
  testTimeout: 1_200_000,
  hookTimeout: 300_000,
};

export default defineConfig({
  test: {
    // By default one core is left idle, which on two cores doubles the time.
    maxWorkers: "100%",
    projects: [
      project({ name: "unit", ...unit }),
      project({ name: "checked", ...unit, exclude: [...unit.exclude, ...outsideCore], ...onCheckedCore }),
      project({
        name: "built",
        include: built,
        exclude: [...services, ...large, ...install],
        isolate: false,
        ...onDist,
      }),
      project({ name: "services", include: [...services, ...large], ...onDist }),
      project({ name: "install", include: install, ...onDist }),
      project({ name: "compilers", include: compilers, ...onDist }),
    ],
  },
});
