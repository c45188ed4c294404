// What is wrong and what to do about it, as data, so that each front end can put it in its own terms.

export interface Cure {
  /**
   * A sentence that says what to do. It names no option, so that it holds for flags and controls too. One that ends
   * in a command to copy has no full stop.
   */
  action: string;
  /** The path of the option that does it, such as `search.maxPoints`. Absent where the data must change. */
  option?: string;
  /** A value to give that option. */
  value?: string | number | boolean;
}

/** Alternatives, the best first. A bare sentence is a cure that takes no option. */
export type Cures = string | Cure | (string | Cure)[];

export function cureBy(option: string, action: string, value?: Cure["value"]): Cure {
  return value === undefined ? { action, option } : { action, option, value };
}

/** The cures are copied, since some are constants, and an error or a warning belongs to its caller. */
export function listCures(cures: Cures): Cure[] {
  return [cures].flat().map((cure) => (typeof cure === "string" ? { action: cure } : { ...cure }));
}

/** What a front end calls an option, with the value to give it; nothing if it has no way to set that option. */
export type Naming = (option: string, value?: Cure["value"]) => string | undefined;

const asInCode: Naming = (option, value) => (value === undefined ? option : `${option}: ${JSON.stringify(value)}`);

/**
 * An error or a warning in words: its cause, then its cures as alternatives. A cause that opens with the `path` at fault
 * gets that option's name in its place. Cures by options that have no name are left out.
 */
export function explain(
  { path = "", cause, cures = [] }: { path?: string; cause: string; cures?: Cure[] },
  nameOf = asInCode,
): string {
  const named = path && cause.startsWith(`${path} `) ? (nameOf(path) ?? path) + cause.slice(path.length) : cause;
  const [best, ...others] = cures.flatMap(({ action, option, value }) => {
    const clause = action.replace(/\.$/, "");
    if (option === undefined) return clause;
    const name = nameOf(option, value);
    return name === undefined ? [] : `${clause} (${name})`;
  });
  if (best === undefined) return named;
  const clauses = [best, ...others.map((clause) => clause[0].toLowerCase() + clause.slice(1))];
  const { action, option } = cures[cures.length - 1];
  return `${named} ${clauses.join(", or ")}${option !== undefined || action.endsWith(".") ? "." : ""}`;
}
