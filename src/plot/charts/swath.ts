import {
  checkChoice,
  checkFlag,
  checkList,
  checkNumber,
  checkOptions,
  checkRecord,
  optionalNumber,
} from "../../checks/options.js";
import { AXIS_NAMES } from "../../space/points.js";
import type { Swath } from "../../validation/swath.js";
import { spanOf } from "../drawing/axis.js";
import { drawChart } from "../drawing/chart.js";
import { FIGURE_OPTIONS, readFigure } from "../drawing/figure.js";
import type { FigureOptions, LegendKey } from "../drawing/figure.js";
import { distinctColours, REALIZATION, VERMILION } from "../drawing/palette.js";
import { curve, dots, radiusFor } from "../drawing/panel.js";
import { coordinateAxis, distanceTowards, readAxisNames } from "../maps/coordinates.js";
import type { AxisNames } from "../maps/coordinates.js";
import { checkText, readPlotted } from "../values.js";

export interface PlotSwathOptions extends FigureOptions {
  /** The result of `swath`. */
  swath: Omit<Swath, "warnings">;
  /** What the values are, with their unit. */
  label?: string;
  /** Of the coordinates. */
  unit?: string;
  axisNames?: AxisNames;
  /** Whether the coordinates are longitude and latitude. */
  geographic?: boolean;
}

/**
 * The means of one or several estimates and that of the samples, slice by slice, over bars of the samples in each slice.
 *
 * @example
 * const svg = plotSwath({ swath: swath({ samples, targets, estimate, axis: "y" }), label: "Zinc (ppm)", unit: "m" });
 */
export function plotSwath(options: PlotSwathOptions): string {
  const figure = readFigure(
    checkOptions(options, "", ["swath", "label", "unit", "axisNames", "geographic", ...FIGURE_OPTIONS]),
  );
  const swath = checkRecord(options.swath, "swath");
  const position = readPlotted(swath.position, "swath.position");
  const read = (column: unknown, name: string): Float64Array =>
    readPlotted(column, `swath.${name}`, { length: position.length, path: "swath.position" });
  const sampled = read(checkRecord(swath.samples, "swath.samples").mean, "samples.mean");
  const realizations = checkList(swath.realizations ?? [], "swath.realizations", 0).map((means, i) =>
    read(means, `realizations[${i}]`),
  );
  const estimates: [string, Float64Array][] =
    swath.estimates === undefined
      ? [
          [
            realizations.length ? "Mean of realizations" : "Estimates",
            read(checkRecord(swath.estimate, "swath.estimate").mean, "estimate.mean"),
          ],
        ]
      : Object.entries(checkRecord(swath.estimates, "swath.estimates")).map(([name, means]) => [
          name,
          read(means, `estimates.${name}`),
        ]);
  // The samples have the second colour and the second shape.
  const colours = distinctColours(estimates.length + 1);
  const series = estimates.map(([label, means], i) => ({
    label,
    means,
    shape: i && i + 1,
    colour: colours[i && i + 1],
  }));
  const half = checkNumber(swath.width, "swath.width", { above: 0 }) / 2;
  const [first, last] = spanOf([position]);
  const axis = AXIS_NAMES.indexOf(checkChoice(swath.axis, "swath.axis", AXIS_NAMES));
  const bearing = optionalNumber(swath.azimuth, "swath.azimuth", undefined);
  const space = {
    unit: checkText(options.unit, "unit"),
    geographic: checkFlag(options.geographic, "geographic", false),
    names: bearing === undefined ? readAxisNames(options.axisNames) : AXIS_NAMES.map(() => distanceTowards(bearing)),
  };
  const radius = radiusFor(5 * position.length);
  const [sampleLine, sampleMarker] = [{ stroke: VERMILION, "stroke-width": 1.2 }, { fill: VERMILION }];
  const legend: LegendKey[] = [
    { label: "Samples", line: sampleLine, marker: { shape: 1, style: sampleMarker } },
    ...series.map(({ label, shape, colour }) => ({
      label,
      line: { stroke: colour },
      marker: { shape, style: { fill: colour } },
    })),
  ];
  if (realizations.length) legend.push({ label: "Realizations", line: REALIZATION });
  const count = read(swath.samples.count, "samples.count");
  return drawChart(figure, {
    kind: "Swath plot",
    legend,
    x: coordinateAxis(axis, [first - half, last + half], space),
    y: {
      label: checkText(options.label, "label") ?? "Mean",
      domain: spanOf([sampled, ...series.map(({ means }) => means), ...realizations]),
    },
    counts: { label: "Samples", series: [{ at: position, count, colour: VERMILION }] },
    draw: (panel) => [
      realizations.map((means) => curve(panel, position, means, REALIZATION)).join(""),
      curve(panel, position, sampled, sampleLine),
      dots(panel, position, sampled, { radius, shape: 1, style: sampleMarker }),
      ...[...series]
        .reverse()
        .flatMap(({ means, shape, colour }) => [
          curve(panel, position, means, { stroke: colour, "stroke-width": shape ? 1.4 : 2 }),
          dots(panel, position, means, { radius: 0.8 * radius, shape, style: { fill: colour } }),
        ]),
    ],
  });
}
