import { explain } from "../../checks/cures.js";
import { counted, dataOf, grouped } from "../../checks/errors.js";
import type { Composites } from "../../drilling/composite.js";
import { ifPossible } from "../../parallel/refusals.js";
import { quantityOf } from "../../report/index.js";
import { rounded } from "../../workflow/wording.js";
import type { Dataset } from "../input/dataset.js";
import { loadAssays, loadCollars, loadSurveys } from "../input/drill-holes.js";
import type { HoleTable } from "../input/drill-holes.js";
import type { DeferredPlot } from "../output/outcome.js";
import { locatorOf } from "../run/places.js";
import type { Run } from "../run/run.js";
import type { Listing } from "../run/wording.js";
import { FileError, UsageError } from "../settings/failures.js";
import { namesIn } from "../settings/flags.js";
import { headOf } from "../settings/library.js";
import { CallError, namingOf } from "../settings/naming.js";
import type { Command } from "./command.js";

/** The samples are those of the first grade. */
interface CompositeDataset extends Dataset {
  composites: Composites;
  rows: Listing;
}

const MOST_GRADES_DRAWN = 6;

/** An error about a row of one of the tables, which are listed by their options, gets its file and its lines. */
function withLines(run: Run, tables: Record<string, HoleTable<unknown> | undefined>): (thrown: unknown) => never {
  return (thrown) => {
    if (!(thrown instanceof CallError)) throw thrown;
    const { path, cause, cures, indices } = dataOf(thrown.cause);
    const source = tables[headOf(path)];
    if (!source || !indices) throw thrown;
    const { text } = locatorOf(source.file, source.table)(Array.from(indices));
    const complaint = explain({ cause: cause.replace(path, "the row"), cures }, namingOf(run.usage, thrown.call));
    throw new FileError(source.file, `${text.replace(/ of [^]*$/, "")}: ${complaint}`);
  };
}

async function makeComposites(run: Run): Promise<CompositeDataset> {
  const { length, remnants, minSampled, down } = run.settings;
  const assays = await loadAssays(run);
  if (length === undefined) throw new UsageError("Give the length of a composite with --length.");
  const collars = await loadCollars(run);
  const surveys = await loadSurveys(run, collars);
  const { intervals, hole, domain } = assays.content;
  const refuse = withLines(run, { intervals: assays, at: assays, collars, surveys });
  run.locators.push(locatorOf(assays.file, assays.table));
  const composites = await run.call("composite", { intervals, length, remnants, minSampled }).catch(refuse);
  const holes = { collars: collars.content, surveys: surveys?.content, down };
  // The intervals go first, so that one with no collar is named by its line.
  await run.call("desurvey", { ...holes, at: { hole: intervals.hole, depth: intervals.from } }).catch(refuse);
  const { x, y, z } = await run.callAsGiven("desurvey", run.optionsFor("desurvey", { ...holes, at: composites }));

  const group = composites.hole.map(String);
  const domains = composites.domain?.map((name) => String(name ?? ""));
  const { from, to, values, sampledLength } = composites;
  const marks = {
    [hole]: group,
    from,
    to,
    sampled_length: sampledLength,
    ...(domain && domains && { [domain]: domains }),
  };
  const [[first, value]] = Object.entries(values);
  run.tell(
    "Assays",
    `${counted(assays.table.rowCount, "interval")} in ${counted(new Set(intervals.hole as string[]).size, "hole")}`,
  );
  run.tell("Composites", `${grouped(x.length)} of length ${length}, in ${counted(new Set(group).size, "hole")}`, {
    composites: { count: x.length, droppedLength: composites.droppedLength },
  });
  if (composites.droppedLength)
    run.tell("Left out", `${rounded(composites.droppedLength)} of assayed length, in composites with too little of it`);
  return {
    ...assays,
    samples: { x, y, z, value, group, domain: domains },
    columns: { x: "x", y: "y", z: "z", value: first },
    geographic: false,
    composites,
    rows: { x, y, z, ...marks, ...values },
  };
}

export const compositeCommand: Command = {
  name: "composite",
  summary: "Make samples in 3D of one length from the tables of assays, collars and surveys",
  examples: [
    "assays.csv --collars collars.csv --surveys surveys.csv --length 2 --min-sampled 0.5 --out composites.csv",
  ],
  flags: namesIn("Compositing"),
  algorithms: { composite: { method: "composite" } },
  products: ["rows"],
  load: makeComposites,
  async perform(run, dataset) {
    const { composites, rows, samples } = dataset as CompositeDataset;
    const grades = Object.entries(composites.values).map(([name, value]) => ({
      name,
      value,
      weight: composites.sampledLengthOf[name].map((length, i) => (Number.isNaN(value[i]) ? NaN : length)),
    }));
    let listing: Listing | undefined;
    for (const { name, value, weight } of grades) {
      const found = await ifPossible(() => run.callAsGiven("capping", { value, weight }));
      if (!found) continue;
      const { count, mean, max, coefficientOfVariation } = found.uncapped;
      run.tell(
        name,
        `${counted(count, "value")} up to ${rounded(max)}, mean ${rounded(mean)} by length, coefficient of variation ${rounded(coefficientOfVariation)}`,
      );
      listing ??= {
        [`cap_of_${name}`]: found.caps,
        samples_cut: found.samplesCut,
        metal_lost: found.metalLost,
        coefficient_of_variation: found.coefficientOfVariation,
      };
    }
    const { unit = [] } = run.settings;
    const plots = grades.slice(0, MOST_GRADES_DRAWN).map(({ name, value, weight }, k): DeferredPlot => {
      const data = { value, weight, group: samples.domain, label: quantityOf(name, unit[k] ?? unit[0]).label };
      return () => ({ kind: "logProbability", title: `Distribution of ${name}`, data });
    });
    const listingNotes = {
      title: "What a cap would do",
      reading:
        "For each cap on high grades: how many composites it would cut, the share of the metal that would go with them, and how erratic the grades would still be.",
      ofValues: [`cap_of_${dataset.columns.value}`],
    };
    return { title: "Composites", listing, listingNotes, rows, plots };
  },
};
