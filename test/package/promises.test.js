// Names, types and flags are promises to users: the package may add to those of the release, and never take from them.
// The files in promised/ are no snapshots, so `--update` leaves them alone. test/release/record.mjs writes them.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { commandIn, linesOfHelp, missingLines, typesIn } from "../release/promises.js";
import { lossesOf, shapeOf, usesOfAny } from "./declarations.js";

const linesIn = (file) =>
  readFileSync(new URL(`promised/${file}`, import.meta.url), "utf8")
    .trim()
    .split("\n");
const recordIn = (file) => Object.fromEntries(linesIn(file).map((line) => JSON.parse(line)));

describe("the built package", () => {
  let types;
  beforeAll(() => {
    types = typesIn(".");
  });

  test("has every promised type", () => {
    expect(lossesOf({ exports: recordIn("exports.jsonl"), objects: recordIn("objects.jsonl") }, types)).toEqual([]);
  });

  test("has no any in its types", () => {
    expect(usesOfAny(types)).toEqual([]);
  });

  test("has every promised command and flag", () => {
    expect(missingLines(linesIn("command.txt"), commandIn("."))).toEqual([]);
  });
});

describe("the guard of the types", () => {
  const released = `
    interface Helper { radius?: number; inner?: Helper }
    export type Code = "a" | "b";
    export declare function run(options: {
      x: number[]; search?: Helper | "all"; onProgress?: (done: number) => void;
    }): Promise<{ estimate: Float64Array; seed?: string }>;
    export {};`;
  const run = "value entry.run";
  const changes = [
    ["a renamed helper", /Helper/g, "Other", []],
    ["a comment and another order", '"a" | "b"', '/** Codes. */ "b" | "a"', []],
    ["an added export", "export {}", "export type Added = 1; export {}", []],
    ["an added option", "x: number[]", "x: number[]; y?: number", []],
    ["an added union member", '"all"', '"all" | "auto"', []],
    ["an added result field", "seed?", "count: number; seed?", []],
    ["an option that takes more", "x: number[]", "x?: ArrayLike<number | null>", []],
    ["a result field that is now always there", "seed?", "seed", []],
    ["a removed export", "export type", "type", ["type entry.Code is gone"]],
    ["a removed option", "radius?: number;", "", [`${run}(0).search.radius is gone`]],
    ["a removed result field", "seed?: string", "", [`${run}().item.seed is gone`]],
    ["a removed union member", ' | "b"', "", ['type entry.Code can no longer be "b"']],
    ["a removed argument of a callback", "done: number", "", [`${run}(0).onProgress(0) is gone`]],
    ["a changed type", "Float64Array", "Float32Array", [`${run}().item.estimate can no longer be Float64Array`]],
    ["an option that is now required", "search?", "search", [`${run}(0).search is now required`]],
    ["an added option that is required", "x: number[]", "x: number[]; y: number", [`${run}(0).y is now required`]],
    ["a result field that is now optional", "estimate", "estimate?", [`${run}().item.estimate may now be undefined`]],
  ];

  function shapeOfText(text) {
    const folder = mkdtempSync(join(tmpdir(), "kriglet-"));
    try {
      writeFileSync(join(folder, "entry.d.ts"), text);
      return shapeOf({ entry: join(folder, "entry.d.ts") }, ["lib.es5.d.ts"]);
    } finally {
      rmSync(folder, { recursive: true });
    }
  }
  const promised = shapeOfText(released);

  test.each(changes)("judges %s", (_, from, to, losses) => {
    const changed = released.replace(from, to);
    expect(changed).not.toBe(released);
    expect(lossesOf(promised, shapeOfText(changed))).toEqual(losses);
  });

  test("finds an any", () => {
    expect(usesOfAny(shapeOfText(released.replace("radius?: number", "radius?: any")))).toEqual(["run(0).search"]);
  });
});

describe("the guard of the command", () => {
  const help = "Usage: kriglet krige [options] [samples]\n\nOptions:\n  --out <file>  Where\n  -q, --quiet  Hush\n";

  test.each([
    ["an added flag", "Options:", "Options:\n  --new  New", []],
    ["a renamed value", "<file>", "<path>", []],
    ["a removed flag", "  --out <file>  Where\n", "", ["krige --out VALUE"]],
    ["a removed short form", "-q, ", "", ["krige -q"]],
    ["an argument that is now required", "[samples]", "<samples>", ["krige without ARGUMENT 1"]],
  ])("judges %s", (_, from, to, missing) => {
    expect(missingLines(linesOfHelp("krige", help), linesOfHelp("krige", help.replace(from, to)))).toEqual(missing);
  });
});
