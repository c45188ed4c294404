// From the values of a format that has types to the text that the cells of every table are read from.
import type { DecimalMark } from "./tables/numbers.js";

/** A day alone where the time is midnight. */
export const isoDate = (date: Date): string =>
  Number.isNaN(date.getTime()) ? "" : date.toISOString().replace(/T00:00:00\.000Z$|\.000Z$|Z$/, "");

/** 1.234 as 1234e-3, which has no mark to be taken for another, or to be taken as the file's own. */
function withoutMark(value: number): string {
  const [, sign, whole, decimals, exponent] = /^(-?)(\d)\.?(\d*)e(.*)$/.exec(value.toExponential()) ?? [];
  return Number.isInteger(value) && Math.abs(value) < 1e21
    ? String(value)
    : `${sign}${whole}${decimals}e${Number(exponent) - decimals.length}`;
}

const hasComma = (value: unknown): boolean =>
  typeof value === "string" && /^[^,]{0,20}\d,\d[^,]{0,20}$|^[\d,.]+,\d+/.test(value);

/** Gives what turns a value of these rows into a cell. Numbers look as usual unless commas are about. */
export function cellWriter(rows: unknown[][], decimal: DecimalMark | undefined): (value: unknown) => string {
  const isPlain = decimal !== "," && !rows.some((values) => values.some(hasComma));
  return (value) => {
    if (typeof value === "string") return value.trim();
    if (typeof value === "number" && Number.isFinite(value)) return isPlain ? String(value) : withoutMark(value);
    if (typeof value === "boolean") return String(Number(value));
    if (value instanceof Date) return isoDate(value);
    if (value === null || value === undefined || Number.isNaN(value)) return "";
    return typeof value === "object" ? JSON.stringify(value) : String(value);
  };
}
