// Cells that are no plain numbers: laboratories' results, angles, and names that look like numbers.
import { parseNumber } from "./numbers.js";
import type { DecimalMark, WrittenNumber } from "./numbers.js";

export interface LaboratoryResult {
  /** Past a detection limit, measured with a caveat, or rejected by the laboratory. */
  kind: "below" | "above" | "qualified" | "rejected";
  /** The limit or the value. A bare `ND` has none. */
  number?: WrittenNumber;
}

const NOT_DETECTED = "n\\.? ?d\\.?|b\\.?[dq]\\.?l\\.?|bl[od]?[dq]|(?:non|not|un)[- ]?detect(?:ed)?";
const LIMIT_NAME = "l?lo[dq]|[mr]?dl|m?rl|[mp]?ql|l\\.?[dq]\\.?|bg|nwg";
const BARE_NON_DETECT = /* @__PURE__ */ new RegExp(`^(?:${NOT_DETECTED}|< ?(?:${LIMIT_NAME}))$`, "i");
/** `ND (0.5)`, `ND<0.5`, `ND @ 0.5` and `0.5 ND`. */
const NON_DETECT_AT = /^nd ?[(<@ ] ?<? ?([^()]+)\)?$|^(.+?) ?nd$/i;
/** A number, then the letters with which the US EPA and laboratories qualify it. */
const FLAGGED = /^(.*\d)( ?)\(?([UJBDER]{1,3})[-+*]?\)?$/;

/** A detection limit (`<0.5`, `0.5 U`, `ND`), or a number with a flag (`1.2 J`). */
export function parseResult(cell: string, decimal?: DecimalMark): LaboratoryResult | undefined {
  if (cell.length > 50) return undefined;
  if (BARE_NON_DETECT.test(cell)) return { kind: "below" };
  const withNumber = (kind: LaboratoryResult["kind"], text: string): LaboratoryResult | undefined => {
    const number = parseNumber(text.trim(), decimal);
    return number && { kind, number };
  };
  const [, flagged = cell, space, flags = ""] = FLAGGED.exec(cell) ?? [];
  if (/^[<>≤≥]/.test(cell)) return withNumber(/^[<≤]/.test(cell) ? "below" : "above", flagged.replace(/^.=?/, ""));
  const [, after, before] = NON_DETECT_AT.exec(cell) ?? [];
  if (after ?? before) return withNumber("below", after ?? before);
  // With no space, 3B is likelier the name of a plot.
  if (!flags || !(space || /[UJ]/.test(flags))) return undefined;
  return withNumber(flags.includes("R") ? "rejected" : flags.includes("U") ? "below" : "qualified", flagged);
}

export interface Angle {
  /** Negative to the west and the south. */
  degrees: number;
  /** `N`, `S`, `E` or `W`, if it names one. */
  hemisphere?: string;
}

const PART = "(\\d{1,3}(?:[.,]\\d+)?)";
const ANGLE = /* @__PURE__ */ new RegExp(
  `^([-+−]|[NSEW])? ?${PART}(?:(?: ?[°º˚d:] ?|[ -])(?:${PART}(?:(?: ?['′’´m:] ?|[ -])(?:${PART} ?(?:["″”]|['′’´]{2})?)?)?)?)? ?([NSEW])?$`,
  "i",
);

export const hasDegreeSign = (cell: string): boolean => /[°º˚]/.test(cell);

/** Degrees, with or without minutes and seconds: `47°30'00"W`, `W 47° 30.0'`, `-47:30:00`, `47.5W`. */
export function parseAngle(cell: string): Angle | undefined {
  const [, before = "", ...rest] = (cell.length < 50 && ANGLE.exec(cell.replace(/\s+/g, " "))) || [];
  const written = rest.slice(0, 3).filter((part) => part !== undefined);
  const [degrees, minutes = 0, seconds = 0] = written.map((part) => Number(part.replace(",", ".")));
  const letters = (before + (rest[3] ?? "")).toUpperCase();
  const isOrderly = degrees <= 360 && minutes <= 60 && seconds <= 60 && !/[.,]/.test(written.slice(0, -1).join(""));
  if (!isOrderly || /^(?:[A-Z]{2}|[-−][NE]|\+[SW])$/.test(letters)) return undefined;
  const size = degrees + minutes / 60 + seconds / 3600;
  return { degrees: /[-−SW]/.test(letters) ? -size : size, hemisphere: /[A-Z]/.exec(letters)?.[0] };
}

/** Whether a cell holds a number in any form. */
export const isNumber = (cell: string): boolean =>
  parseNumber(cell) !== undefined ||
  (/\d/.test(cell) && (parseResult(cell) ?? (hasDegreeSign(cell) ? parseAngle(cell) : undefined)) !== undefined);

/** Holes are named `21E001` and `21D001`, whereas programs that pad an exponent also give it a sign. */
export const isNameWithExponent = (cell: string): boolean => /^(?:\d{2,}[de]0\d+|\d[de]0\d{2,})$/i.test(cell);

/** Whether a number may be a name that its value would not give back: `007`, `12E3`, or more digits than a double holds. */
export const mayBeName = (cell: string): boolean => /^(?:0\d+|\d{16,}|\d{2,}[de]\d+|\dd\d+|\de0\d\d+)$/i.test(cell);
