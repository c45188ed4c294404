// What the page shows of the files of samples and of a boundary: their sheets or layers, and their systems.
import type { PageReply, Role, SourceFile } from "../protocol.js";
import { offer, select, write } from "./elements.js";

/** The control for each option that picks a part of a file. */
const PART_FIELDS: Record<Role, Record<string, string>> = {
  samples: { sheet: "sheet", layer: "layer" },
  boundary: { layer: "boundary-layer" },
};
const SYSTEM_LINES: Record<Role, string> = { samples: "system", boundary: "boundary-system" };

export const partFieldsOf = (role: Role): string[] => Object.values(PART_FIELDS[role]);

export function readPart(role: Role): SourceFile["part"] {
  const chosen = Object.entries(PART_FIELDS[role]).map(([option, id]) => [option, select(id).value]);
  return Object.fromEntries(chosen.filter(([, name]) => name));
}

export function showSystem(role: Role, text: string): void {
  write(SYSTEM_LINES[role], text);
}

/** For a new file, of which nothing is known yet. */
export function clearContents(role: Role): void {
  for (const id of partFieldsOf(role)) {
    select(id).replaceChildren();
    offer(id, false);
  }
  if (role === "samples") for (const id of ["delimiter", "skipLines", "encoding"]) offer(id, true);
}

export function showContents({ role, format, names }: PageReply & { kind: "contents" }): void {
  const id = PART_FIELDS[role][format === "workbook" ? "sheet" : "layer"];
  if (id && names.length > 1 && select(id).length === 0) {
    select(id).append(new Option("automatic", ""), ...names.map((name) => new Option(name, name)));
    offer(id, true);
  }
  if (role !== "samples") return;
  offer("delimiter", format === "text");
  offer("skipLines", format === "text" || format === "workbook");
  offer("encoding", format !== "workbook" && format !== "geopackage");
}
