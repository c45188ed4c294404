// The experimental variograms that the model is drawn over.
import type { SpaceTimeVariogramOptions, VariogramOptions } from "../../index.js";
import { ifPossible } from "../../parallel/refusals.js";
import { variogramCharts } from "../../workflow/variograms.js";
import type { VariogramChart } from "../../workflow/variograms.js";
import { VARIABLE_OF } from "../protocol.js";
import { recentOf } from "./cache.js";
import { pool } from "./pool.js";
import type { Prepared } from "./prepare.js";

/** Few enough to follow a slider that turns the directions. A report takes the command's number. */
const MOST_PAIRS_SHOWN = 10_000_000;

const recent = recentOf<Promise<unknown>>(8);

export function variogramsOf({ variable, model, modelled, settled }: Prepared): Promise<VariogramChart[]> {
  const kind = VARIABLE_OF[settled.method];
  const title = `Variogram of ${kind === "values" ? "" : `the ${kind} of `}${settled.columns.value}`;
  const kept =
    <Options extends { samples: unknown }, Found>(compute: (options: Options) => Promise<Found>) =>
    (options: Options): Promise<Found | undefined> => {
      // The model decides how samples in 3D are stretched.
      const stretch =
        options.samples === variable.data.samples ? undefined : model.structures.map((own) => ({ ...own, sill: 0 }));
      const key = [modelled, { ...options, samples: stretch }];
      return recent(key, () => ifPossible(() => compute(options))) as Promise<Found | undefined>;
    };
  const maxPairs = settled.task === "show" ? MOST_PAIRS_SHOWN : undefined;
  return variogramCharts({ ...variable.data, maxPairs }, model, title, {
    variogram: kept((options: VariogramOptions) => pool.variogram(options)),
    spaceTimeVariogram: kept((options: SpaceTimeVariogramOptions) => pool.spaceTimeVariogram(options)),
  });
}
