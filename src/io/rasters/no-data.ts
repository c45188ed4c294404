// The number that marks a raster's cells as having no value.
import type { Column } from "../column.js";
import { LazyColumn } from "../column.js";
import { chooseNoData } from "../output.js";
import { isBlank, parseNumber } from "../tables/numbers.js";

/** What the C libraries print for a number that is not finite: `-nan`, `-nan(ind)`, `inf`, `1.#QNAN`, `-1.#IND00`. */
const NOT_FINITE = /^[-+]?(?:[qs]?nan[qs]?(?:\(\w*\))?|inf(?:inity)?|1[.,]#[a-z]+\d*(?:e\+0+)?)$/i;

/** GDAL takes a float for the code if they differ by less than this share: four steps of single precision. */
const SINGLE_PRECISION = 2 ** -21;
/** The largest float, 3.4028235e38, is written as 3.4e38 or with more digits, and stands in for the largest double. */
const LARGEST_FLOAT = 3.39e38;

/**
 * A number in a raster's text; `NaN` for a word that means no value. There are no thousands separators, so a comma is a
 * decimal one, as ArcGIS writes it in much of Europe.
 */
export function rasterNumber(word: string): number | undefined {
  const number = parseNumber(word, word.includes(",") ? "," : ".")?.value;
  if (number !== undefined) return number;
  // The largest double, rounded up to 15 digits, is infinite.
  if (/^[-+]?1[.,]797\d*e\+?308$/i.test(word)) return word.startsWith("-") ? -Number.MAX_VALUE : Number.MAX_VALUE;
  return word === "*" || isBlank(word) || NOT_FINITE.test(word) ? NaN : undefined;
}

/** The test for `code` among floats, which may have been rounded to single precision while the code was not, or the reverse. */
export function floatMatcher(code: number): (value: number) => boolean {
  const [size, sign] = [Math.abs(code), Math.sign(code)];
  if (size >= LARGEST_FLOAT && size < 3.41e38)
    return (value) => sign * value >= LARGEST_FLOAT && sign * value < 3.41e38;
  // A huge code is often cut to the six digits that C prints by default.
  const tolerance = size * (size > 1e30 ? 1e-5 : SINGLE_PRECISION);
  return (value) => Math.abs(value - code) <= tolerance;
}

/** The same for a band of 32-bit floats, where a code beyond their range was stored as the nearest of them. */
export const singleMatcher = (code: number): ((value: number) => boolean) =>
  floatMatcher(Math.abs(code) > LARGEST_FLOAT ? Math.sign(code) * LARGEST_FLOAT : code);

/** As `chooseNoData`, for formats whose readers also take the numbers next to the code for it. */
export function chooseRasterNoData(given: number | undefined, usual: number, columns: Column[]): number {
  const isCode = floatMatcher(typeof given === "number" ? given : NaN);
  const asRead = (value: number): number =>
    given === undefined ? value - 2 * SINGLE_PRECISION * Math.abs(value) : isCode(value) ? given : value;
  const read = columns.map(
    (column) => new LazyColumn(column.length, (start, end) => column.slice(start, end).map(asRead)),
  );
  return chooseNoData(given, usual, read);
}
