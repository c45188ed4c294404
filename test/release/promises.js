// The types and the command of a built package, in the form in which test/package/promised/ keeps those of the release.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { shapeOf } from "../package/declarations.js";

const manifestIn = (folder) => JSON.parse(readFileSync(resolve(folder, "package.json"), "utf8"));

export function typesIn(folder) {
  const typed = Object.entries(manifestIn(folder).exports).filter(([, entry]) => entry.import?.types);
  const files = typed.map(([path, entry]) => [path.replace(".", "kriglet"), resolve(folder, entry.import.types)]);
  return shapeOf(Object.fromEntries(files));
}

/** A line for a command, and one for each of its arguments and flags. What a flag's value is called is no promise. */
export function linesOfHelp(command, help) {
  const usage = /^Usage: (.*)/.exec(help)[1];
  const operands = usage.replace("[options]", "").match(/[<[]/g) ?? [];
  const flags = [...help.matchAll(/^ {2}(?:(-\w), )?(--[\w-]+)( [<[])?/gm)].flatMap(([, short, long, value]) =>
    (short ? [short, long] : [long]).map((flag) => (value ? `${flag} VALUE` : flag)),
  );
  const places = operands.flatMap((bracket, i) => [
    `ARGUMENT ${i + 1}`,
    ...(bracket === "[" ? [`without ARGUMENT ${i + 1}`] : []),
  ]);
  return [command, ...[...places, ...flags.sort()].map((line) => `${command} ${line}`)];
}

export function commandIn(folder) {
  const main = resolve(folder, manifestIn(folder).bin.kriglet);
  const helpOf = (...words) => String(execFileSync(process.execPath, [main, ...words, "--help"]));
  const general = helpOf();
  const commands = /^Commands:\n(.*?)(\n\n|$(?!\n))/ms.exec(general)[1].match(/(?<=^ {2})(?!help)\w[\w-]*/gm);
  return [
    ...linesOfHelp("kriglet", general),
    ...commands.sort().flatMap((command) => linesOfHelp(`kriglet ${command}`, helpOf(command))),
  ];
}

export const missingLines = (promised, current) => promised.filter((line) => !current.includes(line));
