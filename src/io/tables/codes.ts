// Numbers that stand for "no value".
import { extremes } from "../../arrays/statistics.js";

export type CountedCode = [code: number, count: number];

/** More different ones than this are measurements. */
const MOST_CODES = 4;

/** Whether a number is one that programs write for "no value": −999, 9999, −999.25, 1e30 and their like. */
function looksLikeCode(value: number): boolean {
  const size = Math.abs(value);
  if (size < 99) return false;
  if (size >= 1e20 || value === -32768) return true;
  const last = Math.floor(size) % 100;
  return last === 99 && /^(?:-99|999)9*(?:\.(?:9+|25))?$/.test(String(value));
}

/** These are codes only among values that are never negative: −9, −9.99, −88, −7777, −998. */
const looksLikeSmallCode = (value: number): boolean =>
  /^-(?:9(?:\.9+)?|([5-8])\1+(?:\.\1+)?|9+[78])$/.test(String(value));

/** How often each number that passes `test` occurs. It stops once they are too many to be codes. */
function tally(values: Float64Array, test: (value: number) => boolean): Map<number, number> {
  const counts = new Map<number, number>();
  for (let i = 0; i < values.length && counts.size <= MOST_CODES; i++)
    if (test(values[i])) counts.set(values[i], (counts.get(values[i]) ?? 0) + 1);
  return counts;
}

/** The numbers that look like codes and stand apart from the rest. */
function distantCodes(values: Float64Array): CountedCode[] {
  const counts = tally(values, looksLikeCode);
  if (counts.size === 0 || counts.size > MOST_CODES) return [];
  const [min, max] = extremes(values.map((value) => (counts.has(value) ? NaN : value)));
  return [...counts].filter(([code, count]) => {
    const isCommon = count >= 3 && count >= values.length / 10;
    if (min > max) return code < 0 || counts.size === 1;
    if (code > 0) return code > max + 3 * (max - min) || (isCommon && code > 2 * max);
    return min > code / 2 || code < min - (max - min) || (isCommon && (code < min || code <= -999));
  });
}

/** The few negative numbers among values that are otherwise never negative, unless they continue their even steps. */
function loneNegatives(values: Float64Array): CountedCode[] {
  const negatives = [...tally(values, (value) => value < 0)];
  if (negatives.length === 0 || negatives.length > MOST_CODES) return [];
  let [least, next] = [Infinity, Infinity];
  for (const value of values) {
    if (value >= 0 && value < least) [least, next] = [value, least];
    else if (value > least && value < next) next = value;
  }
  const gap = least - Math.max(...negatives.map(([value]) => value));
  return next === Infinity || Math.abs(gap / (next - least) - 1) < 1e-6 ? [] : negatives;
}

/**
 * The numbers of a column that seem to be codes, with how often each occurs. Coordinates take any sign, so with
 * `mayBeNegative` a number such as −9 is not suspected.
 */
export function suspectedCodes(values: Float64Array, mayBeNegative = false): CountedCode[] {
  const distant = distantCodes(values);
  const others = (mayBeNegative ? [] : loneNegatives(values)).filter(
    ([value]) => !distant.some(([code]) => code === value),
  );
  const areCodes = others.every(([value]) => looksLikeSmallCode(value) || looksLikeCode(value));
  return areCodes ? [...distant, ...others] : distant;
}

/** A column's only negative number, if it comes again and again: −1 for "not assayed", or −0.01 for "below 0.01". */
export function repeatedNegative(values: Float64Array): CountedCode | undefined {
  const [first, ...others] = loneNegatives(values);
  if (!first || others.length || first[1] < 3) return undefined;
  // A few levels, such as dips of −90, 0 and 45, are no measurements with a code among them.
  return tally(values, (value) => value >= 0).size > MOST_CODES ? first : undefined;
}
