import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { build, createServer, preview } from "vite";
import { expect, onTestFinished, test } from "vitest";
import * as source from "../../src/index.js";
import { copyOfPackage, scratchFolder } from "../package/folders.js";
import { runCalls } from "./app/calls.js";
import { describeInChromium, serve } from "./chromium.js";
import { describeInFirefox } from "./firefox.js";

const inNode = runCalls(source);

const scriptPage = {
  "/index.html":
    '<meta charset="utf-8"><script src="/kriglet.js"></script><script type="module" src="/main.js"></script>',
  "/main.js": 'import { runCalls } from "/calls.js"; globalThis.runCalls = () => runCalls(kriglet);',
  "/calls.js": readFileSync("test/browser/app/calls.js"),
  "/kriglet.js": readFileSync("dist/kriglet.min.js"),
  "/core.wasm": readFileSync("dist/core.wasm"),
  "/compiler.js": 'WebAssembly.compileStreaming(fetch("/core.wasm")).then((module) => postMessage(module));',
};

async function resultsOn(page) {
  await page.waitForFunction(() => globalThis.runCalls);
  return page.evaluate(() => globalThis.runCalls());
}

/** The settings of a Vite app that has kriglet in its node_modules: only where it is, and where to serve it. */
function viteApp() {
  const root = scratchFolder();
  cpSync("test/browser/app", root, { recursive: true });
  copyOfPackage(join(root, "node_modules/kriglet"));
  const address = { host: "127.0.0.1", port: 0 };
  return { root, configFile: false, logLevel: "warn", server: address, preview: address };
}

test("the calls take in every function of kriglet", () => {
  const used = new Set(["init", "KrigletError"]);
  runCalls(new Proxy(source, { get: (all, name) => (used.add(name), all[name]) }));
  expect([...used].sort()).toEqual(Object.keys(source).sort());
});

describeInFirefox("in Firefox", (visit) => {
  const reportingPage = {
    ...scriptPage,
    "/main.js": `import { runCalls } from "/calls.js";
      let report;
      try {
        report = runCalls(kriglet);
      } catch ({ name, code, message }) {
        report = { name, code, message };
      }
      fetch("/report", { method: "POST", body: JSON.stringify(report) });`,
  };

  test("the bits are the same as in Node", async () => {
    expect(await visit(reportingPage, "default-src 'self' 'wasm-unsafe-eval'")).toEqual(inNode);
  });

  test("under a policy that forbids compiling, the error says what to allow", async () => {
    expect(await visit(reportingPage, "default-src 'self'")).toEqual({
      name: "KrigletError",
      code: "wasm-unavailable",
      message: expect.stringContaining("'wasm-unsafe-eval' in script-src"),
    });
  });
});

describeInChromium("the same bits as in Node", (open) => {
  const openScriptPage = async (policy) => open(`${await serve(scriptPage, { "/index.html": policy })}/index.html`);

  test("from the <script> build, which needs only 'wasm-unsafe-eval'", async () => {
    expect(await resultsOn(await openScriptPage("default-src 'self' 'wasm-unsafe-eval'"))).toEqual(inNode);
  });

  test("under a policy that forbids compiling, only after init({ module })", async () => {
    const page = await openScriptPage("default-src 'self'");
    const refusal = await page.evaluate(async () => {
      await new Promise((resolve) => setTimeout(resolve)); // The debugger's own turn is exempt from the policy.
      try {
        return globalThis.runCalls();
      } catch (error) {
        return { code: error.code, message: error.message, isOurs: error instanceof globalThis.kriglet.KrigletError };
      }
    });
    expect(refusal).toEqual({
      code: "wasm-unavailable",
      message: expect.stringContaining("wasm-unsafe-eval"),
      isOurs: true,
    });

    // A worker has a policy of its own, so it can stand for the host that compiles.
    const results = await page.evaluate(async () => {
      const { data } = await new Promise((resolve) => (new globalThis.Worker("/compiler.js").onmessage = resolve));
      globalThis.kriglet.init({ module: data });
      return globalThis.runCalls();
    });
    expect(results).toEqual(inNode);
  });

  test("from Vite's development server", async () => {
    const server = await createServer(viteApp());
    onTestFinished(() => server.close());
    await server.listen();
    expect(await resultsOn(await open(server.resolvedUrls.local[0]))).toEqual(inNode);
  });

  test("from Vite's production build", async () => {
    const app = viteApp();
    await build(app);
    const server = await preview(app);
    onTestFinished(() => server.close());
    expect(await resultsOn(await open(server.resolvedUrls.local[0]))).toEqual(inNode);
  });
});
