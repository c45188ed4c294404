// The cells of a workbook's sheets, through read-excel-file.
import { strToU8, zipSync } from "fflate";
import { counted } from "../checks/errors.js";
import { decode } from "./encoding.js";
import { MAX_SHEET_CELLS } from "./limits.js";
import { byLibrary, tooLarge } from "./problems.js";
import type { Archive } from "./zip.js";

export interface Sheet {
  name: string;
  isHidden: boolean;
  /** From A1, with `null` for an empty cell. */
  rows: unknown[][];
}

const PARTS = /^xl\/(?:[^/]+\.xml|_rels\/workbook\.xml\.rels|worksheets\/[^/]+\.xml)$/;
const ROW = /<(?:\w+:)?row\b[^<>]*?\sr=["'](\d+)/g;
const FILLED_CELL = /<(?:\w+:)?c\b[^<>]*?\sr=["']([A-Z]+)(\d+)["'][^<>/]*>\s*<(?!\/)/g;
const ERROR_CELL = /(<(?:\w+:)?c\b[^<>]*?\st=["'])e(?=["'])/g;
const FORMULA_WITH_NO_RESULT =
  /<((?:\w+:)?c)\b([^<>]*)><(?:\w+:)?f\b[^<>]*>(?:[^<]*<\/(?:\w+:)?f>)?(?:<(?:\w+:)?v ?\/>|<v><\/v>)?<\/\1>/g;
const MOST_ROWS = 2 ** 20;

/** The library fills the whole rectangle from A1, which one stray cell can make vast. */
function checkExtent(xml: string): void {
  let [columns, rows] = [0, 0];
  for (const [, letters, row] of xml.matchAll(FILLED_CELL)) {
    columns = Math.max(
      columns,
      [...letters].reduce((sum, letter) => 26 * sum + parseInt(letter, 36) - 9, 0),
    );
    rows = Math.max(rows, Number(row));
  }
  for (const [, row] of xml.matchAll(ROW)) if (Number(row) > MOST_ROWS) rows = Infinity;
  if (rows <= MOST_ROWS && columns * rows <= MAX_SHEET_CELLS) return;
  const found =
    rows > MOST_ROWS
      ? `more than ${counted(MOST_ROWS, "row")}`
      : `${counted(columns, "column")} and ${counted(rows, "row")}`;
  throw tooLarge(
    `A sheet spans ${found}; the limit is ${counted(MAX_SHEET_CELLS, "cell")}.`,
    "Clear any stray cell far from the table.",
  );
}

/** The library would give an error such as #DIV/0!, and a formula that was never calculated, as an empty cell. */
function mendSheet(xml: string): string {
  checkExtent(xml);
  return xml.replace(ERROR_CELL, "$1str").replace(FORMULA_WITH_NO_RESULT, (cell, tag: string, attributes: string) => {
    const place = /\sr=["']\w+["']/.exec(attributes)?.[0] ?? "";
    return /\st=["']str/.test(attributes)
      ? cell
      : `<${tag}${place} t="str"><v>formula with no saved result</v></${tag}>`;
  });
}

export async function readSheets(archive: Archive): Promise<Sheet[]> {
  const names = archive.names.filter((name) => PARTS.test(name));
  const parts = new Map((await archive.unpack(names)).map((bytes, i) => [names[i], decode(bytes, undefined)]));
  const workbook = parts.get("xl/workbook.xml") ?? "";
  // The library knows only one way to write that dates count from 1904.
  parts.set("xl/workbook.xml", workbook.replace(/date1904=["']true["']/, 'date1904="1"'));
  const mended = [...parts].map(([name, xml]) => [
    name,
    strToU8(/<(?:\w+:)?sheetData/.test(xml) ? mendSheet(xml) : xml),
  ]);
  // It unpacks with no limit, so it is handed what has passed ours, uncompressed.
  const stored = zipSync(Object.fromEntries(mended), { level: 0 });
  const { default: readAll } = await import("read-excel-file/universal");
  const sheets = await byLibrary("workbook", () => readAll(stored.buffer as ArrayBuffer));
  const tags = workbook.match(/<(?:\w+:)?sheet\s[^<]*/g) ?? [];
  return sheets.map(({ sheet, data }, i) => ({
    name: sheet,
    isHidden: /\sstate=["'](?:hidden|veryHidden)/.test(tags[i] ?? ""),
    // A sheet that is a chart has no cells.
    rows: data ?? [],
  }));
}
