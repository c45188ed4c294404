// The course of every command: check, read, compute, write, print.
import { once } from "node:events";
import { show } from "../../checks/errors.js";
import { loadSamples } from "../input/samples.js";
import { checkOutputs, replaceFiles } from "../output/files.js";
import { checkFormats, formatOf } from "../output/formats.js";
import type { Finished, Pieces } from "../output/formats.js";
import type { Command, Outcome } from "../output/outcome.js";
import { writeReport } from "../output/report.js";
import { Run } from "../run/run.js";
import { printable } from "../run/terminal.js";
import { alignedText, describeValues } from "../run/wording.js";
import { UsageError } from "../settings/failures.js";
import { inputFiles } from "../settings/settings.js";
import type { Settings } from "../settings/settings.js";


function chooseAlgorithm({ algorithms }: Command, { algorithm, categories }: Settings): string {
  const names = Object.keys(algorithms);
  const name = algorithm ?? (categories ? names.find((each) => each.endsWith("indicator")) : undefined) ?? names[0];
  if (names.includes(name)) return name;
  throw new UsageError(`--algorithm must be one of ${names.join(", ")}, not ${show(name)}.`);
}

function chooseLayers({ layers: wanted }: Settings, maps: Outcome["maps"]): Outcome["maps"] {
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
  if (
    !maps ||
    !format?.holds.includes("maps") ||
    /\.svg$/i.test(file) ||
    (rows && !format.dimensions && !run.settings.layers)
  )
    return file;
  const names = maps.layers.slice(0, format.isSingle ? 1 : undefined).map(({ name }) => name);
  return `${file}: ${(names.length > 8 ? [...names.slice(0, 6), "…", names.at(-1)] : names).join(", ")}`;
}

async function print(pieces: Pieces): Promise<void> {
  for (const piece of pieces) if (!process.stdout.write(piece)) await once(process.stdout, "drain");
}

function summaryOf({ run, title, listing }: Finished): string {
  const width = Math.max(...run.facts.map(([label]) => label.length));
  const facts = run.facts.map(([label, text]) => `${label.padEnd(width)}  ${text}`);
  return printable([title, facts.join("\n"), ...(listing ? [alignedText(listing)] : [])].join("\n\n"));
}

const asJson = (value: unknown): string =>
  JSON.stringify(
    value,
    (_key, item: unknown) => (ArrayBuffer.isView(item) ? Array.from(item as Float64Array) : item),
    2,
  );

async function carryOut(command: Command, algorithm: string, run: Run, files: string[]): Promise<void> {
  const { settings } = run;
  const { out = [] } = settings;
  const survey = await loadSamples(run);
  if (Object.keys(command.algorithms).length > 1) run.tell("Algorithm", algorithm, { algorithm });
  const outcome = await command.perform(run, survey);
  run.refuseUnusedOptions();
  const finished = {
    ...outcome,
    run,
    survey,
    title: settings.title ?? outcome.title,
    maps: chooseLayers(settings, outcome.maps),
  };
  tellOfLayers(finished);

  const contentOf = async (file: string): Promise<Pieces> =>
    (await formatOf(file)?.write(finished)) ?? [await writeReport(finished)];
  await replaceFiles(new Map(files.map((file) => [file, () => contentOf(file)])));
  if (out.includes("-")) {
    run.terminal.note(summaryOf(finished));
    await print(await contentOf("-"));
  } else if (settings.json) {
    await print([
      asJson({ command: command.name, ...run.results, table: finished.listing, files, warnings: run.warnings }),
      "\n",
    ]);
  } else await print([summaryOf(finished), "\n"]);
  for (const file of files) run.terminal.note(`Wrote ${describeFile(finished, file)}`);
  if (finished.maps && !finished.rows && out.length + files.length === 0)
    run.terminal.note("No file was written. Add --out map.tif or --report report.html.");
}

export async function execute(command: Command, settings: Settings): Promise<void> {
  const { out = [], report } = settings;
  const files = [...out.filter((file) => file !== "-"), ...(report === undefined ? [] : [report])];
  checkFormats(command, settings);
  await checkOutputs(files, inputFiles(settings));
  const algorithm = chooseAlgorithm(command, settings);
  const run = new Run(settings, command.algorithms[algorithm]);
  let isDone = false;
  try {
    await carryOut(command, algorithm, run, files);
    isDone = true;
  } finally {
    await run.workers.close(isDone);
  }
}
