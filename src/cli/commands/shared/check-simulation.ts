// Whether realizations honour the samples' histogram and the model's variogram, in words and plots.
import type { Targets } from "../../../grids/targets.js";
import type { Column } from "../../../io/column.js";
import { ifPossible } from "../../../parallel/refusals.js";
import { reproductionCharts } from "../../../report/index.js";
import type { RealizationCheck } from "../../../validation/realizations/check.js";
import { verdictOn } from "../../../workflow/trials.js";
import type { Dataset } from "../../input/dataset.js";
import { coveredPart } from "../../output/coverage.js";
import type { DeferredPlot } from "../../output/outcome.js";
import { whole } from "../../run/columns.js";
import type { Run } from "../../run/run.js";
import { takes } from "../../settings/library.js";
import type { OptionsOf } from "../../settings/library.js";

/** The realizations that are checked must fit in 400 MB together. */
const MOST_VALUES = 50_000_000;

/** `simulated` are the options that the simulation had, with its models and realizations. */
export async function checkSimulation(
  run: Run,
  dataset: Dataset,
  simulated: Record<string, unknown> & { realizations: Column[]; targets: Targets },
): Promise<DeferredPlot[]> {
  const all = simulated.realizations;
  const realizations = all.slice(0, Math.floor(MOST_VALUES / all[0].length)).map(whole);
  const shared = Object.fromEntries(Object.entries(simulated).filter(([option]) => takes("checkRealizations", option)));
  const options = {
    transform: "normal-score",
    ...shared,
    targets: simulated.targets,
  } as OptionsOf<"checkRealizations">;
  const checkOf = (maps: Float64Array[]): Promise<RealizationCheck | undefined> =>
    ifPossible(() => run.callAsGiven("checkRealizations", { ...options, realizations: maps }));
  const check = await checkOf(realizations);
  if (!check) return [];
  const missed = check.warnings.map(({ code }) => code);
  const [histogram, variogram] = (["histogram-missed", "variogram-missed"] as const).map(
    (code) => !missed.includes(code),
  );
  run.tell("Check", verdictOn(check).join("\n"), { reproduced: { histogram, variogram } });
  run.warn(check.warnings, { name: run.main, isMain: true });
  const sampling =
    simulated.sampling === "latin-hypercube" ? "Latin hypercube" : String(simulated.sampling ?? "Monte Carlo");
  const statistics =
    realizations.length > 2 && !dataset.categories ? (["mean", "coefficientOfVariation"] as const) : [];
  return [
    () =>
      reproductionCharts({
        check,
        realizations,
        covered: coveredPart(run, dataset, simulated.targets),
        checkAgain: checkOf,
        convergence: { statistics, sampling },
      }),
  ];
}
