// What every plot has around it: a size, a heading, a legend and a caption.
import { optionalNumber } from "../../checks/options.js";
import { checkText } from "../values.js";
import { marker } from "./panel.js";
import {
  element,
  escapeText,
  FONT_SIZE,
  INK,
  MUTED,
  rectangle,
  segment,
  shortened,
  text,
  textWidth,
  widestOf,
  wrapped,
} from "./svg.js";
import type { Attributes } from "./svg.js";

export interface FigureOptions {
  title?: string;
  subtitle?: string;
  /** Small print under the plot, such as a credit. */
  caption?: string;
  /** In pixels. A plot with equal scales fits inside the two, and may come out smaller. */
  width?: number;
  height?: number;
}

export const FIGURE_OPTIONS = ["title", "subtitle", "caption", "width", "height"] as const;

export interface Figure extends FigureOptions {
  width: number;
  height: number;
}

/** An entry of a legend. With no line, marker or patch it is a plain statement. */
export interface LegendKey {
  label: string;
  line?: Attributes;
  marker?: { shape?: number; style: Attributes };
  patch?: Attributes;
  isHatched?: boolean;
}

/** SVG markup, with the room that it takes from (0, 0). */
export interface Drawing {
  markup: string;
  width: number;
  height: number;
}

export interface FigureLabels {
  /** What the plot is, for those who cannot see it. */
  kind: string;
  legend?: LegendKey[];
  /** What was done that the picture does not show. */
  notes?: string[];
}

export const MARGIN = 14;
const SIZE = { min: 200, max: 10_000 };
const SWATCH = 22;
const ROW = 19;
/** The least height of a plot under a heading that has taken the rest. */
const LEAST_BODY = 150;

/** Checks the options that all plots share. The pair is the default size. */
export function readFigure(options: FigureOptions, [width, height] = [640, 440]): Figure {
  return {
    title: checkText(options.title, "title"),
    subtitle: checkText(options.subtitle, "subtitle"),
    caption: checkText(options.caption, "caption"),
    width: optionalNumber(options.width, "width", width, SIZE),
    height: optionalNumber(options.height, "height", height, SIZE),
  };
}

function paragraph(content: string | undefined, room: number, size: number, style: Attributes): Drawing {
  const measured = style["font-weight"] ? 1.06 * size : size;
  const [lines, leading] = [wrapped(content ?? "", room, measured), 1.4 * size];
  const markup = lines.map((line, i) => text(line, 0, leading * (i + 0.5), { "font-size": size, ...style })).join("");
  return { markup, width: widestOf(lines, measured), height: leading * lines.length };
}

function swatch(key: LegendKey, x: number, y: number, width: number): string {
  return [
    key.patch && rectangle({ left: x, top: y - 6, width, height: 12 }, key.patch),
    key.isHatched && [0, 4, 8].map((step) => segment(x + step, y + 6, x + step + 6, y - 6, key.patch)).join(""),
    key.line && segment(x, y, x + width, y, { "stroke-width": 2, ...key.line }),
    key.marker && marker(x + width / 2, y, 3.6, key.marker.shape, key.marker.style),
  ].join("");
}

/** The keys from left to right, wrapping onto further rows. */
export function legendOf(keys: LegendKey[], room: number): Drawing {
  let [x, row, width] = [0, 0, 0];
  const drawn = keys.map((key) => {
    const swatchWidth = key.line ? SWATCH : key.patch ? 14 : key.marker ? 9 : 0;
    const indent = swatchWidth && swatchWidth + 6;
    const label = shortened(key.label, room - indent);
    const length = indent + textWidth(label);
    if (x > 0 && x + length > room) [x, row] = [0, row + 1];
    const [start, y] = [x, ROW * (row + 0.5)];
    [x, width] = [x + length + 12, Math.max(width, x + length)];
    return swatch(key, start, y, swatchWidth) + text(label, start + indent, y, { fill: indent ? undefined : MUTED });
  });
  return { markup: drawn.join(""), width, height: keys.length && ROW * (row + 1) };
}

export const translated = (markup: string, x: number, y: number): string =>
  element("g", { transform: `translate(${Math.round(x)} ${Math.round(y)})` }, markup);

/** Drawings one under another, with a gap after each that is not empty. */
function stack(blocks: Drawing[], gap: number): Drawing {
  const whole = { markup: "", width: 0, height: 0 };
  for (const { markup, width, height } of blocks.filter((block) => block.height > 0)) {
    whole.markup += translated(markup, 0, whole.height);
    whole.width = Math.max(whole.width, width);
    whole.height += height + gap;
  }
  return whole;
}

/** The whole SVG. `draw` gets the room that the text leaves, and says how much of it was used. */
export function drawFigure(
  figure: Figure,
  labels: FigureLabels,
  draw: (width: number, height: number) => Drawing,
): string {
  const { kind, legend = [], notes = [] } = labels;
  const room = figure.width - 2 * MARGIN;
  const isStatement = (key: LegendKey): boolean => !(key.line ?? key.marker ?? key.patch);
  const withSwatches = legend.filter((key) => !isStatement(key));
  const heading = [
    paragraph(figure.title, room, 15, { "font-weight": "bold" }),
    paragraph(figure.subtitle, room, FONT_SIZE, { fill: MUTED }),
    legendOf(legend.filter(isStatement), room),
    legendOf(withSwatches, room),
  ];
  const above = stack(heading, 2);
  const below = paragraph([...notes, figure.caption ?? ""].join(" "), room, 11, { fill: MUTED });
  const body = draw(room, Math.max(figure.height - 2 * MARGIN - above.height - below.height, LEAST_BODY));
  const content = stack([above, body, below], 0);
  const [width, height] = [content.width, content.height].map((length) => Math.ceil(length + 2 * MARGIN - 1e-6));
  const root = {
    xmlns: "http://www.w3.org/2000/svg",
    "xmlns:xlink": "http://www.w3.org/1999/xlink",
    width,
    height,
    viewBox: `0 0 ${width} ${height}`,
    role: "img",
    "font-family": "Helvetica, Arial, 'Liberation Sans', sans-serif",
    "font-size": FONT_SIZE,
    fill: INK,
  };
  const name = element("title", {}, escapeText(figure.title || kind));
  const paper = element("rect", { width, height, fill: "#fff" });
  return element("svg", root, name, paper, translated(content.markup, MARGIN, MARGIN));
}
