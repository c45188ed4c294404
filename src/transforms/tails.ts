// How a distribution is interpolated between the values at which it is known, and extended beyond them.
import { cureBy } from "../checks/cures.js";
import { invalid } from "../checks/errors.js";
import { DATA_VALUE } from "../checks/limits.js";
import { checkChoice, checkOptions, optionalNumber } from "../checks/options.js";
import { TAIL_TYPE } from "../core/enums.js";

const TAIL_TYPES = ["linear", "power", "hyperbolic", "lognormal", "global"] as const;

export interface Tail {
  type: (typeof TAIL_TYPES)[number];
  /** Of `"power"` (above 0; 1 unless given) and of `"hyperbolic"` (at least 1; 1.5 unless given). */
  exponent?: number;
}

export interface Tails {
  min?: number;
  /** `Infinity` leaves a hyperbolic or lognormal upper tail uncapped. */
  max?: number;
  lower?: Tail;
  middle?: Tail;
  upper?: Tail;
}

/** Tails with nothing left out, as plain data. A shape that has no exponent carries 1. */
export interface CheckedTails {
  min: number;
  max: number;
  lower: Required<Tail>;
  middle: Required<Tail>;
  upper: Required<Tail>;
}

/** Below this, the square of a hyperbolic tail's start would vanish. */
const LEAST_HYPERBOLIC_START = 1e-150;

const LINEAR = { type: "linear", exponent: 1 } as const;

function checkTail(tail: Tail | undefined, path: string): Required<Tail> | undefined {
  if (tail === undefined) return undefined;
  const { exponent } = checkOptions(tail, path, ["type", "exponent"]);
  const type = checkChoice(tail.type ?? null, `${path}.type`, TAIL_TYPES);
  const own = `${path}.exponent`;
  if (type === "power")
    return { type, exponent: optionalNumber(exponent, own, 1, { above: 0, min: 0.001, max: 1000 }) };
  if (type === "hyperbolic") {
    if (!path.endsWith(".upper")) throw invalid(`${path}.type`, `is "hyperbolic", which suits the upper tail only.`);
    return { type, exponent: optionalNumber(exponent, own, 1.5, { min: 1, max: 1000 }) };
  }
  if (exponent !== undefined && exponent !== 1)
    throw invalid(own, `belongs to the types "power" and "hyperbolic" only.`);
  return { type, exponent: 1 };
}

/** The parts of `tails` that are given. Their limits must enclose `range`, which `rangeName` names in the error. */
export function checkTails(
  tails: Tails | undefined,
  path: string,
  [least, greatest]: [number, number],
  rangeName: string,
): Partial<CheckedTails> {
  if (tails === undefined) return {};
  checkOptions(tails, path, ["min", "max", "lower", "middle", "upper"]);
  const min = optionalNumber(tails.min, `${path}.min`, undefined, DATA_VALUE);
  const max = tails.max === Infinity ? Infinity : optionalNumber(tails.max, `${path}.max`, undefined, DATA_VALUE);
  const inside = `inside the range of ${rangeName} (${least} to ${greatest}).`;
  if (min !== undefined && min > least) throw invalid(`${path}.min`, `is ${min}, ${inside}`, `Give ${least} or less.`);
  if (max !== undefined && max < greatest)
    throw invalid(`${path}.max`, `is ${max}, ${inside}`, `Give ${greatest} or more.`);
  const [lower, middle, upper] = (["lower", "middle", "upper"] as const).map((part) =>
    checkTail(tails[part], `${path}.${part}`),
  );
  if (upper?.type === "hyperbolic" && greatest < LEAST_HYPERBOLIC_START) {
    const cure = cureBy(`${path}.upper.type`, "Use a tail that ends at a maximum.", "power");
    throw invalid(`${path}.upper`, `is hyperbolic, which must start well above zero, not at ${greatest}.`, cure);
  }
  return Object.fromEntries(
    Object.entries({ min, max, lower, middle, upper }).filter(([, part]) => part !== undefined),
  );
}

export function canBeUncapped(upper: Tail | undefined): boolean {
  return upper?.type === "hyperbolic" || upper?.type === "lognormal";
}

/** Fills in linear shapes, and `limits` for the limits that are not given. */
export function completeTails(given: Partial<CheckedTails>, path: string, [min, max]: [number, number]): CheckedTails {
  const tails = { min, max, lower: LINEAR, middle: LINEAR, upper: LINEAR, ...given };
  if (tails.max === Infinity && !canBeUncapped(tails.upper))
    throw invalid(`${path}.max`, `is Infinity, which only a "hyperbolic" or "lognormal" upper tail can reach.`);
  return tails;
}

/** The form that the core's `Tails` reads. */
export function packTails({ min, max, lower, middle, upper }: CheckedTails): Float64Array {
  const shapes = [lower, middle, upper].flatMap(({ type, exponent }) => [TAIL_TYPE[type], exponent]);
  return Float64Array.of(min, max, ...shapes);
}
