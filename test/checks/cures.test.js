import fc from "fast-check";
import { expect, test } from "vitest";
import { cureBy, explain, listCures } from "../../src/checks/cures.js";
import { forAll } from "../support/assertions.js";

const problem = {
  path: "search.radius",
  cause: "search.radius leaves 3 targets with no sample.",
  cures: listCures([cureBy("search.maxPoints", "Take more.", 48), cureBy("method", "Switch.", "simple"), "Add data."]),
};

test("the cause comes first, then the cures as alternatives, with options as in code", () => {
  expect(explain(problem)).toBe(
    `${problem.cause} Take more (search.maxPoints: 48), or switch (method: "simple"), or add data.`,
  );
});

test("a front end names the path and the options, and loses the cures that it cannot offer", () => {
  const flags = { "search.radius": "--radius", method: "--method" };
  const nameOf = (option, value) => flags[option] && [flags[option], value].join(" ").trim();
  expect(explain(problem, nameOf)).toBe(
    "--radius leaves 3 targets with no sample. Switch (--method simple), or add data.",
  );
});

test("a path is renamed only where the cause opens with the whole of it", () => {
  const nameOf = () => "--lags";
  expect(explain({ path: "lags", cause: "lags[1] is 0." }, nameOf)).toBe("lags[1] is 0.");
  expect(explain({ path: "lags", cause: "Too many lags here." }, nameOf)).toBe("Too many lags here.");
});

test("whichever options have names, their cures and the plain ones are shown in order, and no others", () => {
  forAll(fc.array(fc.constantFrom("plain", "named", "unnamed"), { maxLength: 6 }), (kinds) => {
    const cures = listCures(kinds.map((kind, i) => (kind === "plain" ? `Try ${i}.` : cureBy(kind, `Try ${i}.`))));
    const text = explain({ cause: "It failed.", cures }, (option) => (option === "named" ? "--flag" : undefined));
    const shown = [...kinds.keys()].filter((i) => kinds[i] !== "unnamed");
    expect((text.match(/\d/g) ?? []).map(Number)).toEqual(shown);
    expect(text.split("(--flag)").length - 1).toBe(kinds.filter((kind) => kind === "named").length);
    expect(text).toMatch(/^It failed\.( Try [^.]+\.)?$/);
  });
});

test("a cure that ends in a command to copy gains no full stop", () => {
  const cures = listCures("Install them: npm install bullmq ioredis");
  expect(explain({ cause: "It needs packages.", cures })).toBe(
    "It needs packages. Install them: npm install bullmq ioredis",
  );
});

test("a cure that is a constant is handed out as a copy", () => {
  const cure = cureBy("lags", "Use fewer.");
  listCures(cure)[0].action = "Changed.";
  expect(cure.action).toBe("Use fewer.");
});
