// The choice of columns.
import type { ColumnChoice } from "../protocol.js";
import { byId, input, select } from "./elements.js";

const ROLES = ["value", "x", "y", "z"] as const;

export const COLUMN_FIELDS = [...ROLES, "geographic"];

export function showColumns(names: string[], columns: ColumnChoice): void {
  for (const role of ROLES) {
    const none = role === "y" || role === "z" || !columns[role] ? [new Option("none", "")] : [];
    select(role).replaceChildren(...none, ...names.map((name) => new Option(name, name)));
    select(role).value = columns[role] ?? "";
  }
  input("geographic").checked = columns.geographic;
  byId("columns").hidden = false;
}

export function readColumnChoice(): ColumnChoice {
  const [value, x, y, z] = ROLES.map((role) => select(role).value);
  return { value, x: x || undefined, y: y || undefined, z: z || undefined, geographic: input("geographic").checked };
}
