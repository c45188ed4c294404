// Past a limit, the refusal comes before the memory is taken or the work is done. Each call has a process of its own.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { CASES } from "./limits/cases.js";

/** Node ends a process that passes the heap's cap, and the test one that passes the time. Arrays count in the peak. */
const CAPS = { heapMegabytes: 128, peakMegabytes: 256, seconds: 15 };

const [, stated] = readFileSync("docs/errors.md", "utf8").split("## Limits");

test.each(Object.entries(CASES))("too many: %s", (name, [path, limit]) => {
  const words = [`--max-old-space-size=${CAPS.heapMegabytes}`, "test/package/limits/attempt.js", name];
  const { outcome, megabytes } = JSON.parse(execFileSync(process.execPath, words, { timeout: 1000 * CAPS.seconds }));
  const figure = new RegExp(`(?<![\\d,])${limit}(?!,?\\d)`);
  expect(outcome).toEqual({ name: "KrigletError", code: "too-large", path, message: expect.stringMatching(figure) });
  expect(megabytes).toBeLessThan(CAPS.peakMegabytes);
  expect(stated).toMatch(figure);
});
