import { explain, listCures } from "./cures.js";
import type { Cure, Cures } from "./cures.js";

export type ErrorCode =
  | "invalid-input"
  | "invalid-model"
  | "too-few-samples"
  | "duplicate-samples"
  | "singular-system"
  | "too-large"
  | "wasm-unavailable"
  | "worker-failed"
  | "cluster-unavailable"
  | "version-mismatch"
  | "closed"
  | "internal-error";

export interface ErrorData {
  code: ErrorCode;
  path: string;
  cause: string;
  cures: Cure[];
  indices?: number[];
}

/** What every function throws for input that it cannot use. The message gives the cause and then the cures. */
export class KrigletError extends Error {
  /** Spelt out, since minifiers rename classes. */
  static override readonly name = "KrigletError";
  override readonly name = "KrigletError";
  readonly cures: Cure[];
  /** Where `path` is one cell of a table: all its rows with this fault, by their places in the input, ascending. */
  declare readonly indices?: number[];

  /**
   * @param path The option at fault, such as `model.structures[0].range`; empty when no single one is.
   * @param cause What is wrong, in words. Its field keeps the type that every `Error` gives it.
   */
  constructor(
    readonly code: ErrorCode,
    readonly path: string,
    cause: string,
    cures: Cures = [],
    indices?: number[],
  ) {
    super(explain({ cause, cures: listCures(cures) }));
    this.cause = cause;
    this.cures = listCures(cures);
    if (indices) this.indices = indices;
  }
}

/** The data of an error, which survive a message between threads. */
export function dataOf({ code, path, cause, cures, indices }: KrigletError): ErrorData {
  return { code, path, cause: String(cause), cures, ...(indices && { indices }) };
}

/** An error whose cause starts with the path: `invalid("search.radius", "must be above zero.")`. */
export function invalid(
  path: string,
  complaint: string,
  cures?: Cures,
  code: ErrorCode = "invalid-input",
): KrigletError {
  return new KrigletError(code, path, `${path || "The options"} ${complaint}`, cures);
}

/** The error for one of the limits in docs/errors.md: `pastLimit("lags", "makes 200 bins", 100)`. */
export function pastLimit(path: string, found: string, limit: number, cures?: Cures): KrigletError {
  return invalid(path, `${found}; the limit is ${grouped(limit)}.`, cures, "too-large");
}

/** A short, safe rendering of any value, for messages. A URL loses its user and password. */
export function show(value: unknown): string {
  if (typeof value === "string") {
    // Up to the last "@", since a password may hold any sign.
    const [start, end] = [value.indexOf("://"), value.lastIndexOf("@")];
    const masked = start >= 0 && end > start ? `${value.slice(0, start)}://…${value.slice(end)}` : value;
    const text = masked.replace(/(?<=password=).+/is, "…");
    return JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}…` : text);
  }
  if (typeof value === "function") return "a function";
  if (typeof value === "bigint") return `${value}n`;
  if (Array.isArray(value)) return `a list of ${value.length}`;
  return typeof value === "object" && value !== null ? "an object" : String(value);
}

/** A whole number with its thousands marked: "12,000". */
export function grouped(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ",");
}

/** Rounded to so many significant digits. */
export function toDigits(value: number, digits = 3): number {
  return Number(value.toPrecision(digits));
}

/** A count with its noun: "1 sample", "12,000 samples". */
export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${grouped(count)} ${count === 1 ? noun : plural}`;
}

/** What `find` returns; nothing if it throws an error with that code. */
export function unlessRefused<Found>(code: ErrorCode, find: () => Found): Found | undefined {
  try {
    return find();
  } catch (error) {
    if (error instanceof KrigletError && error.code === code) return undefined;
    throw error;
  }
}
