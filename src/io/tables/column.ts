// One column of a table, from its cells to its numbers.
import { extremes } from "../../arrays/statistics.js";
import { counted } from "../../checks/errors.js";
import { warningOf } from "../../checks/warnings.js";
import { describeCell } from "../problems.js";
import type { Cell, ColumnProblem, FileWarning } from "../problems.js";
import { isBlank, looksLikeCode, parseNumber } from "./numbers.js";
import type { DecimalMark, WrittenNumber } from "./numbers.js";

export const BELOW_DETECTION = ["half", "limit", "zero", "missing"] as const;
export type BelowDetection = (typeof BELOW_DETECTION)[number];

export interface CellRules {
  decimal?: DecimalMark;
  belowDetection?: BelowDetection;
  /** The caller's marks of a missing value, in lower case and as numbers; absent if the caller said nothing. */
  missing?: Set<string | number>;
  /** Whether the format itself marks missing values with codes such as −999. */
  usesCodes?: boolean;
  placeOf(position: number): string;
}

const SHARE_OF_LIMIT = { half: 0.5, limit: 1, zero: 0, missing: NaN };
const TAKEN_AS = { half: "half the limit", limit: "the limit", zero: "zero", missing: "missing" };

/** What the end of the file has yet to settle about a cell, as bits. */
const [AMBIGUOUS_POINT, AMBIGUOUS_COMMA, BELOW, ABOVE] = [1, 2, 4, 8];

export class ColumnReader {
  /** The decimal marks that its unambiguous numbers show. */
  readonly marks = new Set<DecimalMark>();
  numberCount = 0;
  problem?: ColumnProblem;
  private readonly values: Float64Array;
  private readonly pending: Uint8Array;
  private readonly firstAmbiguous = new Map<DecimalMark, Cell>();

  constructor(
    readonly name: string,
    capacity: number,
    private readonly rules: CellRules,
  ) {
    this.values = new Float64Array(capacity);
    this.pending = new Uint8Array(capacity);
  }

  add(row: number, text: string, position: number): void {
    // Of a column of words, it only matters whether its first cells hold numbers too.
    if (this.problem && row > 1000) return;
    const { decimal, missing } = this.rules;
    const number = parseNumber(text, decimal);
    if (number) return this.addNumber(row, number, text, position);
    this.values[row] = NaN;
    if (isBlank(text) || missing?.has(text.toLowerCase())) return;
    const limit = /^[<>≤≥]/.test(text) && parseNumber(text.replace(/^.=?\s*/, ""), decimal);
    if (limit && this.rules.belowDetection) {
      this.pending[row] = /^[<≤]/.test(text) ? BELOW : ABOVE;
      return this.addNumber(row, limit, text, position);
    }
    this.problem ??= this.problemOf({ text, place: this.rules.placeOf(position) }, Boolean(limit));
  }

  private addNumber(row: number, { value, mark, isAmbiguous }: WrittenNumber, text: string, position: number): void {
    this.values[row] = value;
    this.numberCount++;
    if (!mark) return;
    if (!isAmbiguous) return void this.marks.add(mark);
    this.pending[row] |= mark === "." ? AMBIGUOUS_POINT : AMBIGUOUS_COMMA;
    if (!this.firstAmbiguous.has(mark)) this.firstAmbiguous.set(mark, { text, place: this.rules.placeOf(position) });
  }

  private problemOf(cell: Cell, isLimit: boolean): ColumnProblem {
    const start = describeCell(cell, this.name);
    if (isLimit) {
      const cure = `Set belowDetection to "half", "limit", "zero" or "missing" to say what it stands for.`;
      return { path: "belowDetection", message: `${start} is a detection limit, not a number. ${cure}` };
    }
    if (parseNumber(cell.text))
      return { path: "decimal", message: `${start} has the other decimal mark. Set decimal to the file's own.` };
    return {
      path: "missing",
      message: `${start} is not a number. Correct it, or set missing to it if it means no value.`,
    };
  }

  /** The mark by which to read numbers such as 1,234: the column's own, or else the file's. */
  private settleMark(fileMarks: Set<DecimalMark>, pointIsUsual: boolean): DecimalMark | undefined {
    const marks = this.marks.size ? this.marks : fileMarks;
    if (marks.size === 1) return [...marks][0];
    const cell =
      this.firstAmbiguous.get(",") ?? (pointIsUsual && !this.marks.size ? undefined : this.firstAmbiguous.get("."));
    if (!cell) return ".";
    const readings = `${cell.text.replace(",", ".")} or ${cell.text.replace(/[.,]/, "")}`;
    const cure = `Set decimal to "." or "," to say which mark starts the decimals.`;
    this.problem = { path: "decimal", message: `${describeCell(cell, this.name)} could be ${readings}. ${cure}` };
    return undefined;
  }

  /** The numbers, unless the column turns out to have a `problem`. `positions` has an item per row. */
  finish(
    positions: Int32Array,
    fileMarks: Set<DecimalMark>,
    pointIsUsual: boolean,
    warnings: FileWarning[],
  ): Float64Array {
    const { missing, belowDetection = "limit" } = this.rules;
    const values = this.values.subarray(0, positions.length);
    const mark = this.problem ? undefined : this.settleMark(fileMarks, pointIsUsual);
    if (!mark) return values;
    const thousands = mark === "." ? AMBIGUOUS_COMMA : AMBIGUOUS_POINT;
    let limits = 0;
    for (let row = 0; row < values.length; row++) {
      const pending = this.pending[row];
      if (pending & thousands) values[row] = Math.round(values[row] * 1000);
      if (pending < BELOW && missing?.has(values[row])) values[row] = NaN;
      if (pending < BELOW) continue;
      limits++;
      if (pending & BELOW || belowDetection === "missing") values[row] *= SHARE_OF_LIMIT[belowDetection];
    }
    if (limits) {
      const message = `Column "${this.name}": ${counted(limits, "cell")} past a detection limit taken as ${TAKEN_AS[belowDetection]}.`;
      warnings.push(warningOf("below-detection", message, [], { count: limits, column: this.name }));
    }
    this.checkCodes(values, positions, warnings);
    return values;
  }

  private checkCodes(values: Float64Array, positions: Int32Array, warnings: FileWarning[]): void {
    const { missing, usesCodes, placeOf } = this.rules;
    for (const [code, count] of missing?.size === 0 ? [] : suspectedCodes(values)) {
      const cell = { text: String(code), place: placeOf(positions[values.indexOf(code)]) };
      const found = `${describeCell(cell, this.name)} looks like a code for no value, and is in ${counted(count, "cell")}.`;
      const isTaken = usesCodes && !missing && (code < 0 || code >= 1e20);
      if (isTaken) values.forEach((value, row) => value === code && (values[row] = NaN));
      if (isTaken || missing) {
        const message = `${found} It was read as ${isTaken ? "missing" : "a number"}.`;
        warnings.push(warningOf("missing-code", message, [], { count, column: this.name }));
      } else {
        const cure = `Set missing to ${code} if it is one, or to "none" if it is a measurement.`;
        this.problem ??= { path: "missing", message: `${found} ${cure}` };
      }
    }
  }
}

/** The numbers that look like codes and stand apart from the rest of a column, with how often each occurs. */
export function suspectedCodes(values: Float64Array): [code: number, count: number][] {
  const counts = new Map<number, number>();
  for (const value of values) if (looksLikeCode(value)) counts.set(value, (counts.get(value) ?? 0) + 1);
  // Many different ones are measurements in small units.
  if (counts.size === 0 || counts.size > 4) return [];
  const [min, max] = extremes(values.map((value) => (counts.has(value) ? NaN : value)));
  return [...counts].filter(([code, count]) => {
    const isCommon = count >= 3 && count >= values.length / 10;
    if (min > max) return code < 0 || counts.size === 1;
    if (code > 0) return code > max + 3 * (max - min) || (isCommon && code > 2 * max);
    return min > code / 2 || code < min - (max - min) || (isCommon && (code < min || code <= -999));
  });
}
