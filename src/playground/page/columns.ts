// The choice of columns.
import { isLatitude, isLongitude } from "../../io/tables/names.js";
import { suitsTime } from "../protocol.js";
import type { ColumnChoice, MapMethod, PageReply } from "../protocol.js";
import { byId, input, offer, select } from "./elements.js";

const ROLES = ["value", "x", "y", "z", "t"] as const;

export const COLUMN_FIELDS = [...ROLES, "geographic"];

let shown = "";

export function showColumns(reply: PageReply & { kind: "table" }): void {
  const { names, times, columns, geographic } = reply;
  // Filling a list again would close it under the pointer.
  const isOtherTable = shown !== (shown = JSON.stringify(names));
  for (const role of ROLES) {
    const options = (): HTMLOptionElement[] => [new Option("none", ""), ...names.map((name) => new Option(name, name))];
    if (isOtherTable) select(role).replaceChildren(...options());
    select(role).options[0].disabled = role === "value" || role === "x";
    select(role).value = columns[role] ?? "";
  }
  input("geographic").checked = geographic;
  byId("columns").hidden = false;
  byId("time-hint").hidden = Boolean(columns.t) || times.length === 0;
  offer("dateOrder", Boolean(columns.t));
  const method = select("method");
  for (const option of Array.from(method.options))
    option.disabled = !!columns.t && !suitsTime(option.value as MapMethod);
  if (method.selectedOptions[0].disabled) method.value = "ordinary";
}

/** After the control `id` has changed. What no longer goes with it is left for the worker to choose again. */
export function changedColumns(before: ColumnChoice, id: string): ColumnChoice {
  if (id === "geographic") return { ...before, geographic: input(id).checked, z: undefined };
  const name = select(id).value || null;
  const after: ColumnChoice = { ...before, [id]: name };
  for (const role of ROLES) if (name !== null && role !== id && before[role] === name) after[role] = undefined;
  if (id === "x" && name === before.y) after.y = before.x;
  if (id === "y" && name === before.x) after.x = before.y ?? undefined;
  if (id !== "x" && id !== "y") return after;
  const { x, y } = after;
  const inDegrees = [x && isLongitude(x), y && isLatitude(y)];
  // A longitude brings its latitude, and the other way round.
  const isMixed = x && y && inDegrees[0] !== inDegrees[1];
  const partner = isMixed && { [id === "x" ? "y" : "x"]: undefined };
  const isFlat = inDegrees.some(Boolean) || y === null;
  return { ...after, ...partner, ...(isFlat && { z: undefined }), geographic: undefined };
}
