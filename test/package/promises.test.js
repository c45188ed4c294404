// Names, types and flags are promises to users. A release may add to the files in promised/, and never take from them.
// After adding something, write them anew with `npx vitest run test/package/promises.test.js --update`.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { publicDeclarations } from "./declarations.js";

const manifest = JSON.parse(readFileSync("package.json", "utf8"));
const entries = Object.entries(manifest.exports).filter(([, entry]) => entry.import?.types);
const declarations = publicDeclarations(entries.map(([, entry]) => entry.import.types));

test.each(entries.map(([path], i) => [path.replace(".", "kriglet"), declarations[i]]))(
  "the types of %s are as promised, and none is any",
  async (name, text) => {
    expect(text).not.toMatch(/\bany\b/);
    await expect(text).toMatchFileSnapshot(`promised/${name.replace("/", "-")}.txt`);
  },
);

test("the commands and their flags are as promised", async () => {
  const helpOf = (...words) => String(execFileSync(process.execPath, [manifest.bin.kriglet, ...words, "--help"]));
  const flagsIn = (help) => help.match(/^ {2}(-\w, )?--[\w-]+( [<[]\S+)?/gm).sort();
  const general = helpOf();
  const commands = /^Commands:\n(.*?)\n\n/ms.exec(general)[1].match(/(?<=^ {2})(?!help)\w+/gm);
  const lines = [general, ...commands.sort().map((command) => helpOf(command))].flatMap((help) => [
    /^Usage: (.*)/.exec(help)[1],
    ...flagsIn(help),
  ]);
  await expect(`${lines.join("\n")}\n`).toMatchFileSnapshot("promised/command.txt");
});
