// Finds a table's delimiter and header from its first lines.
import { horizontalNames } from "./names.js";
import { isNumber } from "./cells.js";
import { isBlank } from "./numbers.js";
import { forEachRow, isSpaces, SPACES, WIDE_SPACES } from "./split.js";
import type { Row } from "./split.js";

export interface TableLayout {
  delimiter: string;
  /** Absent when the file starts with its numbers. */
  header?: Row;
  /** The commonest number of cells in a row of numbers. */
  width: number;
  /** Of the first row, header or not. */
  firstLine: number;
  /** How much it looks like a table when so read. */
  score: number;
}

/** In order of preference. */
const DELIMITERS = ["\t", ";", ",", "|", SPACES, WIDE_SPACES];
const SAMPLE_LINES = 300;

const isWord = (cell = ""): boolean => !isBlank(cell) && !isNumber(cell);

function commonest(counts: number[]): number {
  const tally = new Map<number, number>();
  for (const count of counts) tally.set(count, (tally.get(count) ?? 0) + 1);
  return [...tally].reduce((best, entry) => (entry[1] >= best[1] ? entry : best), [0, 0])[0];
}

/** A header may start with a comment sign, as NumPy writes it. */
function uncommented(row: Row, width: number): Row {
  const [first, ...others] = row.cells;
  if (/^[#%]$/.test(first) && others.length === width)
    return { ...row, cells: others, written: row.written?.replace(first, " ") };
  return { ...row, cells: [first.replace(/^[#%] *(?=\S)/, ""), ...others] };
}

/**
 * The index of the first row of data. The later rows show which columns hold numbers; the data start with the first row
 * that has a number and no word in the first two of those columns.
 */
function firstOfBody(rows: Row[], numeric: Row[], width: number): number {
  const last = numeric.slice(numeric.length >> 1).filter(({ cells }) => cells.length === width);
  const positions = Array.from({ length: Math.min(width, 100) }, (_, i) => i)
    .filter((i) => 2 * last.filter(({ cells }) => isNumber(cells[i])).length > last.length)
    .slice(0, 2);
  const index = rows.findIndex(
    ({ cells }) => 2 * cells.length > width && !positions.some((i) => isWord(cells[i])) && cells.some(isNumber),
  );
  return index < 0 ? rows.length : index;
}

/** Of the rows above the numbers, the one most like names: not a title, and not a row of units. */
function findHeader(rows: Row[], numeric: Row[], width: number): Row | undefined {
  const fits = ({ cells }: Row): boolean => Math.abs(cells.length - width) <= 1;
  const withCoordinates = rows.filter((row) => fits(row) && horizontalNames(row.cells).length === 2);
  const above = rows.slice(0, firstOfBody(rows, numeric, width));
  const named = withCoordinates.filter((row) => above.includes(row));
  const merit = ({ cells }: Row): number =>
    Math.min(new Set(cells.filter(isWord)).size, width) - Math.max(cells.length - width, 0);
  const candidates = [named, withCoordinates.filter(({ cells }) => !cells.some(isNumber)).slice(0, 1), above].find(
    ({ length }) => length,
  );
  return candidates?.reduce((best, row) => (merit(row) >= merit(best) ? row : best));
}

function layoutWith(sample: string, delimiter: string, firstLine: number, startsAtHeader: boolean): TableLayout {
  const all: Row[] = [];
  forEachRow(sample, delimiter, firstLine, (row) => row.cells.some(Boolean) && all.push(row), true);
  const numeric = all.filter(({ cells }) => cells.some(isNumber));
  const width = commonest((numeric.length ? numeric : all).map(({ cells }) => cells.length));
  const rows = all.map((row) => uncommented(row, width));
  const header = startsAtHeader
    ? rows.slice(0, 1).find(({ cells }) => cells.some(isWord))
    : findHeader(rows, numeric, width);
  const cells = all.filter(({ line }) => line > (header?.line ?? 0)).flatMap((row) => row.cells.slice(0, 50));
  const numberShare = cells.filter((cell) => !isWord(cell)).length / (cells.length || 1);
  const names = header?.cells ?? [];
  const fit = Number(names.length === width) + Number(horizontalNames(names).length === 2);
  // Cutting at spaces finds numbers inside any text, so it must do clearly better.
  const score = Math.max(width, names.length) < 2 ? 0 : 0.5 + fit + numberShare - (isSpaces(delimiter) ? 0.25 : 0);
  return { delimiter, header, width, firstLine: header?.line ?? all[0]?.line ?? firstLine, score };
}

/** `text` is what follows the skipped lines. If `skipLines` is given, only empty lines come before its header. */
export function findLayout(text: string, delimiter?: string, skipLines?: number): TableLayout {
  const lines = text.slice(0, 2 ** 21).split("\n", SAMPLE_LINES);
  const sample = lines.join("\n");
  const declared = delimiter ?? /^"?sep=([^\s"])"?\W*$/i.exec(lines[0])?.[1];
  const candidates = declared === SPACES ? [SPACES, WIDE_SPACES] : declared ? [declared] : DELIMITERS;
  return candidates
    .filter((candidate) => declared || isSpaces(candidate) || sample.includes(candidate))
    .map((candidate) => layoutWith(sample, candidate, (skipLines ?? 0) + 1, skipLines !== undefined))
    .reduce((best, layout) => (layout.score > best.score ? layout : best));
}
