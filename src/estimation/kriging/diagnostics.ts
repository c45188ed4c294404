// `diagnostics: true`: maps of how well each target is served.
import { DIAGNOSTIC } from "../../core/enums.js";
import type { Channel, Stage } from "../../engine/channel.js";

/** A map each, with `NaN` where there is no estimate. Z is the true value or the block's mean, and Z* its estimate. */
export interface Diagnostics {
  /** How many samples were used. */
  neighbours: Float64Array;
  /** How many groups they are from. A sample with no group is one of its own. */
  groups: Float64Array;
  /** From the target, or its block's centre, to the nearest of them. Distances ignore any anisotropy. */
  nearestDistance: Float64Array;
  meanDistance: Float64Array;
  /** The sum of the weights that are below zero. */
  negativeWeights: Float64Array;
  /** μ in C·w + μ = c; 0 in simple kriging. */
  lagrange: Float64Array;
  /** Of the regression of Z on Z*: Cov(Z, Z*) / Var(Z*). `NaN` under a model with no sill. */
  slope: Float64Array;
  /** 1 − variance / Var(Z). `NaN` under a model with no sill, and for blocks under a pure nugget. */
  efficiency: Float64Array;
  /** Which of `passes` was used, from 1. */
  pass: Float64Array;
}

/** Constant samples are kriged under a model that stands in for theirs. With none, each estimate is the truth. */
const OF_CERTAIN: Record<number, number> = {
  [DIAGNOSTIC.lagrange]: 0,
  [DIAGNOSTIC.slope]: 1,
  [DIAGNOSTIC.efficiency]: 1,
};

export function diagnosticsChannel(stage: Stage, isCertain?: boolean): Channel<{ diagnostics?: Diagnostics }> {
  const names = Object.keys(DIAGNOSTIC).map((name) => name.replace(/-./, (next) => next[1].toUpperCase()));
  return {
    stages: [stage],
    withErrors: true,
    mapCount: names.length,
    begin: (maps) => ({
      read({ indices, problems: [solved] }) {
        const estimate = solved.estimate();
        maps.forEach((map, which) => {
          const values = solved.diagnostic?.(which) as Float64Array;
          if (isCertain && which in OF_CERTAIN) values.fill(OF_CERTAIN[which], 0, indices.length);
          for (let i = 0; i < indices.length; i++) if (!Number.isNaN(estimate[i])) map[indices[i]] = values[i];
        });
      },
      finish: () => ({
        maps: { diagnostics: Object.fromEntries(names.map((name, which) => [name, maps[which]])) as never },
      }),
    }),
  };
}
