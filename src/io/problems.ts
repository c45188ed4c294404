// What readers say about a file.
import { KrigletError, show } from "../checks/errors.js";
import type { ErrorCode } from "../checks/errors.js";
import type { Warning } from "../checks/warnings.js";

export type FileWarningCode =
  | "lines-skipped"
  | "short-rows"
  | "column-unread"
  | "column-renamed"
  | "below-detection"
  | "missing-code"
  | "geographic"
  | "flattened"
  | "not-georeferenced";

export interface FileWarning extends Omit<Warning, "code"> {
  code: FileWarningCode;
  /** The column that it concerns, if only one. */
  column?: string;
}

/** Why a column is not among the numbers. */
export interface ColumnProblem {
  /** The option that would settle it; `"data"` when the file must change. */
  path: string;
  message: string;
}

/** The error for a file's content. Where an option settles it, `path` names it and the message says "Set <path>". */
export function unreadable(message: string, path = "data", code: ErrorCode = "invalid-input"): KrigletError {
  return new KrigletError(code, path, message);
}

export function tooLarge(message: string, path = "data"): KrigletError {
  return unreadable(message, path, "too-large");
}

/** A cell as written, and where it is. */
export interface Cell {
  text: string;
  /** Such as "Line 12". */
  place: string;
}

export function describeCell({ text, place }: Cell, column: string): string {
  return `${place}, column ${show(column)}: ${show(text)}`;
}
