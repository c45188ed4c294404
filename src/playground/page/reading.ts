// The controls that settle a file which could be read in more than one way. Each has the name of its option.
import type { Reading } from "../protocol.js";
import { byId, input, numberIn } from "./elements.js";

/** Those that can change which columns there are. */
export const LAYOUT_FIELDS = ["delimiter", "skipLines", "encoding"];
export const READING_FIELDS = [...LAYOUT_FIELDS, "decimal", "missing", "belowDetection"];

export function readReading(): Reading {
  const given = READING_FIELDS.filter((id) => input(id).value).map((id) => [id, input(id).value]);
  const marks = input("missing")
    .value.split(";")
    .map((mark) => mark.trim())
    .filter(Boolean);
  return { ...Object.fromEntries(given), missing: marks.length ? marks : undefined, skipLines: numberIn("skipLines") };
}

export function clearReading(): void {
  for (const id of [...READING_FIELDS, "dateOrder"]) input(id).value = "";
  byId("reading").removeAttribute("open");
}
