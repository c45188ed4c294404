// The mean of the maps and that of the samples, through time.
import { mean, rollups } from "d3-array";
import { scaleUtc } from "d3-scale";
import { formatTimes } from "../io/times/lists.js";
import { spanOf } from "../plot/drawing/axis.js";
import type { AxisRequest, Interval } from "../plot/drawing/axis.js";
import { drawChart } from "../plot/drawing/chart.js";
import { readFigure } from "../plot/drawing/figure.js";
import { BLUE, VERMILION } from "../plot/drawing/palette.js";
import { curve, dots, radiusFor } from "../plot/drawing/panel.js";
import type { ReportFigure } from "./figure.js";
import { countOf } from "./layers.js";
import type { ReportLayer, ReportMaps } from "./layers.js";
import { statisticsOf } from "./statistics.js";
import type { MappedVariable } from "./variable.js";

const MILLISECONDS_A_DAY = 86_400_000;
/** Samples at more times than this are averaged over so many equal runs. */
const MOST_POINTS = 500;

function timeAxis(domain: Interval, { timeKind }: MappedVariable): AxisRequest {
  if (timeKind !== "dates") return { domain, label: "Time" };
  const calendar = scaleUtc().domain(domain.map((days) => days * MILLISECONDS_A_DAY));
  const choices = [12, 8, 6, 4, 3, 2, 1].map((count) =>
    calendar.ticks(count).map((date) => date.getTime() / MILLISECONDS_A_DAY),
  );
  return {
    domain,
    label: "Date",
    exact: true,
    choices,
    write: (times) => formatTimes({ times }).map((text) => text.replace("T", " ")),
  };
}

function sampleMeans({ samples: { t = new Float64Array(0), value } }: MappedVariable): [number[], number[]] {
  const rows = [...t.keys()].filter((i) => !Number.isNaN(t[i] + value[i]));
  const [first, last] = spanOf([t]);
  const runOf =
    new Set(t).size > MOST_POINTS
      ? (i: number) => Math.round((MOST_POINTS * (t[i] - first)) / (last - first))
      : (i: number) => t[i];
  const runs = rollups(rows, (own) => [t, value].map((column) => mean(own, (i) => column[i]) ?? NaN), runOf).sort(
    ([a], [b]) => a - b,
  );
  return [runs.map(([, [time]]) => time), runs.map(([, [, level]]) => level)];
}

function mapMeans({ values }: ReportLayer, { targets, coverage, share, times = [] }: ReportMaps): number[] {
  const count = countOf(targets);
  return times.map((_, k) => statisticsOf(values.slice(k * count, (k + 1) * count), { coverage, share }).covered.mean);
}

/** Nothing unless the samples have times. */
export function timelineOf(variable: MappedVariable, maps?: ReportMaps): ReportFigure[] {
  if (!variable.samples.t || variable.categories) return [];
  const [sampled, levels] = sampleMeans(variable);
  const layer = maps?.layers.find(({ kind }) => kind === "value");
  const [times, means] = maps?.times && layer ? [maps.times, mapMeans(layer, maps)] : [[], []];
  const [line, style] = [{ stroke: VERMILION, "stroke-width": 1 }, { fill: BLUE }];
  const draw: ReportFigure["draw"] = (frame) =>
    drawChart(readFigure(frame), {
      kind: "Means through time",
      legend: [
        { label: "Mean of the samples", line },
        ...(times.length ? [{ label: "Mean of a map", marker: { style } }] : []),
      ],
      x: timeAxis(spanOf([sampled, times]), variable),
      y: { label: variable.label, domain: spanOf([levels, means]) },
      draw: (panel) => [
        curve(panel, sampled, levels, line),
        dots(panel, times, means, { radius: radiusFor(8 * times.length), style }),
      ],
    });
  const reading = `The line is the mean of the samples at each time.${times.length ? " Each dot is the mean of one map, on covered ground. The dots should lie near the line, and show how typical the mapped times are." : ""}`;
  return [{ title: "Through time", reading, shape: "chart", draw }];
}
