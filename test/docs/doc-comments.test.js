// Every public function has a doc comment, in the types that users get, with an example that runs.
import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { join, posix } from "node:path";
import ts from "typescript";
import { describe, expect, test } from "vitest";
import { readersProject, runNode } from "./project.js";
import { setUp } from "./set-ups.js";
import { withChecks } from "./shown-results.js";

const entries = Object.entries(JSON.parse(readFileSync("package.json", "utf8")).exports)
  .map(([path, conditions]) => ({ entry: posix.join("kriglet", path), types: (conditions.import ?? conditions).types }))
  .filter(({ entry, types }) => types && !entry.endsWith(".wasm"));

const program = ts.createProgram(
  entries.map(({ types }) => types),
  { module: ts.ModuleKind.NodeNext, noLib: true, types: [] },
);
const checker = program.getTypeChecker();

function functionsOf(types) {
  const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(types)));
  return exported.flatMap((alias) => {
    const symbol = alias.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(alias) : alias;
    if (checker.getTypeOfSymbol(symbol).getCallSignatures().length === 0) return [];
    const tags = symbol.getJsDocTags(checker).filter(({ name }) => name === "example");
    return {
      name: alias.name,
      comment: ts.displayPartsToString(symbol.getDocumentationComment(checker)),
      examples: tags.map(({ text }) => ts.displayPartsToString(text)),
    };
  });
}

/** One process runs an entry point's examples, each as a module that sees the package and the given names as globals. */
const driver = (entry, files) => `
  import { given } from "./example-scope.mjs";
  for (const name of ["kriglet", "kriglet/io", "${entry}"]) Object.assign(globalThis, await import(name), given);
  for (const file of ${JSON.stringify(files)}) {
    await import("./" + file).catch((error) => {
      console.error(file + ": " + error);
      process.exitCode = 1;
    });
  }`;

describe.each(entries)("the functions of $entry", ({ entry, types }) => {
  const functions = functionsOf(types);

  test("each have a doc comment, and an example that calls them", () => {
    const isDocumented = ({ name, comment, examples }) => comment && examples.some((code) => code.includes(`${name}(`));
    expect(functions).not.toEqual([]);
    expect(functions.filter((item) => !isDocumented(item)).map(({ name }) => name)).toEqual([]);
  });

  test("have examples that run", async (context) => {
    const { adapt, env, packages } = await setUp(entry, context);
    const folder = readersProject(packages);
    const modules = functions.flatMap(({ name, examples }) =>
      examples.map((code, i) => [`${name}-${i + 1}.mjs`, code]),
    );
    for (const [file, code] of modules) writeFileSync(join(folder, file), withChecks(adapt(code)));
    copyFileSync("test/docs/example-scope.mjs", join(folder, "example-scope.mjs"));
    const files = modules.map(([file]) => file);
    writeFileSync(join(folder, "examples.mjs"), driver(entry, files));
    const { code, output } = await runNode(folder, ["examples.mjs"], env);
    expect(code, output).toBe(0);
  });
});
