// What readers say about a file.
import { explain, listCures } from "../checks/cures.js";
import type { Cure, Cures } from "../checks/cures.js";
import { KrigletError } from "../checks/errors.js";
import type { Warning } from "../checks/warnings.js";

export type FileWarningCode =
  | "lines-skipped"
  | "short-rows"
  | "column-unread"
  | "column-renamed"
  | "below-detection"
  | "laboratory-flags"
  | "classes-merged"
  | "missing-code"
  | "geographic"
  | "flattened"
  | "not-georeferenced"
  | "features-skipped"
  | "sheet-chosen"
  | "unit-assumed";

export interface FileWarning extends Omit<Warning, "code"> {
  code: FileWarningCode;
  /** The column that it concerns, if only one. */
  column?: string;
}

/** Why a column is not among the numbers. */
export interface ColumnProblem {
  /** The option that would settle it; `"data"` when the file must change. */
  path: string;
  /** The cause and then the cures. */
  message: string;
  /** The cell, and what is wrong with it. */
  cause?: string;
  cures?: Cure[];
}

export function columnProblem(path: string, cause: string, given: Cures): Required<ColumnProblem> {
  const cures = listCures(given);
  return { path, message: explain({ cause, cures }), cause, cures };
}

/** The error for a file's content. `path` is the option that is likeliest to settle it. */
export function unreadable(cause: string, cures?: Cures, path = "data"): KrigletError {
  return new KrigletError("invalid-input", path, cause, cures);
}

export function tooLarge(cause: string, cures?: Cures, path = "data"): KrigletError {
  return new KrigletError("too-large", path, cause, cures);
}

/** `what` is the format, and `fault` a clause. */
export function damaged(what: string, fault: string): KrigletError {
  return unreadable(
    `The ${what} is damaged (${fault}).`,
    "Get it again, or save it again from the program that made it.",
  );
}

/** Whatever a library throws at a file means that the file is damaged. */
export async function byLibrary<Result>(what: string, read: () => Promise<Result>): Promise<Result> {
  try {
    return await read();
  } catch (error) {
    if (error instanceof KrigletError) throw error;
    const fault = error instanceof Error ? error.message : String(error);
    throw damaged(what, fault.replace(/\s+/g, " ").slice(0, 150).trim() || "it cannot be decoded");
  }
}
