export type StepCache<Result> = (dependencies: unknown, compute: () => Result) => Result;

/** Keeps so many results of one step, each by what it depends on. The one that was used longest ago goes first. */
export function recentOf<Result>(count: number): StepCache<Result> {
  const kept = new Map<string, Result>();
  return (dependencies, compute) => {
    const key = JSON.stringify(dependencies);
    // An old result may be large, so it goes before the new one is made.
    if (!kept.has(key) && kept.size === count) kept.delete(kept.keys().next().value as string);
    const result = kept.has(key) ? (kept.get(key) as Result) : compute();
    kept.delete(key);
    kept.set(key, result);
    return result;
  };
}

export const latestOf = <Result>(): StepCache<Result> => recentOf(1);
