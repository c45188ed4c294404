// From a file's bytes to its letters.
import { getBOMEncoding } from "@exodus/bytes/encoding-lite.js";
import { windows1252toString } from "@exodus/bytes/single-byte.js";
import isUtf8 from "isutf8";
import { cureBy } from "../checks/cures.js";
import { show } from "../checks/errors.js";
import { unreadable } from "./problems.js";

/** The byte order of UTF-16 with no mark. Each ASCII character has a zero byte: the first of its two if big-endian. */
function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  const start = bytes.subarray(0, 200);
  const [even, odd] = [0, 1].map((parity) => start.filter((byte, i) => byte === 0 && i % 2 === parity).length);
  if (Math.abs(even - odd) <= start.length / 4) return undefined;
  return odd > even ? "utf-16le" : "utf-16be";
}

/**
 * Every byte is validated, since a detector that weighs the frequencies of letters misreads tables, which are mostly
 * digits. A mark of UTF-8 proves nothing: programs append Windows-1252 to files that have one.
 */
function encodingOf(bytes: Uint8Array): string {
  const marked = getBOMEncoding(bytes);
  if (marked && marked !== "utf-8") return marked;
  return unmarkedUtf16(bytes) ?? (isUtf8(bytes) ? "utf-8" : "windows-1252");
}

/** `encoding` is any label that `TextDecoder` knows. Bytes that are not valid in it are an error, never replaced. */
export function decode(bytes: Uint8Array, encoding: string | undefined): string {
  const label = encoding ?? encodingOf(bytes);
  try {
    const decoder = new TextDecoder(label, { fatal: true });
    // Some releases of Node and Chrome decode Windows-1252 as Latin-1, which has no € and no curly quotes.
    return decoder.encoding === "windows-1252" ? windows1252toString(bytes) : decoder.decode(bytes);
  } catch {
    const cure = cureBy("encoding", "Name its own encoding.");
    throw unreadable(`The file is not text in ${show(label)}.`, cure, "encoding");
  }
}
