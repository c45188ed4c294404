// One column of a table, from its cells to its numbers.
import { extremes } from "../../arrays/statistics.js";
import { cureBy } from "../../checks/cures.js";
import { counted, show } from "../../checks/errors.js";
import { warningOf } from "../../checks/warnings.js";
import { columnProblem } from "../problems.js";
import type { ColumnProblem, FileWarning } from "../problems.js";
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
  /** What a row's position counts, such as "Line". */
  unit: string;
}

const SHARE_OF_LIMIT = { half: 0.5, limit: 1, zero: 0, missing: NaN };
const TAKEN_AS = { half: "half the limit", limit: "the limit", zero: "zero", missing: "missing" };

/** Bits for a cell whose value can be settled only once every row is read: an ambiguous mark, or a detection limit. */
const [AMBIGUOUS_POINT, AMBIGUOUS_COMMA, BELOW, ABOVE] = [1, 2, 4, 8];

export class ColumnReader {
  /** The decimal marks that its unambiguous numbers show. */
  readonly marks = new Set<DecimalMark>();
  numberCount = 0;
  problem?: Required<ColumnProblem>;
  private readonly values: Float64Array;
  private readonly pending: Uint8Array;
  private readonly firstAmbiguous = new Map<DecimalMark, { text: string; position: number }>();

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
    this.problem ??= this.problemOf(text, position, Boolean(limit));
  }

  private addNumber(row: number, { value, mark, isAmbiguous }: WrittenNumber, text: string, position: number): void {
    this.values[row] = value;
    this.numberCount++;
    if (!mark) return;
    if (!isAmbiguous) return void this.marks.add(mark);
    this.pending[row] |= mark === "." ? AMBIGUOUS_POINT : AMBIGUOUS_COMMA;
    if (!this.firstAmbiguous.has(mark)) this.firstAmbiguous.set(mark, { text, position });
  }

  private describeCell(text: string, position: number): string {
    return `${this.rules.unit} ${position}, column ${show(this.name)}: ${show(text)}`;
  }

  private problemOf(text: string, position: number, isLimit: boolean): Required<ColumnProblem> {
    const cell = this.describeCell(text, position);
    if (isLimit) {
      const cures = BELOW_DETECTION.map((rule) => cureBy("belowDetection", `Take it as ${TAKEN_AS[rule]}.`, rule));
      return columnProblem("belowDetection", `${cell} is a detection limit, not a number.`, cures);
    }
    if (parseNumber(text)) {
      const cure = cureBy("decimal", "Give the file's own mark.", this.rules.decimal === "." ? "," : ".");
      return columnProblem("decimal", `${cell} has the other decimal mark.`, cure);
    }
    return columnProblem("missing", `${cell} is not a number.`, [
      "Correct it.",
      cureBy("missing", "Say that it means no value."),
    ]);
  }

  /** The mark by which to read numbers such as 1,234: the column's own, or else the file's. */
  private settleMark(fileMarks: Set<DecimalMark>, pointIsUsual: boolean): DecimalMark | undefined {
    const marks = this.marks.size ? this.marks : fileMarks;
    if (marks.size === 1) return [...marks][0];
    const cell =
      this.firstAmbiguous.get(",") ?? (pointIsUsual && !this.marks.size ? undefined : this.firstAmbiguous.get("."));
    if (!cell) return ".";
    const readings = `${cell.text.replace(",", ".")} or ${cell.text.replace(/[.,]/, "")}`;
    this.problem = columnProblem("decimal", `${this.describeCell(cell.text, cell.position)} could be ${readings}.`, [
      cureBy("decimal", "Say that a point starts the decimals.", "."),
      cureBy("decimal", "Say that a comma starts the decimals.", ","),
    ]);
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
      const cause = `Column "${this.name}": ${counted(limits, "cell")} past a detection limit taken as ${TAKEN_AS[belowDetection]}.`;
      warnings.push(warningOf("below-detection", cause, [], { count: limits, column: this.name }));
    }
    this.checkCodes(values, positions, warnings);
    return values;
  }

  private checkCodes(values: Float64Array, positions: Int32Array, warnings: FileWarning[]): void {
    const { missing, usesCodes } = this.rules;
    for (const [code, count] of missing?.size === 0 ? [] : suspectedCodes(values)) {
      const cell = this.describeCell(String(code), positions[values.indexOf(code)]);
      const found = `${cell} looks like a code for no value, and is in ${counted(count, "cell")}.`;
      const isTaken = usesCodes && !missing && (code < 0 || code >= 1e20);
      if (isTaken) values.forEach((value, row) => value === code && (values[row] = NaN));
      if (isTaken || missing) {
        const cause = `${found} It was read as ${isTaken ? "missing" : "a number"}.`;
        warnings.push(warningOf("missing-code", cause, [], { count, column: this.name }));
      } else {
        this.problem ??= columnProblem("missing", found, [
          cureBy("missing", "Say that it means no value.", code),
          cureBy("missing", "Say that it is a measurement.", "none"),
        ]);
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
