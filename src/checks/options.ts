// Checks of single options. Each takes the option's path, to name it in the error.
import { grouped, invalid, pastLimit, show } from "./errors.js";
import type { ErrorCode } from "./errors.js";

export type Progress = (done: number, total: number) => void;

export function childPath(path: string, key: string): string {
  return path ? `${path}.${key}` : key;
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value) && !ArrayBuffer.isView(value);
}

/** Whether a value is an array, a typed array or another object with a whole `length`. */
export function isList(value: unknown): value is ArrayLike<unknown> {
  if (typeof value !== "object" || value === null) return false;
  const { length } = value as { length?: unknown };
  return Number.isInteger(length) && (length as number) >= 0;
}

/** The fewest insertions, deletions, changes and swaps of neighbours that turn one name into another, ignoring case. */
export function editDistance(first: string, second: string): number {
  const [a, b] = [first.slice(0, 64).toLowerCase(), second.toLowerCase()];
  const cost = Array.from({ length: a.length + 1 }, (_, i) => Array.from({ length: b.length + 1 }, (_, j) => i + j));
  for (let i = 1; i <= a.length; i++) {
    for (let j = 1; j <= b.length; j++) {
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      const changed = cost[i - 1][j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1);
      cost[i][j] = Math.min(
        cost[i - 1][j] + 1,
        cost[i][j - 1] + 1,
        changed,
        swapped ? cost[i - 2][j - 2] + 1 : changed,
      );
    }
  }
  return cost[a.length][b.length];
}

/** What users of gstat are likely to write. */
const GSTAT_NAMES: Record<string, string> = {
  nmax: "maxPoints",
  nmin: "minPoints",
  omax: "maxPerSector",
  maxdist: "radius",
  cutoff: "maxLag",
  nfold: "folds",
  kappa: "smoothness",
};

/** The known name that was most likely meant: by its name in gstat, by its first letters, or by its spelling. */
export function nearestName(name: string, known: readonly string[]): string {
  if (known.includes(GSTAT_NAMES[name])) return GSTAT_NAMES[name];
  const cost = (other: string): number =>
    Math.min(editDistance(name, other), name.length > 2 ? 1.5 + editDistance(name, other.slice(0, name.length)) : 64);
  return known.reduce((best, other) => (cost(other) < cost(best) ? other : best));
}

export function checkRecord<Value>(value: Value, path: string, code?: ErrorCode): NonNullable<Value> {
  if (isRecord(value)) return value;
  const complaint = value === undefined && path ? "is required." : `must be an object, not ${show(value)}.`;
  throw invalid(path, complaint, [], code);
}

type KeyOf<Options> = Options extends unknown ? keyof Options & string : never;

/** Has the compiler name the keys of `Options` that a list lacks. */
type Complete<Options, Listed> = [KeyOf<Options>] extends [Listed]
  ? unknown
  : { lacks: Exclude<KeyOf<Options>, Listed> };

/** As `checkKeys`, where the compiler sees to it that `known` lists the keys of the options' type, all and no others. */
export const checkOptions: <Options, const Listed extends KeyOf<NonNullable<Options>>>(
  options: Options,
  path: string,
  known: readonly Listed[] & Complete<NonNullable<Options>, Listed>,
) => NonNullable<Options> = checkKeys;

/** Refuses anything but an object with no other keys than `known`. A key whose value is `undefined` counts as absent. */
function checkKeys<Options>(options: Options, path: string, known: readonly string[]): NonNullable<Options> {
  for (const [key, value] of Object.entries(checkRecord(options, path))) {
    if (value === undefined || known.includes(key)) continue;
    const hint = `Did you mean "${nearestName(key, known)}"? The options here are ${known.join(", ")}.`;
    throw invalid(childPath(path, key), `is not an option. ${hint}`);
  }
  return options as NonNullable<Options>;
}

export interface NumberRule {
  min?: number;
  max?: number;
  above?: number;
  below?: number;
  whole?: boolean;
  /** One of the limits in docs/errors.md, past which the error is `too-large`. */
  limit?: number;
  /** The code for a number out of bounds. A wrong type or an infinite number is always `invalid-input`. */
  code?: ErrorCode;
}

export function checkNumber(value: unknown, path: string, rule: NumberRule = {}): number {
  if (typeof value !== "number" || !Number.isFinite(value) || (rule.whole && !Number.isInteger(value))) {
    const kind = rule.whole ? "a whole number" : "a finite number";
    throw invalid(path, value === undefined ? `is required: ${kind}.` : `must be ${kind}, not ${show(value)}.`);
  }
  const refuse = (bound: string): never => {
    throw invalid(path, `must be ${bound}, not ${value}.`, [], rule.code);
  };
  if (rule.above !== undefined && value <= rule.above) refuse(`above ${rule.above}`);
  if (rule.below !== undefined && value >= rule.below) refuse(`below ${rule.below}`);
  if (rule.min !== undefined && value < rule.min) refuse(`at least ${rule.min}`);
  if (rule.max !== undefined && value > rule.max) refuse(`at most ${rule.max}`);
  if (rule.limit !== undefined && value > rule.limit)
    throw pastLimit(path, `is ${grouped(value)}`, rule.limit, "Use fewer.");
  return value;
}

export function optionalNumber<Fallback>(
  value: unknown,
  path: string,
  fallback: Fallback,
  rule?: NumberRule,
): number | Fallback {
  return value === undefined ? fallback : checkNumber(value, path, rule);
}

/** A list this short holds coordinates, so an item too many makes it `invalid-input` and not `too-large`. */
const MOST_COORDINATES = 4;

/** A short list, such as one item per axis or per structure, as a plain array. */
export function checkList(value: unknown, path: string, fewest = 1, most = 100_000): unknown[] {
  if (!isList(value))
    throw invalid(path, value === undefined ? "is required: a list." : `must be a list, not ${show(value)}.`);
  if (value.length > most && most > Math.max(fewest, MOST_COORDINATES))
    throw pastLimit(path, `has ${grouped(value.length)} items`, most, "Use fewer.");
  if (value.length < fewest || value.length > most) {
    const wanted = fewest === most ? fewest : value.length < fewest ? `at least ${fewest}` : `at most ${most}`;
    throw invalid(path, `has a length of ${value.length}, where ${wanted} is needed.`);
  }
  return Array.from(value);
}

export function checkNumberList(
  value: unknown,
  path: string,
  rule?: NumberRule,
  fewest?: number,
  most?: number,
): number[] {
  return checkList(value, path, fewest, most).map((item, i) => checkNumber(item, `${path}[${i}]`, rule));
}

/** One number per axis, given as a list or as one number for all axes. */
export function checkPerAxis(value: unknown, path: string, dimensions: number, rule?: NumberRule): number[] {
  if (isList(value)) return checkNumberList(value, path, rule, dimensions, dimensions);
  return Array<number>(dimensions).fill(checkNumber(value, path, rule));
}

/** One of `choices`, of which the first is the default. */
export function checkChoice<Choice extends string>(
  value: unknown,
  path: string,
  choices: readonly Choice[],
  code?: ErrorCode,
): Choice {
  if (value === undefined) return choices[0];
  if (choices.includes(value as Choice)) return value as Choice;
  const hint = typeof value === "string" ? ` Did you mean "${nearestName(value, choices)}"?` : "";
  throw invalid(path, `must be one of ${choices.map(show).join(", ")}, not ${show(value)}.${hint}`, [], code);
}

export function checkFlag(value: unknown, path: string, fallback: boolean): boolean {
  if (value === undefined) return fallback;
  if (typeof value !== "boolean") throw invalid(path, `must be true or false, not ${show(value)}.`);
  return value;
}

export function checkCallback<Callback>(value: Callback | undefined, path: string): Callback | undefined {
  if (value !== undefined && typeof value !== "function")
    throw invalid(path, `must be a function, not ${show(value)}.`);
  return value;
}

/** The default of the option `seed`. */
export const drawSeed = (): number => Math.floor(Math.random() * Number.MAX_SAFE_INTEGER);
