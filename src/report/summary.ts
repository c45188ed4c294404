// The opening of a chapter: a few figures, and what a reader needs to know in plain sentences.
import { extremes, meanOfKnown, productOf } from "../arrays/statistics.js";
import { counted, grouped } from "../checks/errors.js";
import { isGrid } from "../grids/targets.js";
import { brief } from "../plot/drawing/labels.js";
import { KILOMETRES_A_DEGREE } from "../plot/maps/coordinates.js";
import { cautionsOf } from "./cautions.js";
import type { ReportChapter } from "./chapter.js";
import { coversTime } from "./coverage.js";
import { findingsOf } from "./findings.js";
import type { ReportMaps } from "./layers.js";
import { describeMethod } from "./methods.js";
import { statisticsOf } from "./statistics.js";
import type { GroundStatistics } from "./statistics.js";
import { cautionsOfTrust, describeTrust, figureOfTrust } from "./trust.js";
import { amountIn, distanceIn, listed, percent, spanIn, timesInProse } from "./variable.js";
import type { MappedVariable } from "./variable.js";

export interface ChapterSummary {
  keyFigures: [figure: string, meaning: string][];
  /** Each with its paragraphs. */
  sections: [heading: string, paragraphs: string[]][];
}

const KILOMETRES: Partial<Record<string, number>> = { m: 0.001, km: 1, ft: 0.0003048 };
const LENGTHS: Partial<Record<string, string>> = { m: "metres", km: "kilometres", ft: "feet" };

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

/** That of a cell in square kilometres, where the unit is known; among degrees, on the equator. */
function areaOfCell(
  { geographic, coordinateUnit = "" }: MappedVariable,
  spacing: readonly number[],
): number | undefined {
  const side = geographic ? KILOMETRES_A_DEGREE : KILOMETRES[coordinateUnit];
  return side && spacing.length === 2 ? productOf(spacing) * side * side : undefined;
}

function describeTargets(
  variable: MappedVariable,
  { targets, times }: ReportMaps,
  { all, covered }: GroundStatistics,
): string {
  const maps = times?.length ?? 1;
  const count = Math.round(all.count / maps);
  if (!isGrid(targets)) return `The map is one of ${counted(count, "point")}.`;
  const { spacing, size } = targets;
  const unit = variable.geographic ? "degrees" : (variable.coordinateUnit ?? "map units");
  const sides = `${spacing.map((side) => brief(side, 4)).join(" × ")} ${unit}`;
  if (size.length === 3) return `The block model has ${counted(count, "block")} of ${sides}.`;
  const ofCell = areaOfCell(variable, spacing);
  const opening = `The map has ${counted(count, "cell")} of ${sides}`;
  if (!ofCell) return `${opening}.`;
  const [whole, part] = [all, covered].map(({ weight }) => Number(((ofCell * weight) / maps).toPrecision(3)));
  const inWords = (area: number): string => (whole < 1 ? amountIn("ha", 100 * area) : amountIn("km²", area));
  const isPart = part > 0 && part < whole && maps === 1;
  return `${opening}, ${inWords(whole)} in all${isPart ? `, of which the samples cover ${inWords(part)}` : ""}.`;
}

function describeRecord(variable: MappedVariable): string[] {
  const { x, y, z, t, value } = variable.samples;
  if (!t) return [];
  const rows = [...t.keys()].filter((i) => !Number.isNaN(value[i] + t[i]));
  const places = new Set(rows.map((i) => `${x[i]} ${y?.[i]} ${z?.[i]}`)).size;
  const [first, last] = timesInProse(variable, extremes(Float64Array.from(rows, (i) => t[i])));
  return [`They were taken at ${counted(places, "place")}, from ${first} to ${last}.`];
}

function describeTimes(variable: MappedVariable, { times }: ReportMaps): string[] {
  if (!times) return [];
  if (times.length <= 3) return [`It was made for ${listed(timesInProse(variable, times))}.`];
  const [first, last] = timesInProse(variable, extremes(Float64Array.from(times)));
  return [
    `It was made for ${counted(times.length, variable.timeKind === "dates" ? "date" : "time")}, from ${first} to ${last}.`,
  ];
}

function describeUncovered(variable: MappedVariable, maps: ReportMaps, { all, covered }: GroundStatistics): string[] {
  if (covered.count === all.count) return [];
  if (covered.count === 0)
    return ["None of the map is covered by the samples. All of it is extrapolation, and so are the figures above."];
  const reach = maps.coverage?.reach;
  const ways = [
    "outside the outline of the samples",
    ...(reach ? [`over ${distanceIn(variable, reach)} from the nearest sample`] : []),
    ...(variable.samples.z ? ["beyond the depths sampled nearby"] : []),
    ...(maps.times?.some((time) => !coversTime(maps.coverage, time)) ? ["outside the period that was sampled"] : []),
  ];
  const share = percent(1 - covered.weight / all.weight);
  const [ofAll, ofCovered] = [all, covered].map(({ mean }) => amountIn(variable.unit, mean));
  const withIt =
    maps.layers[0].kind === "value" ? ` With it, the mean would be ${ofAll === ofCovered ? "the same" : ofAll}.` : "";
  const noun = isGrid(maps.targets) && maps.targets.size.length === 3 ? "blocks, which lie" : "map, which lies";
  return [
    `The samples say little about ${share} of the ${noun} ${new Intl.ListFormat("en-GB", { type: "disjunction" }).format(ways)}. That part is faded, and is left out of the figures above.${withIt}`,
  ];
}

export function summarizeChapter(chapter: ReportChapter): ChapterSummary {
  const { variable, method, findings = [], cautions = [], warnings = [] } = chapter;
  const count = variable.samples.value.reduce((sum, value) => sum + Number(!Number.isNaN(value)), 0);
  const noun = method.name === "reserves" ? "block estimate" : method.name === "composite" ? "composite" : "sample";
  const statistics = chapter.maps?.layers.length
    ? statisticsOf(chapter.maps.layers[0].values, chapter.maps)
    : undefined;
  const mapped = chapter.maps && statistics?.all.count ? ([variable, chapter.maps, statistics] as const) : undefined;
  const finding = mapped && findingsOf(...mapped);
  const keyFigures = [...(chapter.keyFigures ?? []), ...(finding?.keyFigures ?? []), ...figureOfTrust(chapter)];
  keyFigures.push([grouped(count), count === 1 ? noun : `${noun}s`]);
  const paragraph = (sentences: string[]): string[] => (sentences.length ? [sentences.join(" ")] : []);
  const extent = mapped ? [describeTargets(...mapped), ...describeTimes(variable, mapped[1])] : [];
  const sections: ChapterSummary["sections"] = [
    ["What was found", paragraph([...findings, ...(finding?.sentences ?? [])])],
    [
      mapped ? "What was mapped" : "The data",
      paragraph([describeSamples(variable, count, noun), ...describeRecord(variable), ...extent]),
    ],
    ["How", paragraph(describeMethod(method, variable))],
    ["How far to trust it", paragraph(describeTrust(chapter))],
    [
      "What to beware of",
      [
        ...(mapped ? describeUncovered(...mapped) : []),
        ...cautionsOfTrust(chapter),
        ...cautions,
        ...cautionsOf(warnings),
      ],
    ],
  ];
  return {
    keyFigures: keyFigures.length > 1 ? keyFigures : [],
    sections: sections.filter(([, paragraphs]) => paragraphs.length),
  };
}
