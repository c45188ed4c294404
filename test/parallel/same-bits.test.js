import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "vite";
import { expect, test } from "vitest";
import * as kriglet from "../../dist/index.js";
import * as source from "../../src/index.js";
import * as descriptors from "../../src/methods.js";
import { describeInChromium, serve } from "../browser/chromium.js";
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

const MAIN = `import { createPool } from "kriglet/parallel";
  import { cases, runCases } from "./cases.js";
  import { slide } from "./slider.js";
  const orError = (promise) => promise.catch(({ code, message }) => ({ code, message }));
  const [name, options] = Object.values(cases)[0];
  const runOne = (pool) => orError(pool[name](options).then(({ estimate }) => [...estimate].join()));
  globalThis.app = {
    runAll: () => orError(runCases(createPool({ workers: 3 }))),
    runOne: () => runOne(createPool()),
    async slide() {
      let started = 0;
      globalThis.Worker = new Proxy(Worker, { construct: (plain, inputs) => (started++, new plain(...inputs)) });
      const pool = createPool({ workers: 2 });
      return { errors: await slide(pool), started, last: await runOne(pool) };
    },
  };`;
const DOCUMENTED = "default-src 'self' 'wasm-unsafe-eval'; worker-src blob:";
const TRUSTED_TYPES = `${DOCUMENTED}; require-trusted-types-for 'script'`;

const sources = (main) => ({
  "/index.html": readFileSync("test/browser/app/index.html"),
  "/main.js": main,
  "/cases.js": readFileSync("test/parallel/cases.js"),
  "/slider.js": readFileSync("test/parallel/slider.js"),
});

/** The files of the app as Vite builds it with no settings. */
async function buildApp() {
  const root = scratchFolder();
  copyOfPackage(join(root, "node_modules/kriglet"));
  for (const [path, content] of Object.entries(sources(MAIN))) writeFileSync(join(root, path), content);
  const { output } = await build({ root, configFile: false, logLevel: "error" });
  return Object.fromEntries(output.map(({ fileName, code, source }) => [`/${fileName}`, code ?? source]));
}

describeInChromium("a pool on a page", (open) => {
  const [firstName, firstOptions] = Object.values(cases)[0];
  const first = [...kriglet[firstName](firstOptions).estimate].join();
  let built;

  async function run(action, policy, files) {
    const served = files ?? (await (built ??= buildApp()));
    const page = await open(`${await serve(served, { "/index.html": policy })}/index.html`);
    await page.waitForFunction(() => globalThis.app);
    expect(await page.evaluate(() => typeof SharedArrayBuffer)).toBe("undefined");
    return page.evaluate((name) => globalThis.app[name](), action);
  }

  test("gives the bits of the plain calls in Node", async () => {
    expect(await run("runAll", DOCUMENTED)).toEqual(plain);
  });

  test("needs no bundler", async () => {
    const files = sources(MAIN.replace("kriglet/parallel", "/parallel/index.js"));
    for (const name of ["parallel/index.js", ...readdirSync("dist").filter((file) => /^chunk.*\.js$/.test(file))])
      files[`/${name}`] = readFileSync(`dist/${name}`);
    expect(await run("runOne", DOCUMENTED, files)).toBe(first);
  });

  test("keeps its workers while a slider aborts job after job", async () => {
    expect(await run("slide", DOCUMENTED)).toEqual({ errors: Array(40).fill("AbortError"), started: 2, last: first });
  });

  test.each([TRUSTED_TYPES, `${TRUSTED_TYPES}; trusted-types kriglet`, `${DOCUMENTED}; trusted-types other`])(
    "works under the policy %s",
    async (policy) => expect(await run("runOne", policy)).toBe(first),
  );

  test.each([
    ["default-src 'self' 'wasm-unsafe-eval'", "worker-failed", "blob: in worker-src"],
    ["default-src 'self'; worker-src blob:", "wasm-unavailable", "wasm-unsafe-eval"],
    [`${TRUSTED_TYPES}; trusted-types other`, "worker-failed", "trusted-types must include kriglet"],
  ])("under the policy %s, says what to allow", async (policy, code, advice) => {
    expect(await run("runOne", policy)).toEqual({ code, message: expect.stringContaining(advice) });
  });
});
