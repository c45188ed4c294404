// A file's content as text, and its lines.
import { counted, invalid, show } from "../checks/errors.js";
import { checkOptions } from "../checks/options.js";
import { decode } from "./encoding.js";
import { MAX_TEXT_BYTES } from "./limits.js";
import { tooLarge, unreadable } from "./problems.js";

/** A file's content. */
export type FileData = string | ArrayBuffer | ArrayBufferView;

export interface TextOptions {
  data: FileData;
  /** Any label that `TextDecoder` knows. UTF-8, UTF-16 and Windows-1252 are told apart without it. */
  encoding?: string;
}

const BINARY_FORMATS: [signature: string, description: string, cure: string][] = [
  ["PK\x03\x04", "a workbook or a ZIP archive, which openTable reads", "Save the sheet as CSV."],
  ["\xd0\xcf\x11\xe0", "an old Excel workbook (.xls)", "Save the sheet as CSV."],
  ["\x1f\x8b", "compressed with gzip", "Unpack it first."],
  ["\0\0\x27\x0a", "a shapefile, which openTable and openBoundary read", "Export it as CSV or GeoJSON."],
  ["SQLite format", "a GeoPackage, which openTable and openBoundary read", "Export it as CSV or GeoJSON."],
];

export function checkBytes(data: unknown, path = "data"): Uint8Array {
  if (ArrayBuffer.isView(data)) return new Uint8Array(data.buffer, data.byteOffset, data.byteLength);
  if (Object.prototype.toString.call(data) === "[object ArrayBuffer]") return new Uint8Array(data as ArrayBuffer);
  const complaint = data === undefined ? "is required:" : `is ${show(data)}, but must be`;
  throw invalid(path, `${complaint} the file's content, such as what readFileSync or arrayBuffer() gives.`);
}

export function startsWith(bytes: Uint8Array, signature: string): boolean {
  return [...signature].every((character, i) => bytes[i] === character.charCodeAt(0));
}

function checkIsText(bytes: Uint8Array): Uint8Array {
  const binary = BINARY_FORMATS.find(([signature]) => startsWith(bytes, signature));
  if (binary) throw unreadable(`The file is not text but ${binary[1]}.`, binary[2]);
  return bytes;
}

export function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let at = text.indexOf("\n"); at >= 0 && at < offset; at = text.indexOf("\n", at + 1)) line++;
  return line;
}

/** A file's text, with no byte-order mark, and with LF or CRLF between its lines. */
export function textOf({ data, encoding }: TextOptions): string {
  const content = typeof data === "string" ? data : checkBytes(data);
  if (content.length > MAX_TEXT_BYTES)
    throw tooLarge(`The file has ${counted(content.length, "byte")}; the limit for text is 500 MB.`, "Split it.");
  let text = typeof content === "string" ? content : decode(checkIsText(content), encoding);
  text = text.replace(/^(?:\ufeff|ï»¿){1,9}/, "");
  // CRLF stays, since replacing it would copy the whole text.
  text = text.replace(/\r(?!\n)/g, "\n");
  // MS-DOS programs end a file with Ctrl-Z.
  if (text.slice(-2).includes("\x1a")) text = text.slice(0, text.lastIndexOf("\x1a"));
  if (text.includes("\0"))
    throw unreadable(`Line ${lineAt(text, text.indexOf("\0"))} holds a zero byte, so the file is not text.`);
  if (!/\S/.test(text)) throw unreadable("The file is empty.");
  return text;
}

/** The text of a reader that takes no other options. */
export function readText(options: TextOptions): string {
  return textOf(checkOptions(options, "", ["data", "encoding"]));
}

/** Each line with the offset at which it starts. */
export function* linesOf(text: string): Generator<[line: string, start: number]> {
  for (let start = 0, end; start < text.length; start = end + 1) {
    end = text.indexOf("\n", start);
    if (end < 0) end = text.length;
    yield [text.slice(start, text[end - 1] === "\r" ? end - 1 : end), start];
  }
}

/** What is left of a text without its first `count` lines. */
export function afterLines(text: string, count: number): string {
  let start = 0;
  for (let line = 0; line < count && start < text.length; line++) start = text.indexOf("\n", start) + 1 || text.length;
  return text.slice(start);
}
