// How a run can fail, and with which exit code.
import { KrigletError } from "../../checks/errors.js";

export const EXIT = { failure: 1, usage: 2 };

/** The command line or the job file is wrong. */
export class UsageError extends Error {}

/** A file cannot be read, used or written. */
export class FileError extends Error {
  constructor(
    readonly file: string,
    override readonly cause: KrigletError | string,
  ) {
    super(typeof cause === "string" ? cause : cause.message);
  }
}

const SYSTEM_CAUSES: Record<string, string> = {
  ENOENT: "There is no such file or folder.",
  ENOTDIR: "A part of the path is not a folder.",
  EEXIST: "A part of the path is not a folder.",
  EISDIR: "It is a folder, not a file.",
  EACCES: "Permission is denied.",
  EPERM: "It is not permitted; another program may have the file open.",
  EBUSY: "Another program has the file open.",
  ENOSPC: "The disk is full.",
  EFBIG: "The file would be larger than this disk or this user is allowed.",
  EROFS: "The disk is read-only.",
};

export const systemCauseOf = ({ code = "", message }: NodeJS.ErrnoException): string => SYSTEM_CAUSES[code] ?? message;

/** Runs what reads or writes a file, so that its failures name the file. */
export async function concerning<Result>(file: string, action: () => Result | Promise<Result>): Promise<Result> {
  try {
    return await action();
  } catch (error) {
    if (error instanceof KrigletError) throw new FileError(file, error);
    const failure = error as NodeJS.ErrnoException;
    throw failure.code ? new FileError(file, systemCauseOf(failure)) : error;
  }
}
