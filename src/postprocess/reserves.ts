// Recoverable reserves: how much is ore at each cutoff, and how rich.
import type { Numbers } from "../arrays/columns.js";
import type { Labels } from "../arrays/labels.js";
import { allocateMaps, readMap, requireRoomForMaps } from "../arrays/maps.js";
import { counted, invalid } from "../checks/errors.js";
import { checkCallback, checkOptions } from "../checks/options.js";
import type { Progress } from "../checks/options.js";
import { warningOf } from "../checks/warnings.js";
import type { Warning } from "../checks/warnings.js";
import { windowOn } from "../core/map-window.js";
import { cutoffsBeyond } from "../distributions/beyond-samples.js";
import type { LocalSource } from "../distributions/local-source.js";
import { checkCutoffs, passOver, readSource, SOURCE_OPTIONS, warnOfInfinite } from "../distributions/source-options.js";
import type { SourceOptions } from "../distributions/source-options.js";
import { amountsOf, eachAmount, spreadOf } from "./amounts.js";
import type { Amounts } from "./amounts.js";
import { withSupport } from "./support.js";
import type { Support } from "./support.js";
import { readClasses, readTonnes, TONNES_OPTIONS } from "./tonnes.js";
import type { TonnesOptions } from "./tonnes.js";

export interface ReservesOptions extends SourceOptions, TonnesOptions {
  /** In place of `distributions`: a kriged model, each of whose targets is ore or waste as a whole. */
  estimate?: Numbers;
  /** Ore is what lies strictly above a cutoff. */
  cutoffs: ArrayLike<number>;
  /** Selects blocks instead of points. It corrects each target's distribution, so realizations lose their own totals. */
  support?: Support;
  /** Each target's domain or class, for totals of their own. */
  by?: Labels;
}

/** One number per cutoff, over the `count` targets that have an estimate and a tonnage. */
type ReserveTotals = Amounts<Float64Array> & { count: number };

/** The top level holds one map per cutoff. For realizations, it and `total` are means over them. */
export interface Reserves extends Amounts<Float64Array[]> {
  cutoffs: Float64Array;
  /**
   * What is taken or left as a whole: points, also those inside each panel; blocks; the targets of realizations, which
   * are points unless they were upscaled; or the targets of a kriged model, by their estimates.
   */
  support: "points" | "points-in-panels" | "blocks" | "realizations" | "estimates";
  total: ReserveTotals;
  /** With `by`. */
  byClass?: Record<string, ReserveTotals>;
  /** For realizations with no `support`: per cutoff, each one's total. */
  perRealization?: Amounts<Float64Array[]>;
  /** Likewise: per cutoff, the extremes and the standard deviation of those totals. */
  spread?: Amounts<{ min: Float64Array; max: Float64Array; deviation: Float64Array }>;
  warnings: Warning[];
}

function readReserveSource(options: ReservesOptions, warnings: Warning[]): LocalSource {
  if (options.estimate === undefined) return withSupport(readSource(options, warnings), options.support, warnings);
  const other = (["distributions", "realizations", "tails", "support"] as const).find(
    (name) => options[name] !== undefined,
  );
  if (other) throw invalid(other, "cannot go with estimate.", "Give one or the other.");
  return { ...readSource({ realizations: [readMap(options.estimate, "estimate")] }, warnings), sampled: undefined };
}

function selectionUnitOf({ estimate, support }: ReservesOptions, source: LocalSource): Reserves["support"] {
  if (estimate !== undefined) return "estimates";
  if (support !== undefined || source.isOfBlocks) return "blocks";
  return source.isEnsemble ? "realizations" : source.panel ? "points-in-panels" : "points";
}

/** A target that no map has a value for is masked, unless the method says that it failed there. */
function warnOfGaps(source: LocalSource, isKnown: Float64Array, tonnes: Float64Array, warnings: Warning[]): void {
  const { maps, isEnsemble, unestimated = isEnsemble ? 0 : Infinity } = source;
  let [blank, partial] = [0, 0];
  isKnown.forEach((own, i) => {
    if (!Number.isNaN(own + tonnes[i]) || tonnes[i] === 0) return;
    if (maps.every((map) => Number.isNaN(map[i]))) blank++;
    else partial++;
  });
  const count = partial + Math.min(blank, unestimated);
  const cause = `Left ${counted(count, "target")} with no estimate or no tonnage out of the totals.`;
  if (count) warnings.push(warningOf("unestimated", cause, [], { count }));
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

function weigh(map: Float64Array, tonnes: Float64Array): void {
  for (let i = 0; i < map.length; i++) map[i] = tonnes[i] === 0 && map[i] === Infinity ? 0 : map[i] * tonnes[i];
}

/** For each class, the sums of the maps and how many targets are in them. Without `classOf` all are in one class. */
function sumsByClass(maps: Float64Array[], classCount: number, classOf?: Int32Array): [number[], number][] {
  const counts = new Float64Array(classCount);
  const sums = maps.map((map, k) => {
    const own = new Float64Array(classCount);
    for (let i = 0; i < map.length; i++) {
      if (Number.isNaN(map[i])) continue;
      own[classOf ? classOf[i] : 0] += map[i];
      if (k === 0) counts[classOf ? classOf[i] : 0]++;
    }
    return own;
  });
  return Array.from(counts, (count, place) => [sums.map((own) => own[place]), count]);
}

/**
 * Tonnage, metal, grade and conventional benefit above each cutoff, per target and in total. Selection is taken to be
 * free, and made on the true values, or with `estimate` on those.
 *
 * @example
 * const { total } = reserves({ distributions, cutoffs: [0.5, 1], tonnage: 27000, support: { factor: 0.8 } });
 */
export function reserves(options: ReservesOptions): Reserves {
  checkOptions(options, "", reservesMethod.options);
  const warnings: Warning[] = [];
  const source = readReserveSource(options, warnings);
  const cutoffs = checkCutoffs(options.cutoffs, 1);
  const { length } = source.maps[0];
  const given = readTonnes(options, length);
  const tonnes = given ?? new Float64Array(length).fill(1);
  const classes = options.by === undefined ? undefined : readClasses(options.by, length);
  requireRoomForMaps(4 * cutoffs.length, length, "cutoffs");
  const maps = allocateMaps(2 * cutoffs.length, length, "cutoffs");
  const support = selectionUnitOf(options, source);
  const realizationCount = support === "realizations" ? source.maps.length : 0;
  const onProgress = checkCallback(options.onProgress, "onProgress");
  const realizationTotals = recover(source, cutoffs, tonnes, maps, realizationCount, onProgress);
  warnOfGaps(source, maps[0], tonnes, warnings);
  warnings.push(...cutoffsBeyond(source.sampled, cutoffs, maps, false));
  for (const map of maps) weigh(map, tonnes);
  warnOfInfinite(maps[cutoffs.length], "metal", warnings);

  const split = (both: Float64Array[]): Amounts<Float64Array[]> =>
    amountsOf(both.slice(0, cutoffs.length), both.slice(cutoffs.length), cutoffs);
  const overall = (both: Float64Array[], count: number): Amounts<Float64Array[]> =>
    split(given || !length ? both : both.map((amounts) => amounts.map((amount) => amount / count)));
  const totalsOf = ([sums, count]: [number[], number]): ReserveTotals => {
    const amounts = overall(
      sums.map((sum) => Float64Array.of(sum)),
      count,
    );
    return { ...eachAmount(amounts, (list) => Float64Array.from(list, ([amount]) => amount)), count };
  };
  const total = totalsOf(sumsByClass(maps, 1)[0]);
  const each = classes && sumsByClass(maps, classes.names.length, classes.classOf).map(totalsOf);
  const byClass = each && { byClass: Object.fromEntries(classes.names.map((name, k) => [name, each[k]])) };
  const result = { cutoffs, support, ...split(maps), total, ...byClass, warnings };
  if (!realizationCount) return result;
  const perRealization = overall(realizationTotals, total.count);
  return { ...result, perRealization, spread: eachAmount(perRealization, spreadOf) };
}

export const reservesMethod = {
  name: "reserves",
  kind: "whole",
  call: reserves,
  options: [...SOURCE_OPTIONS, "estimate", "cutoffs", "support", ...TONNES_OPTIONS, "by"],
} as const;
