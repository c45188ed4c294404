// Scripts that are built whole and put as text inside others.
import { build } from "esbuild";

/** Each of `constants` is data that stand in for its name. */
export const definitionsOf = (constants) =>
  Object.fromEntries(Object.entries(constants).map(([name, data]) => [name, JSON.stringify(data)]));

export async function bundleAsText(entry, constants = {}, globalName) {
  const settings = { bundle: true, minify: true, format: "iife", target: "es2022", legalComments: "none", globalName };
  const { outputFiles } = await build({
    ...settings,
    entryPoints: [entry],
    define: definitionsOf(constants),
    write: false,
  });
  return outputFiles[0].text;
}

/** What src/parallel/messages.ts and methods.ts declare. As JSON, the methods' descriptors lose their functions. */
export const threadConstants = async () => ({
  THREAD_SOURCE: await bundleAsText("src/parallel/worker/main.ts", {}, "krigletWorker"),
  METHOD_TRAITS: Object.values(new Function(`${await bundleAsText("src/methods.ts", {}, "all")};return all`)()),
});
