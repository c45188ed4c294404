import { toDigits } from "../checks/errors.js";

/** Names for thresholds or cutoffs. One that was typed keeps its digits; one that was computed gets as few as tell it from the rest. */
export function roundNames(levels: ArrayLike<number>): string[] {
  const wasTyped = (level: number): boolean => toDigits(level, 9) === toDigits(level, 14);
  const distinct = new Set(Array.from(levels)).size;
  for (let digits = 3; digits < 17; digits++) {
    const names = Array.from(levels, (level) =>
      String(toDigits(level, wasTyped(level) ? Math.max(digits, 9) : digits)),
    );
    if (new Set(names).size === distinct) return names;
  }
  return Array.from(levels, String);
}
