// What the maps show, on the ground that the samples cover.
import { LazyColumn } from "../io/column.js";
import { sideOf } from "./layers.js";
import type { ReportLayer, ReportMaps } from "./layers.js";
import { statisticsOf } from "./statistics.js";
import type { GroundStatistics } from "./statistics.js";
import { amountIn, listed, percent, spanIn } from "./variable.js";
import type { MappedVariable } from "./variable.js";

interface Finding {
  sentences: string[];
  keyFigures: [figure: string, meaning: string][];
}

/** The maps, with the words for what the figures are of: in a sentence, and beneath a figure. */
interface Ground {
  variable: MappedVariable;
  maps: ReportMaps;
  inFull: string;
  inBrief: string;
}

const MOST_CLASSES_NAMED = 5;
const MOST_THRESHOLDS_NAMED = 3;

/** The mean of a function of a layer over the covered ground, or over all if none is covered. */
function meanOver({ values }: ReportLayer, { maps }: Ground, of: (value: number) => number | boolean): number {
  const mapped = new LazyColumn(values.length, (start, end) =>
    values.slice(start, end).map((value) => (Number.isNaN(value) ? NaN : Number(of(value)))),
  );
  const { all, covered } = statisticsOf(mapped, maps);
  return (covered.count ? covered : all).mean;
}

function ofClasses(layer: ReportLayer, ground: Ground): Finding {
  const shares = Object.entries(layer.labels ?? ground.variable.categories ?? {})
    .map(([code, name]) => ({ name, share: meanOver(layer, ground, (value) => value === Number(code)) }))
    .filter(({ share }) => share > 0)
    .sort((a, b) => b.share - a.share)
    .slice(0, MOST_CLASSES_NAMED);
  return {
    sentences: [`Of ${ground.inFull}, ${listed(shares.map(({ name, share }) => `${name} takes ${percent(share)}`))}.`],
    keyFigures: shares.slice(0, 2).map(({ name, share }) => [percent(share), `of ${ground.inBrief} is ${name}`]),
  };
}

/** The mean of a probability is the share of the ground that is expected to pass. */
function ofProbabilities(layer: ReportLayer, ground: Ground): Finding {
  if (!layer.threshold) return { sentences: [], keyFigures: [] };
  const [expected, likely, open] = [
    (chance: number) => chance,
    (chance: number) => chance > 0.5,
    (chance: number) => chance > 0.1 && chance < 0.9,
  ].map((of) => percent(meanOver(layer, ground, of)));
  const side = sideOf(layer.threshold, ground.variable);
  return {
    sentences: [
      `On about ${expected} of ${ground.inFull}, ${ground.variable.name} is expected to be ${side}.`,
      `That is more likely than not on ${likely} of it, and on ${open} the answer is open, with a chance between 10% and 90%.`,
    ],
    keyFigures: [[expected, `of ${ground.inBrief} expected ${side}`]],
  };
}

function ofValues(
  { role }: ReportLayer,
  { variable, maps, inFull, inBrief }: Ground,
  { all, covered }: GroundStatistics,
): Finding {
  const [{ unit, name }, { mean, min, max }] = [variable, covered.count ? covered : all];
  const [level, span] = [amountIn(unit, mean), spanIn(unit, min, max)];
  const times = (maps.times?.length ?? 0) > 1 ? " and all the mapped times" : "";
  return {
    sentences: [
      `Over ${inFull}${times}, the ${role === "realization" ? "simulated" : "estimated"} ${name} has a mean of ${level}, and runs from ${span}.`,
    ],
    keyFigures: [
      [level, `mean on ${inBrief}`],
      [span, `range on ${inBrief}`],
    ],
  };
}

/** Of the first layer, whose `statistics` are given, and of the probabilities of passing a cutoff. */
export function findingsOf(variable: MappedVariable, maps: ReportMaps, statistics: GroundStatistics): Finding {
  const [[first, ...others], { all, covered }] = [maps.layers, statistics];
  const isPart = covered.count > 0 && covered.count < all.count;
  const [inFull, inBrief] = isPart ? ["the ground that the samples cover", "covered ground"] : ["the map", "the map"];
  const ground = { variable, maps, inFull, inBrief };
  const describe = {
    category: ofClasses,
    probability: ofProbabilities,
    value: ofValues,
    spread: undefined,
    amount: undefined,
  };
  const leading = first.kind && describe[first.kind]?.(first, ground, statistics);
  const further = others
    .filter(({ kind, threshold }) => kind === "probability" && threshold && !threshold.isUpTo)
    .slice(0, MOST_THRESHOLDS_NAMED)
    .flatMap((layer) => ofProbabilities(layer, ground).sentences);
  return { sentences: [...(leading?.sentences ?? []), ...further], keyFigures: leading?.keyFigures ?? [] };
}
