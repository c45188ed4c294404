// The local distributions that indicator and nonlinear methods return, and that users may build by hand.
import { endsOf, readAscending } from "../arrays/ascending.js";
import type { Numbers } from "../arrays/columns.js";
import { checkThresholds, readMap, readMaps } from "../arrays/maps.js";
import { cureBy } from "../checks/cures.js";
import { counted, invalid } from "../checks/errors.js";
import { MAX_VALUE } from "../checks/limits.js";
import { checkOptions, checkRecord } from "../checks/options.js";
import type { DeepReadonly } from "../checks/readonly.js";
import { warningOf } from "../checks/warnings.js";
import type { Warning } from "../checks/warnings.js";
import { withCore } from "../core/index.js";
import type { Core } from "../core/index.js";
import type { Volume } from "../models/mean-variogram.js";
import { checkPanel } from "../space/block.js";
import { backTransformInPlace, checkScoreTails } from "../transforms/back-transform.js";
import { SPIKE_SHARE } from "../transforms/normal-score.js";
import type { ScoreTable } from "../transforms/normal-score.js";
import { readScoreTransform } from "../transforms/score-transform.js";
import type { Lognormal, ScoreTransform } from "../transforms/score-transform.js";
import { checkTails } from "../transforms/tails.js";
import type { Tails } from "../transforms/tails.js";
import type { GlobalDistribution } from "../transforms/thresholds.js";
import { assumeLognormal, extendTails } from "./beyond-samples.js";
import type { SampledRange } from "./beyond-samples.js";
import { interpolationOf, loadInterpolation } from "./interpolation.js";
import type { Local, LocalSource } from "./local-source.js";
import { correctionReport, loadCorrection } from "./order-relations.js";

/** One distribution per target, as plain data. Other fields may stand beside these. */
export interface Distributions<Column extends Numbers = Float64Array> {
  thresholds: ArrayLike<number>;
  /** One map per threshold: the probability of a value at or below it. */
  cdf: Column[];
  /** The limits, and the shapes between and beyond the thresholds. */
  tails?: Tails;
  /** The declustered cdf of the samples. It gives the default limits, and the shape `"global"`. */
  global?: { value: Column; cdf: Column };
  /** The panel around each target, when the distribution is that of the points inside it, with its grid's `azimuth`. */
  panel?: Volume & { azimuth?: number };
  /** The exact form, used instead of `cdf`: a `table` or `lognormal` of a normal score with these moments. */
  gaussian?: { mean: Column; deviation: Column; table?: { value: Column; score: Column }; lognormal?: Lognormal };
}

const PATH = "distributions";

function readGlobal(global: NonNullable<Distributions<Numbers>["global"]>, path: string): GlobalDistribution {
  checkOptions(global, path, ["value", "cdf"]);
  const value = readAscending(global.value, `${path}.value`);
  const like = { length: value.length, path: `${path}.value` };
  const cdf = readAscending(global.cdf, `${path}.cdf`, { like, min: 0 });
  if (endsOf(cdf)[1] > 1 + 1e-9) throw invalid(`${path}.cdf`, `reaches ${endsOf(cdf)[1]}, but a cdf ends at 1.`);
  return { value, cdf: cdf.map((share) => Math.min(share, 1)) };
}

function warnOfOpenEnds(cdf: Float64Array[], hasMin: boolean, hasMax: boolean, warnings: Warning[]): void {
  if (hasMin && hasMax) return;
  const [first, last] = [cdf[0], cdf[cdf.length - 1]];
  const count = first.reduce((sum, low, i) => sum + Number((!hasMin && low > 0) || (!hasMax && last[i] < 1)), 0);
  const cause =
    `At ${counted(count, "target")} some probability lies beyond the thresholds, with no limit to spread it to, and ` +
    "was put on the nearest threshold.";
  const cure = hasMin ? cureBy("tails.max", "Give an upper limit.") : cureBy("tails.min", "Give a lower limit.");
  const cures = hasMin || hasMax ? cure : cureBy("tails", "Give a lower and an upper limit.");
  if (count) warnings.push(warningOf("unbounded-moment", cause, cures, { count }));
}

/** The outermost sample stands for the values about it, half of them beyond. A spike there leaves nothing unseen. */
function sampledRange({ value, cdf }: GlobalDistribution, { min, max }: Tails): SampledRange {
  const unseenBy = (share: number): number => (share > SPIKE_SHARE ? 0 : share / 2);
  const unseen: [number, number] = [unseenBy(cdf[0]), unseenBy(1 - (cdf[cdf.length - 2] ?? 0))];
  return { ends: endsOf(value), min, max, unseen, cures: [extendTails()] };
}

function fromThresholds(
  given: DeepReadonly<Distributions<Numbers>>,
  override: Tails | undefined,
  warnings: Warning[],
): LocalSource {
  const thresholds = checkThresholds(given.thresholds, `${PATH}.thresholds`);
  const maps = readMaps(given.cdf, `${PATH}.cdf`, thresholds.length, thresholds.length);
  const global = given.global === undefined ? undefined : readGlobal(given.global, `${PATH}.global`);
  const [own, overriding] = [[given.tails, `${PATH}.tails`] as const, [override, "tails"] as const].map(
    ([tails, path]) => checkTails(tails, path, endsOf(thresholds), "the thresholds"),
  );
  const chosen = { ...own, ...overriding };
  if (!global && [chosen.lower, chosen.middle, chosen.upper].some((tail) => tail?.type === "global"))
    throw invalid(`${PATH}.global`, `is required by the shape "global": { value, cdf }.`);
  if (!global) warnOfOpenEnds(maps, chosen.min !== undefined, chosen.max !== undefined, warnings);
  const interpolation = interpolationOf(thresholds, global, chosen, override ? "tails" : `${PATH}.tails`);
  return {
    maps,
    lowest: interpolation.tails.min,
    sampled: global && sampledRange(global, chosen),
    load(core) {
      const correction = loadCorrection(core, "average", thresholds);
      const finish = (): void => {
        const { locations, max } = correctionReport(correction.takeTotals());
        const cause =
          `The cdf left [0, 1] or fell at ${(100 * locations).toPrecision(2)}% of the targets, and was corrected by up ` +
          `to ${max.toPrecision(2)} with the average of an upward and a downward pass.`;
        if (locations) warnings.push(warningOf("not-monotonic", cause));
      };
      return { local: core.correctedCdf(loadInterpolation(core, interpolation), correction.handle), finish };
    },
  };
}

/** A table with its tails written out as rows, 0.05 apart and as far as a score of ±8. */
function withTails(table: ScoreTable, tails: Tails | undefined, path: string): ScoreTable {
  if (tails === undefined) return table;
  const beyond = (end: number, sign: number): number[] =>
    Array.from({ length: Math.max(Math.ceil(20 * (8 - sign * end)), 0) }, (_, i) => end + (sign * (i + 1)) / 20);
  const [first, last] = endsOf(table.score);
  const score = Float64Array.from([...beyond(first, -1).reverse(), ...table.score, ...beyond(last, 1)]);
  const checked = checkScoreTails(tails, path, table);
  const value = backTransformInPlace(score.slice(), table, checked);
  if (endsOf(value)[1] <= MAX_VALUE) return { score, value };
  throw invalid(`${path}.upper`, `rises past ${MAX_VALUE}.`, cureBy(`${path}.max`, "Cap the tail."));
}

/** The local distribution of a function of a normal score. */
export function loadGaussian(core: Core, { table, lognormal }: ScoreTransform): Local {
  return table
    ? core.createTabulatedGaussian(table.score, table.value)
    : core.createLognormalGaussian(lognormal.mu, lognormal.sigma);
}

function fromGaussian(given: DeepReadonly<Distributions<Numbers>>, override: Tails | undefined): LocalSource {
  const path = `${PATH}.gaussian`;
  const gaussian = checkOptions(given.gaussian, path, ["mean", "deviation", "table", "lognormal"]);
  const mean = readMap(gaussian.mean, `${path}.mean`);
  const like = { length: mean.length, path: `${path}.mean` };
  const maps = [mean, readMap(gaussian.deviation, `${path}.deviation`, { like, min: 0 })];
  const { table, lognormal } = readScoreTransform(gaussian, path);
  if (lognormal) {
    if (override !== undefined)
      throw invalid("tails", "do not apply to a lognormal, which has its own.", "Remove them.");
    return {
      maps,
      lowest: 0,
      load: (core) => ({ local: loadGaussian(core, { lognormal }) }),
    };
  }
  const tails = override === undefined ? given.tails : { ...given.tails, ...checkRecord(override, "tails") };
  const extended = withTails(table, tails, override ? "tails" : `${PATH}.tails`);
  const [first, last] = endsOf(table.score);
  const [below, above] = withCore((core) => core.normalCdfsOf(Float64Array.of(first, -last)));
  const { min, max } = tails ?? {};
  const { value } = table;
  const unseen: [number, number] = [value[0] === value[1] ? 0 : below, value.at(-1) === value.at(-2) ? 0 : above];
  return {
    maps,
    lowest: extended.value[0],
    sampled: { ends: endsOf(value), min, max, unseen, cures: [extendTails(), assumeLognormal()] },
    load: (core) => ({ local: loadGaussian(core, { table: extended }) }),
  };
}

function unestimatedIn({ warnings }: { warnings?: unknown; cdf: unknown }): number | undefined {
  if (!Array.isArray(warnings)) return undefined;
  const counts = (warnings as (Warning | null)[]).map((own) => (own?.code === "unestimated" && own.count) || 0);
  return counts.reduce((sum, count) => sum + count, 0);
}

/** Checks the option `distributions`. Each part of `override`, the option `tails`, replaces that of its own tails. */
export function readDistributions(
  given: DeepReadonly<Distributions<Numbers>>,
  override: Tails | undefined,
  warnings: Warning[],
): LocalSource {
  if ("probabilities" in checkRecord(given, PATH) && given.cdf === undefined)
    throw invalid(PATH, "holds the probabilities of categories, which have no order and so no mean or quantiles.");
  const source =
    given.gaussian === undefined ? fromThresholds(given, override, warnings) : fromGaussian(given, override);
  const panel = given.panel === undefined ? undefined : checkPanel(given.panel, `${PATH}.panel`);
  return { ...source, panel, isOfBlocks: "supportCoefficient" in given, unestimated: unestimatedIn(given) };
}
