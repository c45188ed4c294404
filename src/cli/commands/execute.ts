// The course of every command: check, read, compute, write, print.
import { show } from "../../checks/errors.js";
import { loadSamples } from "../input/samples.js";
import { deliver } from "../output/deliver.js";
import { checkOutputs } from "../output/files.js";
import { checkFormats } from "../output/formats.js";
import { Run } from "../run/run.js";
import { UsageError } from "../settings/failures.js";
import { inputFiles, outputFiles } from "../settings/settings.js";
import type { Settings } from "../settings/settings.js";
import type { Command } from "./command.js";

function chooseAlgorithm({ algorithms }: Command, { algorithm, categories, log }: Settings): string {
  const names = Object.keys(algorithms);
  const trait = categories ? "usesIndicators" : log ? "isForLog" : undefined;
  const name = algorithm ?? names.find((each) => trait && algorithms[each][trait]) ?? names[0];
  if (names.includes(name)) return name;
  throw new UsageError(`--algorithm must be one of ${names.join(", ")}, not ${show(name)}.`);
}

export async function execute(command: Command, settings: Settings): Promise<void> {
  checkFormats(command.name, command.products, settings);
  await checkOutputs(outputFiles(settings), inputFiles(settings));
  const algorithm = chooseAlgorithm(command, settings);
  const run = new Run(command, algorithm, settings);
  let isDone = false;
  try {
    const dataset = await loadSamples(run);
    if (command.flags.includes("algorithm")) run.tell("Algorithm", algorithm, { algorithm });
    const outcome = await command.perform(run, dataset);
    run.refuseUnusedOptions();
    await deliver(run, dataset, outcome);
    isDone = true;
  } finally {
    await run.workers.close(isDone);
  }
}
