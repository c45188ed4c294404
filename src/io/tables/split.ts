// From the text of a table to its rows of cells.
import Papa from "papaparse";
import { counted } from "../../checks/errors.js";
import { MAX_LINE_LENGTH } from "../limits.js";
import { tooLarge, unreadable } from "../problems.js";
import { linesOf } from "../text.js";

/** Delimiters that stand for any run of blanks, and for a run of two or more, which leaves names their spaces. */
export const [SPACES, WIDE_SPACES] = [" ", "  "];

export const isSpaces = (delimiter: string): boolean => delimiter === SPACES || delimiter === WIDE_SPACES;

export interface Row {
  /** Trimmed, and with no quotes. */
  cells: string[];
  line: number;
  /** Where spaces separate cells, the line as written. */
  written?: string;
}

const WORD = /"((?:[^"]|"")*)"(?!\S)|[^ \t]+/g;
const PHRASE = /"((?:[^"]|"")*)"(?!\S)|[^ \t]+(?: [^ \t]+)*/g;
const wordsOf = (line: string, delimiter: string): RegExpExecArray[] => [
  ...line.matchAll(delimiter === SPACES ? WORD : PHRASE),
];

export function splitAtSpaces(line: string, delimiter = SPACES): string[] {
  if (delimiter === SPACES && !line.includes('"')) return line.match(/[^ \t]+/g) ?? [];
  return wordsOf(line, delimiter).map((word) => (word[1]?.replaceAll('""', '"') ?? word[0]).trim());
}

/** The cells of an aligned row that leaves some blank, each under the one heading that it overlaps. */
export function alignUnder(header: string, line: string, delimiter: string): string[] | undefined {
  const headings = wordsOf(header, delimiter);
  const cells = headings.map(() => "");
  const texts = splitAtSpaces(line, delimiter);
  for (const [i, word] of wordsOf(line, delimiter).entries()) {
    const isOver = ({ index, 0: { length } }: RegExpExecArray): boolean =>
      index < word.index + word[0].length && word.index < index + length;
    const column = headings.findIndex(isOver);
    if (column < 0 || cells[column] || headings.slice(column + 1).some(isOver)) return undefined;
    cells[column] = texts[i];
  }
  return /\S {2,}\S/.test(line + header) ? cells : undefined;
}

/** Counts the lines, and refuses one that is too long. */
export function countLines(text: string): number {
  let count = 0;
  for (const [line] of linesOf(text)) {
    count++;
    if (line.length > MAX_LINE_LENGTH)
      throw tooLarge(
        `Line ${count} has ${counted(line.length, "character")}; the limit is ${counted(MAX_LINE_LENGTH, "character")}.`,
      );
  }
  return count;
}

/** A quote opens a cell only right after the delimiter, so the blanks that people type before it must go. */
function withTightQuotes(text: string, delimiter: string): string {
  if (!text.includes(' "')) return text;
  const mark = `\\u${delimiter.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return text.replace(new RegExp(`(^|${mark}) +(?="[^"\\n]*(?:""[^"\\n]*)*" *(?:${mark}|$))`, "gm"), "$1");
}

/** Visits each row of a text that starts at line `firstLine`. With `isSample`, a quote may be left open. */
export function forEachRow(
  text: string,
  delimiter: string,
  firstLine: number,
  visit: (row: Row) => void,
  isSample = false,
): void {
  let line = firstLine;
  if (isSpaces(delimiter)) {
    for (const [written] of linesOf(text)) visit({ cells: splitAtSpaces(written, delimiter), line: line++, written });
    return;
  }
  const hasQuotes = text.includes('"');
  Papa.parse<string[]>(hasQuotes ? withTightQuotes(text, delimiter) : text, {
    delimiter,
    newline: "\n",
    // The fast mode splits all lines at once, which takes more memory.
    fastMode: !hasQuotes && text.length < 2 ** 20,
    step: ({ data: cells, errors }) => {
      const breaks = hasQuotes
        ? cells.reduce((sum, cell) => sum + (cell.includes("\n") ? cell.split("\n").length - 1 : 0), 0)
        : 0;
      if (errors.length && !isSample)
        throw unreadable(
          `Line ${line} has a quote that does not close its cell.`,
          "Close it, and double any quote inside.",
        );
      for (let i = 0; i < cells.length; i++) cells[i] = cells[i].trim();
      visit({ cells, line });
      line += 1 + breaks;
    },
  });
}
