// Scripts that are built whole and put as text inside others.
import { build } from "esbuild";

/** Each of `constants` is a text that stands in for its name. */
export const definitionsOf = (constants) =>
  Object.fromEntries(Object.entries(constants).map(([name, text]) => [name, JSON.stringify(text)]));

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

/** What src/parallel/messages.ts declares. */
export const threadConstants = async () => ({
  THREAD_SOURCE: await bundleAsText("src/parallel/worker/main.ts", {}, "krigletWorker"),
});
