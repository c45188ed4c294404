/** Keeps the latest result of one step, for as long as what it depends on stays the same. */
export function latestOf<Result>(): (dependencies: unknown, compute: () => Result) => Result {
  let kept: { key: string; result: Result } | undefined;
  return (dependencies, compute) => {
    const key = JSON.stringify(dependencies);
    if (kept?.key === key) return kept.result;
    // The old result may be large, so it goes before the new one is made.
    kept = undefined;
    kept = { key, result: compute() };
    return kept.result;
  };
}
