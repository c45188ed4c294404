// Writes the files of an outcome, and prints its summary, its JSON or its table.
import { once } from "node:events";
import { counted } from "../../checks/errors.js";
import { describeValues } from "../../workflow/wording.js";
import { printable } from "../run/terminal.js";
import { alignedText } from "../run/wording.js";
import { outputFiles } from "../settings/settings.js";
import { combine } from "./combine.js";
import { tellLayer, withCoverage } from "./coverage.js";
import { filesByTime } from "./dated.js";
import { replaceFiles } from "./files.js";
import type { OutputPieces } from "./files.js";
import { formatOf } from "./formats.js";
import { firstSeries } from "./maps.js";
import type { CombinedOutcome, Finished } from "./outcome.js";
import { writeReport } from "./report.js";
import { systemFiles } from "./system-files.js";

function tellOfLayers({ run, maps, rows }: Finished): void {
  if (!maps) return;
  for (const [i, layer] of [...new Set(maps.layers.map((own) => own.time?.series ?? own))].entries())
    if (layer.kind === "spread" || (i === 0 && layer.kind !== "category" && !rows)) tellLayer(run, maps, layer);
  if (!run.settings.json) return;
  run.results.layers = maps.layers.map(({ name, values, labels, time }) => {
    const { count, min, mean, max } = describeValues(values);
    return { name, time: time?.label, count, min, mean, max, labels };
  });
}

function describeFile({ maps, rows, run }: Finished, file: string): string {
  const format = formatOf(file);
  if (!maps || !format?.holds.includes("maps") || format.isPicture) return file;
  if (rows && !format.dimensions && !run.settings.layers) return file;
  const names = (format.isSingle ? firstSeries(maps.layers) : maps.layers).map(({ name }) => name);
  return `${file}: ${(names.length > 8 ? [...names.slice(0, 6), "…", names.at(-1)] : names).join(", ")}`;
}

async function print(pieces: OutputPieces): Promise<void> {
  for (const piece of pieces) if (!process.stdout.write(piece)) await once(process.stdout, "drain");
}

function summaryOf({ run, title, listing }: Finished): string {
  const width = Math.max(...run.facts.map(([label]) => label.length));
  const facts = run.facts.map(
    ([label, text]) => `${label.padEnd(width)}  ${text.replaceAll("\n", `\n${" ".repeat(width + 2)}`)}`,
  );
  return printable(
    [title, run.headline, facts.join("\n"), listing && alignedText(listing)].filter(Boolean).join("\n\n"),
  );
}

const asJson = (value: unknown): string =>
  JSON.stringify(
    value,
    (_key, item: unknown) => (ArrayBuffer.isView(item) ? Array.from(item as Float64Array) : item),
    2,
  );

/** The results of one variable for `--json`. */
const resultsOf = ({ run, listing }: Finished): object => ({ ...run.results, table: listing });

function resultsOfAll({ run, parts }: CombinedOutcome, files: string[]): object {
  const ofEach = parts.map((part) => [part.run.among?.variable, resultsOf(part)] as const);
  const results =
    parts.length === 1
      ? ofEach[0][1]
      : {
          variables: Object.fromEntries(ofEach) as object,
          layers: parts.flatMap((part) => part.run.results.layers ?? []),
        };
  const warnings = parts.flatMap((part) =>
    part.run.warnings.map((own) => ({ ...own, variable: part.run.among?.variable })),
  );
  return { command: run.usage.name, ...results, files, warnings };
}

export async function deliver(parts: Finished[]): Promise<void> {
  const finished = combine(parts.map(withCoverage));
  const { settings, terminal } = finished.run;
  const { out = [] } = settings;
  const byName = outputFiles(settings).map((file) => filesByTime(file, finished));
  const outputs = byName.flat();
  const files = outputs.map(([file]) => file);
  finished.parts.forEach(tellOfLayers);

  const contentOf = async (file: string, own = finished): Promise<OutputPieces> =>
    (await formatOf(file)?.write(own)) ?? [await writeReport(own)];
  const contents = outputs.map(([file, own]) => [file, () => contentOf(file, own)] as const);
  await replaceFiles(
    new Map<string, () => OutputPieces | Promise<OutputPieces>>([
      ...contents,
      ...(await systemFiles(finished.run, files)),
    ]),
  );
  const summary = finished.parts.map(summaryOf).join("\n\n");
  if (out.includes("-")) {
    terminal.note(summary);
    await print(await contentOf("-"));
  } else await print([settings.json ? asJson(resultsOfAll(finished, files)) : summary, "\n"]);
  for (const [[file, own], ...others] of byName)
    terminal.note(
      others.length
        ? `Wrote ${counted(others.length + 1, "file")}: ${file} to ${others[others.length - 1][0]}`
        : `Wrote ${describeFile(own, file)}`,
    );
  if (finished.maps && !finished.rows && out.length + files.length === 0)
    terminal.note("No file was written. Add --out map.tif or --report report.html.");
}
