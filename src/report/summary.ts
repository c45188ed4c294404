// The opening of a chapter: a few figures, and what a reader needs to know in plain sentences.
import { extremes, meanOfKnown, productOf } from "../arrays/statistics.js";
import { counted, grouped } from "../checks/errors.js";
import { isGrid } from "../grids/targets.js";
import { LazyColumn } from "../io/column.js";
import { brief } from "../plot/drawing/labels.js";
import { cautionsOf } from "./cautions.js";
import type { ReportChapter } from "./chapter.js";
import { coversTime } from "./coverage.js";
import type { ReportLayer, ReportMaps } from "./layers.js";
import { describeMethod } from "./methods.js";
import { statisticsOf } from "./statistics.js";
import type { MapStatistics } from "./statistics.js";
import { describeTrust, typicalError } from "./trust.js";
import { amountIn, distanceIn, listed, percent, timesInWords } from "./variable.js";
import type { MappedVariable } from "./variable.js";

export interface ChapterSummary {
  keyFigures: [figure: string, meaning: string][];
  /** Each with its paragraphs. */
  sections: [heading: string, paragraphs: string[]][];
}

const MOST_CLASSES_NAMED = 5;
const LENGTHS: Partial<Record<string, string>> = { m: "metres", km: "kilometres", ft: "feet" };

const spanIn = (unit: string | undefined, low: number, high: number): string =>
  `${brief(low)} to ${amountIn(unit, high)}`;

export function describeSystem({ system, geographic, coordinateUnit }: MappedVariable): string {
  const { name, epsg } = system ?? {};
  const code = epsg === undefined ? undefined : `EPSG ${epsg}`;
  const title = name && code ? `${name} (${code})` : (name ?? code);
  if (geographic) return `Longitude and latitude${title ? `, ${title}` : ""}`;
  const unit = coordinateUnit && (LENGTHS[coordinateUnit] ?? coordinateUnit);
  if (title) return unit ? `${title}, in ${unit}` : title;
  return unit ? `Coordinates in ${unit}, in no stated system` : "No coordinate system is stated";
}

function describeSamples(
  { name, unit, file, categories, samples }: MappedVariable,
  count: number,
  noun: string,
): string {
  const { value, group, z } = samples;
  const holes =
    group && z
      ? ` in ${counted(new Set(group.filter((hole, i) => hole && !Number.isNaN(value[i]))).size, "hole")}`
      : "";
  const opening = `This report rests on ${counted(count, noun)} of ${name}${holes}${file ? `, from ${file}` : ""}.`;
  if (categories) return `${opening} They fall into ${counted(Object.keys(categories).length, "class", "classes")}.`;
  return `${opening} They run from ${spanIn(unit, ...extremes(value))}, with a mean of ${amountIn(unit, meanOfKnown(value))}.`;
}

function describeTargets(
  { geographic, coordinateUnit }: MappedVariable,
  { targets, times }: ReportMaps,
  total: number,
): string {
  const count = Math.round(total / (times?.length ?? 1));
  if (!isGrid(targets)) return `The map is one of ${counted(count, "point")}.`;
  const { spacing, size } = targets;
  const unit = geographic ? "degrees" : coordinateUnit;
  const sides = [spacing.map((side) => brief(side, 4)).join(" × "), unit].filter(Boolean).join(" ");
  const hectares = (count * productOf(spacing)) / 1e4;
  const area =
    size.length === 2 && unit === "m"
      ? `, ${hectares < 100 ? amountIn("ha", hectares) : amountIn("km²", hectares / 100)} in all`
      : "";
  return `The ${size.length === 3 ? "model" : "map"} has ${counted(count, size.length === 3 ? "block" : "cell")} of ${sides}${area}.`;
}

function describeRecord(variable: MappedVariable): string[] {
  const { x, y, z, t, value } = variable.samples;
  if (!t) return [];
  const rows = [...t.keys()].filter((i) => !Number.isNaN(value[i] + t[i]));
  const places = new Set(rows.map((i) => `${x[i]} ${y?.[i]} ${z?.[i]}`)).size;
  const [first, last] = timesInWords(variable, extremes(Float64Array.from(rows, (i) => t[i])));
  return [`They were taken at ${counted(places, "place")}, from ${first} to ${last}.`];
}

function describeTimes(variable: MappedVariable, { times }: ReportMaps): string[] {
  if (!times) return [];
  if (times.length <= 3) return [`It was made for ${listed(timesInWords(variable, times))}.`];
  const [first, last] = timesInWords(variable, extremes(Float64Array.from(times)));
  return [
    `It was made for ${counted(times.length, variable.timeKind === "dates" ? "date" : "time")}, from ${first} to ${last}.`,
  ];
}

/** The share of the covered ground, or of all if none is, whose values pass a test. */
function shareWhere({ values }: ReportLayer, maps: ReportMaps, passes: (value: number) => boolean): number {
  const flags = new LazyColumn(values.length, (start, end) =>
    values.slice(start, end).map((value) => (Number.isNaN(value) ? NaN : Number(passes(value)))),
  );
  const { all, covered } = statisticsOf(flags, maps);
  return (covered.count ? covered : all).mean;
}

type Finding = { sentences: string[]; keyFigures: ChapterSummary["keyFigures"] };

function findingOf(
  variable: MappedVariable,
  maps: ReportMaps,
  { all, covered }: Record<"all" | "covered", MapStatistics>,
): Finding {
  const [layer, isPart] = [maps.layers[0], covered.count > 0 && covered.count < all.count];
  const [ground, where] = isPart ? ["the ground that the samples cover", " on covered ground"] : ["the map", ""];
  if (layer.kind === "category") {
    const shares = Object.entries(layer.labels ?? variable.categories ?? {})
      .map(([code, name]) => ({ name, share: shareWhere(layer, maps, (value) => value === Number(code)) }))
      .filter(({ share }) => share > 0)
      .sort((a, b) => b.share - a.share)
      .slice(0, MOST_CLASSES_NAMED);
    const parts = listed(shares.map(({ name, share }) => `${name} takes ${percent(share)}`));
    return {
      sentences: [`Of ${ground}, ${parts}.`],
      keyFigures: shares.slice(0, 2).map(({ name, share }) => [percent(share), name + where]),
    };
  }
  if (layer.kind === "probability" && !layer.role) {
    const [likely, doubtful] = [(chance: number) => chance > 0.5, (chance: number) => chance > 0.1 && chance < 0.9].map(
      (test) => percent(shareWhere(layer, maps, test)),
    );
    const subject = layer.title[0].toLowerCase() + layer.title.slice(1);
    return {
      sentences: [
        `The ${subject} is more than one half on ${likely} of ${ground}. On ${doubtful} of it the answer is open, with a chance between 10% and 90%.`,
      ],
      keyFigures: [[likely, `with ${subject} over one half${where}`]],
    };
  }
  if (layer.kind !== "value") return { sentences: [], keyFigures: [] };
  const { unit, name } = variable;
  const { mean, min, max } = covered.count ? covered : all;
  const noun = layer.role === "realization" ? "simulated" : "estimated";
  return {
    sentences: [
      `Over ${ground}${(maps.times?.length ?? 0) > 1 ? " and all the mapped times" : ""}, the ${noun} ${name} has a mean of ${amountIn(unit, mean)}, and runs from ${spanIn(unit, min, max)}.`,
    ],
    keyFigures: [
      [amountIn(unit, mean), `mean${where}`],
      [spanIn(unit, min, max), `range${where}`],
    ],
  };
}

function describeUncovered(
  variable: MappedVariable,
  maps: ReportMaps,
  { all, covered }: Record<"all" | "covered", MapStatistics>,
): string[] {
  if (covered.count === all.count) return [];
  if (covered.count === 0)
    return ["None of the map is covered by the samples. All of it is extrapolation, and so are the figures above."];
  const reach = maps.coverage?.reach;
  const ways = [
    "outside the outline of the samples",
    ...(reach ? [`over ${distanceIn(variable, reach)} from the nearest`] : []),
    ...(variable.samples.z ? ["beyond the depths sampled nearby"] : []),
    ...(maps.times?.some((time) => !coversTime(maps.coverage, time)) ? ["outside the period that was sampled"] : []),
  ];
  const share = percent(1 - covered.weight / all.weight);
  const withIt =
    maps.layers[0].kind === "value" ? ` With it, the mean would be ${amountIn(variable.unit, all.mean)}.` : "";
  return [
    `The samples say little about ${share} of the map, which lies ${new Intl.ListFormat("en-GB", { type: "disjunction" }).format(ways)}. That part is faded, and is left out of the figures above.${withIt}`,
  ];
}

export function summarizeChapter(chapter: ReportChapter): ChapterSummary {
  const { variable, method, findings = [], warnings = [] } = chapter;
  const count = variable.samples.value.reduce((sum, value) => sum + Number(!Number.isNaN(value)), 0);
  const noun = method.name === "reserves" ? "block estimate" : method.name === "composite" ? "composite" : "sample";
  const statistics = chapter.maps?.layers.length
    ? statisticsOf(chapter.maps.layers[0].values, chapter.maps)
    : undefined;
  const mapped = chapter.maps && statistics?.all.count ? ([variable, chapter.maps, statistics] as const) : undefined;
  const [finding, error] = [mapped && findingOf(...mapped), typicalError(chapter)];
  const keyFigures = [...(chapter.keyFigures ?? []), ...(finding?.keyFigures ?? [])];
  if (error !== undefined) keyFigures.push([`± ${amountIn(variable.unit, error)}`, "typical error"]);
  keyFigures.push([grouped(count), count === 1 ? noun : `${noun}s`]);
  const paragraph = (sentences: string[]): string[] => (sentences.length ? [sentences.join(" ")] : []);
  const extent = mapped
    ? [describeTargets(variable, mapped[1], mapped[2].all.count), ...describeTimes(variable, mapped[1])]
    : [];
  const sections: ChapterSummary["sections"] = [
    ["What was found", paragraph([...findings, ...(finding?.sentences ?? [])])],
    [
      mapped ? "What was mapped" : "The data",
      paragraph([describeSamples(variable, count, noun), ...describeRecord(variable), ...extent]),
    ],
    ["How", paragraph(describeMethod(method, variable))],
    ["How far to trust it", paragraph(describeTrust(chapter))],
    ["What to beware of", [...(mapped ? describeUncovered(...mapped) : []), ...cautionsOf(warnings)]],
  ];
  return {
    keyFigures: keyFigures.length > 1 ? keyFigures : [],
    sections: sections.filter(([, paragraphs]) => paragraphs.length),
  };
}
