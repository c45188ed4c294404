// Spoils valid options in seeded ways, and holds a function to the rules that every function of kriglet follows.
import { inspect } from "node:util";
import fc from "fast-check";
import { expect } from "vitest";
import { KrigletError } from "../../src/index.js";

const ODD_NUMBERS = [0, -0, 1, -1, 2, 0.5, 90, 1e-9, 1e15, 1e59, -1e59, 1e-59, 1e99, 1e-160, 1e219, 1e-219];
const WRONG_NUMBERS = [1e300, -1e300, 1e-300, 5e-324, NaN, Infinity, -Infinity, null];
const WRONG_TYPES = [undefined, null, true, "", "12", "__proto__", 7n, Symbol("odd"), () => 0, [], [[]], {}, [null]];
const ODD_OBJECTS = [Object.create(null), new Array(3), new BigInt64Array(2), new Map(), new Date(0), { length: 2 }];

/** Choices that fast-check makes, and so can shrink: `chance(p)`, `oneOf(...items)`, and `maybe(options)`, which gives them or nothing. */
function drawsFrom(generate) {
  const chance = (share) => generate(fc.nat, 99) >= 100 * (1 - share);
  const oneOf = (...items) => items[generate(fc.nat, Math.max(items.length - 1, 0))];
  return { seed: generate(fc.nat, 1e6), chance, oneOf, maybe: (options) => (chance(0.4) ? options : {}) };
}

const isColumn = (value) => ArrayBuffer.isView(value) || (Array.isArray(value) && typeof value[0] === "number");
const isBranch = (value) => Array.isArray(value) || value?.constructor === Object;

function spoilColumn(column, { chance, oneOf }) {
  const odd = chance(0.7) ? oneOf(...ODD_NUMBERS) : oneOf(...WRONG_NUMBERS);
  const items = Array.from(column);
  const change = oneOf(
    () => odd,
    () => items[0],
    (item) => Number(item) * odd,
    (item) => Number(item) + odd,
    (item) => Math.round(Number(item) / 50),
    (item, i) => (i === 1 ? odd : item),
    (item, i) => (i > 1 ? odd : item),
  );
  return chance(0.15) ? items.slice(oneOf(1, -1, items.length)) : items.map(change);
}

/** Samples or points with only their first few rows. */
function firstRows(table, count) {
  if (isColumn(table)) return table.slice(0, count);
  if (!isBranch(table)) return table;
  return Object.fromEntries(Object.entries(table).map(([name, column]) => [name, firstRows(column, count)]));
}

/** A copy with one part changed, at any depth. */
function spoil(value, draw, isRoot) {
  const { chance, oneOf } = draw;
  if (!isRoot && chance(0.08)) return oneOf(...WRONG_TYPES, ...ODD_OBJECTS);
  if (isColumn(value?.x) && chance(0.15)) return firstRows(value, oneOf(0, 1, 2, 3));
  if (isColumn(value) && !(value instanceof BigInt64Array)) return spoilColumn(value, draw);
  const key = isBranch(value) ? oneOf(...Object.keys(value)) : undefined;
  if (isRoot && key === undefined) return value;
  if (key !== undefined)
    return Object.assign(Array.isArray(value) ? [] : {}, value, { [key]: spoil(value[key], draw) });
  if (typeof value !== "number") return chance(0.5) ? value : oneOf(...WRONG_TYPES);
  return chance(0.8) ? oneOf(...ODD_NUMBERS) : oneOf(...WRONG_NUMBERS);
}

/** Modules run in strict mode, where writing to a frozen input throws a TypeError. */
function frozen(value) {
  if (isBranch(value)) Object.values(Object.freeze(value)).forEach(frozen);
  return value;
}

/** Sets any of the `known` options, present or not, to something odd. */
function withOddOption(options, known, { chance, oneOf }) {
  const odd = chance(0.5) ? oneOf(...ODD_NUMBERS, ...WRONG_NUMBERS) : oneOf(...WRONG_TYPES, ...ODD_OBJECTS);
  return { ...options, [oneOf(...known)]: chance(0.15) ? [odd] : odd };
}

export function expectClearRefusal(error) {
  if (!(error instanceof KrigletError)) throw error;
  expect(error.path).not.toBe("");
  expect(error.message).not.toMatch(/\[object|undefined (is|has)/);
}

/**
 * Calls a function with `runs` sets of options from `validOptions(draw)`, each spoiled in up to three places and frozen.
 * It must throw a `KrigletError` or return what passes `check(result, options)`, and must do both now and then.
 * `KRIGLET_MORE_RUNS` multiplies the runs, and `KRIGLET_SEED` picks other ones.
 */
export async function survivesOddOptions(call, validOptions, check, runs = 300, known = []) {
  let accepted = 0;
  async function attempt(options) {
    let result;
    try {
      result = await call(options);
    } catch (error) {
      return expectClearRefusal(error);
    }
    await check(result, options);
    accepted++;
  }
  const property = fc.asyncProperty(fc.gen(), async (generate) => {
    const draw = drawsFrom(generate);
    let options = validOptions(draw);
    for (let left = draw.oneOf(0, 1, 1, 2, 3); left > 0; left--)
      options = known.length && draw.chance(0.25) ? withOddOption(options, known, draw) : spoil(options, draw, true);
    await attempt(frozen(options)).catch((cause) => {
      const shown = inspect(options, { depth: 6, maxArrayLength: 5, maxStringLength: 200, breakLength: 200 });
      throw new Error(`${cause.message}\n${shown}`, { cause });
    });
  });
  const numRuns = runs * Number(process.env.KRIGLET_MORE_RUNS ?? 1);
  await fc.assert(property, {
    seed: Number(process.env.KRIGLET_SEED ?? 1989),
    numRuns,
    unbiased: true,
    includeErrorInReport: true,
  });
  expect(accepted).toBeGreaterThan(numRuns / 8);
  expect(accepted).toBeLessThan(numRuns);
}
