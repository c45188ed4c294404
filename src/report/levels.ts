/** Names for thresholds or cutoffs. One that was typed keeps its digits; one that was computed gets as few as tell it from the rest. */
export function roundNames(levels: ArrayLike<number>): string[] {
  const to = (digits: number, level: number): number => Number(level.toPrecision(digits));
  const wasTyped = (level: number): boolean => to(9, level) === to(14, level);
  const distinct = new Set(Array.from(levels)).size;
  for (let digits = 3; digits < 17; digits++) {
    const names = Array.from(levels, (level) => String(to(wasTyped(level) ? Math.max(digits, 9) : digits, level)));
    if (new Set(names).size === distinct) return names;
  }
  return Array.from(levels, String);
}
