// A reader who searches the manual for a name that the package uses finds it.
import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { expect, test } from "vitest";
import { PAGES, textOf } from "./markdown.js";

const lackedBy = (text, names) => names.filter((name) => !new RegExp(`\`${name}(?![\\w-])`).test(text));

test.each(["kriglet", "kriglet/io", "kriglet/plot", "kriglet/projection"])("names every function of %s", (entry) => {
  const names = Object.keys(createRequire(import.meta.url)(entry));
  expect(names).not.toEqual([]);
  expect(lackedBy(PAGES.map(textOf).join("\n"), names)).toEqual([]);
});

/** The members of a union of codes, and the codes that are written where a warning is made. */
const CODES = /(?<=Code =[^;]*\|\s*"|warningOf\(\s*"|\bcode: ")[a-z-]+(?=")/g;

test("lists every code of an error or a warning", () => {
  const sources = readdirSync("src", { recursive: true }).filter((name) => name.endsWith(".ts"));
  const codes = new Set(sources.flatMap((name) => readFileSync(`src/${name}`, "utf8").match(CODES) ?? []));
  expect([...codes]).toEqual(expect.arrayContaining(["too-large", "short-rows", "outside-area", "projected"]));
  expect(lackedBy(textOf("docs/errors.md") + textOf("docs/coordinate-systems.md"), [...codes])).toEqual([]);
});
