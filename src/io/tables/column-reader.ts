// One column of a table, from its cells to its numbers.
import { cureBy } from "../../checks/cures.js";
import { counted, show } from "../../checks/errors.js";
import { warningOf } from "../../checks/warnings.js";
import { columnProblem } from "../problems.js";
import type { ColumnProblem, FileWarning } from "../problems.js";
import { hasDegreeSign, isNameWithExponent, isNumber, mayBeName, parseAngle, parseResult } from "./cells.js";
import { repeatedNegative, suspectedCodes } from "./codes.js";
import { curesForLimits, settleResults } from "./detection-limits.js";
import type { BelowDetection, ResultRows } from "./detection-limits.js";
import { isCoordinate, isLatitude, isLongitude } from "./names.js";
import { isBlank, parseNumber } from "./numbers.js";
import type { DecimalMark, WrittenNumber } from "./numbers.js";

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

/** For a number such as 1,234, whose value can be settled only once every row is read. */
const AMBIGUOUS = { ".": 1, ",": 2 };

export class ColumnReader {
  /** The decimal marks that its unambiguous numbers show. */
  readonly marks = new Set<DecimalMark>();
  numberCount = 0;
  problem?: Required<ColumnProblem>;
  /** Whether its cells say more than their numbers do, as 007 and 1.2 J do. */
  keepsText = false;
  private readonly results: ResultRows = { below: [], above: [], qualified: [], rejected: [] };
  /** The first non-detect that states no limit. Among words, ND is just another. */
  private unstatedLimit?: string;
  private readonly isAngle: boolean;
  private readonly values: Float64Array;
  private readonly pending: Uint8Array;
  private readonly firstAmbiguous = new Map<DecimalMark, { text: string; position: number }>();

  constructor(
    readonly name: string,
    capacity: number,
    private readonly rules: CellRules,
  ) {
    this.isAngle = isLongitude(name) || isLatitude(name);
    this.values = new Float64Array(capacity);
    this.pending = new Uint8Array(capacity);
  }

  add(row: number, text: string, position: number): void {
    // Of a column of words, it only matters whether its first cells hold numbers too.
    if (this.problem && row > 1000) return;
    const { decimal, missing, belowDetection } = this.rules;
    const number = parseNumber(text, decimal);
    const isName = number !== undefined && !number.mark && mayBeName(text);
    this.keepsText ||= isName;
    if (number && !(isName && isNameWithExponent(text))) return this.addNumber(row, number, text, position);
    this.values[row] = NaN;
    if (isBlank(text) || missing?.has(text.toLowerCase())) return;
    this.keepsText = true;
    const angle = this.isAngle || hasDegreeSign(text) ? parseAngle(text) : undefined;
    if (angle) return this.addNumber(row, { value: angle.degrees }, text, position);
    const result = parseResult(text, decimal);
    if (!result) return void (this.problem ??= this.problemOf(text, position));
    this.results[result.kind].push(row);
    if (!result.number) return void (this.unstatedLimit ??= this.describeCell(text, position));
    this.addNumber(row, result.number, text, position);
    if (belowDetection || !["below", "above"].includes(result.kind) || this.problem) return;
    const cause = `${this.describeCell(text, position)} is a detection limit, not a number.`;
    this.problem = columnProblem("belowDetection", cause, curesForLimits());
  }

  private addNumber(row: number, { value, mark, isAmbiguous }: WrittenNumber, text: string, position: number): void {
    this.values[row] = value;
    this.numberCount++;
    if (!mark) return;
    if (!isAmbiguous) return void this.marks.add(mark);
    this.pending[row] = AMBIGUOUS[mark];
    if (!this.firstAmbiguous.has(mark)) this.firstAmbiguous.set(mark, { text, position });
  }

  private describeCell(text: string, position: number): string {
    return `${this.rules.unit} ${position}, column ${show(this.name)}: ${show(text)}`;
  }

  private problemOf(text: string, position: number): Required<ColumnProblem> {
    const cell = this.describeCell(text, position);
    if (this.rules.decimal && isNumber(text) && !isNameWithExponent(text)) {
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
    const values = this.values.subarray(0, positions.length);
    const mark = this.problem ? undefined : this.settleMark(fileMarks, pointIsUsual);
    if (!mark) return values;
    const thousands = AMBIGUOUS[mark === "." ? "," : "."];
    const limits = new Set([...this.results.below, ...this.results.above]);
    for (let row = 0; row < values.length; row++) {
      if (this.pending[row] === thousands) values[row] = Math.round(values[row] * 1000);
      if (this.rules.missing?.has(values[row]) && !limits.has(row)) values[row] = NaN;
    }
    this.checkCodes(values, positions, warnings);
    this.settleLimits(values, warnings);
    return values;
  }

  private settleLimits(values: Float64Array, warnings: FileWarning[]): void {
    const { belowDetection } = this.rules;
    const isAllowed = belowDetection !== undefined || this.unstatedLimit === undefined;
    const told = isAllowed && settleResults(values, this.results, belowDetection ?? "limit", this.name);
    if (told) return void warnings.push(...told);
    const cause = `${this.unstatedLimit} is below a detection limit that it does not state.`;
    const cures = curesForLimits().slice(belowDetection ? 2 : 0);
    this.problem ??= columnProblem("belowDetection", cause, ["Write the limit, as in <0.5.", ...cures]);
  }

  private checkCodes(values: Float64Array, positions: Int32Array, warnings: FileWarning[]): void {
    const { missing, usesCodes } = this.rules;
    if (missing?.size === 0) return;
    const mayBeNegative = isCoordinate(this.name);
    const suspected = suspectedCodes(values, mayBeNegative);
    const doubtful = suspected.length || mayBeNegative ? undefined : repeatedNegative(values);
    for (const [code, count] of doubtful ? [doubtful] : suspected) {
      const cell = this.describeCell(String(code), positions[values.indexOf(code)]);
      const found = `${cell} looks like a code for no value, and is in ${counted(count, "cell")}.`;
      const cures = [
        cureBy("missing", "Say that it means no value.", code),
        cureBy("missing", "Say that it is a measurement.", "none"),
      ];
      const isTaken = usesCodes && !missing && !doubtful && (code < 0 || code >= 1e20);
      if (isTaken) values.forEach((value, row) => value === code && (values[row] = NaN));
      if (isTaken || missing || doubtful) {
        const cause = `${found} It was read as ${isTaken ? "missing" : "a number"}.`;
        warnings.push(warningOf("missing-code", cause, missing || isTaken ? [] : cures, { count, column: this.name }));
      } else this.problem ??= columnProblem("missing", found, cures);
    }
  }
}
