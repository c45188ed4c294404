// Files and variables, as messages name them.
import { basename } from "node:path";
import type { Table } from "../../io/index.js";
import { locatorIn } from "../../workflow/rows.js";
import type { Locator } from "../../workflow/rows.js";

/** Which variable's samples a warning's `path` means, with 0 for the primary. */
export function variableAt(path = ""): number {
  const index = Number(/\[(\d+)\]/.exec(path)?.[1] ?? 0);
  return path.startsWith("secondary") ? index + 1 : index;
}

export const fileName = (file: string): string => (file === "-" ? "standard input" : basename(file));

export const locatorOf = (file: string, table: Table): Locator => locatorIn(fileName(file), table);
