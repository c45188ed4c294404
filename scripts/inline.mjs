// Scripts that are built whole and put as text inside others.
import { resolve } from "node:path";
import { build } from "esbuild";
import { minifySync } from "rolldown/utils";

/** Each of `constants` is data that stand in for its name. */
export const definitionsOf = (constants) =>
  Object.fromEntries(Object.entries(constants).map(([name, data]) => [name, JSON.stringify(data)]));

/** Every file that has had a part in such a script so far, for the licence notices. */
export const inlinedFiles = new Set();

export async function bundleAsText(entry, constants = {}, settings = {}) {
  const { outputFiles, metafile } = await build({
    entryPoints: [entry],
    define: definitionsOf(constants),
    bundle: true,
    loader: { ".wasm": "base64" },
    format: "iife",
    target: "es2022",
    minify: true,
    // An uncaught error is printed with the line that threw it.
    lineLimit: 120,
    legalComments: "none",
    metafile: true,
    write: false,
    ...settings,
  });
  const [{ inputs }] = Object.values(metafile.outputs);
  for (const [file, { bytesInOutput }] of Object.entries(inputs)) if (bytesInOutput > 0) inlinedFiles.add(file);
  return outputFiles[0].text;
}

/** The files that a bundler keeps for one import from the main entry. */
export async function filesBehind(name) {
  const stdin = { contents: `export { ${name} } from "./src/index.ts";`, resolveDir: "." };
  const { metafile } = await build({ stdin, bundle: true, format: "esm", metafile: true, write: false });
  return Object.keys(Object.values(metafile.outputs)[0].inputs);
}

/** A thread's script has no core: its pool sends the one that the page has. */
const givenCore = {
  name: "given-core",
  setup: ({ onResolve }) =>
    onResolve({ filter: /^\.\/bytes\.js$/ }, ({ resolveDir }) =>
      resolveDir === resolve("src/core") ? { path: resolve("src/core/bytes-given.ts") } : undefined,
    ),
};

/** A thread catches its errors, so its lines may be long. Rolldown's minifier then gzips 5% smaller than esbuild's. */
async function threadSource() {
  const settings = { globalName: "krigletWorker", plugins: [givenCore], minify: false };
  const text = await bundleAsText("src/parallel/worker/main.ts", {}, settings);
  return minifySync("thread.js", text, { compress: { target: "es2022" } }).code;
}

/** What src/parallel/messages.ts and methods.ts declare. As JSON, the methods' descriptors lose their functions. */
export const threadConstants = async () => ({
  THREAD_SOURCE: await threadSource(),
  METHOD_TRAITS: Object.values(
    new Function(`${await bundleAsText("src/methods.ts", {}, { globalName: "all" })};return all`)(),
  ),
});
