// Warnings as the page gets them.
import type { Warning } from "../../checks/warnings.js";
import type { PageMessage } from "../protocol.js";

const MOST_ROWS_NAMED = 10;

/** The samples that a warning names go by their rows, counted from 1. */
export function messageOf({ message, cause = message, cures, indices }: Omit<Warning, "code">): PageMessage {
  if (!indices) return { cause, cures };
  const rows = Array.from(indices.slice(0, MOST_ROWS_NAMED), (index) => index + 1).join(", ");
  const more = indices.length > MOST_ROWS_NAMED ? " and more" : "";
  return { cause: `${indices.length > 1 ? "Rows" : "Row"} ${rows}${more} of the data: ${cause}`, cures };
}
