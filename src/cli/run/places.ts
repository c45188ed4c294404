// Where samples stand in their file, for the messages that name them.
import { looksLikeJson } from "../../io/json.js";
import { linesOf } from "../../io/text.js";

/** `lines` count from 1, and are absent if the rows cannot be traced to any. */
export type Locator = (rows: number[]) => { text: string; lines?: number[] };

const MOST_NAMED = 10;

function listed(unit: string, places: number[]): string {
  const more = places.length > MOST_NAMED ? ` and ${places.length - MOST_NAMED} more` : "";
  return `${unit}${places.length > 1 ? "s" : ""} ${places.slice(0, MOST_NAMED).join(", ")}${more}`;
}

/** Which variable's samples a warning's `path` means, with 0 for the primary. */
export function variableAt(path = ""): number {
  const index = Number(/\[(\d+)\]/.exec(path)?.[1] ?? 0);
  return path.startsWith("secondary") ? index + 1 : index;
}

const byRow: Locator = (rows) => ({
  text: listed(
    "Sample",
    rows.map((row) => row + 1),
  ),
});

/** Whether a line has these numbers, with either decimal mark. */
function holds(line: string, numbers: number[]): boolean {
  return [line, line.replaceAll(",", ".")].some((written) => {
    const found = (written.match(/[\d.]*\d(?:e[+-]?\d+)?/gi) ?? []).map(Number);
    return numbers.every((number) => Number.isNaN(number) || found.includes(Math.abs(number)));
  });
}

/** Rows follow one another among headers, notes and empty lines, so each is on the next line that has its coordinates. */
function linesOfRows(text: string, axes: Float64Array[], count: number): number[] {
  const lines: number[] = [];
  let line = 0;
  for (const [written] of linesOf(text)) {
    line++;
    if (lines.length === count) break;
    const point = axes.map((along) => along[lines.length]);
    if (/\d/.test(written) && !/^\s*(?:#|\/\/) /.test(written) && holds(written, point)) lines.push(line);
  }
  return lines;
}

/** `read` gives the file's text, and `axes` are the coordinates of all its rows. */
export function byLine(name: string, read: () => string, axes: Float64Array[]): Locator {
  return (given) => {
    const [text, rows] = [read(), [...given].sort((a, b) => a - b)];
    const count = rows[rows.length - 1] + 1;
    const all = looksLikeJson(text) ? [] : linesOfRows(text, axes, count);
    if (all.length < count) return { text: `${byRow(rows).text} of ${name}` };
    const lines = given.map((row) => all[row]);
    return { text: `${listed("Line", lines)} of ${name}`, lines };
  };
}
