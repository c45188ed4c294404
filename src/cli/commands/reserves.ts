import { ticks } from "d3-array";
import { cureBy } from "../../checks/cures.js";
import { counted } from "../../checks/errors.js";
import { warningOf } from "../../checks/warnings.js";
import type { Warning } from "../../checks/warnings.js";
import { withUnit } from "../../plot/drawing/labels.js";
import type { Reserves } from "../../postprocess/reserves.js";
import { roundNames } from "../../report/index.js";
import type { Dataset } from "../input/dataset.js";
import { findNodes } from "../input/lattice.js";
import { coveredPart } from "../output/coverage.js";
import type { MapLayer } from "../output/maps.js";
import type { DeferredPlot } from "../output/outcome.js";
import { histogramPlot } from "../output/plots.js";
import { variableIn } from "../output/report.js";
import { readIntoMemory } from "../run/columns.js";
import { Run } from "../run/run.js";
import { UsageError } from "../settings/failures.js";
import { namesIn, spelling } from "../settings/flags.js";
import type { FlagName } from "../settings/flags.js";
import type { OptionsOf } from "../settings/library.js";
import type { Command } from "./command.js";
import { amountsOf } from "./shared/amounts.js";
import { MAP_FLAGS, MODEL_FLAGS, SEARCH_FLAGS, TREND_FLAGS } from "./shared/options.js";
import { DISTRIBUTION_ALGORITHMS, findUncertainty, SIMULATION_ALGORITHMS } from "./shared/uncertainty.js";
import { AMOUNTS, describeReserves, listingOf, measureOf, onCoveredTargets } from "./shared/covered-reserves.js";
import type { TonnageMeasure } from "./shared/covered-reserves.js";
import type { Uncertainty, UncertaintyMethod } from "./shared/uncertainty.js";

const { "multi-gaussian": MULTI_GAUSSIAN, ...OTHER_DISTRIBUTIONS } = DISTRIBUTION_ALGORITHMS;
const REALIZATIONS = 50;

const METHOD_FLAGS: FlagName[] = ["thresholds", "realizations", "sampling", "seed", "log", "method", "weight"];

const SUPPORTS: Record<Reserves["support"], string> = {
  points: "points the size of a sample. Blocks vary less, so they give more tonnes of a lower grade at low cutoffs",
  "points-in-panels": "points the size of a sample, within each panel",
  blocks: "blocks, each of which is ore or waste as a whole",
  realizations: "the simulated points, each standing for its cell. Blocks vary less",
  estimates: "cells, each of which is ore or waste by its estimate",
};

const TONNAGE_LABELS: Record<TonnageMeasure, string> = {
  tonnes: "Tonnes above cutoff",
  volume: "Volume above cutoff",
  share: "Share above cutoff",
};

function labelOfAmount(amount: string, measure: TonnageMeasure, unit?: string): string {
  if (amount === "tonnage")
    return { tonnes: "Tonnes per cell", volume: "Volume per cell", share: "Share of the cell" }[measure];
  if (measure === "share") return withUnit("Metal per tonne", unit);
  return `Metal per cell (${measure === "tonnes" ? "t" : "volume"} × ${unit ?? "grade"})`;
}

const panelWarning = (): Warning =>
  warningOf("support-doubtful", "With indicators, a block is a panel within which points are selected.", [
    cureBy("support", "Correct the points to blocks."),
    cureBy("algorithm", "Select the blocks themselves.", "multi-gaussian"),
  ]);

/** About ten round numbers, from the least value to where few samples are left. */
function usualCutoffs(values: Float64Array): number[] {
  const sorted = values.filter((value) => !Number.isNaN(value)).sort();
  return ticks(sorted[0], sorted[Math.floor(0.97 * (sorted.length - 1))], 10);
}

/** The file is a block model already, and its values are the estimates. */
function givenBlocks(
  run: Run,
  { samples, table }: Dataset,
): Pick<Uncertainty, "layout" | "plots"> & { source: object } {
  const unfit = [...MODEL_FLAGS, ...TREND_FLAGS, ...SEARCH_FLAGS, ...namesIn("Targets"), ...METHOD_FLAGS].find(
    (name) => run.settings[name] !== undefined,
  );
  if (unfit)
    throw new UsageError(`${spelling(unfit)} does not go with --algorithm estimates, which estimates nothing.`);
  const { x, y, z, value } = samples;
  const layout = { targets: { x, y, z }, nodes: findNodes({ x, y, z }), table };
  return { layout, source: { estimate: value }, plots: [] };
}

export const reservesCommand: Command<UncertaintyMethod | "reserves"> = {
  name: "reserves",
  summary: "Tabulate tonnage, metal and grade above each cutoff",
  examples: [
    "holes.csv --value cu --cutoffs 0.2,0.4,0.6 --spacing 25 --tonnage 16875 --support 0.8 --report reserves.html",
    "blocks.csv --value estimate --algorithm estimates --density 2.7 --by domain --cutoffs 0.2,0.4,0.6",
  ],
  flags: [
    "algorithm",
    "cutoffs",
    "tonnage",
    "density",
    "volume",
    "share",
    "by",
    "support",
    "block",
    ...METHOD_FLAGS,
    ...MODEL_FLAGS,
    ...TREND_FLAGS,
    ...MAP_FLAGS,
  ],
  algorithms: {
    "multi-gaussian": MULTI_GAUSSIAN,
    ...OTHER_DISTRIBUTIONS,
    ...SIMULATION_ALGORITHMS,
    estimates: { method: "reserves" },
  },
  products: ["maps", "rows"],
  async perform(run, dataset) {
    const { support, by, cutoffs = usualCutoffs(dataset.samples.value) } = run.settings;
    const label = dataset.columns.value;
    const { layout, source, plots } =
      run.main === "reserves"
        ? givenBlocks(run, dataset)
        : await findUncertainty(run as Run<UncertaintyMethod>, dataset, REALIZATIONS);
    const [amounts, basis] = amountsOf(run, layout);
    const options: OptionsOf<"reserves"> = {
      ...readIntoMemory(source),
      cutoffs,
      ...amounts,
      support: support === undefined ? undefined : { factor: support },
    };
    const found = await run.call("reserves", options);
    run.tell("Amounts", `${basis}, over ${counted(found.total.count, "target")}`);
    run.tell("Support", SUPPORTS[found.support], { support: found.support });
    if (found.support === "points-in-panels") run.warn([panelWarning()]);
    const listing = listingOf(found, by);
    const used = run.optionsFor("reserves", options);
    const [measure, { unit }] = [measureOf(used), variableIn({ run, dataset })];
    const layers = roundNames(found.cutoffs).flatMap((cutoff, k, { length }) =>
      AMOUNTS.map((amount): MapLayer => {
        const kind = k === length >> 1 && (amount === "tonnage" || amount === "metal") ? "amount" : undefined;
        return {
          name: `${amount}_${cutoff}`,
          title: `${amount[0].toUpperCase()}${amount.slice(1)} above ${cutoff}`,
          values: found[amount][k],
          kind,
          threshold: { name: cutoff },
          label: kind && labelOfAmount(amount, measure, unit),
        };
      }),
    );
    const flags = coveredPart(run, dataset, layout.targets);
    const covered = flags && (await onCoveredTargets(run, used, found, flags));
    const curve: DeferredPlot = () => ({
      kind: "gradeTonnage",
      note: covered && "Faded ground is left out.",
      data: { reserves: covered ?? found, tonnageLabel: TONNAGE_LABELS[measure] },
    });
    return {
      title: `Reserves of ${label}`,
      listing,
      ...describeReserves(run, dataset, measure, found, covered),
      rows: listing,
      maps: { ...layout, layers },
      plots: [curve, histogramPlot, ...plots],
    };
  },
};
