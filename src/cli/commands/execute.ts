// The course of every command: check, read, compute, write, print.
import { show } from "../../checks/errors.js";
import { requireName } from "../../io/tables/names.js";
import { loadTable } from "../input/files.js";
import { loadSamples } from "../input/samples.js";
import { checkTimeFlags } from "../input/times.js";
import { deliver } from "../output/deliver.js";
import { checkOutputs } from "../output/files.js";
import { checkFormats } from "../output/formats.js";
import type { Finished } from "../output/outcome.js";
import { Run } from "../run/run.js";
import { concerning, UsageError } from "../settings/failures.js";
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

async function checkValues(run: Run, values: string[]): Promise<void> {
  const file = run.settings.samples;
  if (file === undefined) return;
  const { names } = await loadTable(run, file);
  await concerning(file, () => values.forEach((value) => requireName(names, value, "value")));
}

export async function execute(command: Command, settings: Settings): Promise<void> {
  checkFormats(command.name, command.products, settings);
  await checkOutputs(outputFiles(settings), inputFiles(settings));
  const algorithm = chooseAlgorithm(command, settings);
  checkTimeFlags(command, algorithm, settings);
  const values = command.load ? [] : [...new Set(settings.value)];
  const { unit = [] } = settings;
  if (unit.length > 1 && unit.length !== (values.length || settings.value?.length))
    throw new UsageError("Give one --unit for all the variables, or one for each --value.");
  const parts: Finished[] = [];
  let run: Run | undefined;
  let isDone = false;
  try {
    for (const variable of values.length > 1 ? values : [undefined]) {
      run =
        variable === undefined
          ? new Run(command, algorithm, settings)
          : new Run(
              command,
              algorithm,
              { ...settings, value: [variable], unit: unit.length > 1 ? [unit[parts.length]] : unit },
              { variable, previous: run },
            );
      // A misspelt name is found before any work.
      if (variable !== undefined && parts.length === 0) await checkValues(run, values);
      const dataset = await (command.load?.(run) ?? loadSamples(run));
      if (command.flags.includes("algorithm")) run.tell("Algorithm", algorithm, { algorithm });
      parts.push({ ...(await command.perform(run, dataset)), run, dataset });
      run.refuseUnusedOptions();
    }
    await deliver(parts);
    isDone = true;
  } finally {
    await run?.workers.close(isDone);
  }
}
