// The legend of a colouring, as a picture of its own.
import type { Numbers } from "../../arrays/columns.js";
import { invalid } from "../../checks/errors.js";
import { checkOptions, isList } from "../../checks/options.js";
import { drawFigure, FIGURE_OPTIONS, MARGIN, readFigure, translated } from "../drawing/figure.js";
import type { FigureOptions } from "../drawing/figure.js";
import { brief } from "../drawing/labels.js";
import { widestOf } from "../drawing/svg.js";
import { checkText, readPlotted } from "../values.js";
import { colourBar, colourKeys } from "./colour-bar.js";
import { COLOUR_OPTIONS, readColouring } from "./colouring.js";
import type { Colouring, ColourOptions } from "./colouring.js";

export interface PlotLegendOptions extends FigureOptions, ColourOptions {
  /** The map's values. They are not needed beside a `domain`, `categories` or a list of `breaks`. */
  value?: Numbers;
  /** What the values are, with their unit. */
  label?: string;
}

/** The bar stands upright in a figure that is higher than it is wide. */
export function drawLegend(colouring: Colouring, options: FigureOptions & { label?: string }): string {
  const figure = readFigure(options, [280, 200]);
  const label = checkText(options.label, "label");
  const name = label ?? "Value";
  const keys = colourKeys(colouring, name);
  const heading = colouring.names && label ? [{ label }] : keys?.length === 0 ? [{ label: "No values" }] : [];
  return drawFigure(figure, { kind: "Legend", legend: [...heading, ...(keys ?? [])] }, (width, height) => {
    if (keys) return { markup: "", width: 0, height: 0 };
    if (figure.height > figure.width) return colourBar(colouring, name, height, "up");
    // A label at either end of the bar hangs over it by half its width.
    const ends = colouring.breaks ?? colouring.domain;
    const inset = Math.min(Math.max(widestOf(ends.map((end) => brief(end))) / 2 - MARGIN + 2, 0), width / 4);
    const bar = colourBar(colouring, name, width - 2 * inset, "across");
    return { ...bar, markup: translated(bar.markup, inset, 0), width };
  });
}

/**
 * The colour bar or the key alone, for an image from `mapToPixels` or `mapToPng` with the same colour options.
 *
 * @example
 * const svg = plotLegend({ breaks: [200, 400, 800], colours: "oranges", label: "Zinc (ppm)" });
 */
export function plotLegend(options: PlotLegendOptions): string {
  const { value, domain, categories, breaks } = checkOptions(options, "", [
    "value",
    "label",
    ...COLOUR_OPTIONS,
    ...FIGURE_OPTIONS,
  ]);
  if (value !== undefined) return drawLegend(readColouring(options, [readPlotted(value, "value")]), options);
  if (domain === undefined && categories === undefined && !isList(breaks))
    throw invalid("value", "is required, or else domain, categories or a list of breaks.");
  const colouring = readColouring(options, []);
  return drawLegend({ ...colouring, span: colouring.domain }, options);
}
