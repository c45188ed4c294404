import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build, preview } from "vite";
import { expect, onTestFinished, test } from "vitest";
import * as kriglet from "../../dist/index.js";
import * as source from "../../src/index.js";
import * as descriptors from "../../src/methods.js";
import { describeInChromium } from "../browser/chromium.js";
import { copyOfPackage, scratchFolder } from "../package/folders.js";
import { cases, runCases } from "./cases.js";
import { testPool } from "./pools.js";

const plain = await runCases(kriglet);

test("the cases have the warnings whose counts must be added up over parts", () => {
  for (const code of ["unestimated", "ill-conditioned", "outside-data-range"])
    expect(Object.values(plain).join()).toContain(code);
});

test.each([1, 2, 5])("a pool of %i gives the bits of the plain calls", async (workers) => {
  expect(await runCases(testPool(workers))).toEqual(plain);
});

test("every function has a descriptor and is on a pool, but for those that cannot be sent", () => {
  const cannotBeSent = [
    "KrigletError",
    "createKriging",
    "createMultiquadric",
    "createSummary",
    "init",
    "rankRealizations",
  ];
  const names = Object.values(descriptors).map(({ name }) => name);
  expect([...names, ...cannotBeSent].sort()).toEqual(Object.keys(kriglet).sort());
  for (const { name, call } of Object.values(descriptors)) expect(call, name).toBe(source[name]);
  expect(Object.keys(testPool()).sort()).toEqual([...names, "close", "stream"].sort());
});

test("every method that workers share is among the cases", () => {
  const shared = Object.values(descriptors).filter(({ kind }) => kind !== "whole");
  expect(Object.values(cases).map(([name]) => name)).toEqual(expect.arrayContaining(shared.map(({ name }) => name)));
});

describeInChromium("a pool in a Vite app with no settings", (open) => {
  async function openApp(policy) {
    const root = scratchFolder();
    copyOfPackage(join(root, "node_modules/kriglet"));
    cpSync("test/parallel/cases.js", join(root, "cases.js"));
    writeFileSync(join(root, "index.html"), readFileSync("test/browser/app/index.html"));
    writeFileSync(
      join(root, "main.js"),
      `import { createPool } from "kriglet/parallel"; import { runCases } from "./cases.js";
      globalThis.run = () => runCases(createPool({ workers: 3 })).catch(({ code, message }) => ({ code, message }));`,
    );
    const address = { host: "127.0.0.1", port: 0, headers: { "Content-Security-Policy": policy } };
    const app = { root, configFile: false, logLevel: "warn", preview: address };
    await build(app);
    const server = await preview(app);
    onTestFinished(() => server.close());
    const page = await open(server.resolvedUrls.local[0]);
    await page.waitForFunction(() => globalThis.run);
    expect(await page.evaluate(() => typeof SharedArrayBuffer)).toBe("undefined");
    return page.evaluate(() => globalThis.run());
  }

  test("gives the bits of the plain calls in Node", async () => {
    expect(await openApp("default-src 'self' 'wasm-unsafe-eval'; worker-src blob:")).toEqual(plain);
  });

  test.each([
    ["default-src 'self' 'wasm-unsafe-eval'", "worker-failed", "blob: in worker-src"],
    ["default-src 'self'; worker-src blob:", "wasm-unavailable", "wasm-unsafe-eval"],
  ])("under the policy %s, says what to allow", async (policy, code, advice) => {
    expect(await openApp(policy)).toEqual({ code, message: expect.stringContaining(advice) });
  });
});
