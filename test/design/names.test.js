import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";

test("no two types of the source share a name", () => {
  const files = readdirSync("src", { recursive: true }).filter((file) => file.endsWith(".ts"));
  const declarations = /^(?:export )?(?:abstract )?(?:interface|type|class) (\w+)/gm;
  const names = files.flatMap((file) =>
    [...readFileSync(`src/${file}`, "utf8").matchAll(declarations)].map(([, name]) => name),
  );
  expect(names).toContain("KrigletError");
  expect(names.filter((name, i) => names.indexOf(name) < i)).toEqual([]);
});
