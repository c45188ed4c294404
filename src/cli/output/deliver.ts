// Writes the files of an outcome, and prints its summary, its JSON or its table.
import { once } from "node:events";
import { show } from "../../checks/errors.js";
import type { Dataset } from "../input/samples.js";
import { Run } from "../run/run.js";
import { printable } from "../run/terminal.js";
import { alignedText, describeValues } from "../run/wording.js";
import { UsageError } from "../settings/failures.js";
import { outputFiles } from "../settings/settings.js";
import type { Settings } from "../settings/settings.js";
import { replaceFiles } from "./files.js";
import type { OutputPieces } from "./files.js";
import { formatOf } from "./formats.js";
import type { LayeredMaps } from "./maps.js";
import type { Finished, Outcome } from "./outcome.js";
import { writeReport } from "./report.js";

function chooseLayers({ layers: wanted }: Settings, maps: LayeredMaps | undefined): LayeredMaps | undefined {
  if (!maps || !wanted) return maps;
  const layers = wanted.map((name) => {
    const layer = maps.layers.find((candidate) => candidate.name === name);
    if (layer) return layer;
    const names = maps.layers.slice(0, 30).map((candidate) => candidate.name);
    throw new UsageError(`--layers has ${show(name)}, but the layers are ${names.join(", ")}.`);
  });
  return { ...maps, layers };
}

function tellOfLayers({ run, maps, rows }: Finished): void {
  if (!maps) return;
  const layers = maps.layers.map(({ name, title, values, kind }, i) => {
    const { text, ...statistics } = describeValues(values);
    if (kind === "spread" || (i === 0 && kind !== "category" && !rows)) run.tell(title, text);
    return { name, ...statistics };
  });
  run.results.layers = layers;
}

function describeFile({ maps, rows, run }: Finished, file: string): string {
  const format = formatOf(file);
  if (!maps || !format?.holds.includes("maps") || format.isPicture) return file;
  if (rows && !format.dimensions && !run.settings.layers) return file;
  const names = maps.layers.slice(0, format.isSingle ? 1 : undefined).map(({ name }) => name);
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

export async function deliver(run: Run, dataset: Dataset, outcome: Outcome): Promise<void> {
  const { settings } = run;
  const { out = [], title = outcome.title } = settings;
  const files = outputFiles(settings);
  const finished = { ...outcome, run, dataset, title, maps: chooseLayers(settings, outcome.maps) };
  tellOfLayers(finished);

  const contentOf = async (file: string): Promise<OutputPieces> =>
    (await formatOf(file)?.write(finished)) ?? [await writeReport(finished)];
  await replaceFiles(new Map(files.map((file) => [file, () => contentOf(file)])));
  if (out.includes("-")) {
    run.terminal.note(summaryOf(finished));
    await print(await contentOf("-"));
  } else if (settings.json) {
    const results = { command: run.usage.name, ...run.results, table: finished.listing, files, warnings: run.warnings };
    await print([asJson(results), "\n"]);
  } else await print([summaryOf(finished), "\n"]);
  for (const file of files) run.terminal.note(`Wrote ${describeFile(finished, file)}`);
  if (finished.maps && !finished.rows && out.length + files.length === 0)
    run.terminal.note("No file was written. Add --out map.tif or --report report.html.");
}
