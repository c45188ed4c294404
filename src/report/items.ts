// The parts of a chapter as HTML, each with the height that it takes in print.
import { sum } from "d3-array";
import { brief } from "../plot/drawing/labels.js";
import { escapeText, wrapped } from "../plot/drawing/svg.js";
import type { ReportTable } from "./chapter.js";
import type { ReportFigure } from "./figure.js";
import { PAGE } from "./pages.js";
import type { PageItem } from "./pages.js";
import type { ChapterSummary } from "./summary.js";

/** In print, by the style sheet: the sizes of type, and the widths of running text and of a picture beside its caption. */
const [TYPE, SMALL_TYPE, TEXT_WIDTH, PICTURE_WIDTH] = [12.5, 11.25, 532, 463];
const FIGURE_PADDING = 21;
/** Pictures are printed at this share of their pixels. */
const SCALE = 0.8;
/** Of pictures, by their shape. */
const HEIGHTS = {
  chart: { least: 180, best: 290, most: 420 },
  square: { least: 275, best: 310, most: 400 },
  pair: { least: 250, best: 310, most: 400 },
  map: { least: 290, best: 450, most: 660 },
  sheet: { least: 290, best: 450, most: 520 },
  stack: { least: 440, best: 540, most: 700 },
};
/** A map that is lower than this at the page's width has its caption below it. */
const LEAST_BESIDE = 430;

export const tag = (name: string, text: string): string => `<${name}>${escapeText(text)}</${name}>`;

/** `wrapped` takes letters to be a little wider than they are. */
const heightOfText = (text: string, width: number, size: number): number =>
  1.44 * size * sum(text.split("\n"), (line) => wrapped(line, 1.07 * width, size).length);

export function summaryItem(title: string, subtitle: string, { keyFigures, sections }: ChapterSummary): PageItem {
  const key = keyFigures.map(([figure, meaning]) => `<p>${tag("b", figure)}${tag("span", meaning)}</p>`).join("");
  const topics = sections.map(
    ([heading, paragraphs]) =>
      `<section class="topic">${tag("h2", heading)}<div>${paragraphs.map((text) => tag("p", text)).join("")}</div></section>`,
  );
  const ofHeader = heightOfText(title, PAGE.width, 24) + heightOfText(subtitle, PAGE.width, TYPE) + 12;
  const ofTopics = sum(
    sections,
    ([, paragraphs]) => 4 + sum(paragraphs, (text) => 4 + heightOfText(text, TEXT_WIDTH, TYPE)),
  );
  return {
    fixed: ofHeader + (key ? 76 : 0) + ofTopics + 12,
    html: () =>
      `<div><header>${tag("h1", title)}${tag("p", subtitle)}</header>${key && `<div class="key">${key}</div>`}${topics.join("\n")}</div>`,
  };
}

function sizeOf(svg: string): number[] {
  return (/viewBox="0 0 (\d+) (\d+)"/.exec(svg) ?? []).slice(1).map(Number);
}

/** It is drawn once here, to learn its shape, and again when its page has given it a height and a number. */
export function figureItem({ title, reading, shape, draw }: ReportFigure, nextNumber: () => number): PageItem {
  const heights = HEIGHTS[shape];
  const drawIn = (width: number, height: number): string =>
    draw({ width: width / SCALE, height: Math.max(height / SCALE, 200) });
  const isChart = shape === "chart" || shape === "square";
  const [width, height] = sizeOf(drawIn(isChart ? PICTURE_WIDTH : PAGE.width, heights.most)).map(
    (side) => SCALE * side,
  );
  const isWide = shape === "map" ? height < LEAST_BESIDE : !isChart;
  const most = shape === "map" && !isWide ? height * Math.min(PICTURE_WIDTH / width + 0.05, 1) : height;
  const best = Math.min(most, heights.best);
  const captionOf = (number: number): string => `Figure ${number}. ${title}${/[.?]$/.test(title) ? "" : "."}`;
  const below = isWide ? heightOfText(`${captionOf(10)} ${reading}`, PAGE.width, SMALL_TYPE) + 4 : 0;
  return {
    fixed: FIGURE_PADDING + below,
    picture: { least: Math.min(best, heights.least), best, most },
    html(given) {
      const across = isWide ? drawIn(PAGE.width, given) : undefined;
      // One that its page has made narrow is larger with its caption beside it.
      const wide = across && SCALE * sizeOf(across)[0] > PICTURE_WIDTH ? across : undefined;
      const svg = wide ?? drawIn(PICTURE_WIDTH, given + below);
      const [broad, up] = sizeOf(svg);
      const sizes = `--height: ${Math.round(given + below + FIGURE_PADDING)}; --width: ${broad}; --tallest: ${Math.round(0.92 * up)}`;
      return `<figure${wide ? ' class="wide"' : ""} style="${sizes}"><div class="picture">${svg}</div><figcaption>${tag("b", captionOf(nextNumber()))} ${escapeText(reading)}</figcaption></figure>`;
    },
  };
}

export function tableItem({ title, reading, columns }: ReportTable): PageItem {
  const all = Object.values(columns);
  const cell = (name: string, text: string, k: number): string =>
    `<${name}${typeof all[k][0] === "string" ? ' class="words"' : ""}>${escapeText(text)}</${name}>`;
  const written = (item: number | string): string =>
    typeof item === "string" ? item : Number.isFinite(item) ? brief(item, 4) : "–";
  const head = Object.keys(columns).map((heading, k) => cell("th", heading, k));
  const rows = Array.from(
    all[0] as ArrayLike<unknown>,
    (_, row) => `<tr>${all.map((column, k) => cell("td", written(column[row]), k)).join("")}</tr>`,
  );
  const caption = `<p>${tag("b", `${title}.`)} ${escapeText(reading)}</p>`;
  const ofHeadings = Math.min(heightOfText(Object.keys(columns).join(" ".repeat(8)), 0.8 * PAGE.width, SMALL_TYPE), 50);
  return {
    fixed: 36 + ofHeadings + heightOfText(`${title} ${reading}`, PAGE.width, SMALL_TYPE) + 20.6 * rows.length,
    html: () =>
      `<div class="table">${caption}<div><table aria-label="${escapeText(title)}"><thead><tr>${head.join("")}</tr></thead><tbody>${rows.join("\n")}</tbody></table></div></div>`,
  };
}

export function detailsItem(details: [label: string, text: string][]): PageItem {
  const rows = details.map(
    ([label, text]) => `<div>${tag("dt", label)}<dd>${text.split("\n").map(escapeText).join("\n")}</dd></div>`,
  );
  return {
    fixed: 42 + sum(details, ([, text]) => 4.4 + heightOfText(text, TEXT_WIDTH + 14, SMALL_TYPE)),
    html: () => `<section>${tag("h2", "Technical details")}<dl class="details">${rows.join("\n")}</dl></section>`,
  };
}
