#!/usr/bin/env node
// The kriglet command.
import { Command as Parser, CommanderError, InvalidArgumentError, Option } from "commander";
import { version } from "../../package.json";
import { dataOf, KrigletError } from "../checks/errors.js";
import type { Command } from "./commands/command.js";
import { execute } from "./commands/execute.js";
import { COMMANDS } from "./commands/index.js";
import { servePlayground } from "./commands/playground.js";
import { serveCluster, WORKER_USAGE } from "./commands/worker.js";
import { LAYOUT_FLAGS } from "./input/files.js";
import { extensionsOf } from "./output/formats.js";
import { Terminal, withoutSecrets } from "./run/terminal.js";
import { EXIT, FileError, systemCauseOf, UsageError } from "./settings/failures.js";
import { FLAG_GROUPS, FLAGS, namesIn, spelling } from "./settings/flags.js";
import type { FlagName } from "./settings/flags.js";
import { CallError, explainError, flagAtFault } from "./settings/naming.js";
import type { Settings } from "./settings/settings.js";
import { settle } from "./settings/settle.js";
import type { Given } from "./settings/settle.js";
import type { Usage } from "./settings/usage.js";

const SHARED_FLAGS: FlagName[] = [
  "value",
  "x",
  "y",
  "z",
  "geographic",
  "epsg",
  "project",
  "hole",
  "domain",
  ...namesIn("Reading"),
  "out",
  "report",
  "unit",
  "coordinateUnit",
  "title",
  "json",
  "quiet",
];

/** For the commands that compute on a table of samples. */
const SAMPLE_FLAGS: FlagName[] = ["wireframe", "maxGap", "cap", ...namesIn("Workers")];

function refuseSecond(item: string, earlier: string | undefined): string {
  if (earlier === undefined) return item;
  throw new InvalidArgumentError("The flag takes one value, and has one already.");
}

const collect = (item: string, items: string[] = []): string[] => [...items, item];
const examplesOf = (lines: string[]): string => `\nExamples:\n${lines.map((line) => `  kriglet ${line}`).join("\n")}`;

function optionsFor(name: FlagName, command: Command): Option[] {
  const { argument, help, repeats, opposite } = FLAGS[name];
  const particular: Partial<Record<FlagName, string>> = {
    algorithm: `${Object.keys(command.algorithms).join(", ")}; ${help}`,
    out: `${help} (${extensionsOf(command.products)})`,
  };
  const option = new Option(`${spelling(name)}${argument ? ` <${argument}>` : ""}`, particular[name] ?? help);
  if (opposite) return [option, new Option(`--no-${spelling(name).slice(2)}`, opposite)];
  return [repeats ? option.argParser(collect) : argument ? option.argParser(refuseSecond) : option];
}

function printError(code: string, message: string): void {
  process.stdout.write(`${JSON.stringify({ error: { code, message: withoutSecrets(message) } }, null, 2)}\n`);
}

/** Says why a run failed. Anything but the user's mistakes is a fault of ours, and goes on to show its stack. */
function fail(thrown: unknown, usage: Usage, asJson = false): void {
  const isWrapped = thrown instanceof FileError || thrown instanceof CallError;
  if (!(isWrapped || thrown instanceof UsageError || thrown instanceof KrigletError)) throw thrown;
  const error = isWrapped ? thrown.cause : thrown;
  const isLibrary = error instanceof KrigletError;
  const call = thrown instanceof CallError ? thrown.call : undefined;
  const reason = isLibrary ? explainError(usage, error, call) : thrown.message;
  const message = thrown instanceof FileError ? `${thrown.file}: ${reason}` : reason;
  const isUsage = isLibrary ? flagAtFault(usage, dataOf(error), call) !== undefined : thrown instanceof UsageError;
  new Terminal().say(`Error: ${message}`);
  if (asJson) printError(isLibrary ? error.code : isUsage ? "usage" : "file", message);
  process.exitCode = isUsage ? EXIT.usage : EXIT.failure;
}

function addCommand(program: Parser, declared: Command): void {
  const shown = [...SHARED_FLAGS, ...(declared.load ? [] : SAMPLE_FLAGS), ...declared.flags];
  // Every command knows --time and --times, so that it can say why it does not take them.
  const hidden = (["time", "times", "dateOrder"] as const).filter((name) => !shown.includes(name));
  const command = { ...declared, flags: [...shown, ...hidden] };
  const parser = program.command(command.name).description(command.summary);
  parser.argument("[samples]", 'a table, a workbook or a GIS file of points; "-" is standard input');
  for (const group of Object.keys(FLAG_GROUPS) as (keyof typeof FLAG_GROUPS)[]) {
    const options = namesIn(group).flatMap((name) => (command.flags.includes(name) ? optionsFor(name, command) : []));
    for (const option of options)
      parser.addOption(option.helpGroup(`${group}:`).hideHelp(hidden.some((name) => name === option.attributeName())));
  }
  parser
    .option("--job <file>", "settings from a JSON file; flags override it", refuseSecond)
    .option("--set <option=value>", "any option of the library, such as search.maxPerSector=4; repeatable", collect)
    .addHelpText("after", examplesOf(command.examples.map((example) => `${command.name} ${example}`)))
    .action(async (samples: string | undefined, given: Given) => {
      let settings: Settings | undefined;
      try {
        settings = await settle(command, samples, given);
        await execute(command, settings);
      } catch (error) {
        const isOtherFile = error instanceof FileError && error.file !== settings?.samples;
        const flags = shown.filter((name) => !isOtherFile || !LAYOUT_FLAGS.includes(name));
        fail(error, { ...command, flags }, (settings ?? given).json === true);
      }
    });
}

const program = new Parser("kriglet")
  .description("Geostatistics from a table of samples: variograms, kriging, simulation and reserves.")
  .version(version)
  .exitOverride()
  .configureOutput({ outputError: (text, write) => write(withoutSecrets(text.replace(/^error/, "Error"))) })
  .addHelpText("after", examplesOf(["krige samples.csv --value zinc --out map.tif", "krige --help", "playground"]));
for (const command of COMMANDS) addCommand(program, command);
program
  .command("worker")
  .description("Do the jobs that other machines send with --redis")
  .option("--redis <url>", "the cluster's Redis; a password may also be in KRIGLET_REDIS_PASSWORD")
  .option("--workers <count>", FLAGS.workers.help)
  .option("--quiet", "print no notes")
  .addHelpText("after", examplesOf(["worker --redis redis://host:6379"]))
  .action((given: Given) => serveCluster(given).catch((error: unknown) => fail(error, WORKER_USAGE)));
program
  .command("playground")
  .description("Serve the browser playground on this machine")
  .option("--port <number>", "any free one unless given")
  .addHelpText("after", examplesOf(["playground --port 8080"]))
  .action(({ port }: { port?: string }) =>
    servePlayground(port).catch((error: unknown) => fail(error, { name: "playground", flags: [], algorithms: {} })),
  );

process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  // A reader such as `head` may leave before the end.
  if (error.code === "EPIPE") process.exit();
  new Terminal().say(`Error: standard output: ${systemCauseOf(error)}`);
  process.exit(EXIT.failure);
});

await program.parseAsync().catch((error: unknown) => {
  if (!(error instanceof CommanderError)) throw error;
  if (error.exitCode && process.argv.includes("--json")) printError("usage", error.message.replace(/^error: /, ""));
  process.exitCode = error.exitCode && EXIT.usage;
});
