// The report: one page of HTML that needs no other file.
import { version } from "../../package.json";
import { unlessRefused } from "../checks/errors.js";
import type { Report, ReportChapter } from "./chapter.js";
import { figureOfChart, inReportOrder } from "./charts.js";
import { detailsItem, figureItem, summaryItem, tableItem, tag } from "./items.js";
import { withTimesApart } from "./layers.js";
import { figuresOfMaps } from "./maps.js";
import { PAGE, paginate } from "./pages.js";
import type { PageItem } from "./pages.js";
import { STYLE } from "./style.js";
import { describeSystem, summarizeChapter } from "./summary.js";
import { timelineOf } from "./timeline.js";

const MOST_SAMPLES_POSTED = 50_000;

/**
 * A chapter's figures, and the first small chart among them. A figure that the data do not allow, such as a map of
 * points on a line, is left out.
 */
function figureItems(
  { variable, maps, charts = [] }: ReportChapter,
  nextNumber: () => number,
): { figures: PageItem[]; small?: PageItem } {
  const isPosted = !maps && variable.samples.x.length <= MOST_SAMPLES_POSTED;
  const all = inReportOrder(isPosted ? [...charts, { kind: "samples", data: {} }] : charts);
  const ofCharts = all.map((chart) => figureOfChart(chart, variable));
  const leading = all[0]?.kind === "gradeTonnage" ? ofCharts.splice(0, 1) : [];
  const drawn = [
    ...leading,
    ...(maps ? figuresOfMaps(variable, maps) : []),
    ...timelineOf(variable, maps),
    ...ofCharts,
  ].flatMap((figure) => {
    const item = unlessRefused("invalid-input", () => figureItem(figure, nextNumber));
    return item ? [{ item, shape: figure.shape }] : [];
  });
  return { figures: drawn.map(({ item }) => item), small: drawn.find(({ shape }) => shape === "chart")?.item };
}

/** What may follow the summary, the best first. A small chart can fill a first page on which no map has room. */
function ordersOf(rest: PageItem[], small: PageItem | undefined, table: PageItem | undefined): PageItem[][] {
  const orders = small && small !== rest[0] ? [rest, [small, ...rest.filter((item) => item !== small)]] : [rest];
  if (!table) return orders;
  // A long table would keep the reader from the figures.
  const places = table.fixed > 0.42 * PAGE.height ? [rest.length] : [0, 1];
  return orders.flatMap((items) => places.map((place) => [...items.slice(0, place), table, ...items.slice(place)]));
}

export function buildReport({ date, chapters, title = chapters[0].title }: Report): string {
  const day = date.toLocaleDateString("en-GB", { dateStyle: "long" });
  let figureCount = 0;
  const articles = chapters.map((given) => {
    const chapter = { ...given, maps: given.maps && withTimesApart(given.maps) };
    const { details = [], variable } = chapter;
    const [heading, other] = chapters.length > 1 ? [chapter.title, title] : [title, chapter.title];
    const subtitle = [...(other === heading ? [] : [other]), day, describeSystem(variable)].join(" · ");
    const summary = summaryItem(heading, subtitle, summarizeChapter(chapter));
    const { figures, small } = figureItems(chapter, () => ++figureCount);
    const rest = [...figures, detailsItem([...details, ["Software", `kriglet ${version}`]])];
    const pages = paginate(
      ordersOf(rest, small, chapter.table && tableItem(chapter.table)).map((items) => [summary, ...items]),
    );
    return `<article>${pages.map((page) => `<div class="page">${page}</div>`).join("\n")}</article>`;
  });
  return [
    `<!doctype html>\n<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">`,
    `<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">`,
    `${tag("title", title)}<style>${STYLE}</style></head><body>`,
    ...articles,
    "</body></html>\n",
  ].join("\n");
}
