import { runInNewContext } from "node:vm";
import { expect, test } from "vitest";
import { withChecks } from "./shown-results.js";

const run = (code) => () => runInNewContext(withChecks(code));

test.each([
  ["Math.PI", "3.14", "3.15"],
  ["-1 / 3000", "-3.3e-4", "-3.30e-4"],
  ["Float64Array.of(1, 2.26, NaN)", "[1, 2.3, NaN]", "[1, 2.3]"],
  ["[1, 2, 3]", "[1, 2, …]", "[1, 3, …]"],
  ["({ a: { b: true }, c: 0 })", "{ a: { b: true } }", "{ a: { b: true }, d: 0 }"],
  ['"too large"', '"too…"', '"too"'],
  ["console.log(NaN)", "NaN", "0"],
])("%s passes as %s, and fails as %s", (expression, right, wrong) => {
  expect(run(`${expression}; // → ${right}`)).not.toThrow();
  expect(run(`${expression};\n// → ${wrong}`)).toThrow(`The manual shows ${wrong}`);
});

test("a result that could not be checked is refused", () => {
  expect(run("const a = 1; // → 1")).toThrow("follows no expression");
  expect(run("1; // → about 1")).toThrow("not a JavaScript value");
});
