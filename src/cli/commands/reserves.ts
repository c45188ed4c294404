import { ticks } from "d3-array";
import { cureBy } from "../../checks/cures.js";
import { counted } from "../../checks/errors.js";
import { warningOf } from "../../checks/warnings.js";
import type { Warning } from "../../checks/warnings.js";
import { plotGradeTonnage } from "../../plot/index.js";
import type { Reserves } from "../../postprocess/reserves.js";
import type { MapLayer } from "../output/maps.js";
import { histogramPlot } from "../output/plots.js";
import { readIntoMemory } from "../run/columns.js";
import { rounded } from "../run/wording.js";
import type { Command } from "./command.js";
import { MAP_FLAGS, MODEL_FLAGS, TREND_FLAGS } from "./shared/options.js";
import { DISTRIBUTION_ALGORITHMS, findUncertainty, SIMULATION_ALGORITHMS } from "./shared/uncertainty.js";
import type { UncertaintyMethod } from "./shared/uncertainty.js";

const { "multi-gaussian": MULTI_GAUSSIAN, ...OTHER_DISTRIBUTIONS } = DISTRIBUTION_ALGORITHMS;
const REALIZATIONS = 50;
const AMOUNTS = ["tonnage", "metal", "grade", "benefit"] as const;

const SUPPORTS: Record<Reserves["support"], string> = {
  points: "points the size of a sample. Blocks vary less, so they give more tonnes of a lower grade at low cutoffs",
  "points-in-panels": "points the size of a sample, within each panel of --block",
  blocks: "blocks, each of which is ore or waste as a whole",
  realizations: "the simulated points, each standing for its cell. Blocks vary less",
  estimates: "cells, each of which is ore or waste by its estimate",
};

const panelWarning = (): Warning =>
  warningOf("support-doubtful", "With indicators, --block is a panel within which points are selected, not a block.", [
    cureBy("support", "Correct the points to blocks."),
    cureBy("algorithm", "Select the blocks themselves.", "multi-gaussian"),
  ]);

/** About ten round numbers, from the least value to where few samples are left. */
function usualCutoffs(values: Float64Array): number[] {
  const sorted = values.filter((value) => !Number.isNaN(value)).sort();
  return ticks(sorted[0], sorted[Math.floor(0.97 * (sorted.length - 1))], 10);
}

export const reservesCommand: Command<UncertaintyMethod> = {
  name: "reserves",
  summary: "Tabulate tonnage, metal and grade above each cutoff",
  examples: [
    "holes.csv --value cu --cutoffs 0.2,0.4,0.6 --spacing 25 --tonnage 16875 --support 0.8 --report reserves.html",
  ],
  flags: [
    "algorithm",
    "cutoffs",
    "tonnage",
    "support",
    "block",
    "thresholds",
    "realizations",
    "sampling",
    "seed",
    ...MODEL_FLAGS,
    "log",
    ...TREND_FLAGS,
    "method",
    "weight",
    ...MAP_FLAGS,
  ],
  algorithms: { "multi-gaussian": MULTI_GAUSSIAN, ...OTHER_DISTRIBUTIONS, ...SIMULATION_ALGORITHMS },
  products: ["maps", "rows"],
  async perform(run, dataset) {
    const { tonnage, support, cutoffs = usualCutoffs(dataset.samples.value) } = run.settings;
    const label = dataset.columns.value;
    const { targets, nodes, source, plots } = await findUncertainty(run, dataset, REALIZATIONS);
    const found = await run.call("reserves", {
      ...readIntoMemory(source),
      cutoffs,
      tonnage,
      support: support === undefined ? undefined : { factor: support },
    });
    const { count, ...total } = found.total;
    run.tell(
      "Amounts",
      `${tonnage === undefined ? "per tonne" : `for ${rounded(tonnage)} tonnes each`}, over ${counted(count, "target")}`,
    );
    run.tell("Support", SUPPORTS[found.support], { support: found.support });
    if (found.support === "points-in-panels") run.warn([panelWarning()]);
    const spread = found.spread && {
      tonnage_deviation: found.spread.tonnage.deviation,
      metal_deviation: found.spread.metal.deviation,
    };
    const listing = { cutoff: found.cutoffs, ...total, ...spread };
    const layers = Array.from(found.cutoffs).flatMap((cutoff, k, { length }) =>
      AMOUNTS.map((amount): MapLayer => {
        const kind = k === length >> 1 && (amount === "tonnage" || amount === "metal") ? "amount" : undefined;
        return {
          name: `${amount}_${cutoff}`,
          title: `${amount[0].toUpperCase()}${amount.slice(1)} above ${cutoff}`,
          values: found[amount][k],
          kind,
        };
      }),
    );
    const curve = (): string => plotGradeTonnage({ title: "Grade and tonnage", reserves: found, label });
    return {
      title: `Reserves of ${label}`,
      listing,
      rows: listing,
      maps: { targets, nodes, layers },
      plots: [curve, histogramPlot(dataset), ...plots],
    };
  },
};
