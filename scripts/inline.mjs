// Scripts that are built whole and put as text inside others.
import { resolve } from "node:path";
import { build } from "esbuild";

/** Each of `constants` is data that stand in for its name. */
export const definitionsOf = (constants) =>
  Object.fromEntries(Object.entries(constants).map(([name, data]) => [name, JSON.stringify(data)]));

/** Every file that has had a part in such a script so far, for the licence notices. */
export const inlinedFiles = new Set();

export async function bundleAsText(entry, constants = {}, globalName, plugins) {
  const { outputFiles, metafile } = await build({
    entryPoints: [entry],
    define: definitionsOf(constants),
    globalName,
    plugins,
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
  });
  const [{ inputs }] = Object.values(metafile.outputs);
  for (const [file, { bytesInOutput }] of Object.entries(inputs)) if (bytesInOutput > 0) inlinedFiles.add(file);
  return outputFiles[0].text;
}

/** The file that stands for an import where the core is to weigh least, if any does. */
export const withDeflatedCore = (id, importer) =>
  id === "./bytes.js" && importer === resolve("src/core/module.ts") ? resolve("src/core/bytes-deflated.ts") : undefined;

const deflatedCore = {
  name: "deflated-core",
  setup: ({ onResolve }) =>
    onResolve({ filter: /bytes\.js$/ }, ({ path, importer }) => ({ path: withDeflatedCore(path, importer) })),
};

export const threadSource = ({ isDeflated }) =>
  bundleAsText("src/parallel/worker/main.ts", {}, "krigletWorker", isDeflated ? [deflatedCore] : []);

/** What src/parallel/messages.ts and methods.ts declare. As JSON, the methods' descriptors lose their functions. */
export const threadConstants = async () => ({
  THREAD_SOURCE: await threadSource({ isDeflated: false }),
  METHOD_TRAITS: Object.values(new Function(`${await bundleAsText("src/methods.ts", {}, "all")};return all`)()),
});
