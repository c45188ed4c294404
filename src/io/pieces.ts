// Writers give their text or bytes in pieces, so that the command can write files of any size.
import { MAX_TEXT_BYTES } from "./limits.js";
import { tooLarge } from "./problems.js";

/** `count` lines in pieces of a handy size. An item that gives `undefined` has no line. */
export function* inPieces(count: number, lineOf: (index: number) => string | undefined): Generator<string> {
  let lines: string[] = [];
  for (let i = 0, length = 0; i < count; i++) {
    const line = lineOf(i);
    if (line !== undefined) length += lines[lines.push(`${line}\n`) - 1].length;
    if (length < 2 ** 18 && i < count - 1) continue;
    yield lines.join("");
    [lines, length] = [[], 0];
  }
}

export function joinText(pieces: Iterable<string>): string {
  let text = "";
  for (const piece of pieces) {
    if (text.length + piece.length > MAX_TEXT_BYTES)
      throw tooLarge("The text would pass the limit of 500 MB.", ["Write a GeoTIFF.", "Write a part at a time."], "");
    text += piece;
  }
  return text;
}

export function joinBytes(pieces: Uint8Array[]): Uint8Array {
  const bytes = new Uint8Array(pieces.reduce((length, piece) => length + piece.length, 0));
  pieces.reduce((start, piece) => (bytes.set(piece, start), start + piece.length), 0);
  return bytes;
}
