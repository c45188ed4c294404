// A column of words as the names of classes.
import { show } from "../../checks/errors.js";
import { warningOf } from "../../checks/warnings.js";
import type { FileWarning } from "../problems.js";
import { isBlank } from "./numbers.js";

/** The same for "Clay" and "clay.", but not for short codes such as "Qa" and "QA", in which case matters. */
function essenceOf(spelling: string): string {
  const plain = spelling
    .normalize("NFKC")
    .replace(/\s+/g, " ")
    .replace(/(?<=\p{L})\.$/u, "");
  return /\p{L}{4}/u.test(plain) ? plain.toLowerCase() : plain;
}

/** Each cell's class under its commonest spelling, or `""` if the cell is blank. "None" is a class like any other. */
export function classesOf(cells: string[], column: string, warnings: FileWarning[]): string[] {
  const counts = new Map<string, number>();
  for (const cell of cells) counts.set(cell, (counts.get(cell) ?? 0) + 1);
  const usual = new Map<string, string>();
  const classOf = new Map<string, string>();
  for (const [spelling] of [...counts].sort((a, b) => b[1] - a[1])) {
    if (isBlank(spelling) && !/^none$/i.test(spelling)) continue;
    const name = usual.get(essenceOf(spelling)) ?? spelling.normalize();
    usual.set(essenceOf(spelling), name);
    classOf.set(spelling, name);
  }
  const merged = [...classOf].filter(([spelling, name]) => spelling.normalize() !== name);
  if (merged.length) {
    const examples = merged.slice(0, 3).map(([spelling, name]) => `${show(spelling)} as ${show(name)}`);
    const cause = `Column ${show(column)} spells some classes in several ways. It was read with ${examples.join(", ")}.`;
    warnings.push(warningOf("classes-merged", cause, "Rename them if they differ.", { count: merged.length, column }));
  }
  return cells.map((cell) => classOf.get(cell) ?? "");
}
