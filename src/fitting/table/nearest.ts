// Nearest samples, found by kriging row numbers from one neighbour.
import { withCore } from "../../core/index.js";
import { Engine } from "../../engine/engine.js";
import type { Job } from "../../engine/job.js";
import { checkSearch } from "../../engine/search.js";
import type { CheckedGrid } from "../../grids/grid.js";
import { PURE_NUGGET } from "../../models/covariance.js";
import { CONSTANT_MEAN } from "../../samples/drift.js";
import type { SampleTable } from "../../samples/samples.js";
import { PLANE } from "../../space/space.js";

function rowJob(samples: SampleTable): Job {
  const rows = samples.value.map((_, row) => row);
  return {
    variables: [{ samples: { ...samples, errorVariance: undefined }, search: checkSearch({ maxPoints: 1 }, samples) }],
    problems: [{ source: PURE_NUGGET.load, values: [rows], centres: [[0]] }],
    drift: CONSTANT_MEAN,
  };
}

/** For each cell, the row of the nearest sample; −1 where it is masked. */
export function nearestToCells(samples: SampleTable, grid: CheckedGrid): Int32Array {
  const rows = new Int32Array(grid.count).fill(-1);
  const targets = { grid, count: grid.count, dimensions: grid.size.length, space: PLANE, columns: new Map() };
  withCore((core) =>
    new Engine(core, rowJob(samples), grid.count).run({
      targets,
      onTile(indices, [tile]) {
        const found = tile.estimate();
        for (let i = 0; i < indices.length; i++) rows[indices[i]] = Math.round(found[i]);
      },
    }),
  );
  return rows;
}
