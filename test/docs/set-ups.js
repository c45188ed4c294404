// What single pages, or the examples of single entry points, need beyond the reader's project.

/** An edge host turns this import into a compiled module. Node does not, so the tests do. */
const asOnAnEdgeHost = {
  'import module from "kriglet/core.wasm";':
    'const module = new WebAssembly.Module((await import("node:fs")).readFileSync("node_modules/kriglet/dist/core.wasm"));',
};

/**
 * By page ("docs/browsers.md") or entry point ("kriglet/io"): a function, perhaps async, that is called inside the
 * test. It may start servers, stop them in `onTestFinished`, and skip the test through the vitest context that it gets.
 * It returns any of:
 *
 * - `replace`: texts to swap in the code and the commands, such as a server's address for that of the test's own;
 * - `env`: variables for their processes;
 * - `packages`: what the reader has installed beside kriglet;
 * - `inspect(tab, code)`: assertions on each browser snippet, once it has loaded.
 */
const SET_UPS = {
  kriglet: () => ({ replace: asOnAnEdgeHost }),
  "docs/browsers.md": () => ({ replace: asOnAnEdgeHost }),
};

export async function setUp(name, context) {
  const { replace = {}, ...rest } = (await SET_UPS[name]?.(context)) ?? {};
  const adapt = (code) => Object.entries(replace).reduce((text, [from, to]) => text.replaceAll(from, to), code);
  return { adapt, ...rest };
}
