// The page of `--report`, and the picture of `--out *.svg`.
import { version } from "../../../package.json";
import { escapeText } from "../../plot/drawing/svg.js";
import { combinePlots, plotMap } from "../../plot/index.js";
import { ifPossible } from "../run/run.js";
import { cellsOf } from "../run/wording.js";
import type { Listing } from "../run/wording.js";
import { quotedForShell } from "../settings/naming.js";
import { onGrid } from "./maps.js";
import type { DeferredPlot, CombinedOutcome, Finished } from "./outcome.js";
import { mapPlot, sectionsPlot } from "./plots.js";

const MOST_MAPS = 8;
const MOST_SAMPLES_POSTED = 20_000;

const STYLE = `
body { margin: 0 auto; max-width: 1280px; padding: 24px; font: 15px/1.5 system-ui, sans-serif; color: #1f2328; background: #fff }
h1 { font-size: 26px; margin: 0 0 16px } div + h1 { margin-top: 64px; break-before: page }
 h2 { font-size: 18px; margin: 32px 0 12px; border-bottom: 1px solid #d0d7de; break-after: avoid }
dl { display: grid; grid-template-columns: max-content 1fr; gap: 4px 20px; margin: 0 } dt { color: #57606a } dd { margin: 0; overflow-wrap: anywhere }
table { border-collapse: collapse; font-variant-numeric: tabular-nums } th { border-bottom: 1px solid #8c959f }
th, td { padding: 3px 14px; text-align: right } tbody tr:nth-child(even) { background: #f6f8fa }
.plots { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(100%, 480px), 1fr)); gap: 24px; align-items: start }
figure { margin: 0; break-inside: avoid } figure > svg { max-width: 100%; height: auto }
pre { white-space: pre-wrap; overflow-wrap: anywhere; background: #f6f8fa; padding: 12px } footer { color: #57606a; font-size: 13px }`;

const tag = (name: string, text: string): string => `<${name}>${escapeText(text)}</${name}>`;
const section = (title: string, content: string): string => content && `${tag("h2", title)}\n${content}`;
const gallery = (plots: string[]): string =>
  plots.length ? `<div class="plots">${plots.map((svg) => `<figure>${svg}</figure>`).join("\n")}</div>` : "";

function tableOf(listing: Listing): string {
  const [names, ...rows] = cellsOf(listing);
  const headings = names.map((name) => name[0].toUpperCase() + name.slice(1).replaceAll("_", " "));
  const row = (cells: string[], name: string): string => `<tr>${cells.map((cell) => tag(name, cell)).join("")}</tr>`;
  return `<table><thead>${row(headings, "th")}</thead><tbody>${rows.map((cells) => row(cells, "td")).join("\n")}</tbody></table>`;
}

function drawMaps({ run, dataset, maps }: Finished): string[] {
  if (!maps) return [];
  const { targets, layers } = onGrid(maps);
  const drawn = layers.filter(({ kind }) => kind ?? run.settings.layers).slice(0, MOST_MAPS);
  const [first, ...others] = drawn.map((layer) => mapPlot(run, layer.dataset ?? dataset, targets, layer));
  return first === undefined ? [] : [first, ...sectionsPlot(drawn[0].dataset ?? dataset, targets, drawn[0]), ...others];
}

/** A plot that the data do not allow, such as the variogram of two samples, is left out. */
async function drawPlots(plots: DeferredPlot[]): Promise<string[]> {
  const drawn = [];
  for (const draw of plots) drawn.push(await ifPossible(draw));
  return drawn.filter((svg) => svg !== undefined);
}

/** The maps, or the plots of a command whose result is a table. */
export async function drawPicture(finished: Finished): Promise<string> {
  const { run, title, rows } = finished;
  const plots = rows && !run.settings.layers ? await drawPlots(finished.plots) : drawMaps(finished);
  const subtitle = (run.among ? [] : run.facts)
    .filter(([label]) => /^(Samples|Model)/.test(label))
    .map(([label, text]) => `${label}: ${text}.`)
    .join(" ");
  return combinePlots({ plots, title, subtitle, columns: Math.min(plots.length, 2) });
}

/** Without `--redis`, which may hold a password and changes no result. */
const publicArguments = (): string[] =>
  process.argv.slice(2).filter((word, i, words) => !/^--redis(=|$)/.test(word) && words[i - 1] !== "--redis");

/** All that concerns one variable. */
async function chapterOf(finished: Finished): Promise<string> {
  const { run, dataset, title, listing, maps } = finished;
  const { samples, columns, geographic, categories } = dataset;
  const posting = (): string =>
    plotMap({ title: "Sample locations", samples, label: columns.value, geographic, categories });
  const plots = await drawPlots(
    maps || samples.x.length > MOST_SAMPLES_POSTED ? finished.plots : [...finished.plots, posting],
  );
  const warnings = run.warnings.map(({ message }) => tag("li", message)).join("");
  const parts = [
    tag("h1", title),
    run.headline && `<p>${tag("strong", run.headline)}</p>`,
    `<dl>${run.facts
      .map(
        ([label, text]) =>
          tag("dt", label) +
          `<dd>${text
            .split("\n")
            .map((line) => escapeText(line))
            .join("<br>")}</dd>`,
      )
      .join("\n")}</dl>`,
    section("Warnings", warnings && `<ul>${warnings}</ul>`),
    section("Results", listing ? tableOf(listing) : ""),
    section("Maps", gallery(drawMaps(finished))),
    section("Plots", gallery(plots)),
  ];
  return parts.filter(Boolean).join("\n");
}

export async function writeReport({ title, parts, run }: CombinedOutcome): Promise<string> {
  const chapters = [];
  for (const part of parts) chapters.push(await chapterOf(part));
  return [
    `<!doctype html>\n<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">`,
    `<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">`,
    `${tag("title", title)}<style>${STYLE}</style></head><body>${run.among && run.settings.title ? tag("h1", title) : ""}`,
    ...chapters,
    section("Command", tag("pre", ["kriglet", ...publicArguments().map(quotedForShell)].join(" "))),
    `${tag("footer", `Made with kriglet ${version}.`)}</body></html>\n`,
  ].join("\n");
}
