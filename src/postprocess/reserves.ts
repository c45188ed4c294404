// Recoverable reserves: how much is ore at each cutoff, and how rich.
import type { Numbers } from "../arrays/columns.js";
import { allocateMaps, readMap, requireRoomForMaps } from "../arrays/maps.js";
import { extremes, varianceOf } from "../arrays/statistics.js";
import { counted } from "../checks/errors.js";
import { MAX_VALUE } from "../checks/limits.js";
import { checkCallback, checkOptions, isList, optionalNumber } from "../checks/options.js";
import type { Progress } from "../checks/options.js";
import { warningOf } from "../checks/warnings.js";
import type { Warning } from "../checks/warnings.js";
import { windowOn } from "../core/map-window.js";
import type { LocalSource } from "../distributions/local-source.js";
import { checkCutoffs, passOver, readSource, SOURCE_OPTIONS, warnOfInfinite } from "../distributions/source-options.js";
import type { SourceOptions } from "../distributions/source-options.js";
import { withSupport } from "./support.js";
import type { Support } from "./support.js";

export interface ReservesOptions extends SourceOptions {
  /** Ore is what lies strictly above a cutoff. */
  cutoffs: ArrayLike<number>;
  /** Selects blocks instead of points. It corrects each target's distribution, so realizations lose their own totals. */
  support?: Support;
  /** The tonnes in each target, as one number or a map. Without it, amounts are per tonne, also in the totals. */
  tonnage?: number | Numbers;
}

/** The four quantities of a reserve, each held as a `Form`: maps, totals or their spread. */
export interface Amounts<Form> {
  /** Of ore. */
  tonnage: Form;
  /** Tonnage times grade. */
  metal: Form;
  /** The mean of the ore; `NaN` where there is none. */
  grade: Form;
  /** Metal less cutoff times tonnage. */
  benefit: Form;
}

/** The top level holds one map per cutoff. For realizations, it and `total` are means over them. */
export interface Reserves extends Amounts<Float64Array[]> {
  cutoffs: Float64Array;
  /** One number per cutoff, over the `count` targets that have an estimate and a tonnage. */
  total: Amounts<Float64Array> & { count: number };
  /** For realizations with no `support`: per cutoff, each one's total. */
  perRealization?: Amounts<Float64Array[]>;
  /** Likewise: per cutoff, the extremes and the standard deviation of those totals. */
  spread?: Amounts<{ min: Float64Array; max: Float64Array; deviation: Float64Array }>;
  warnings: Warning[];
}

function eachAmount<From, To>(amounts: Amounts<From>, convert: (amount: From) => To): Amounts<To> {
  const { tonnage, metal, grade, benefit } = amounts;
  return { tonnage: convert(tonnage), metal: convert(metal), grade: convert(grade), benefit: convert(benefit) };
}

/** Adds grade and benefit to one array of tonnage and one of metal per cutoff. */
function amountsOf(tonnage: Float64Array[], metal: Float64Array[], cutoffs: Float64Array): Amounts<Float64Array[]> {
  const [grade, benefit] = [0, 1].map(() => allocateMaps(cutoffs.length, metal[0].length, "cutoffs"));
  cutoffs.forEach((cutoff, k) => {
    for (let i = 0; i < metal[k].length; i++) {
      grade[k][i] = Math.max(metal[k][i] / tonnage[k][i], cutoff);
      benefit[k][i] = Math.max(metal[k][i] - cutoff * tonnage[k][i], 0);
    }
  });
  return { tonnage, metal, grade, benefit };
}

function spreadOf(totals: Float64Array[]): { min: Float64Array; max: Float64Array; deviation: Float64Array } {
  const across = (statistic: (values: Float64Array) => number): Float64Array =>
    Float64Array.from(totals, (all) => {
      const values = all.filter((value) => !Number.isNaN(value));
      return values.length ? statistic(values) : NaN;
    });
  return {
    min: across((values) => extremes(values)[0]),
    max: across((values) => extremes(values)[1]),
    deviation: across((values) => Math.sqrt(varianceOf(values))),
  };
}

function readTonnage(tonnage: ReservesOptions["tonnage"], length: number): Float64Array {
  if (isList(tonnage)) return readMap(tonnage, "tonnage", { like: { length, path: "each map" }, min: 0 });
  return new Float64Array(length).fill(optionalNumber(tonnage, "tonnage", 1, { above: 0, max: MAX_VALUE }));
}

/** Fills `maps` with tonnage and then metal per tonne, and returns their totals in each of `count` realizations. */
function recover(
  source: LocalSource,
  cutoffs: Float64Array,
  tonnes: Float64Array,
  maps: Float64Array[],
  count: number,
  onProgress: Progress | undefined,
): Float64Array[] {
  const totals = allocateMaps(maps.length, count, "cutoffs");
  passOver(source, {
    needsQuantiles: false,
    otherMaps: maps.length,
    onProgress,
    begin(core, local, tile, capacity) {
      const out = windowOn(core, maps, capacity);
      const [levels, weight] = [core.copyIn(cutoffs), core.reserve(Float64Array, capacity)];
      const sums = core.reserve(Float64Array, maps.length * count);
      return (stretch) => {
        core.recoverTile(local, tile, stretch.length, levels, out.tile);
        out.store(stretch);
        if (!count) return;
        const usable = (amount: number, i: number): number => (maps[0][stretch.start + i] >= 0 && amount) || 0;
        core.view(weight).fill(0).set(tonnes.subarray(stretch.start, stretch.end).map(usable));
        core.totalRealizations(tile, weight, levels, sums);
        if (stretch.end < tonnes.length) return;
        totals.forEach((total, i) => total.set(core.view(sums).subarray(i * count, (i + 1) * count)));
      };
    },
  });
  return totals;
}

/** Multiplies a map by each target's tonnes, and returns its sum. */
function weigh(map: Float64Array, tonnes: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < map.length; i++) {
    map[i] = tonnes[i] === 0 && map[i] === Infinity ? 0 : map[i] * tonnes[i];
    if (!Number.isNaN(map[i])) sum += map[i];
  }
  return sum;
}

/**
 * Tonnage, metal, grade and conventional benefit above each cutoff, per target and in total. Selection is taken to be
 * free, and made on the true values.
 *
 * @example
 * const { total } = reserves({ distributions, cutoffs: [0.5, 1], tonnage: 27000, support: { factor: 0.8 } });
 */
export function reserves(options: ReservesOptions): Reserves {
  checkOptions(options, "", reservesMethod.options);
  const warnings: Warning[] = [];
  const source = withSupport(readSource(options, warnings), options.support, warnings);
  const cutoffs = checkCutoffs(options.cutoffs, 1);
  const tonnes = readTonnage(options.tonnage, source.maps[0].length);
  requireRoomForMaps(4 * cutoffs.length, tonnes.length, "cutoffs");
  const maps = allocateMaps(2 * cutoffs.length, tonnes.length, "cutoffs");
  const realizationCount = source.isEnsemble && options.support === undefined ? source.maps.length : 0;
  const realizationTotals = recover(
    source,
    cutoffs,
    tonnes,
    maps,
    realizationCount,
    checkCallback(options.onProgress, "onProgress"),
  );
  const sums = maps.map((map) => Float64Array.of(weigh(map, tonnes)));

  const count = maps[0].reduce((known, amount) => known + Number(amount >= 0), 0);
  if (count < tonnes.length) {
    const cause = `Left ${counted(tonnes.length - count, "target")} with no estimate or no tonnage out of the totals.`;
    warnings.push(warningOf("unestimated", cause, [], { count: tonnes.length - count }));
  }
  warnOfInfinite(maps[cutoffs.length], "metal", warnings);
  const split = (both: Float64Array[]): Amounts<Float64Array[]> =>
    amountsOf(both.slice(0, cutoffs.length), both.slice(cutoffs.length), cutoffs);
  const divisor = options.tonnage === undefined && tonnes.length ? count : 1;
  const overall = (both: Float64Array[]): Amounts<Float64Array[]> =>
    split(both.map((amounts) => amounts.map((amount) => amount / divisor)));
  const total = { ...eachAmount(overall(sums), (list) => Float64Array.from(list, ([amount]) => amount)), count };
  const result = { cutoffs, ...split(maps), total, warnings };
  if (!realizationCount) return result;
  const perRealization = overall(realizationTotals);
  return { ...result, perRealization, spread: eachAmount(perRealization, spreadOf) };
}

export const reservesMethod = {
  name: "reserves",
  kind: "whole",
  call: reserves,
  options: [...SOURCE_OPTIONS, "cutoffs", "support", "tonnage"],
} as const;
